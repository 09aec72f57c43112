"""Where the data begin, and which of the rows above them name the columns.

From the first row that fits the table, the search goes upwards. Rows that could be damaged data are
data, and so are refused later rather than dropped here. The nearest row of names is the header.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from verify.datafile.cells import is_numeric, quantity, unit_of
from verify.datafile.headers import Header, is_asked, readings
from verify.datafile.likeness import (
    WHOLE_NUMBER,
    distance,
    is_serial,
    label_is_like,
    stands_out,
    steps,
)
from verify.datafile.request import BadLine
from verify.datafile.shape import COMMENT, Table
from verify.datafile.splitting import WHOLE, Row, is_rule
from verify.datafile.words import LABELS, NOTE, PERHAPS_NOTE, UNIT
from verify.exact.verdicts import Refused

YEAR = re.compile(r"(19|20)[0-9]{2}")
BRACKETED = re.compile(r"[(\[].*[)\]]")
SEARCHED = 100  # rows above the data, for a header


@dataclass(frozen=True)
class Heading:
    """The first header gives the names that are shown. A column may be chosen by any of them."""

    headers: list[Header]
    start: int
    stacked: tuple[int, ...] = ()  # the lines of units or further names, under the header


def names_over_values(table: Table, header: Header) -> list[str]:
    cells = (header.at(index) for index in table.numeric)
    return [cell for cell in cells if table.kind(cell) == "name" or is_asked(table, cell)]


def headers_in(table: Table, row: Row) -> list[Header]:
    return [
        header
        for header in readings(table, row)
        if names_over_values(table, header) or has_label_name(table, header)
    ]


def has_label_name(table: Table, header: Header) -> bool:
    """Whether the row has such as `site` over a column of labels that are not like it."""
    return any(header.at(index) for index in table.numeric) and any(
        LABELS.fullmatch(cell := header.at(index))
        and not label_is_like(cell, table.below(header.row, index)[::-1])
        and not any(map(LABELS.fullmatch, table.below(header.row, index)))
        for index in table.textual
    )


def labels_like(table: Table, header: Header) -> list[bool | None]:
    """Whether each of the row's labels is like those of the data."""
    return [label_is_like(header.at(i), table.below(header.row, i)[::-1]) for i in table.textual]


def is_full(table: Table, header: Header) -> bool:
    """Not a title that fills one cell of several."""
    return sum(map(bool, header.names)) >= min(2, table.filled_width)


def is_prose(table: Table, row: Row) -> bool:
    text = row.text.strip()
    if len(row.filled) > 1 and not table.spaced:
        return f"{table.separator} " in text and f"{table.separator} " not in table.body[0].text
    words = BRACKETED.sub("", text).split()
    return len(words) > 2 or bool(re.search(r"^[%/!;*<=-]|: |[:.!]$", text))


def is_units(table: Table, header: Header) -> bool:
    cells = names_over_values(table, header)
    serial = [header.at(i) for i in table.numeric if is_serial(table.below(header.row, i))]
    measured = [cell for cell in cells if cell not in serial] or cells
    return bool(measured) and all(UNIT.fullmatch(c) or BRACKETED.fullmatch(c) for c in measured)


def is_note(table: Table, upper: Header, lower: Header) -> bool:
    """Whether the lower of two rows of text is the first row of data, with words for its values."""
    cells = names_over_values(table, lower)
    if not is_full(table, lower) or any(is_numeric(word) for word in " ".join(cells[:1]).split()):
        return len(cells) < 2
    if cells and all(map(PERHAPS_NOTE.fullmatch, cells)):
        return True
    like = labels_like(table, lower)
    if True in like or False in like or has_label_name(table, lower) or len(cells) > 1:
        return True in like and False not in like
    if table.filled_width > 1:
        return True
    title, name = upper.names[0], lower.names[0]
    return (
        title[0].islower()
        or bool(re.search(r"[_(\[]", title))
        or len(title.split()) < min(2, len(BRACKETED.sub("", name).split()))
        or (name.isupper() and 1 < len(name) < 5 and " " not in title)
    )


def pick_header(table: Table, rows: Sequence[Row]) -> tuple[list[Header], list[int]]:
    """The headers among these rows, and the lines under the first that are headers too."""
    found = [headers for row in rows[-SEARCHED:][::-1] if (headers := headers_in(table, row))]
    position, stacked = 0, []
    for (lower, *others), (upper, *_) in pairwise(found):
        if (
            upper.row.end + 1 < lower.row.line
            or not is_full(table, upper)
            or any(is_asked(table, name) for header in (lower, *others) for name in header.names)
            or (table.spaced and len(table.numeric) > 1 and not is_units(table, lower))
        ):
            break
        chosen = any(is_asked(table, name) for name in upper.names)
        if is_prose(table, upper.row) and not chosen:
            break
        # Such as t and count are names as well as units.
        word = table.filled_width == 1 and re.fullmatch(r"\w|\w{4,}", lower.names[0])
        if is_units(table, lower) and (not word or chosen or is_note(table, upper, lower)):
            stacked.append(lower.row.line)
        elif table.request.header or not (
            is_note(table, upper, lower) or (chosen and table.separator == WHOLE)
        ):
            break
        position += 1
    kept = found[position:] + [headers for headers in found if headers[0].row.line in stacked]
    return [header for headers in kept for header in headers], stacked


def could_be_data(table: Table, row: Row) -> bool:
    kinds = table.kinds(row)
    if table.is_keyed(row) and not table.all_keyed:
        return False
    if table.spaced and row.width != table.width:
        if kinds.count("value") + kinds.count("odd") > kinds.count("name"):
            return True
        last = table.numeric[-1]  # a label with a space in it pushes the values to the right
        cell = row.at(max(0, last + row.width - table.width))
        return (
            bool(table.textual)
            and not stands_out(cell, table.below(row, last))
            and (table.kind(cell) == "value")
        )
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


def is_header(table: Table, row: Row) -> bool | None:
    """Whether a first row that has numbers in it names the columns. None if there is a doubt."""
    if not (found := readings(table, row)):
        return False
    header = found[0]
    if any(is_asked(table, name) for name in header.names):
        return True
    columns = {i: table.below(row, i) for i in table.numeric}
    numbers = {i: header.at(i) for i in columns if table.kind(header.at(i)) == "value"}
    if any(
        is_serial(columns[i]) and label_is_like(c, columns[i][::-1]) for i, c in numbers.items()
    ):
        return False  # it has its place in the numbering of the rows
    words = names_over_values(table, header)
    if any(
        NOTE.fullmatch(header.at(i)) or header.at(i) in columns[i]
        for i in set(columns) - set(numbers)
        if header.at(i)
    ):
        return True if len(words) > 1 and not numbers else (None if words else False)
    unlike = [
        stands_out(cell, columns[i]) or all(unit_of(cell) != unit_of(c) for c in columns[i])
        for i, cell in numbers.items()
    ]
    # A table saved with its index has nothing above that index.
    index = table.below(row, 0)
    corner = bool(numbers) and not header.at(0) and all(index)
    corner &= 0 not in table.numeric or is_serial(index)
    if words or corner:
        if any(map(PERHAPS_NOTE.fullmatch, words)) and numbers and not all(unlike):
            return None
        sure = any(map(LABELS.fullmatch, words)) or len(words) > max(1, len(numbers))
        return sure or all(unlike) or in_sequence(list(numbers.values())) or None
    if not numbers:
        return has_label_name(table, header)
    if all(f'"{cell}"' in row.text for cell in numbers.values()) and not any(
        f'"{other.at(i)}"' in other.text for other in table.body[1:] for i in list(numbers)[-1:]
    ):
        return True
    cells = list(numbers.values())
    if len(cells) > 1 and all(unlike) and all(unit_of(cell) for cell in cells):
        return True
    far = all((distance(cell, columns[i]) or 0) > 0.5 for i, cell in numbers.items())
    several = len(cells) > 1 and len(table.body) > 4
    doubt = (
        has_label_name(table, header)
        or (all(unlike) and False in labels_like(table, header))
        or (several and in_sequence(cells) and (len(cells) > 2 or cells[0] == "0" or any(unlike)))
        or (several and 2 * sum(unlike) > len(cells) > 2 and is_rising(cells))
        or (
            several
            and all(unlike)
            and (far or (len(table.body) > 7 and all(map(WHOLE_NUMBER.fullmatch, cells))))
        )
        or (far and all(YEAR.fullmatch(c) or c == str(len(table.body) - 1) for c in cells))
    )
    return None if doubt else False


def is_rising(cells: Sequence[str]) -> bool:
    return min(steps(cells), default=0) > 0


def in_sequence(cells: Sequence[str]) -> bool:
    """Such as 0, 1, 2 or 2019, 2020 or 400, 410, 420."""
    if not cells or not all(map(WHOLE_NUMBER.fullmatch, cells)):
        return False
    found = {int(after) - int(before) for before, after in pairwise(cells)}
    if cells[0] in ("0", "1") or YEAR.fullmatch(cells[0]):
        return found <= {1} or (len(found) == 1 < len(cells) - 1 and min(found) > 1)
    return len(cells) > 3 and len(found) == 1 and min(found) > 0


def ask_for_header(row: Row, cell: str | None = None) -> BadLine:
    return BadLine(
        row.line,
        cell or row.text.strip(),
        "may be a header or the first of the data: add --header or --no-header",
    )


def is_second_header(table: Table, row: Row) -> bool:
    """Whether a row of numbers under the header is more of it, as a row of years would be."""
    cells = {i: row.at(i) for i in table.numeric if table.kind(row.at(i)) == "value"}
    return bool(cells) and all(
        YEAR.fullmatch(cell) and (distance(cell, table.below(row, i)) or 0) > 3
        for i, cell in cells.items()
    )


def holds_a_value(table: Table, header: Header) -> bool:
    """Whether a lone name, such as `12.5 (approx.)`, is rather a value with a remark."""
    if table.filled_width > 1 or is_asked(table, name := header.names[0]):
        return False
    words = [word.strip("()[]*~?!") for word in name.split()]
    return (
        len(words) < 5
        and ":" not in name
        and "=" not in name
        and any(
            (position == 0 or not word.isdigit())
            and (distance(found[0], table.below(header.row, 0)) or 0) <= 0.5
            for position, word in enumerate(words)
            if (found := quantity(word))
        )
    )


def refuse_second_table(table: Table, rows: Sequence[Row]) -> None:
    def has_only_values(row: Row) -> bool:
        return {table.kind(cell) for cell in re.split(r"[\s,;|]+", row.text[:500])} - {"gap"} == {
            "value"
        }

    for only_values, run in groupby(rows, has_only_values):
        if only_values and len(lines := [row.line for row in run]) >= 4:
            raise Refused(
                f"lines {lines[0]} to {lines[-1]} hold numbers too, above the table: "
                "choose the data with --lines"
            )


def numeric_header(table: Table, rows: Sequence[Row], top: int, first: int) -> int | None:
    """The position of a header with numbers in it, from `top` to the first row that fits."""
    told = table.request.header
    if told is False or (
        told is None and table.request.first_line == rows[top].line == rows[first].line
    ):
        return None
    verdicts = {
        position: is_header(table, rows[position])
        for position in range(top, min(first, top + 5) + 1)
    }
    if sure := [position for position, verdict in verdicts.items() if verdict]:
        return sure[-1] if sure[-1] < first or top == first else sure[0]
    if told:
        return top
    if verdicts[top] is None and table.request.first_line != rows[top].line:
        raise ask_for_header(rows[top])
    return None


def comment_header(table: Table, start: int) -> list[Header]:
    """NumPy and gnuplot write the names as a comment, perhaps with a rule or a remark below."""
    above = [row for row in table.rows if row.line < start and table.aside(row) == COMMENT]
    for row in above[-3:][::-1]:
        for header in headers_in(table, row)[:1]:
            asked = any(is_asked(table, name) for name in header.names)
            text = " ".join(header.names)
            wordy = any(map(is_numeric, text.split())) or len(text.split()) > 3 * table.width
            if asked or not (wordy or header.row_names or is_rule(text) or row is not above[-1]):
                return headers_in(table, row)
    return []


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
            is_prose(table, headers[0].row) and (told or is_header(table, rows[top]) is not False)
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
    refuse_second_table(table, rows[:top])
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
            if row.line in stacked or is_rule(row.text) or table.aside(row) or text:
                start = row.end + 1
            else:
                break
    return start
