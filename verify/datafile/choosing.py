"""Which columns to read, and from which line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from verify.datafile.header import Heading, check_name, find_heading, header_above, is_title
from verify.datafile.likeness import counts_up, steps
from verify.datafile.names import Header, is_full
from verify.datafile.rows import MAX_CELLS, Row
from verify.datafile.table import COMPARED, Table, folded
from verify.exact.verdicts import Refused, require

R_INDEX = re.compile(r"\[[0-9]+\]")  # R prints one before each line of a vector
LEAD_UP = re.compile(r"\s*([^\W\d][\w .()]{0,40}?)\s*(?::|=|<-) *(?=[-+.\d])")  # heights: 12.5, ...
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
    title: str = ""  # of a pooled sample
    labelled: bool = False  # whether the title is the first cell of the data

    @property
    def indices(self) -> tuple[int, ...]:
        return (*self.tested, *self.given, *self.by)

    @property
    def row_names(self) -> bool:
        return self.heading.header is not None and self.heading.header.row_names

    def name(self, index: int) -> str:
        header = self.heading.header
        return header.at(index) if header and self.tested and not header.unsure else self.title

    def label(self, index: int) -> str:
        return self.name(index) or str(index + 1)


def lone_row(table: Table) -> Row | None:
    """One last line of several values, under a title or under a name for each of its cells."""
    *above, last = table.content
    if table.kinds(last).count("value") < 2:
        return None
    for row in above:
        kinds = table.kinds(row)
        indexed = row.width > 2 and (not row.cells[0] or row.width == last.width - 1)
        if "name" not in kinds or (indexed and not table.spaced):
            return None
        if kinds.count("value") > max(1, kinds.count("name") * (row.width != last.width)):
            return None
    return last


def one_list(table: Table) -> Layout | None:
    """The layout of a vector as R prints it, or of one row of values."""
    if all(R_INDEX.fullmatch(row.at(0)) for row in table.body):
        first = next(row for row in table.rows if R_INDEX.fullmatch(row.at(0)))
        return Layout(Heading(None, first.line))
    if not (row := lone_row(table)):
        return None
    if lead := LEAD_UP.match(row.text):
        return Layout(Heading(None, row.line), title=lead[1])
    label = row.cells[0]
    labelled = table.kind(label) == "name" and not re.search(r" \d+[.,]\d+$", label)
    return Layout(Heading(None, row.line), title=label * labelled, labelled=labelled)


def pooled(table: Table, heading: Heading, data: Sequence[Row]) -> Layout:
    led = [row for row in table.rows if row.end + 1 == data[0].line and LEAD_UP.match(row.text)]
    if led and table.kinds(led[0]).count("value") > 1:
        return Layout(Heading(None, led[0].line))
    first = [row.at(0) for row in data]
    counts = counts_up(first) or set(steps(first)) == {table.width - 1}
    require(
        not (table.width > 1 and len(first) > 2 and first[0] in ("0", "1") and counts),
        "column 1 just counts the rows, so it cannot be pooled: choose one with --column",
    )
    return Layout(heading)


def named_column(column: str, header: Header | None, width: int) -> int:
    """A name comes before a number."""
    names, column = header.names if header else [], column.strip()
    for fold in (str, folded):
        matches = [i for i, name in enumerate(names) if name and fold(name) == fold(column)]
        require(len(matches) < 2, f"several columns are named {column!r}: give its number")
        if matches and header and header.unsure:
            raise Refused(
                f"line {header.row.line} has one name fewer than the rows have cells, so "
                f"{column!r} may be column {matches[0] + 1} or {matches[0] + 2}: check the "
                "separators, or give its number"
            )
        if matches:
            return matches[0]
    if re.fullmatch("[0-9]{1,8}", column) and 1 <= int(column) <= width:
        return int(column) - 1
    listed = "".join(f"{name[:30]!r}, " for name in names[:12] if name)
    advice = "" if listed else "; no header fits the columns"
    raise Refused(
        f"there is no column {column[:40]!r}: take {listed}{'or ' * bool(listed)}a number up to "
        f"{width}{advice}"
    )


def numeric_columns(table: Table, layout: Layout, data: Sequence[Row]) -> list[int]:
    """The numeric columns that are neither row names nor taken by --given or --by."""
    found = {*table.numeric, *table.numeric_columns(data)}
    columns = sorted(i for i in found if i < layout.width and i not in layout.indices)
    unnamed = layout.heading.header and not layout.heading.header.at(0)
    index = layout.row_names or (table.request.each and unnamed and counts_up(table.column(0)))
    return columns[1:] if index and columns[:1] == [0] and columns[1:] else columns


def only_column(table: Table, layout: Layout, data: Sequence[Row]) -> int:
    columns, header = numeric_columns(table, layout, data) or [0], layout.heading.header
    named = replace(layout, tested=tuple(columns))
    listed = ", ".join(
        repr(name[:30]) if (name := named.name(i)) else str(i + 1) for i in columns[:12]
    )
    if len(columns) > 1 or table.body[0].dropped:
        headed = header and not (is_title(table, header) or table.aside(header.row))
        pool = "" if table.textual or (headed and not table.spaced) else f", or {POOL}"
        raise Refused(
            f"several columns are numeric ({listed}{', ...' * (len(columns) > 12)}): choose one "
            f"with --column, several with --columns, or all with --each{pool}"
        )
    require(
        table.filled_width == 1 or not counts_up([row.at(columns[0]) for row in data]),
        f"the only numeric column ({listed}) just counts the rows: choose one with --column",
    )
    return columns[0]


def with_columns(table: Table, heading: Heading, data: Sequence[Row]) -> Layout:
    request, header = table.request, heading.header
    require(table.width <= MAX_CELLS, f"the table is past the limit of {MAX_CELLS:,} columns")
    width = table.width if table.spaced else max(row.width for row in table.body)
    if header and (header.row_names or (is_full(table, header) and not table.aside(header.row))):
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
    told = request.header and any(row.filled for row in above) and table.fits(table.rows[0])
    heading = Heading(None, table.rows[0].line) if told else find_heading(table)
    data = [row for row in table.content if row.line >= heading.start]
    require(bool(data), "no numbers were found below the header: check the file")
    require(not (request.pool and request.named), "a pooled sample has no --by and no --given")
    header, heading.header = heading.header, heading.header or header_above(table, above)
    layout = pooled(table, heading, data) if request.pool else with_columns(table, heading, data)
    for index in layout.tested[:COMPARED] or [0]:
        heading.cautions += check_name(table, header, index) if header else []
    return layout
