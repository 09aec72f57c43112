"""Which columns to read, and from which line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from unicodedata import normalize

from verify.datafile.cells import is_numeric
from verify.datafile.first_row import ask_for_header
from verify.datafile.headers import Header, readings
from verify.datafile.heading import Heading, could_be_data, find_heading
from verify.datafile.likeness import counts_up, steps
from verify.datafile.naming import is_full, is_prose, pick_header
from verify.datafile.shape import Table
from verify.datafile.splitting import MAX_CELLS, Row
from verify.exact.verdicts import Refused, require

R_INDEX = re.compile(r"\[[0-9]+\]")  # R prints one before each line of a vector
LEAD_UP = re.compile(r"\s*([^\W\d][\w .()]{0,40}?)\s*(?::|=|<-) *(?=[-+.\d])")  # heights: 12.5, ...
POOL = "add --pool if all the values are one sample"


@dataclass(frozen=True)
class Layout:
    """Rows are at most `width` cells wide. With no `indices`, every cell is of the one sample."""

    heading: Heading
    width: int = 0
    indices: tuple[int, ...] = ()
    names: tuple[str, ...] = ("",)
    labelled: bool = False  # whether a label stands before the first value of a pooled sample

    @property
    def row_names(self) -> bool:
        return any(header.row_names for header in self.heading.headers[:1])


def lone_row(table: Table) -> Row | None:
    """One last line of several values, under a title or under a name for each of its cells."""
    *above, last = (row for row in table.rows if not table.aside(row))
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


def is_index(cells: Sequence[str], step: int) -> bool:
    """Whether the cells count the rows, or the values before each row."""
    found = set(steps(cells))
    return bool(found) and cells[0] in ("0", "1") and (found == {step} or counts_up(cells))


def may_be_a_name(first: str, rest: Sequence[str]) -> bool:
    """Whether a first cell such as 0 or 2020 looks unlike all the numbers below."""
    rest = [cell for cell in rest if is_numeric(cell)]
    if not re.fullmatch("[0-9]{1,4}", first) or len(rest) < 8:
        return False
    if not any(cell.lstrip("-").isdigit() for cell in rest):
        return True
    lengths = {len(re.split("[.,]", cell)[0]) for cell in rest}
    return bool(re.fullmatch("0|(19|20)..", first)) and len(first) not in lengths


def by_name(column: str, headers: Sequence[Header]) -> tuple[int, str] | None:
    for fold in (str, folded):
        for header in headers:
            if is_numeric(column) and header.row.line < headers[0].row.line:
                continue  # a number in the text above the table names nothing
            matches = [i for i, name in enumerate(header.names) if fold(name) == fold(column)]
            require(len(matches) < 2, f"several columns are named {column!r}: give its number")
            if matches and header.unsure:
                raise Refused(
                    f"line {header.row.line} has one name fewer than the rows have cells, so "
                    f"{column!r} may be column {matches[0] + 1} or {matches[0] + 2}: check the "
                    "separators, or give --column its number"
                )
            if matches:
                return matches[0], header.names[matches[0]]
    return None


def folded(name: str) -> str:
    return " ".join(normalize("NFKC", name).casefold().split())


def shown_name(headers: Sequence[Header], index: int) -> str:
    return headers[0].at(index) if headers and not headers[0].unsure else ""


def named_column(column: str, headers: Sequence[Header], width: int) -> tuple[int, str]:
    """A name comes before a number."""
    if column.strip() and (found := by_name(column.strip(), headers)):
        return found
    if re.fullmatch("[0-9]{1,8}", column) and 1 <= int(column) <= width:
        return int(column) - 1, shown_name(headers, int(column) - 1)
    names = "".join(f"{name[:30]!r}, " for name in headers[0].names[:12] if name) if headers else ""
    advice = "; no header fits the columns, so add --header if a first row of numbers is one"
    raise Refused(
        f"there is no column {column[:40]!r}: take {names}{'or ' * bool(names)}a number up to "
        f"{width}{advice * (not names)}"
    )


def only_column(table: Table, data: Sequence[Row], headers: Sequence[Header], width: int) -> int:
    columns = sorted({*table.numeric, *table.numeric_columns(data)} & set(range(width))) or [0]
    if len(columns) > 1 and headers and headers[0].row_names and 0 in columns:
        columns.remove(0)
    listed = ", ".join(
        repr(name[:30]) if (name := shown_name(headers, i)) else str(i + 1) for i in columns[:12]
    )
    if len(columns) > 1 or table.body[0].dropped:
        listed += ", ..." * (len(columns) > 12)
        named = headers and not (is_prose(table, headers[0].row) or table.aside(headers[0].row))
        pool = "" if table.textual or (named and not table.spaced) else f", or {POOL}"
        raise Refused(
            f"several columns are numeric ({listed}): choose one with --column, "
            f"or several with --columns{pool}"
        )
    require(
        table.filled_width == 1 or not counts_up([row.at(columns[0]) for row in data]),
        f"the only numeric column ({listed}) just counts the rows: choose one with --column",
    )
    return columns[0]


def with_header_above(table: Table, heading: Heading, above: Sequence[Row]) -> Heading:
    """The header may stand outside the lines that the user gave for the data."""
    rows = [row for row in above if not table.aside(row)]
    if table.request.header and rows:
        return replace(heading, headers=readings(table, rows[-1]) + pick_header(table, rows)[0])
    top = len(rows)
    while top and could_be_data(table, rows[top - 1]):
        top -= 1
    headers = pick_header(table, rows[:top])[0]
    if top < len(rows) and not headers:
        asked = {column.strip() for column in table.request.columns}
        numbers = {str(number) for number in range(1, table.width + 1)}
        if (asked - numbers) & {*rows[top].whole}:
            headers = readings(table, rows[top])
    if not headers and above and table.aside(above[-1]):
        headers = readings(table, above[-1]) if any(map(str.isalpha, above[-1].text)) else []
    return replace(heading, headers=headers)


def find_layout(table: Table, above: Sequence[Row]) -> Layout:
    """`above` holds the last rows before the lines that the user gave, if any."""
    request = table.request
    if not request.columns:
        if all(R_INDEX.fullmatch(row.at(0)) for row in table.body):
            first = next(row for row in table.rows if R_INDEX.fullmatch(row.at(0)))
            return Layout(Heading([], first.line))
        if row := lone_row(table):
            if lead := LEAD_UP.match(row.text):
                return Layout(Heading([], row.line), names=(lead[1],))
            label = row.cells[0]
            labelled = table.kind(label) == "name" and not re.search(r" \d+[.,]\d+$", label)
            return Layout(Heading([], row.line), names=(label * labelled,), labelled=labelled)
    searched = (
        Table(table.rows, table.separator, replace(request, header=None))
        if (request.header and any(row.filled for row in above) and table.fits(table.rows[0]))
        else table
    )
    heading = find_heading(searched)
    data = [row for row in table.rows if row.line >= heading.start and not table.aside(row)]
    require(bool(data), "no numbers were found below the header: check the file")
    if request.pool:
        led = [row for row in table.rows if row.end + 1 == data[0].line and LEAD_UP.match(row.text)]
        if led and table.kinds(led[0]).count("value") > 1:
            return Layout(Heading([], led[0].line))
        require(
            table.width == 1 or not is_index([row.at(0) for row in data], table.width - 1),
            "column 1 just counts the rows, so it cannot be pooled: choose one with --column",
        )
        return Layout(heading)
    require(table.width <= MAX_CELLS, f"the table is past the limit of {MAX_CELLS:,} columns")
    if not heading.headers and above:
        heading = with_header_above(table, heading, above)
    headers = heading.headers
    full = bool(headers) and is_full(table, headers[0]) and not table.aside(headers[0].row)
    width = table.width if table.spaced else max(row.width for row in table.body)
    if full or (headers and headers[0].row_names):
        width = len(headers[0].names)
    if request.columns:
        chosen = [named_column(column, headers, width) for column in request.columns]
        require(len(dict(chosen)) == len(chosen), "a column is given twice: name each one once")
    else:
        index = only_column(table, data, headers, width)
        chosen = [(index, shown_name(headers, index))]
    if request.header is None and not full and request.first_line != data[0].line:
        for index, name in chosen:
            cell = data[0].at(index)
            named = name and table.aside(headers[0].row)
            if named or table.is_gap(cell) or data[0].cells.count(cell) > 1:  # names would differ
                continue
            if may_be_a_name(cell, table.below(data[0], index)):
                raise ask_for_header(data[0], cell)
    indices, names = zip(*chosen, strict=True)
    return Layout(heading, width, indices, names)
