"""Where the data begin in a table, and which of its columns to read."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from verify.console.datafile.cells import is_missing, is_name, is_numeric
from verify.console.datafile.splitting import Row
from verify.exact.verdicts import Refused, require


@dataclass(frozen=True)
class Layout:
    """The data begin at line `start`, at most `width` cells wide. A lone row has no `index`."""

    start: int
    width: int
    index: int | None
    name: str


def cell_at(cells: Sequence[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def numeric_columns(rows: Sequence[Row]) -> list[int]:
    """The columns in which at least half of the cells that are not missing hold numbers."""
    votes: dict[int, int] = {}
    for _, cells in rows:
        for index, cell in enumerate(cells):
            if not is_missing(cell):
                votes[index] = votes.get(index, 0) + (1 if is_numeric(cell) else -1)
    return sorted(index for index, vote in votes.items() if vote >= 0)


def is_row_of_values(rows: Sequence[Row]) -> bool:
    """One last line of several numbers, with nothing above it but a title or names."""
    several = [len(list(islice(filter(is_numeric, cells), 2))) == 2 for _, cells in rows]
    return several[-1] and not any(several[:-1]) and all(any(map(is_name, c)) for _, c in rows[:-1])


def split_header(rows: Sequence[Row], columns: Sequence[int]) -> tuple[list[list[str]], int]:
    """The rows that could name the columns, and the position of the first row of data."""
    headers: list[list[str]] = []
    start = 0
    for position, (_, cells) in enumerate(rows):
        chosen = [cell_at(cells, index) for index in columns]
        names, values = any(map(is_name, chosen)), any(c and not is_name(c) for c in chosen)
        # A table saved with its index has nothing above that index, and may have 0 as a name.
        corner = position == 0 and chosen[:1] == [""] and all(row[0] for _, row in rows[1:])
        if values and (headers or not (names or (corner and columns[0] == 0))):
            break
        if names or values or not headers:
            start = position + 1
            if (names or values) and len(cells) >= max(columns):
                headers.append(cells)
    return headers, start


def named_column(column: str, headers: Sequence[list[str]], width: int) -> int:
    for fold in (str, str.casefold):
        for header in reversed(headers):
            matches = [i for i, name in enumerate(header) if fold(name) == fold(column.strip())]
            require(len(matches) < 2, f"several columns are named {column!a}: give its number")
            if matches:
                return matches[0]
    if column.isascii() and column.isdigit() and len(column) < 9 and 1 <= int(column) <= width:
        return int(column) - 1
    names = ", ".join(ascii(name[:30]) for name in headers[-1][:12]) + ", or " if headers else ""
    raise Refused(f"there is no column {column[:40]!a}: take {names}a number from 1 to {width}")


def find_layout(sample: Sequence[Row], separator: str, column: str | None) -> Layout:
    rows = [row for row in sample if any(row[1])]
    numbered = [row for row in rows if any(map(is_numeric, row[1]))]
    require(bool(numbered), "no numbers were found: give one value a line, or a CSV file")
    if column is None and is_row_of_values(rows):
        return Layout(rows[-1][0], len(rows[-1][1]), None, "")
    body = numbered[len(numbered) // 2 :]
    columns = numeric_columns(body)
    require(
        bool(columns), f"no column holds mostly numbers (see line {body[0][0]}): check the file"
    )
    headers, position = split_header(rows, columns)
    data = rows[position:]
    require(bool(data), "no numbers were found below the header: check the file")
    width = max(len(cells) for _, cells in body)
    if separator in " \t":  # R writes no name above the names of the rows
        headers = [[""] * (len(header) == width - 1) + header for header in headers]
        headers = [header for header in headers if separator != " " or len(header) == width]
    if headers and len(headers[-1]) > max(columns):
        width = len(headers[-1])
    names = [cell_at(headers[-1], index) if headers else "" for index in range(width)]
    columns = sorted({*columns, *numeric_columns(data)} & set(range(width)))
    if column is None and len(columns) > 1:
        listed = ", ".join(ascii(names[i][:30]) if names[i] else str(i + 1) for i in columns[:12])
        raise Refused(f"several columns are numeric ({listed}): choose one with --column")
    index = columns[0] if column is None else named_column(column, headers, width)
    name = cell_at(names, index)
    require(
        len(headers) < 2 or name == column or not any(map(is_numeric, name.split())),
        f"line {rows[position - 1][0]}: {name[:30]!a} may be a value with text in it: correct it, "
        "or give it as --column if it names the column",
    )
    return Layout(data[0][0], width, index, name)
