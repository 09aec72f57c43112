"""Where the data begin, and which of the rows above them name the columns.

From the first row that fits the table, the search goes upwards. Rows that could be damaged data are
data, and so are refused later rather than dropped here. The nearest row of names is the header.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from verify.datafile.first_row import (
    ask_for_header,
    has_ordinary_value,
    holds_a_value,
    is_header,
    is_second_header,
    numeric_header,
)
from verify.datafile.headers import Header, is_asked, readings
from verify.datafile.naming import (
    comment_header,
    has_label_name,
    headers_in,
    is_full,
    is_prose,
    names_over_values,
    pick_header,
)
from verify.datafile.shape import Table
from verify.datafile.splitting import Row, is_rule
from verify.exact.verdicts import Refused


@dataclass(frozen=True)
class Heading:
    """The first header gives the names that are shown. A column may be chosen by any of them."""

    headers: list[Header]
    start: int
    stacked: tuple[int, ...] = ()  # the lines of units or further names, under the header


def could_be_data(table: Table, row: Row) -> bool:
    kinds = table.kinds(row)
    if table.is_keyed(row) and not table.all_keyed:
        return False
    if table.spaced and row.width != table.width:
        if kinds.count("value") + kinds.count("odd") > kinds.count("name"):
            return True
        return bool(table.textual) and has_ordinary_value(table, row)
    if row.width > table.width and table.textual and has_ordinary_value(table, row):
        return True  # a separator in a label pushes the values to the right
    filled = {table.kind(cell) for index in table.numeric if (cell := row.at(index))}
    return bool(filled - {"name", "gap"}) or filled == {"gap"}


def first_fit(table: Table, rows: Sequence[Row]) -> int:
    """Past a few labelled numbers, such as `Temperature,21.5`, that have a header below them."""
    fitting = [position for position, row in enumerate(rows) if table.fits(row)]
    if not fitting:
        return rows.index(table.body[0])
    for count, (last, following) in enumerate(pairwise(fitting[:20]), start=1):
        if "name" not in table.kinds(rows[last]) or 2 * count >= len(fitting):
            break
        above = {cell for row in rows[: last + 1] for cell in row.filled}
        for before, row in pairwise(rows[last:following]):
            for header in headers_in(table, row):
                named = all(table.kind(name) == "name" for name in header.names if name)
                apart = before.end + 1 < row.line or has_label_name(table, header)
                apart |= is_second_header(table, rows[last])
                new = above.isdisjoint(names_over_values(table, header))
                if named and apart and new and is_full(table, header):
                    return following
    return fitting[0]


def refuse_second_table(table: Table, rows: Sequence[Row]) -> None:
    def has_only_values(row: Row) -> bool:
        return {table.kind(cell) for cell in re.split(r"[\s,;|]+", row.text[:500])} - {"gap"} == {
            "value"
        }

    for only_values, run in groupby(rows, has_only_values):
        lines = [row.line for row in run] if only_values else []
        meant = table.request.pool or table.request.first_line in lines
        if len(lines) >= 4 or (lines and meant):
            raise Refused(
                f"line {lines[0]} starts more numbers, above the table that was found: "
                "choose the data with --lines"
            )


def find_heading(table: Table) -> Heading:
    rows = [row for row in table.rows if not table.aside(row)]
    top = first = first_fit(table, rows)
    while top and could_be_data(table, rows[top - 1]):
        top -= 1
    headers, stacked = pick_header(table, rows[:top])
    told, settled = table.request.header, table.request.first_line == rows[top].line
    if (
        headers
        and is_full(table, headers[0])
        and not (
            is_prose(table, headers[0].row)
            and not any(is_asked(table, name) for name in headers[0].names)
            and (told or is_header(table, rows[top]) is not False)
        )
    ):
        if told is None and len(headers) == 1 and holds_a_value(table, headers[0]):
            raise ask_for_header(headers[0].row)
        if told is False and holds_a_value(table, headers[0]):
            return Heading([], headers[0].row.line)
        if is_second_header(table, rows[top]) and told is not False:
            if not told:
                raise ask_for_header(rows[top])
            headers, stacked = headers + readings(table, rows[top]), [*stacked, rows[top].line]
            top += 1
    elif (position := numeric_header(table, rows, top, first)) is not None:
        headers, top = readings(table, rows[position]) or [Header(rows[position], [])], position + 1
    if top == len(rows):
        raise Refused("no numbers were found below the header: check the file")
    own = {header.row.line for header in headers}
    refuse_second_table(table, [row for row in rows[:top] if row.line not in own])
    if not headers or settled:
        return Heading(comment_header(table, rows[top].line), rows[top].line)
    return Heading(headers, start_below(table, headers[0].row, stacked, rows[top]), (*stacked,))


def start_below(table: Table, header: Row, stacked: Sequence[int], first: Row) -> int:
    """Under the header all is data, but for its units, rules and lines of text that span it."""
    start = header.end + 1
    prose = is_prose(table, header) or len(header.filled) == 1 < table.filled_width
    for row in table.rows:
        if header.end < row.line <= first.line and (row.filled or prose):
            spans = row.width != table.width if table.spaced else row.width == 1 < table.width
            text = spans and {"value", "odd"}.isdisjoint(table.kinds(row))
            text |= row is not first and table.is_keyed(row) and not table.all_keyed
            if row.line in stacked or is_rule(row.text) or table.aside(row) or text:
                start = row.end + 1
            else:
                break
    return start
