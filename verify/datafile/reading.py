"""Reading the chosen cells as numbers. Nothing is dropped without being counted."""

import math
import re
from array import array
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice

from verify.datafile.cells import INFINITE, OTHER, Mark, is_missing, is_name, plain_number
from verify.datafile.layout import Layout, find_layout
from verify.datafile.splitting import SAMPLE_LINES, Row, find_separator, rows_of
from verify.exact.verdicts import Refused, require

SUMMARY = re.compile(r"((grand |sub)?totals?|sum|mean|average|median|sd|all):?", re.IGNORECASE)
Cells = Callable[[], Iterator[tuple[int, str]]]


@dataclass
class Column:
    """`values` may have lost a common offset, where it would have cost them their digits."""

    mark: Mark
    values: "array[float]" = field(default_factory=lambda: array("d"))
    name: str = ""
    first_line: int = 0
    last_line: int = 0
    missing: int = 0
    missing_lines: list[int] = field(default_factory=list)  # the first few
    grouped: int = 0  # how many cells have the other mark between their digits


class BadCell(Refused):
    def __init__(self, line: int, cell: str, cause: str) -> None:
        super().__init__(f"line {line}: {cell[:30]!a} {cause}")
        self.line = line


def cells_of(text: str, separator: str, layout: Layout) -> Iterator[tuple[int, str]]:
    """Each chosen cell with its line. A blank row is an empty cell, unless no data follow it."""
    index, width, expected = layout.index, layout.width, layout.start
    last: deque[Row] = deque(maxlen=10)
    for line, cells in rows_of(text, separator):
        if line < layout.start or not any(cells):
            continue
        if index is None:
            require(not last, f"line {line} follows a row of values: give one row, or one column")
            values = cells[is_name(cells[0]) : len(cells) - (cells[-1] == "")]  # a label may lead
            yield from ((line, cell) for cell in values)
        else:
            if len(cells) != width and (
                any(cells[width:]) or (separator == " " and len(cells) < width)
            ):
                raise Refused(
                    f"line {line} has {len(cells)} cells, not {width}: check its separators"
                )
            if line > expected:
                yield from ((blank, "") for blank in range(expected, line))
            yield line, cells[index] if index < len(cells) else ""
        last.append((line, cells))
        expected = line + 1 + ("".join(cells).count("\n") if separator else 0)
    for line, cells in last if index is not None else ():
        for label in filter(SUMMARY.fullmatch, cells):
            if text.count(label) <= 2:  # or else it is a category
                raise BadCell(line, label, "marks a summary, not an observation: remove that line")


def read_cells(cells: Cells, mark: Mark, convert: Callable[[str], float] = float) -> Column:
    column, other = Column(mark), OTHER[mark]
    for line, cell in cells():
        if (number := plain_number(cell, mark)) is not None:
            value = convert(number)
            if math.isinf(value) or (abs(value) < 1e-307 and convert is float and Decimal(number)):
                raise BadCell(line, cell, "is beyond the range of floating point: rescale the data")
            column.values.append(value)
            column.grouped += other in cell
        elif is_missing(cell):
            column.missing += 1
            column.missing_lines += [line] * (len(column.missing_lines) < 5)
        elif INFINITE.fullmatch(cell):
            raise BadCell(line, cell, "is infinite: remove it, or write NA")
        else:
            raise BadCell(line, cell, "is not a number like the others: correct it, or write NA")
        column.last_line = line
    return column


def read_either_way(cells: Cells, likely: Mark) -> Column:
    """Take the decimal mark that reads every cell, and refuse to choose between two that do."""
    readings, faults = [], []
    for mark in (likely, OTHER[likely]):
        try:
            readings.append(read_cells(cells, mark))
        except BadCell as fault:
            faults.append(fault)
        if readings and not readings[0].grouped:
            break
    if not readings:
        raise max(faults, key=lambda fault: fault.line)
    # If every value is a thousand times larger one way, the test does not depend on the choice.
    if len(readings) == 2 and readings[0].grouped < len(readings[0].values):
        line, cell = next(pair for pair in cells() if OTHER[likely] in pair[1])
        raise BadCell(
            line, cell, "is ambiguous: give the decimal mark with --decimal . or --decimal ,"
        )
    return readings[-1]


def read_column(
    text: str, column: str | None = None, mark: Mark | None = None, header: bool | None = None
) -> Column:
    text = text.replace("\r\r\n", "\n").rstrip("\x1a")
    text = re.sub("[\uff0b-\uff19]", lambda wide: chr(ord(wide[0]) - 0xFEE0), text)  # full width
    require(bool(text.strip()), "the file is empty: give one value a line, or a CSV file")
    separator = find_separator(text, mark, column)
    filled = (row for row in rows_of(text, separator) if any(row[1]))
    layout = find_layout(list(islice(filled, SAMPLE_LINES)), separator, column, header)

    def cells() -> Iterator[tuple[int, str]]:
        return cells_of(text, separator, layout)

    found = (
        read_cells(cells, mark)
        if mark
        else read_either_way(cells, "," if separator == ";" else ".")
    )
    if found.values and max(found.values) - min(found.values) < 1e-7 * abs(found.values[0]):
        origin = Decimal(found.values[0])
        found = read_cells(cells, found.mark, lambda number: float(Decimal(number) - origin))
    found.name, found.first_line = layout.name, layout.start
    return found
