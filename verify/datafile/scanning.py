"""One pass over the data lines, which keeps the chosen cells and accounts for every other line."""

from array import array
from collections import defaultdict, deque
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from verify.datafile.cells import Mark
from verify.datafile.choosing import POOL, R_INDEX, Layout
from verify.datafile.request import BadLine, Tally, require_count
from verify.datafile.rows import Row, columns_of, has_hash, row_at, rows_of
from verify.datafile.source import LONGEST, Source
from verify.datafile.table import BLANK, COMMENT, RULE, Table
from verify.datafile.values import Column, Floats, Numbers

RECENT, RECENT_CHARACTERS = 80, 1 << 23  # how much of the end is kept, to look for summaries
TOO_WIDE = "programs print this for a value that is too wide, so the largest values may be lost"
HASHED = "read as data: if the # is meant to leave them out, remove them"


class Scan:
    """The values of the chosen columns, with NaN for a gap. A row of nothing but gaps is not kept.

    Each of `tests` lists the positions in `columns` that one test needs. A bad cell is recorded as
    its column's fault, and the scan stops once every test has a column with a fault.
    """

    def __init__(
        self, source: Source, table: Table, layout: Layout, mark: Mark, origins: dict[int, Decimal]
    ) -> None:
        self.source, self.table, self.layout, self.mark = source, table, layout, mark
        self.indices, self.tested = layout.indices or table.numeric[:1], len(layout.tested) or 1
        labels = [*layout.by, *filter(table.is_text, layout.given)]
        self.columns = [
            Column(table.is_gap)
            if index in labels
            else Numbers(table.is_gap, mark, table.unit(index), origins.get(position))
            for position, index in enumerate(self.indices)
        ]
        every = list(range(len(self.columns)))
        apart = [[position, *every[self.tested :]] for position in range(self.tested)]
        self.tests = apart if table.request.separately else [every]
        self.kept, self.lines = array("d"), list[Sequence[int]]()
        self.missing = [Tally() for _ in self.tests]
        self.skipped: dict[str, Tally] = defaultdict(Tally)
        self.blank = Tally()  # blank rows are gaps if more data follow them
        self.doubts: dict[str, Tally] = defaultdict(Tally)  # the lines that need each caution
        self.last_line = 0
        rows = max(8, min(RECENT, RECENT_CHARACTERS // len(table.body[0].text)))
        self.recent: deque[tuple[int, str]] = deque(maxlen=rows)

    @property
    def values(self) -> Floats:
        return np.frombuffer(self.kept).reshape(-1, len(self.columns))

    @property
    def faults(self) -> list[BadLine]:
        return [column.fault for column in self.columns if column.fault]

    def known(self, position: int) -> Floats:
        """The values of one column, without its gaps."""
        gaps = np.isnan(values := self.values[:, position])
        return values[~gaps] if gaps.any() else values

    def fault(self, test: Sequence[int]) -> BadLine | None:
        faults = filter(None, (self.columns[position].fault for position in test))
        return min(faults, key=lambda fault: fault.line, default=None)

    def keep(self, lines: Sequence[int], cells: Sequence[Sequence[str]], *, sure: bool) -> None:
        """Unless the lines are `sure` to be rows of data, a bad cell raises and nothing is kept."""
        parts = list(zip(self.columns, cells, strict=True))
        # The labels come last, so that a bad number stops the reading before they are recorded.
        ordered = sorted(parts, key=lambda pair: not isinstance(pair[0], Numbers))
        read = {column: column.read(lines, part, sure=sure) for column, part in ordered}
        values = np.array([read[column] for column in self.columns])
        if self.blank.count:
            for tally in (*self.missing, *(column.marks[""] for column in self.columns)):
                tally.merge(self.blank)
            self.blank = Tally()
        self.last_line = lines[-1]
        if (gaps := np.isnan(values)).any():
            numbers = np.array(lines)
            for (column, part), where in zip(parts, gaps, strict=True):
                for row in np.flatnonzero(where).tolist():
                    column.marks[part[row].strip()].add(lines[row])
            for test, tally in zip(self.tests, self.missing, strict=True):
                tally.extend(numbers[gaps[test].any(axis=0)].tolist())
            if not (filled := ~gaps.all(axis=0)).all():
                values, lines = values[:, filled], numbers[filled].tolist()
        self.kept.frombytes(values.T.tobytes())
        self.lines.append(lines if isinstance(lines, range) else array("I", lines))
        require_count(len(self.kept))

    def take_whole_rows(self, first: int, lines: list[str]) -> bool:
        """The quick way, for lines that are all rows of data. False if some may not be."""
        cells = columns_of(lines, self.table.separator, self.table.width, self.layout.indices)
        if not cells or self.table.width > self.layout.width or not cells[0][-1].strip():
            return False
        numbers = range(first, first + len(lines))
        try:
            self.keep(numbers, cells, sure=False)
        except BadLine:
            return False
        self.recent.extend(zip(numbers[-RECENT:], lines[-RECENT:], strict=True))
        return True

    def bad_row(self, row: Row) -> BadLine | None:
        table, width = self.table, self.layout.width
        if not row.sound:
            return BadLine(row.line, row.text, "cannot be split: check its quotes")
        if any(row.cells[width:]) or (table.spaced and row.width < table.width):
            one_sample = table.has_only_values(row) and not table.request.named
            remedy = POOL if one_sample else "write NA in a gap"
            cause = f"has {row.width} cells, not {width}: check its separators, or {remedy}"
            return BadLine(row.line, row.text, cause)
        return None

    def set_aside(self, row: Row) -> bool:
        too_wide = row.overflows and row.width == self.table.width
        reason = None if too_wide else self.table.aside(row)
        if reason in (COMMENT, RULE):
            self.skipped[reason].add(row.line)
        if reason and row.overflows:
            self.doubts[f"skipped, but {TOO_WIDE}"].add(row.line)
        elif not reason and self.table.has_comments and has_hash(row.text) and row.text[1] != "#":
            self.doubts[HASHED].add(row.line)
        return reason is not None

    def keep_rows(self, rows: list[Row]) -> None:
        """Blank rows at the end wait until it is known whether more data follow."""
        filled = [row for row in rows if any(row.cells)]
        data = [row for row in rows if filled and row.line <= filled[-1].line]
        if data:
            cells = [[row.at(index) for row in data] for index in self.layout.indices]
            self.keep([row.line for row in data], cells, sure=True)
            self.recent.extend((row.line, row.text) for row in filled[-RECENT:])
        self.blank.extend([row.line for row in rows[len(data) :]])

    def take_rows(self, first: int, lines: list[str], *, more: bool) -> list[str]:
        """Returns the lines of a last record whose quotes the next lines may close."""
        rows: list[Row] = []
        for row in rows_of(lines, first, self.table.separator):
            if any(row.cells) and self.set_aside(row):
                continue
            if any(row.cells) and (fault := self.bad_row(row)):
                self.keep_rows(rows)
                if row.sound or not more or (row.line == first and len(lines) > 1):
                    raise fault
                return lines[row.line - first :]
            rows.append(row)
        self.keep_rows(rows)
        return []

    def take_pooled(self, first: int, lines: list[str]) -> None:
        if first == self.layout.heading.start and not self.last_line:
            lines[0] = lines[0].removeprefix(self.layout.lead)
        numbers, cells = list[int](), list[str]()
        for position in range(len(lines)):
            row = row_at(lines[position : position + 1], 0, first + position, self.table.separator)
            if not any(row.cells):
                self.skipped[BLANK].add(row.line)
            elif not self.set_aside(row):
                part = row.cells[1:] if R_INDEX.fullmatch(row.cells[0]) else row.cells
                cells += part[:-1] if part[-1:] == [""] else part
                numbers += [row.line] * (len(cells) - len(numbers))
        if cells:
            self.keep(numbers, [cells], sure=True)

    def take_all(self) -> None:
        start, last = self.layout.heading.start, self.table.request.last_line
        cut = "\n" if self.layout.tested else self.table.separator or "\n"
        held, end = list[str](), 0
        for first, lines in self.source.batches(start, last, cut):
            end = first + len(lines)
            if len(lines[0]) > LONGEST:
                cause = f"is past the limit of {LONGEST >> 20} MB for a row: split it"
                raise BadLine(first, lines[0], cause)
            if not self.layout.tested:
                self.take_pooled(first, lines)
            elif held or not self.take_whole_rows(first, lines):
                held = self.take_rows(first - len(held), held + lines, more=True)
            if all(map(self.fault, self.tests)):
                return
        self.take_rows(end - len(held), held, more=False)

    def read(self) -> "Scan":
        try:
            self.take_all()
        except BadLine as fault:  # a bad row spoils every column
            for column in self.columns:
                column.fault = column.fault or fault.with_traceback(None)
        if self.blank.count:
            self.skipped[BLANK].merge(self.blank)
        return self
