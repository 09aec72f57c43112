"""The checks on values that have been read. Each gives cautions, or refuses with a remedy."""

import re
from decimal import Decimal

import numpy as np

from verify.datafile.cells import decimal_of
from verify.datafile.header import ASK
from verify.datafile.request import BadLine, Caution, Tally, caution
from verify.datafile.rows import WHOLE, Row, row_at
from verify.datafile.scanning import RECENT, Scan
from verify.datafile.summaries import Ending, is_sum, places
from verify.datafile.table import COMPARED, Table
from verify.datafile.values import Column, Floats
from verify.datafile.words import OVERFLOW, RECALCULATE, TOTAL, UNCALCULATED
from verify.exact.verdicts import require

TOO_WIDE = "programs print this for a value that is too wide, so the largest values may be lost"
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
    if (
        len(parts) > 3
        and len(parts) * ((max(second) - min(second)) / 1000) ** (len(parts) - 1) < 1e-3
    ):
        one = "--decimal . for thousands" if spaced else "--decimal , for a decimal comma"
        cause = f"may be one number or two columns: add {one}, or choose with --column 1 or 2"
        raise BadLine(row.line, row.text, cause)
    cause = "was read as one number, with thousands: for two columns, give --column 1 or 2"
    return [caution(row.line, row.text, cause)] * spaced


def check_marks(column: Column) -> list[Caution]:
    """Some cells are missing only because of how the file was saved."""
    return [
        lines.caution(f"taken as missing, {reason}")
        for mark, lines in column.marks.items()
        for reason, applies in (
            (f"since {RECALCULATE}", mark == UNCALCULATED),
            (f"but {TOO_WIDE}", OVERFLOW.fullmatch(mark) and not column.is_gap(mark)),
        )
        if applies
    ]


def check_total(values: Floats, line: int, without: str, keep: str) -> None:
    """Refuse a first value that is the sum of the rest, with the ranges that would settle it."""
    if len(values) > 4 and abs(values[0]) >= 2 * (
        largest := max(values[1:].max(), -values[1:].min())
    ):
        value = float(values[0])
        digit = 10.0 ** -max(0, places(Decimal(repr(value)).normalize()))
        if abs(value) >= 30 * digit and is_sum(value, digit, values[1:].sum(), largest):
            cause = f"looks like the sum of the other values: {without}, or keep it with {keep}"
            raise BadLine(line, f"{value:.12g}", cause)


def columns_at_hand(scan: Scan, data: list[Row]) -> dict[int, Floats]:
    """The values of the tested columns. Of a short table, those of the other columns too."""
    table, columns = scan.table, {}
    for index in table.numeric[:COMPARED] if data[-1].line >= scan.last_line else ():
        cells = (row.at(index) for row in data if not table.is_gap(row.at(index)))
        numbers = (decimal_of(cell, scan.mark) for cell in cells)
        columns[index] = np.array([float(number) for number in numbers if number is not None])
    for position, index in enumerate(scan.layout.tested[:COMPARED]):
        if not scan.columns[position].fault:
            columns[index] = scan.known(position)
    return columns


def check_end(scan: Scan, data: list[Row]) -> list[Caution]:
    """Look for a summary at the end, and for rows labelled Total or the like further up."""
    table, columns = scan.table, columns_at_hand(scan, data)
    recent = [row_at([text], 0, line, table.separator).clipped() for line, text in scan.recent]
    rows = [row for row in recent if row.filled] or data[-RECENT:]
    tested = set(scan.layout.tested[:COMPARED] or columns)
    cautions = Ending(table, rows, columns, tested, scan.mark).check(scan.layout.heading.start)
    totals, seen = Tally(), {row.line: row for row in (*data, *rows)}
    for row in seen.values():
        valued = any(table.kind(row.at(index)) == "value" for index in tested)
        totals.extend([row.line] * (valued and any(map(TOTAL.fullmatch, row.cells[:COMPARED]))))
    cause = "read as data, but labelled like a summary: remove such rows, or give --lines"
    return cautions + [totals.caution(cause)] * (0 < 3 * totals.count < len(seen))


def check_pool(scan: Scan, data: list[Row]) -> None:
    """Totals must not be pooled with their terms."""
    columns, start, last = list(columns_at_hand(scan, data).values()), data[0].line, scan.last_line
    if len(columns) > 2 and {len(column) for column in columns} == {len(data)} and len(data) > 2:
        summed = np.allclose(np.sum(columns[:-1], axis=0), columns[-1], rtol=1e-4, atol=0)
        cause = "the last column holds the sums of the rows, so it cannot be pooled: remove it"
        require(not (summed and columns[-1].all()), cause)
    if scan.table.request.last_line is None:
        alone = data[-1].width == 1 and last > start
        without = f"leave it out with --lines {start}-{last - 1}" if alone else "remove it"
        check_total(scan.known(0)[::-1], last, without, f"--lines {start}-{last}")


@np.errstate(all="ignore")
def check_rows(scan: Scan) -> list[Caution]:
    """Whether the first and last rows are data. An end that the user gave with --lines is."""
    table, request = scan.table, scan.table.request
    data = [row for row in table.content if row.line >= scan.layout.heading.start]
    cautions = check_two_columns(table) if table.separator == WHOLE else []
    if scan.asterisks.count:
        cautions.append(scan.asterisks.caution(f"skipped as a rule, but {TOO_WIDE}"))
    if not scan.layout.tested:
        check_pool(scan, data)
    if request.last_line is None:
        cautions += check_end(scan, data)
    first = data[0]
    if request.first_line is None and first.line < scan.last_line and not scan.columns[0].fault:
        # Statistical offices put the total first, and programs put the count first.
        values, without = scan.known(0), f"leave it out with --lines {first.end + 1}-"
        check_total(values, first.line, without, f"--lines {first.line}-")
        if first.cells == [str(len(values) - 1)] and table.width > 1 and request.header is None:
            raise BadLine(first.line, first.text, ASK)
    return cautions
