"""The checks on values that have been read. Each gives cautions, or refuses with a remedy."""

import re
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from verify.datafile.cells import decimal_of
from verify.datafile.likeness import is_serial
from verify.datafile.request import BadLine, Caution, Tally, caution
from verify.datafile.rows import WHOLE, Row, row_at
from verify.datafile.scanning import RECENT, TOO_WIDE, Scan
from verify.datafile.summaries import check_closing, is_sum
from verify.datafile.table import COMPARED, Table
from verify.datafile.values import Column, Floats, Numbers
from verify.datafile.words import OVERFLOW, RECALCULATE, TOTAL, UNCALCULATED

TWO_NUMBERS = re.compile(r"(-?[0-9]{1,3})([ ,])([1-9][0-9]{2})(?: [0-9]{3})*(?:[.,][0-9]+)?")


def check_two_columns(table: Table) -> list[Caution]:
    """Lines such as `64 171` or `64,171` may hold one number, or two.

    The last three digits of one number range from 000 to 999. If they keep to a range that chance
    gives less than once in a thousand times, they are rather a second column.
    """
    parts = [found for row in table.body if (found := TWO_NUMBERS.fullmatch(row.text.strip()))]
    if table.request.mark or len(parts) < len(table.body) or len({p[1] for p in parts}) < 2:
        return []
    row, second, spaced = table.body[0], [int(part[3]) for part in parts], parts[0][2] == " "
    if len(parts) * ((max(second) - min(second)) / 1000) ** (len(parts) - 1) < 1e-3:
        one = "--decimal . for thousands" if spaced else "--decimal , for a decimal comma"
        cause = f"may be one number or two columns: add {one}, or choose with --column 1 or 2"
        raise BadLine(row.line, row.text, cause)
    cause = "was read as one number, with thousands: for two columns, give --column 1 or 2"
    return [caution(row.line, row.text, cause)] if spaced else []


def check_marks(column: Column, table: Table) -> Iterator[Caution]:
    """Doubt a late thousands mark, and cells that are missing because of how a file was saved."""
    grouped = column.grouped if isinstance(column, Numbers) and not table.request.mark else None
    if grouped and grouped[0] > table.rows[-1].end:  # an earlier one helped to choose the mark
        cause = "is the first value with a thousands mark: check it, or give --decimal"
        yield caution(*grouped, cause)
    for mark, lines in column.marks.items():
        if mark == UNCALCULATED:
            yield lines.caution(f"taken as missing, since {RECALCULATE}")
        elif OVERFLOW.fullmatch(mark) and not column.is_gap(mark):
            yield lines.caution(f"taken as missing, but {TOO_WIDE}")
        elif not mark and not isinstance(column, Numbers):
            cause = "left out for lack of a label: if one label stands for several rows, repeat it"
            yield lines.caution(cause)


def check_total(value: float, others: Floats, line: int) -> Iterator[Caution]:
    """Statistical offices put the total first, and a list may end with it."""
    number = Decimal(repr(float(value)).removesuffix(".0"))
    if len(others) > 3 and is_sum(number, others.sum(), max(others.max(), -others.min())):
        cause = "was read as data, but it is the sum of the others: remove it, or give --lines"
        yield caution(line, str(number), cause)


def is_numbering(cells: list[str]) -> bool:
    return is_serial(cells[: max(4, len(cells) // 2)])


def measurements(scan: Scan, data: list[Row]) -> dict[int, Floats]:
    """The tested columns. Of a short table, the other numeric ones too, except its numbering."""
    table, columns = scan.table, {}
    for index in table.numeric[:COMPARED] if data[-1].line >= scan.last_line else ():
        cells = [row.at(index) for row in data if not table.is_gap(row.at(index))]
        if not is_numbering(cells):
            numbers = (decimal_of(cell, scan.mark) for cell in cells)
            columns[index] = np.array([float(number) for number in numbers if number is not None])
    for position, index in enumerate(scan.layout.tested[:COMPARED]):
        numbering = len(scan.layout.tested) > 1 and is_numbering(table.column(index))
        if not scan.columns[position].fault and not numbering:
            columns[index] = scan.known(position)
    return columns


def check_subtotals(table: Table, rows: list[Row]) -> list[Caution]:
    """Rows labelled Total or the like, unless there are so many that it must name a group."""
    labels, seen = (0, *table.textual[:COMPARED]), {row.line: row for row in rows}
    labelled = (row for row in seen.values() if any(TOTAL.fullmatch(row.at(i)) for i in labels))
    totals = Tally([row.line for row in labelled if row.end != table.request.last_line])
    cause = "read as data, but labelled like a summary: remove such rows, or give --lines"
    return [totals.caution(cause)] if 0 < 3 * totals.count < len(seen) else []


def check_pool(scan: Scan, data: list[Row]) -> list[Caution]:
    """A count or a total must not be pooled with the values."""
    values, first = scan.known(0), data[0]
    if first.cells == [str(len(values) - 1)] and scan.table.request.header is None:
        cause = "was read as data, but it is the count of the others: if so, add --header"
        return [caution(first.line, first.text, cause)]
    columns = list(measurements(scan, data).values())
    regular = len(columns) > 2 and {len(column) for column in columns} == {len(data)}
    if regular and np.allclose(np.sum(columns[:-1], axis=0), columns[-1], rtol=1e-4, atol=0):
        cause = "was read as data, but each row ends with its sum: remove the last column"
        return [caution(first.line, first.text, cause)]
    return list(check_total(values[-1], values[:-1], scan.last_line))


@np.errstate(all="ignore")
def check_rows(scan: Scan) -> list[Caution]:
    """Whether the first and last rows are data. An end that the user gave with --lines is."""
    table, request = scan.table, scan.table.request
    data = [row for row in table.content if row.line >= scan.layout.heading.start]
    last = [row_at([text], 0, line, table.separator).clipped() for line, text in scan.recent]
    last = [row for row in last if any(row.cells)] or data[-RECENT:]
    cautions = [lines.caution(cause) for cause, lines in scan.doubts.items()]
    if table.separator == WHOLE:
        cautions += check_two_columns(table)
    if request.last_line is None:
        cautions += check_closing(scan, last, measurements(scan, data))
    cautions += check_subtotals(table, [row for row in data + last if table.fits(row)])
    if request.last_line is None and not scan.layout.tested:
        cautions += check_pool(scan, data)
    if request.first_line is None and len(values := scan.known(0)) > 0:
        cautions += check_total(values[0], values[1:], data[0].line)
    return cautions
