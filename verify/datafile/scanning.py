"""One pass over the data lines, which keeps the chosen cells and accounts for every other line."""

import re
from array import array
from collections import defaultdict, deque
from collections.abc import Sequence
from decimal import Decimal
from itertools import chain

import numpy as np

from verify.datafile.cells import Mark
from verify.datafile.choosing import LEAD_UP, POOL, R_INDEX, Layout
from verify.datafile.request import BadLine, LineNumbers, Tally, require_count
from verify.datafile.rows import Row, columns_of, has_hash, row_at, rows_of
from verify.datafile.source import LONGEST, Source
from verify.datafile.table import BLANK, COMMENT, RULE, Table
from verify.datafile.values import Column, Floats, Numbers

RECENT, RECENT_CHARACTERS = 80, 1 << 23  # how much of the end is kept, to look for summaries


def require_whole(first: int, lines: Sequence[str]) -> None:
    if len(lines[0]) > LONGEST:
        cause = f"is past the limit of {LONGEST >> 20} MB for a row: split it"
        raise BadLine(first, lines[0], cause)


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
        labels = [*layout.by, *filter(table.is_labels, layout.given)]
        self.columns = [
            Column(table.is_gap)
            if index in labels
            else Numbers(table.is_gap, mark, table.unit(index), origins.get(position))
            for position, index in enumerate(self.indices)
        ]
        every = list(range(len(self.columns)))
        apart = [[position, *every[self.tested :]] for position in range(self.tested)]
        self.tests = apart if table.request.separately else [every]
        self.kept, self.lines = array("d"), LineNumbers()
        self.missing = [Tally() for _ in self.tests]
        self.skipped: dict[str, Tally] = defaultdict(Tally)
        self.blank = Tally()  # blank rows are gaps if more data follow them
        self.asterisks = Tally()  # rules that may be values too large to print
        self.last_line = 0
        self.hashed = sum(has_hash(row.text) for row in table.content)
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
                column.count_gaps(lines, part, np.flatnonzero(where).tolist())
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

    def may_be_a_comment(self, row: Row) -> bool:
        """Whether the row looks like data that someone has commented out."""
        table = self.table
        if not (table.has_comments and re.match(r"\s*#[^#]", row.text) and has_hash(row.text)):
            return False
        labelled = 0 in table.textual and (self.hashed > 2 or re.match(r"\s*#\d", row.text))
        return not (labelled or table.request.last_line or table.is_gap(row.cells[0]))

    def bad_row(self, row: Row) -> BadLine | None:
        table, width = self.table, self.layout.width
        if not row.sound:
            return BadLine(row.line, row.text, "cannot be split: check its quotes")
        if self.may_be_a_comment(row):
            cause = "may be a comment or data: remove it, or keep it with --lines A-B"
            return BadLine(row.line, row.text, cause)
        spare = (width > table.width or self.layout.row_names) and row.text.endswith(" ")
        if not (table.spaced and row.width < width - spare) and not any(row.cells[width:]):
            return None
        wrapped = table.has_only_values(row) and not table.textual and not table.request.named
        remedy = POOL if wrapped else "give the data's lines with --lines"
        count = f"{row.width} cell{'s' * (row.width > 1)}"
        cause = f"has {count}, not {width}: check its separators, write NA in a gap, or {remedy}"
        return BadLine(row.line, row.text, cause)

    def set_aside(self, row: Row) -> bool:
        reason = None if self.table.overflows(row, alone=True) else self.table.aside(row)
        if reason in (COMMENT, RULE):
            self.skipped[reason].add(row.line)
        if reason == RULE and "***" in row.text:
            self.asterisks.add(row.line)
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
            if not any(row.cells):
                rows.append(row)
            elif self.set_aside(row):
                continue
            elif fault := self.bad_row(row):
                self.keep_rows(rows)
                if row.sound or not more or (row.line == first and len(lines) > 1):
                    raise fault
                return lines[row.line - first :]
            else:
                rows.append(row)
        self.keep_rows(rows)
        return []

    def read_table(self, source: Source) -> None:
        held: list[str] = []
        end = 0
        for first, lines in source.batches(self.layout.heading.start, self.table.request.last_line):
            end = first + len(lines)
            require_whole(first, lines)
            if held or not self.take_whole_rows(first, lines):
                held = self.take_rows(first - len(held), held + lines, more=True)
            if all(map(self.fault, self.tests)):
                return
        self.take_rows(end - len(held), held, more=False)

    def pooled_cells(self, line: int, text: str) -> list[str]:
        opening = line == self.layout.heading.start and not self.last_line
        if opening and (lead := LEAD_UP.match(text)):
            text = text[lead.end() :]
        row = row_at([text], 0, line, self.table.separator)
        if not row.filled:
            self.skipped[BLANK].add(line)
        if self.set_aside(row):
            return []
        labelled = (opening and self.layout.labelled) or R_INDEX.fullmatch(row.cells[0])
        cells = row.cells[1:] if labelled else row.cells
        return cells[:-1] if cells[-1:] == [""] else cells

    def read_pool(self, source: Source) -> None:
        separator, last = self.table.separator, self.table.request.last_line
        for first, lines in source.batches(self.layout.heading.start, last, separator or "\n"):
            require_whole(first, lines)
            parts = [self.pooled_cells(line, text) for line, text in enumerate(lines, start=first)]
            if numbers := [line for line, part in enumerate(parts, start=first) for _ in part]:
                self.keep(numbers, [list(chain.from_iterable(parts))], sure=True)
            if self.columns[0].fault:
                return

    def read(self) -> "Scan":
        try:
            (self.read_table if self.layout.tested else self.read_pool)(self.source)
        except BadLine as fault:  # a bad row spoils every column
            for column in self.columns:
                column.fault = column.fault or fault.with_traceback(None)
        if self.blank.count:
            self.skipped[BLANK].merge(self.blank)
        return self
