"""Which line is the header, and where the data begin.

The search goes upwards from the first row that fits the table. A row that could be damaged data
counts as data, so that it is refused later and not dropped here.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from verify.datafile.cells import is_numeric
from verify.datafile.first_row import YEAR, header_signs, is_surely_header
from verify.datafile.likeness import is_serial, stands_out
from verify.datafile.names import Header, as_header, has_label_name, is_full, words_over_numbers
from verify.datafile.request import BadLine, Caution, caution
from verify.datafile.rows import Row
from verify.datafile.table import COMMENT, Table
from verify.datafile.words import PERHAPS_NOTE, UNIT
from verify.exact.verdicts import require

NUMBER = re.compile(r"(?<![\w.,/-])-?[0-9]+(?:[.,][0-9]+)?(?![\w/-]|[.,:][0-9])|^-?[0-9]+\.[0-9]+")
VALUED = re.compile(r"^-?[0-9]+[.,][0-9]|^[a-z][a-z.]+ -?[0-9]+([.,][0-9]+)?$")  # as in `about 13`
SEARCHED = 100  # rows above the data
ASK = "may be a header or the first of the data: add --header or --no-header"


@dataclass
class Heading:
    """The data begin at line `start`."""

    header: Header | None
    start: int
    cautions: list[Caution] = field(default_factory=list)


def names_in(table: Table, row: Row) -> Header | None:
    """The row as a header, if it has words where the table has numbers."""
    header = as_header(table, row)
    named = header and (words_over_numbers(table, header) or has_label_name(table, header))
    return header if named else None


def is_named(table: Table, header: Header | None) -> bool:
    """Whether the header has a name that the user gave."""
    return header is not None and any(map(table.is_asked, header.names))


def is_title(table: Table, header: Header) -> bool:
    """Whether the row fills one cell of several, or is written like a sentence."""
    text = re.sub(r"[(\[].*[)\]]", "", header.row.text).strip()
    wordy = len(text.split()) > 2 * table.width or re.search(r": |[.!:]$", text)
    commas = ", " in text and ", " not in table.body[0].text and len(header.names) < 3
    return not is_named(table, header) and bool(wordy or commas or not is_full(table, header))


def is_units(table: Table, header: Header) -> bool:
    words = [word for word in words_over_numbers(table, header) if word.lower() != "no."]
    return bool(words) and all(UNIT.fullmatch(word) or word[0] in "([" for word in words)


def is_remark(table: Table, header: Header) -> bool:
    """Whether the row is data with remarks for its values, such as `lost` or `about 13`."""
    words = [word.strip("()[]") for word in words_over_numbers(table, header)]
    if table.request.header or not words or has_label_name(table, header):
        return False
    valued = all(map(VALUED.search, words))
    labelled = any(header.at(i) in table.column(i) for i in table.textual if header.at(i))
    return valued or labelled or all(map(PERHAPS_NOTE.fullmatch, words))


def pick_header(table: Table, rows: Sequence[Row]) -> Header | None:
    """The last row with a name that the user gave, or else the last that is not units or data."""
    headers = [as_header(table, row) for row in rows[-SEARCHED:]]
    if named := [header for header in headers if is_named(table, header)]:
        return named[-1]
    found = [header for row in rows[-SEARCHED:] if (header := names_in(table, row))]
    for lower, upper in pairwise(reversed(found)):
        under = upper.row.end + 1 == lower.row.line and not is_title(table, upper)
        if not (under and (is_units(table, lower) or is_remark(table, lower))):
            return lower
    return found[0] if found else None


def comment_header(table: Table, rows: Sequence[Row]) -> Header | None:
    """NumPy and gnuplot write the names as a comment, perhaps with a rule or a remark below."""
    comments = [row for row in rows if table.aside(row) == COMMENT][-3:]
    header = pick_header(table, comments)
    if header is None or is_named(table, header):
        return header
    wordy = is_title(table, header) or any(map(is_numeric, header.row.text.split()))
    return None if wordy or header.row_names or header.row is not comments[-1] else header


def could_be_data(table: Table, row: Row) -> bool:
    kinds = table.kinds(row)
    if table.is_keyed(row) and not table.all_keyed:
        return False
    if row.width > table.width and table.textual:  # a separator in a label pushes the values on
        columns = [table.column(index) for index in table.numeric[:9]]
        values = [cell for cell in row.cells[:9] if table.kind(cell) == "value"]
        if any(not (stands_out(v, c) or is_serial(c)) for v in values for c in columns):
            return True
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
    if given or not table.asked or is_named(table, pick_header(table, rows[:top])):
        return top
    # The name that the user gave may be in a row that has numbers too.
    candidates = enumerate(rows[top : fit + 1][:SEARCHED], start=top)
    return next((k + 1 for k, row in candidates if is_named(table, as_header(table, row))), top)


def later_header(table: Table) -> Row | None:
    """The header of a table that stands under other numbers, such as a smaller table.

    It has the names that the user gave. Or it follows a few labelled numbers, and is set off by a
    blank line or has a name such as `id`.
    """
    rows, first = table.content, table.first_fit
    worded = [k for k in range(first + 1, len(rows) - 1) if "value" not in table.kinds(rows[k])]
    if table.asked:
        if not worded or is_named(table, pick_header(table, rows[: first + 1])):
            return None
        return next((rows[k] for k in worded if table.has_all_asked(rows[k])), None)
    for k in (k for k in worded if k <= first + min(20, (len(rows) - first) / 2 - 1)):
        header = names_in(table, rows[k])
        if header and is_full(table, header) and not is_remark(table, header):
            apart = rows[k - 1].end + 1 < rows[k].line or has_label_name(table, header)
            if apart and all("name" in table.kinds(row) for row in rows[first:k]):
                return rows[k]
    return None


def start_under(table: Table, header: Header, first: Row) -> int:
    """Rules and further text under the header are skipped. A remark or a row of gaps is data."""
    start = header.row.end + 1
    for row in (row for row in table.rows if header.row.end < row.line < first.line):
        more, spans = names_in(table, row), table.spaced or row.width == 1 < table.width
        spans &= {"value", "odd"}.isdisjoint(table.kinds(row))
        text = not is_remark(table, more) if more else spans or table.is_keyed(row)
        if table.overflows(row) or not (text or table.aside(row)):
            break
        if row.filled or is_title(table, header):
            start = row.end + 1
    return start


def settle_first_row(table: Table, heading: Heading, row: Row) -> None:
    """One sign of a header gets a caution, and two get a question. Under a header it takes more."""
    told, above = table.request.header, heading.header
    header = as_header(table, row) or Header(row, [])
    signs, needed = header_signs(table, header), 1
    if above is None or is_title(table, above):
        # With --header, a long name above ordinary values is the header that is meant.
        whole = row.cells[-1].isdigit() and not (above and NUMBER.match(above.row.text))
        long_name = above and is_full(table, above) and not (signs or whole)
        named = (told and not long_name) or (signs and table.is_asked_by_number(row))
        if named or is_surely_header(table, header, signs):
            heading.header, heading.start = header, row.end + 1
            return
    elif len({above.at(index) for index in table.numeric} - {""}) == len(table.numeric):
        needed = 2  # each column has a name of its own, so the header looks complete
    if told:
        heading.start = row.end + 1 if len(signs) >= needed else heading.start
    elif len(signs) > needed:
        raise BadLine(row.line, row.text, ASK)
    elif len(signs) == needed:
        cause = f"was read as data, but {' and '.join(signs)}: if it is a header, add --header"
        heading.cautions.append(caution(row.line, row.text, cause))


def skipped_word(table: Table, heading: Heading) -> list[Caution]:
    """One unknown word between a row of names and the data may stand for a value."""
    rows = [row for row in table.content if row.line < heading.start][-2:]
    upper, lower = [None, None, *(names_in(table, row) for row in rows)][-2:]
    if not (upper and lower) or upper.row.end + 1 < lower.row.line or table.request.header:
        return []
    titled = table.width == 1 and re.fullmatch(r"[A-Z]\S* [^_(\[]*", upper.names[0])
    known = has_label_name(table, lower) or is_units(table, lower) or is_named(table, lower)
    if titled or is_title(table, upper) or known or len(set(words_over_numbers(table, lower))) > 1:
        return []
    cause = "was taken for a name: if it stands for a value, correct it or give --missing"
    return [caution(lower.row.line, lower.row.text, cause)]


def skipped_numbers(table: Table, heading: Heading) -> list[Caution]:
    """Numbers above the header may be the data that were meant, unless a name has settled that."""
    end = heading.header.row.line if heading.header else heading.start
    above = [row for row in table.rows if row.line < end]
    rows = [row for row in above if not table.aside(row) and not table.is_keyed(row)]
    runs = (list(run) for _, run in groupby(rows, table.pattern))
    found = [run[0] for run in runs if len(run) > 1 and "value" in table.kinds(run[0])]
    found += filter(table.has_only_values, rows)
    found += filter(table.fits, rows if table.since and not table.spaced else ())
    if not found or is_named(table, heading.header):
        return []
    row = min(found)
    if table.has_only_values(row) and (table.request.pool or row.line == table.request.first_line):
        raise BadLine(row.line, row.text, "stands above the table that was found: check --lines")
    cause = "and all else above the table was skipped: to test other lines, give --lines"
    return [caution(row.line, row.text, cause)]


def find_heading(table: Table) -> Heading:
    request, rows = table.request, table.content
    top = top_of_data(table, rows, table.first_fit)
    require(top < len(rows), "no numbers were found below the header: check the file")
    first, header = rows[top], pick_header(table, rows[:top])
    heading = Heading(header, start_under(table, header, first) if header else first.line)
    if request.header or (request.header is None and request.first_line != first.line):
        settle_first_row(table, heading, first)
    heading.cautions += skipped_numbers(table, heading) + skipped_word(table, heading)
    if header and header.doubted and table.asked:
        cause = "is one name short: if column 1 holds row names, give the column's number instead"
        heading.cautions.append(caution(header.row.line, header.row.text, cause))
    above = [row for row in table.rows if row.line < heading.start]
    heading.header = heading.header or comment_header(table, above)
    return heading


def header_above(table: Table, above: Sequence[Row]) -> Header | None:
    """The header among the rows above those that the user gave with --lines."""
    rows = [row for row in above if not table.aside(row)]
    top = top_of_data(table, rows, len(rows))
    header = pick_header(table, rows[:top])
    numbered = top < len(rows) and (table.request.header or table.is_asked_by_number(rows[top]))
    if numbered and (header is None or is_title(table, header)):
        return as_header(table, rows[top])
    return header or comment_header(table, above)


def check_name(table: Table, header: Header, index: int) -> list[Caution]:
    """Doubt a name that is rather the first value with a remark, such as `88.4 recheck`."""
    name, below = header.at(index), table.column(index, below=header.row)
    settled = table.request.header or table.aside(header.row) or is_named(table, header)
    if settled or not name or words_over_numbers(table, header) != [name]:
        return []
    number = NUMBER.search(name)
    if number and not YEAR.fullmatch(number[0]):
        leads, like = not re.search(r"\w", name[: number.start()]), not stands_out(number[0], below)
        short = len(name.split()) < 4 and not re.search("[:=]", name)
        if (leads and (like or not number[0].isdigit())) or (like and short and "." in number[0]):
            cause = "may be a value with a remark: remove the remark, or add --header for a name"
            raise BadLine(header.row.line, name, cause)
        if short and (leads or (name[0].islower() and (like or not number[0].isdigit()))):
            cause = "was taken for a name: if it is the first value, remove the remark"
            return [caution(header.row.line, name, cause)]
    if re.match(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", name) and table.filled_width == 1:
        cause = "was taken for a name, but a spreadsheet may make such a date of a value like 12.5"
        return [caution(header.row.line, name, cause)]
    return []
