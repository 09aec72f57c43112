"""Whether the first and last values that were read are data, unless --lines has said so."""

import math

import numpy as np

from verify.datafile.cells import decimal_of
from verify.datafile.first_row import ask_for_header
from verify.datafile.scanning import RECENT, Scan
from verify.datafile.splitting import Row, row_at
from verify.datafile.summaries import COMPARED, Ending, refuse_lone_total, refuse_summaries
from verify.datafile.values import Floats
from verify.exact.verdicts import require


def surveyed_columns(scan: Scan, data: list[Row]) -> dict[int, Floats]:
    """The numeric columns of a table that is short enough to have been surveyed whole."""
    table, mark = scan.table, scan.columns[0].mark
    columns = {}
    for index in table.numeric[:COMPARED] if data[-1].line >= scan.last_line else ():
        cells = (row.at(index) for row in data if not table.is_gap(row.at(index)))
        numbers = (decimal_of(cell, mark) for cell in cells)
        columns[index] = np.array([float(number) for number in numbers if number is not None])
    return columns


def check_ending(scan: Scan, data: list[Row]) -> None:
    table, chosen, start = scan.table, scan.layout.indices, scan.layout.heading.start
    columns = surveyed_columns(scan, data)
    if chosen:
        rows = [row_at([text], 0, line, table.separator).clipped() for line, text in scan.recent]
        for index, values in zip(chosen, scan.values.T, strict=True):
            columns[index] = values if len(chosen) == 1 else values[~np.isnan(values)]
    else:
        rows, chosen, last = data[-RECENT:], tuple(columns), scan.last_line
        alone = data[-1].width == 1 and last > start
        without = f"{start}-{last - 1}" if alone else None
        refuse_lone_total(scan.values[::-1, 0], last, without, f"{start}-{last}")
    ending = Ending(table, [row for row in rows if row.filled], columns, scan.columns[0].mark)
    refuse_summaries(ending, chosen, start)


def check_row_totals(scan: Scan, data: list[Row]) -> None:
    """A column of totals must not be pooled with their terms."""
    columns = list(surveyed_columns(scan, data).values())
    if len(columns) > 2 and {len(column) for column in columns} == {len(data)} and len(data) > 2:
        totals = zip(np.sum(columns[:-1], axis=0), columns[-1], strict=True)
        require(
            not all(math.isclose(*pair, rel_tol=1e-4) for pair in totals) or not columns[-1].all(),
            "the last column holds the sums of the rows, so it cannot be pooled: remove it",
        )


def check_ends(scan: Scan) -> None:
    table, values, start = scan.table, scan.values[:, 0], scan.layout.heading.start
    data = [row for row in table.rows if row.line >= start and not table.aside(row)]
    if table.request.pool:
        check_row_totals(scan, data)
    if table.request.last_line is None:
        check_ending(scan, data)
    if table.request.first_line is None and (first := data[0]).line < scan.last_line:
        # Statistical offices put the total first, and programs the count.
        refuse_lone_total(values, first.line, f"{first.end + 1}-", f"{start}-")
        if (
            first.cells == [str(len(values) - 1)]
            and table.width > 1
            and table.request.header is None
        ):
            raise ask_for_header(first)
