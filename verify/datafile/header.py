"""Which line is the header, and where the data begin. docs/data.md numbers the rules.

The search goes upwards from the first row that fits the table. A row that could be damaged data
counts as data, so that it is refused later and not dropped here.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from verify.datafile.cells import unit_of
from verify.datafile.likeness import breaks_pattern, counts_up, is_new_group, is_serial, stands_out
from verify.datafile.names import Header, as_header
from verify.datafile.request import BadLine, Caution, caution
from verify.datafile.rows import Row
from verify.datafile.table import COMMENT, COMPARED, Table
from verify.datafile.words import LABELS
from verify.exact.verdicts import require

LEADING_NUMBER = re.compile(r"\W*?(-?[0-9]+[.,][0-9]+|-?[0-9]+(?![\w/:-]))")
LIKE_A_VALUE = re.compile(r"(?!(19|20)\d\d )\d.*|[a-z][a-z.]+ -?\d{1,3}|[\w.]+ -?\d+[.,]\d+")
YEAR = re.compile(r"(19|20)[0-9]{2}")
MAY_BE_A_VALUE = "if it stands for a value, correct it or give it to --missing"
SEARCHED = 100  # rows above the data


@dataclass
class Heading:
    """The data begin at line `start`."""

    header: Header | None
    start: int
    cautions: list[Caution] = field(default_factory=list)

    def doubt(self, row: Row, cause: str) -> None:
        self.cautions.append(caution(row.line, row.text, cause))


def headers_in(table: Table, rows: Sequence[Row]) -> list[Header]:
    """The rows that have words where the table has numbers, or a name that the user gave."""
    found = filter(None, (as_header(table, row) for row in rows[-SEARCHED:]))
    return [header for header in found if header.words or header.is_asked]


def pick_header(table: Table, rows: Sequence[Row]) -> Header | None:
    """The last row with a name that the user gave, or else the last that is not a row of units."""
    found = headers_in(table, rows)
    if asked := [header for header in found if header.is_asked]:
        return asked[-1]
    if len(found) > 1 and found[-1].is_units and found[-2].heads(found[-1].row):
        return found[-2]
    return found[-1] if found else None


def comment_header(table: Table, rows: Sequence[Row]) -> Header | None:
    """NumPy and gnuplot write the names as a comment."""
    header = pick_header(table, [row for row in rows if table.aside(row) == COMMENT][-3:])
    if header is None or header.is_asked:
        return header
    return None if header.is_title or re.search(r" [0-9]", header.row.text) else header


def could_be_data(table: Table, row: Row) -> bool:
    """Whether the row has a value, a damaged value or nothing but gaps in the numeric columns."""
    kinds = table.kinds(row)
    if table.is_setting(row):
        return False
    if row.width > table.width and table.textual and kinds[-1] == "value":
        # A separator in a label may have pushed the values on.
        return not stands_out(row.cells[-1], table.column(table.numeric[-1]))
    if table.spaced and row.width != table.width:
        return kinds.count("value") + kinds.count("odd") > kinds.count("name")
    filled = {table.kind(cell) for index in table.numeric if (cell := row.at(index))}
    return bool(filled - {"name", "gap"}) or filled == {"gap"}


def top_of_data(table: Table, rows: Sequence[Row], fit: int) -> int:
    """Go up from a row that fits the table, past all that could be data."""
    top = fit
    while top and could_be_data(table, rows[top - 1]):
        top -= 1
    given = fit < len(rows) and rows[fit].line == table.request.first_line  # so it is data
    if given or not table.asked or any(h.is_asked for h in headers_in(table, rows[:top])):
        return top
    # The name that the user gave may be in a row that has numbers too.
    asked = [h.row for h in headers_in(table, rows[top : fit + 1][:SEARCHED]) if h.is_asked]
    return rows.index(asked[0]) + 1 if asked else top


def later_header(table: Table) -> Row | None:
    """The header of a table that stands under other numbers, such as a smaller table.

    It has the names that the user gave. Or it follows a few labelled numbers, and is set off by a
    blank line or has a name such as `id`.
    """
    rows, first = table.content, table.first_fit
    worded = [k for k in range(first + 1, len(rows) - 1) if "value" not in table.kinds(rows[k])]
    if not worded or any(header.is_asked for header in headers_in(table, rows[: first + 1])):
        return None
    if table.asked:
        return next((rows[k] for k in worded if table.has_all_asked(rows[k])), None)
    for k in (k for k in worded if k <= first + min(20, (len(rows) - first) / 2 - 1)):
        for header in headers_in(table, [rows[k]]):
            apart = rows[k - 1].end + 1 < rows[k].line or header.has_label_name
            if apart and header.is_full and all("name" in table.kinds(r) for r in rows[first:k]):
                return rows[k]
    return None


def skip_text_under(table: Table, heading: Heading, header: Header) -> None:
    """Rules, units and text under the header are skipped. A word may stand for a value, though."""
    first, heading.start = heading.start, header.row.end + 1
    for row in (row for row in table.rows if header.row.end < row.line < first):
        aside = table.aside(row) or table.is_setting(row)
        more = [] if aside else headers_in(table, [row])
        prose = row.width != table.width and "value" not in table.kinds(row)
        remark = bool(more) and more[0].may_be_a_remark and not more[0].is_units
        if row.overflows or not (aside or more or prose):
            return
        if remark and LEADING_NUMBER.match(more[0].words[0]):
            return  # a value with a remark, which will be refused
        if any(row.cells) or header.is_title:
            heading.start = row.end + 1
        if remark:
            heading.doubt(row, f"was skipped: {MAY_BE_A_VALUE}")


def header_signs(table: Table, header: Header) -> list[str]:
    """Why a first row with numbers may be a header. One that starts the numbering shows no sign."""
    numbers, row = header.numbers, header.row
    cells = [cell for cell, _ in numbers]
    if not cells or any(is_serial([cell, *below[:4]]) for cell, below in numbers):
        return []
    labels = ((header.at(i), table.column(i, below=row)) for i in table.textual[:COMPARED])
    odd_label = any(breaks_pattern(*pair) or is_new_group(*pair) for pair in labels)
    # A lone fraction must be further out, since a skewed sample may start with its largest value.
    ranges = 2 if len(cells) == 1 and not cells[0].isdigit() else 0.5
    unlike = [stands_out(cell, below, ranges) for cell, below in numbers]
    counted = counts_up(cells) or all(map(YEAR.fullmatch, cells))
    # A lone 0 or 1 may well be a value, unless it is far from the others.
    named = len(cells) > 1 or stands_out(f"{cells[0]}.0", numbers[0][1])
    distances = [other.line - row.end for other in table.content if other.line > row.end][:2]
    signs = {
        "its text is unlike that below": header.has_names or header.has_label_name or odd_label,
        "its numbers are unlike those below": 2 * sum(unlike) > len(cells),
        "its numbers look like names": counted and named,
        "a blank line follows it": table.textual and distances == [2, 3],
    }
    return [sign for sign, shown in signs.items() if shown]


def is_surely_header(table: Table, header: Header, signs: Sequence[str]) -> bool:
    """Whether it has names beside its numbers, or only its numbers have units."""
    numbers, words = header.numbers, header.words
    if any(map(LABELS.fullmatch, words)) or len(words) > max(1, len(numbers)):
        return True
    if not numbers:  # such as site,LOD
        return header.has_label_name
    units = all(unit_of(cell) not in {"", *map(unit_of, below)} for cell, below in numbers)
    years = all(YEAR.fullmatch(cell) for cell, _ in numbers) and len(signs) > 2
    return (header.has_names and len(signs) > 1) or (len(numbers) > 1 and (units or years))


def settle_first_row(table: Table, heading: Heading, row: Row) -> None:
    """One sign of a header gets a caution, and two get a question. Under a header it takes more."""
    told, above = table.request.header, heading.header
    header = as_header(table, row) or Header(table, row, [])
    signs = header_signs(table, header)
    if told and above and above.is_full and not signs:
        return
    if above is None or above.is_title:
        asked = bool(signs) and table.is_asked_by_number(row)
        if told or asked or is_surely_header(table, header, signs):
            heading.header, heading.start = header, row.end + 1
            return
    weight = len(signs) - 1 if above and above.is_complete else len(signs)
    if told and weight > 0:
        heading.start = row.end + 1
    elif weight > 1:
        cause = "may be a header or the first of the data: add --header or --no-header"
        raise BadLine(row.line, row.text, cause)
    elif weight == 1:
        heading.doubt(row, f"was read as data, but {signs[0]}: if it is a header, add --header")


def check_above(table: Table, heading: Heading) -> None:
    """What is skipped above the header may be the data that were meant, or the true header."""
    header = heading.header
    above = [row for row in table.rows if row.line < (header.row.line if header else heading.start)]
    rows = [row for row in above if not table.aside(row) and not table.is_setting(row)]
    valued = [row for row in rows if "value" in table.kinds(row) or table.has_only_values(row)]
    if len(valued) > 1 or any(table.has_only_values(row) or table.fits(row) for row in valued):
        cause = "and all else above the table was skipped: to test other lines, give --lines"
        heading.doubt(valued[0], cause)
    elif header and not (header.has_label_name or table.request.header):
        stacked = any(upper.heads(header.row) for upper in headers_in(table, rows[-1:]))
        if stacked and header.may_be_a_remark:
            heading.doubt(header.row, f"was taken for a name: {MAY_BE_A_VALUE}")


def check_name(table: Table, heading: Heading, header: Header) -> None:
    """Doubt a lone name that is rather the first value with a remark, such as `88.4 recheck`."""
    (name,), row = header.words, header.row
    if (number := LEADING_NUMBER.match(name)) and not YEAR.fullmatch(number[1]):
        below = table.column(header.names.index(name), below=row)
        if not (number[1].isdigit() and stands_out(number[1], below)):
            cause = "may be a value with a remark: remove the remark, or add --header for a name"
            raise BadLine(row.line, name, cause)
    if LIKE_A_VALUE.fullmatch(name):
        heading.doubt(row, "was taken for a name: if it is the first value, correct it")


def find_heading(table: Table) -> Heading:
    request, rows = table.request, table.content
    top = top_of_data(table, rows, table.first_fit)
    require(top < len(rows), "no numbers were found below the header: check the file")
    heading = Heading(pick_header(table, rows[:top]), rows[top].line)
    if heading.header:
        skip_text_under(table, heading, heading.header)
    if request.header or (request.header is None and request.first_line != rows[top].line):
        settle_first_row(table, heading, rows[top])
    header = heading.header
    if not (header and header.is_asked):  # a name that the user gave settles all doubts
        check_above(table, heading)
        if header and len(header.words) == 1 and not request.header:
            check_name(table, heading, header)
    elif header.alignment == "doubted":
        cause = "is one name short: if column 1 holds row names, give the column's number instead"
        heading.doubt(header.row, cause)
    above = [row for row in table.rows if row.line < heading.start]
    heading.header = header or comment_header(table, above)
    return heading


def header_above(table: Table, above: Sequence[Row]) -> Header | None:
    """The header among the rows above those that the user gave with --lines."""
    rows = [row for row in above if not table.aside(row)]
    top = top_of_data(table, rows, len(rows))
    header = pick_header(table, rows[:top])
    numbered = top < len(rows) and (table.request.header or table.is_asked_by_number(rows[top]))
    if numbered and (header is None or header.is_title):
        return as_header(table, rows[top])
    return header or comment_header(table, above)
