"""Where the data begin in a table, and which of its columns to read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from statistics import median_low

from verify.datafile.cells import is_missing, is_name, is_numeric
from verify.datafile.splitting import Row, counts_up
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
    """One last line of several numbers, under a title or under a name for each of its cells."""
    several = [len(list(islice(filter(is_numeric, cells), 2))) == 2 for _, cells in rows]
    above, last = [cells for _, cells in rows[:-1]], rows[-1][1]
    indexed = any(
        len(cells) > 2 and (not cells[0] or len(cells) == len(last) - 1) for cells in above
    )
    named = all(any(map(is_name, cells)) for cells in above)
    return several[-1] and not any(several[:-1]) and named and not indexed


def without_preamble(rows: list[Row], columns: Sequence[int]) -> list[Row]:
    """Drop a few labelled numbers, such as "Temperature,21.5", above a blank row and a header."""
    for position, ((before, above), (line, cells)) in enumerate(pairwise(rows[:20]), start=1):
        if sum(map(is_name, above)) != 1:
            break
        if line > before + 1 and len(cells) > max(columns) and all(map(is_name, cells)):
            return rows[position:] if 2 * position < len(rows) else rows
    return rows


def split_header(rows: Sequence[Row], columns: Sequence[int]) -> tuple[list[Row], int]:
    """The rows that could name the columns, and the position of the first row of data."""
    headers: list[Row] = []
    start = 0
    for position, (line, cells) in enumerate(rows):
        chosen = [cell_at(cells, index) for index in columns]
        names = any(map(is_name, chosen))
        values = not all(is_name(cell) or is_missing(cell) for cell in chosen)
        # A table saved with its index has nothing above that index, and may have 0 as a name.
        corner = position == 0 and not cells[0] and all(row[0] for _, row in rows[1:])
        if values and (headers or not (names or corner)):
            break
        if names or values or not (headers or any(chosen)):
            start = position + 1
            if (names or values) and len(cells) >= max(columns):
                headers.append((line, cells))
    return headers, start


def aligned_headers(found: Sequence[Row], body: Sequence[Row], separator: str) -> list[list[str]]:
    """Those of the rows whose cells stand over the columns. The others are titles."""
    usual = median_low(max(i + 1 for i, cell in enumerate(cells) if cell) for _, cells in body)
    headers = []
    for _, cells in found:
        if separator == " " and cells[0] == "#":  # NumPy writes its header as a comment
            cells = cells[1:]
        if separator in (" ", "\t") and len(cells) == usual - 1:  # R leaves row names unnamed
            cells = ["", *cells]
        if len(cells) == usual or (len(cells) > usual and separator != " "):
            headers.append(cells)
    return headers


def may_be_a_name(cells: Sequence[str]) -> bool:
    """Whether the first of these cells, such as 0 or 2020, looks unlike all the numbers below."""
    first, rest = cells[0], [cell for cell in cells[1:] if is_numeric(cell)]
    if not re.fullmatch("[0-9]{1,4}", first) or len(rest) < 8:
        return False
    if not any(cell.lstrip("-").isdigit() for cell in rest):
        return True
    lengths = {len(re.split("[.,]", cell)[0]) for cell in rest}
    return bool(re.fullmatch("0|(19|20)..", first)) and len(first) not in lengths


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
    advice = "" if headers else "; if the first row names the columns, add --header"
    raise Refused(f"there is no column {column[:40]!a}: take {names}a number up to {width}{advice}")


def choose_column(data: Sequence[Row], columns: Sequence[int], names: Sequence[str]) -> int:
    listed = ", ".join(ascii(names[i][:30]) if names[i] else str(i + 1) for i in columns[:12])
    require(len(columns) == 1, f"several columns are numeric ({listed}): choose one with --column")
    require(
        len(names) == 1 or not counts_up([cell_at(cells, columns[0]) for _, cells in data]),
        f"the only numeric column ({listed}) just counts the rows: choose one with --column",
    )
    return columns[0]


def find_layout(
    sample: Sequence[Row], separator: str, column: str | None, header: bool | None
) -> Layout:
    """`header` says whether a first row of numbers names the columns, where the user has told."""
    rows = [row for row in sample if any(row[1])]
    numbered = [row for row in rows if any(map(is_numeric, row[1]))]
    require(bool(numbered), "no numbers were found: give one value a line, or a CSV file")
    if column is None and is_row_of_values(rows):
        return Layout(rows[-1][0], len(rows[-1][1]), None, "")
    body = numbered[len(numbered) // 2 :]
    columns = numeric_columns(body)
    require(bool(columns), f"no column holds mostly numbers (see line {body[0][0]}): check it")
    rows = without_preamble(rows, columns)
    found, position = split_header(rows, columns)
    if header and not aligned_headers(found, body, separator) and position < len(rows):
        found, position = [rows[position]], position + 1
    data = rows[position:]
    require(bool(data), "no numbers were found below the header: check the file")

    headers = aligned_headers(found, body, separator)
    width = len(headers[-1]) if headers else max(len(cells) for _, cells in body)
    names = headers[-1] if headers else [""] * width
    if column is None:
        numeric = sorted({*columns, *numeric_columns(data)} & set(range(width)))
        index = choose_column(data, numeric or [0], names)
    else:
        index = named_column(column, headers, width)

    name, cells = names[index], [cell_at(cells, index) for _, cells in data]
    if len(headers) > 1 and name != column and any(map(is_numeric, name.split())):
        raise Refused(
            f"line {found[-1][0]}: {name[:30]!a} may be a value with text in it: correct it, "
            "or give it as --column if it names the column"
        )
    if header is None and not headers and may_be_a_name(cells):
        raise Refused(
            f"line {data[0][0]}: {cells[0]!a} may name the column or be its first value: "
            "add --header or --no-header"
        )
    return Layout(found[-1][0] + 1 if headers else data[0][0], width, index, name)
