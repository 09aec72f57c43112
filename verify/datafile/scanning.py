"""One pass over the data lines, which keeps the chosen cells and accounts for every other line."""

import re
from array import array
from collections import defaultdict, deque
from collections.abc import Sequence
from itertools import chain

import numpy as np

from verify.datafile.choosing import LEAD_UP, POOL, R_INDEX, Layout
from verify.datafile.request import BadLine, LineNumbers, Tally, require_count
from verify.datafile.shape import BLANK, COMMENT, OVERFLOW, RULE, Table
from verify.datafile.source import LONGEST, Source
from verify.datafile.splitting import Row, columns_of, has_hash, row_at, rows_of
from verify.datafile.values import Column, Floats

RECENT, RECENT_CHARACTERS = 80, 1 << 23  # how much of the end is kept, to look for summaries


def require_whole(first: int, lines: Sequence[str]) -> None:
    if len(lines[0]) > LONGEST:
        raise BadLine(
            first, lines[0], f"is past the limit of {LONGEST >> 20} MB for a row: split it"
        )


class Scan:
    """`kept` holds row after row, with NaN for a gap. A row of nothing but gaps is not kept."""

    def __init__(self, table: Table, layout: Layout, columns: Sequence[Column]) -> None:
        self.table, self.layout, self.columns = table, layout, columns
        self.kept = array("d")
        self.lines = LineNumbers()
        self.missing = Tally()
        self.skipped: dict[str, Tally] = defaultdict(Tally)
        self.blank = Tally()  # blank rows are gaps if more data follow them
        self.last_line = 0
        self.hashed = sum(has_hash(row.text) and not table.aside(row) for row in table.rows)
        rows = max(8, min(RECENT, RECENT_CHARACTERS // len(table.body[0].text)))
        self.recent: deque[tuple[int, str]] = deque(maxlen=rows)

    @property
    def values(self) -> Floats:
        return np.frombuffer(self.kept).reshape(-1, len(self.columns))

    def keep(self, lines: Sequence[int], cells: Sequence[Sequence[str]]) -> None:
        values = np.column_stack(
            [column.values(lines, part) for column, part in zip(self.columns, cells, strict=True)]
        )
        self.missing.merge(self.blank)
        self.blank = Tally()
        if (gaps := np.isnan(values)).any():
            for position in np.flatnonzero(gaps.any(axis=1)).tolist():
                self.missing.add(lines[position])
            values = values[~gaps.all(axis=1)]
            self.lines.append(array("I", np.array(lines)[~gaps.all(axis=1)].tolist()))
        else:
            self.lines.append(lines if isinstance(lines, range) else array("I", lines))
        self.kept.frombytes(values.tobytes())
        self.last_line = lines[-1]
        require_count(len(self.kept))

    def take_whole_rows(self, first: int, lines: list[str]) -> bool:
        """The quick way, for lines that are all rows of data. False if some may not be."""
        cells = columns_of(lines, self.table.separator, self.table.width, self.layout.indices)
        if not cells or self.table.width > self.layout.width or not cells[0][-1].strip():
            return False
        numbers = range(first, first + len(lines))
        try:
            self.keep(numbers, cells)
        except BadLine:
            return False
        self.recent.extend(zip(numbers[-RECENT:], lines[-RECENT:], strict=True))
        return True

    def fault(self, row: Row) -> BadLine | None:
        table, width = self.table, self.layout.width
        if not row.sound:
            return BadLine(row.line, row.text, "cannot be split: check its quotes")
        if table.has_comments and re.match(r"\s*#[^#]", row.text) and has_hash(row.text):
            labelled = 0 in table.textual and (self.hashed > 2 or re.match(r"\s*#\d", row.text))
            if not (labelled or table.request.last_line or table.is_gap(row.cells[0])):
                cause = "may be a comment or data: remove it, or keep it with --lines A-B"
                return BadLine(row.line, row.text, cause)
        short = table.spaced and row.width < width
        short &= not (width > table.width or self.layout.row_names) or not (
            row.width == width - 1 and row.text.endswith(" ")
        )
        if short or any(row.cells[width:]):
            wrapped = set(table.kinds(row)) <= {"value", "gap"} and not table.textual
            wrapped &= not table.request.columns
            remedy = POOL if wrapped else "give the data's lines with --lines"
            count = f"{row.width} cell{'s' * (row.width > 1)}"
            cause = (
                f"has {count}, not {width}: check its separators, write NA in a gap, or {remedy}"
            )
            return BadLine(row.line, row.text, cause)
        return None

    def set_aside(self, row: Row) -> bool:
        reason = self.table.aside(row)
        if self.table.width == 1 and OVERFLOW.fullmatch(row.text.strip()):
            return False
        if reason in (COMMENT, RULE):
            self.skipped[reason].add(row.line)
        return reason is not None

    def take_rows(self, first: int, lines: list[str], *, more: bool) -> list[str]:
        """Returns the lines of a last record whose quotes the next lines may close."""
        rows: list[Row] = []

        def flush() -> None:
            if rows:
                indices = self.layout.indices
                self.keep(
                    [row.line for row in rows], [[row.at(i) for row in rows] for i in indices]
                )
                self.recent.extend((row.line, row.text) for row in rows[-RECENT:])
                rows.clear()

        for row in rows_of(lines, first, self.table.separator):
            if not row.filled:
                flush()
                self.blank.add(row.line)
            elif self.set_aside(row):
                continue
            elif fault := self.fault(row):
                flush()
                if row.sound or not more or (row.line == first and len(lines) > 1):
                    raise fault
                return lines[row.line - first :]
            else:
                rows.append(row)
        flush()
        return []

    def read_table(self, source: Source) -> None:
        held: list[str] = []
        end = 0
        for first, lines in source.batches(self.layout.heading.start, self.table.request.last_line):
            end = first + len(lines)
            require_whole(first, lines)
            if held or not self.take_whole_rows(first, lines):
                held = self.take_rows(first - len(held), held + lines, more=True)
        self.take_rows(end - len(held), held, more=False)

    def pooled_cells(self, line: int, text: str) -> list[str]:
        if (
            line == self.layout.heading.start
            and not self.last_line
            and (lead := LEAD_UP.match(text))
        ):
            text = text[lead.end() :]
        row = row_at([text], 0, line, self.table.separator)
        if not row.filled:
            self.skipped[BLANK].add(line)
            return []
        if self.set_aside(row):
            return []
        labelled = self.layout.labelled and not self.last_line
        cells = row.cells[labelled or bool(R_INDEX.fullmatch(row.cells[0])) :]
        return cells[:-1] if cells[-1:] == [""] else cells

    def read_pool(self, source: Source) -> None:
        separator, last = self.table.separator, self.table.request.last_line
        for first, lines in source.batches(self.layout.heading.start, last, separator or "\n"):
            require_whole(first, lines)
            parts = [self.pooled_cells(line, text) for line, text in enumerate(lines, start=first)]
            numbers = [line for line, part in enumerate(parts, start=first) for _ in part]
            if numbers:
                self.keep(numbers, [list(chain.from_iterable(parts))])

    def range_without(self, line: int, source: Source) -> str | None:
        """The range that leaves out this line, if no row of data goes with it."""
        table, start = self.table, self.layout.heading.start
        valued = [row.line for row in table.rows if row.line >= start and table.fits(row)]
        if not valued or line <= valued[0]:
            above = (row.text for row in table.rows if start <= row.line <= line)
            return None if any(re.search("[0-9]", text) for text in above) else f"{line + 1}-"
        surveyed = max(line, table.rows[-1].end) >= source.count_lines()
        return f"{start}-{line - 1}" if surveyed and valued[-1] <= line else None

    def read(self, source: Source) -> "Scan":
        try:
            (self.read_table if self.layout.indices else self.read_pool)(source)
        except BadLine as fault:
            if fault.cause.endswith("--lines") and (
                likely := self.range_without(fault.line, source)
            ):
                raise BadLine(
                    fault.line, fault.cell, f"{fault.cause}, as in --lines {likely}"
                ) from None
            raise
        if self.blank.count:
            self.skipped[BLANK].merge(self.blank)
        return self
