"""Which of the rows of text above the data is the header, and which are titles, units or notes."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from verify.datafile.cells import is_numeric
from verify.datafile.headers import Header, is_asked, readings
from verify.datafile.likeness import (
    is_serial,
    label_is_like,
)
from verify.datafile.shape import COMMENT, Table
from verify.datafile.splitting import WHOLE, Row, is_rule
from verify.datafile.words import LABELS, PERHAPS_NOTE, UNIT

BRACKETED = re.compile(r"[(\[].*[)\]]")
SEARCHED = 100  # rows above the data, for a header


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
    if table.spaced and row.width >= table.width - 1 > 0:  # as many words as there are columns
        return bool(re.search(r"[,:] |[.!]$", text))
    words = BRACKETED.sub("", text).split()
    return len(words) > 2 or text.count('"') == 1 or bool(re.search(r"^[%/!;*<=-]|: |[:.!]$", text))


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
    like = labels_like(table, lower)
    if True in like or False in like or has_label_name(table, lower) or len(cells) > 1:
        return False not in like and (True in like or (not like and len(set(cells)) == 1))
    if table.filled_width > 1:
        return True
    title, name = upper.names[0], lower.names[0]
    return (
        title[0].islower()
        or bool(re.search(r"[_(\[]", title))
        or len(title.split()) < min(2, len(BRACKETED.sub("", name).split()))
        or (name.isupper() and 1 < len(name) < 5 and " " not in title)
    )


def role_of(table: Table, upper: Header, lower: Header) -> Literal["header", "stacked", "data"]:
    """Of two rows that could be the header, the lower is it, or more of it, or the first data."""
    cells, told = names_over_values(table, lower), table.request.header
    bare = [cell.strip("()[]") for cell in cells]
    if cells and not told and all(map(PERHAPS_NOTE.fullmatch, bare)):
        return "data"
    chosen = any(is_asked(table, name) for name in upper.names)
    if is_prose(table, upper.row) and not chosen:
        return "header"
    note = is_note(table, upper, lower) or (chosen and table.separator == WHOLE)
    # Such as t and count are names as well as units.
    word = table.filled_width == 1 and re.fullmatch(r"\w|\w{4,}", lower.names[0])
    if is_units(table, lower) and (note or not word):
        return "stacked"
    if note and not told:
        return "data"
    return "stacked" if chosen else "header"


def pick_header(table: Table, rows: Sequence[Row]) -> tuple[list[Header], list[int]]:
    """The headers among these rows, and the lines under the first that are headers too."""
    found = [headers for row in rows[-SEARCHED:][::-1] if (headers := headers_in(table, row))]
    position, stacked = 0, []
    for (lower, *others), (upper, *_) in pairwise(found):
        if (
            upper.row.end + 1 < lower.row.line
            or not is_full(table, upper)
            or any(is_asked(table, name) for header in (lower, *others) for name in header.names)
        ):
            break
        role = role_of(table, upper, lower)
        if role == "header":
            break
        if role == "stacked":
            stacked.append(lower.row.line)
        position += 1
    kept = found[position:] + [headers for headers in found if headers[0].row.line in stacked]
    return [header for headers in kept for header in headers], stacked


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
