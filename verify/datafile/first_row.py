"""Whether a first row that has numbers in it is a header or data."""

import re
from collections.abc import Sequence
from itertools import pairwise

from verify.datafile.cells import unit_of
from verify.datafile.likeness import continues, is_serial, is_unusual, stands_out, steps
from verify.datafile.names import Header, has_label_name, words_over_numbers
from verify.datafile.table import COMPARED, Table
from verify.datafile.words import LABELS, NOTE, PERHAPS_NOTE

YEAR = re.compile(r"(19|20)[0-9]{2}")


def numbers_in(table: Table, header: Header) -> list[tuple[str, list[str]]]:
    """Each number of the row, with the cells below it."""
    indices = (i for i in table.numeric[:COMPARED] if table.kind(header.at(i)) == "value")
    return [(header.at(i), table.column(i, below=header.row)) for i in indices]


def has_empty_corner(table: Table, header: Header) -> bool:
    """A table that is saved with its index has nothing above that index."""
    index = table.column(0, below=header.row)
    return not header.at(0) and all(index) and (0 in table.textual or is_serial(index))


def in_sequence(cells: Sequence[str]) -> bool:
    """Whether the cells run like 0, 1 or 2019, 2020 or 400, 410, 420, 430."""
    if not all(re.fullmatch("[0-9]{1,9}", cell) for cell in cells):
        return False
    found = {int(after) - int(before) for before, after in pairwise(cells)}
    counted = found == {1} and (cells[0] in ("0", "1") or bool(YEAR.fullmatch(cells[0])))
    return counted or (len(cells) > 3 and len(found) == 1 and min(found) > 0)


def header_signs(table: Table, header: Header) -> list[str]:
    """Why the row may be a header. One that has its place in the numbering shows no sign."""
    numbers = numbers_in(table, header)
    cells = [cell for cell, _ in numbers]
    if not cells or any(continues(cell, below[19::-1]) for cell, below in numbers):
        return []
    labels = ((header.at(i), table.column(i, below=header.row)) for i in table.textual[:COMPARED])
    worded = words_over_numbers(table, header) or has_label_name(table, header)
    # A lone fraction must be further out, since a skewed sample may start with its largest value.
    ranges = 2 if len(cells) == 1 and not cells[0].isdigit() else 0.5
    unlike = 2 * sum(stands_out(cell, below, ranges) for cell, below in numbers) > len(cells)
    usual = all(YEAR.fullmatch(c) or c in ("0", "1", str(len(table.body) - 1)) for c in cells)
    rising = min(steps(cells), default=0) > 0
    apart = table.textual and [row.line - header.row.end for row in table.body[1:3]] == [2, 3]
    signs = {
        "a blank line follows it": apart,
        "its text is unlike that below": worded
        or has_empty_corner(table, header)
        or any(is_unusual(*pair) for pair in labels),
        "its numbers are unlike those below": unlike,
        "its numbers look like names": in_sequence(cells) or (unlike and (usual or rising)),
    }
    return [sign for sign, shown in signs.items() if shown]


def is_surely_header(table: Table, header: Header, signs: Sequence[str]) -> bool:
    """Whether it has names beside its numbers, or only its numbers have quotes or units."""
    numbers, words = numbers_in(table, header), words_over_numbers(table, header)
    others = {header.at(i) for i in table.numeric if table.kind(header.at(i)) == "odd"}
    noted = any(map(NOTE.fullmatch, others)) or any(map(PERHAPS_NOTE.fullmatch, words))
    if not numbers:  # such as site,LOD or 2020-01,2020-02
        dates = len(others) == len(table.numeric) > 1 and not noted
        return dates or len(words) > 1 or has_label_name(table, header)
    if words or has_empty_corner(table, header):
        named = any(map(LABELS.fullmatch, words)) or len(words) > len(numbers)
        return not noted and (named or len(signs) > 1)
    last = table.numeric[-1]
    quoted = all(f'"{cell}"' in header.row.text for cell, _ in numbers)
    quoted &= not any(f'"{row.at(last)}"' in row.text for row in table.body[1:])
    units = all(unit_of(cell) not in {"", *map(unit_of, below)} for cell, below in numbers)
    years = len(signs) > 2 and all(YEAR.fullmatch(cell) for cell, _ in numbers)
    return quoted or (len(numbers) > 1 and (units or years))
