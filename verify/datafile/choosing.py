"""Which columns to read, and from which line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from verify.datafile.header import Heading, find_heading, header_above
from verify.datafile.likeness import counts_up, is_serial
from verify.datafile.names import Header
from verify.datafile.rows import MAX_CELLS, Row
from verify.datafile.table import Table, folded
from verify.exact.verdicts import Refused, require

R_INDEX = re.compile(r"\[[0-9]+\]")  # R prints one before each line of a vector
LEAD_UP = re.compile(r"\s*[^\W\d][\w .()]{0,40}(?::|=|<-) *(?=[-+.\d])")  # heights: 12.5, ...
POOL = "add --pool if all the values are one sample"


@dataclass(frozen=True)
class Layout:
    """The columns to read, by their positions from 0. Rows are at most `width` cells wide.

    If no columns are `tested`, all the cells are pooled into one sample.
    """

    heading: Heading
    width: int = 0
    tested: tuple[int, ...] = ()
    given: tuple[int, ...] = ()
    by: tuple[int, ...] = ()
    lead: str = ""  # the label that a pooled sample starts with, as in `heights: `

    @property
    def indices(self) -> tuple[int, ...]:
        return (*self.tested, *self.given, *self.by)

    @property
    def row_names(self) -> bool:
        return self.heading.header is not None and self.heading.header.alignment == "shifted"

    def name(self, index: int) -> str:
        header = self.heading.header
        named = self.tested and header and header.alignment != "unsure"
        return header.at(index) if header and named else self.lead.strip(" \t\"':=<-,;|")

    def label(self, index: int) -> str:
        return self.name(index) or str(index + 1)


def is_lone_row(table: Table) -> bool:
    """Whether the file ends with one line of several values, and has only text above that."""
    *above, last = table.content
    for row in above:
        values, names = table.kinds(row).count("value"), table.kinds(row).count("name")
        indexed = row.width > 2 and not row.cells[0]  # the header of a table with one row
        if indexed or not names or values > (1 if row.width == last.width else names):
            return False
    return table.kinds(last).count("value") > 1


def one_list(table: Table) -> Layout | None:
    """The layout of a vector as R prints it, or of one row of values."""
    if all(R_INDEX.fullmatch(row.at(0)) for row in table.body):
        first = next(row for row in table.rows if R_INDEX.fullmatch(row.at(0)))
        return Layout(Heading(None, first.line))
    if not is_lone_row(table):
        return None
    row = table.content[-1]
    lead = LEAD_UP.match(row.text)
    if not lead and table.kind(row.cells[0]) == "name":
        lead = re.match(rf'[\s"]*{re.escape(row.cells[0])}"?\s*[,;|]?', row.text)
    return Layout(Heading(None, row.line), lead=lead[0] if lead else "")


def pooled(table: Table, heading: Heading, data: Sequence[Row]) -> Layout:
    require(not table.request.named, "a pooled sample has no --by and no --given")
    for row in table.rows:
        lead = data[0].line in (row.line, row.end + 1) and LEAD_UP.match(row.text)
        if lead and table.kinds(row).count("value") > 1:
            return Layout(Heading(None, row.line), lead=lead[0])
    first = [row.at(0) for row in data]
    cause = "column 1 just counts the rows, so it cannot be pooled: choose one with --column"
    require(not (table.width > 1 and first[0] in ("0", "1") and is_serial(first)), cause)
    return Layout(heading)


def named_column(column: str, header: Header | None, width: int) -> int:
    """A name comes before a number."""
    names, column = header.names if header else [], column.strip()
    for fold in (str, folded):
        matches = [i for i, name in enumerate(names) if name and fold(name) == fold(column)]
        require(len(matches) < 2, f"several columns are named {column!r}: give its number")
        if matches and header and header.alignment == "unsure":
            raise Refused(
                f"line {header.row.line} has one name fewer than the rows have cells, so "
                f"{column!r} may be column {matches[0] + 1} or {matches[0] + 2}: check the "
                "separators, or give its number"
            )
        if matches:
            return matches[0]
    if re.fullmatch("[0-9]{1,8}", column) and 1 <= int(column) <= width:
        return int(column) - 1
    choices = [*(repr(name[:30]) for name in names[:12] if name), f"a number up to {width}"]
    raise Refused(f"there is no column {column[:40]!r}: take one of {', '.join(choices)}")


def numeric_columns(table: Table, layout: Layout, data: Sequence[Row]) -> list[int]:
    """The numeric columns that are neither row names nor taken by --given or --by."""
    found = {*table.numeric, *table.numeric_columns(data)}
    columns = sorted(i for i in found if i < layout.width and i not in layout.indices)
    header = layout.heading.header
    index = header and not header.at(0) and counts_up(table.column(0))
    return [i for i in columns if i] if index or layout.row_names else columns


def only_column(table: Table, layout: Layout, data: Sequence[Row]) -> int:
    columns, header = numeric_columns(table, layout, data) or [0], layout.heading.header
    names = [repr(header.at(i)[:30]) if header and header.at(i) else str(i + 1) for i in columns]
    if len(columns) > 1 or table.body[0].dropped:
        listed = ", ".join(names if len(names) <= 12 else [*names[:12], "..."])
        remedy = "choose one with --column, several with --columns, or all with --each"
        pool = "" if table.textual else f", or {POOL}"
        raise Refused(f"several columns are numeric ({listed}): {remedy}{pool}")
    cause = f"the only numeric column ({names[0]}) just counts the rows: choose one with --column"
    require(table.filled_width == 1 or not counts_up([row.at(columns[0]) for row in data]), cause)
    return columns[0]


def with_columns(table: Table, heading: Heading, data: Sequence[Row]) -> Layout:
    request, header = table.request, heading.header
    require(table.width <= MAX_CELLS, f"the table is past the limit of {MAX_CELLS:,} columns")
    width = table.width if table.spaced else max(row.width for row in table.body)
    full = header and header.is_full and not table.aside(header.row)
    if header and (full or header.alignment == "shifted"):
        width = len(header.names)
    tested, given, by = (
        tuple(named_column(name, header, width) for name in names)
        for names in (request.columns, request.given, () if request.by is None else (request.by,))
    )
    layout = Layout(heading, width, tested, given, by)
    if request.each:
        layout = replace(layout, tested=tuple(numeric_columns(table, layout, data)))
        require(bool(layout.tested), "no other column is numeric: check --by and --given")
    elif not tested:
        layout = replace(layout, tested=(only_column(table, layout, data),))
    distinct = len(set(layout.indices)) == len(layout.indices)
    require(distinct, "a column is given twice: name each one once")
    return layout


def find_layout(table: Table, above: Sequence[Row], *, flat: bool) -> Layout:
    """`above` holds the last rows before those that the user gave. A `flat` file is one list."""
    request = table.request
    if flat:
        require(request.named in ((), ("1",)), "this is one list of values: name no column")
        return Layout(Heading(None, table.content[0].line))
    if not request.named and not request.each and (layout := one_list(table)):
        return layout
    # With --header and --lines, the header is one of the rows above, if there are any.
    told = request.header and any(any(row.cells) for row in above) and table.fits(table.rows[0])
    heading = Heading(None, table.rows[0].line) if told else find_heading(table)
    data = [row for row in table.content if row.line >= heading.start]
    require(bool(data), "no numbers were found below the header: check the file")
    heading.header = heading.header or header_above(table, above)
    return pooled(table, heading, data) if request.pool else with_columns(table, heading, data)
