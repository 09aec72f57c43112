"""Whether a first row that has numbers in it is a header or data."""

import re
from collections.abc import Sequence
from itertools import pairwise

from verify.datafile.cells import quantity, unit_of
from verify.datafile.headers import Header, is_asked, readings
from verify.datafile.likeness import (
    WHOLE_NUMBER,
    distance,
    is_serial,
    label_is_like,
    stands_out,
    steps,
)
from verify.datafile.naming import (
    has_label_name,
    labels_like,
    names_over_values,
)
from verify.datafile.request import BadLine
from verify.datafile.shape import Table
from verify.datafile.splitting import Row
from verify.datafile.words import LABELS, NOTE, PERHAPS_NOTE

YEAR = re.compile(r"(19|20)[0-9]{2}")


def has_ordinary_value(table: Table, row: Row) -> bool:
    """Whether any of its cells could be a measurement of one of the columns."""
    columns = [table.below(row, index) for index in table.numeric[:9]]
    return any(
        not stands_out(cell, column) and not is_serial(column)
        for cell in row.cells[:9]
        if table.kind(cell) == "value"
        for column in columns
    )


def is_header(table: Table, row: Row) -> bool | None:
    """Whether a first row that has numbers in it names the columns. None if there is a doubt."""
    if not (found := readings(table, row)):
        return False
    header = found[0]
    if any(is_asked(table, name) for name in header.names):
        return True
    if row.width != table.width and has_ordinary_value(table, row):
        return False if table.fits(row) else None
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
    if not numbers:  # such as 2020-01 and 2020-02
        odd = {header.at(i) for i in columns if re.match("[0-9]", header.at(i))}
        return has_label_name(table, header) or len(odd) == len(columns) > 1
    if all(f'"{cell}"' in row.text for cell in numbers.values()) and not any(
        f'"{other.at(i)}"' in other.text for other in table.body[1:] for i in list(numbers)[-1:]
    ):
        return True
    cells = list(numbers.values())
    if len(cells) > 1 and all(unlike) and all(unit_of(cell) for cell in cells):
        return True
    far = len(table.body) > 5 or all(map(YEAR.fullmatch, cells))
    far &= all((distance(cell, columns[i]) or 0) > 0.5 for i, cell in numbers.items())
    several = len(cells) > 1 and len(table.body) > 4
    doubt = (
        has_label_name(table, header)
        or (table.textual and stands_apart(table, row))
        or ((all(unlike) or len(table.body) > 7) and False in labels_like(table, header))
        or (several and in_sequence(cells) and (len(cells) > 2 or cells[0] == "0" or any(unlike)))
        or (several and 2 * sum(unlike) > len(cells) > 2 and is_rising(cells))
        or (
            several
            and all(unlike)
            and (far or (len(table.body) > 7 and all(map(WHOLE_NUMBER.fullmatch, cells))))
        )
        or (far and all(YEAR.fullmatch(c) or c in ("1", str(len(table.body) - 1)) for c in cells))
    )
    places = {str(number) for number in range(1, table.width + 1)}
    named = (set(table.request.columns) - places) & set(cells)
    return (bool(named) or None) if doubt else False


def stands_apart(table: Table, row: Row) -> bool:
    """Whether blank lines follow this row and none of the others."""
    rest = [other for other in table.rows if other.line > row.line and other.filled]
    gapless = all(after.line == before.end + 1 for before, after in pairwise(rest))
    return bool(rest) and gapless and rest[0].line > row.end + 1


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
