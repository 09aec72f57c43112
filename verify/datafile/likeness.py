"""Whether a cell is like the others of its column."""

import re
from collections.abc import Sequence
from itertools import pairwise

from verify.datafile.cells import decimal_of, is_missing, is_numeric

WHOLE_NUMBER = re.compile(r"-?[0-9]{1,18}")


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number their rows, from 0 or from 1. A few closing rows need not."""
    counted = cells[: max(4, len(cells) - 3)]
    return any(list(counted) == [str(first + i) for i in range(len(counted))] for first in (0, 1))


def steps(cells: Sequence[str]) -> list[int]:
    """The differences of whole numbers that only rise or only fall. Otherwise there are none."""
    if len(cells) < 3 or not all(map(WHOLE_NUMBER.fullmatch, cells)):
        return []
    found = [int(after) - int(before) for before, after in pairwise(cells)]
    return found if min(found) > 0 or max(found) < 0 else []


def is_serial(cells: Sequence[str]) -> bool:
    """Whether most steps are the same, as between row numbers or years."""
    found = steps(cells)
    return bool(found) and 2 * max(map(found.count, set(found))) > len(found)


def continues(cell: str, others: Sequence[str]) -> bool:
    """Whether the cell is the next serial number after the others, as 13 or p13 may be."""
    numbers = [re.sub(r"^[^\W\d]+", "", label) for label in (*others, cell)]
    return is_serial(numbers) and steps(numbers)[-1] in steps(numbers)[:-1]


def breaks_pattern(cell: str, others: Sequence[str]) -> bool:
    """Whether the label is empty where the others are not, or is not numbered as they are."""
    if len(others) < 3 or not all(others):
        return False
    stem, *stems = (re.sub(r"[-\d.,]*\d", "0", label) for label in (cell, *others))
    alike = len(set(stems)) == 1 and len(stems) > 7 and stems[0] != "0"
    lacking = "0" not in stem or (alike and stem != stems[0])
    return not cell or (lacking and all("0" in other for other in stems) and not is_missing(cell))


def is_unusual(cell: str, others: Sequence[str]) -> bool:
    """Whether the label breaks the pattern, is a new category, or is written unlike the others."""
    stem, *stems = (re.sub(r"\d+", "0", label) for label in (cell, *others))
    if stem in stems or 2 * sum(map(bool, others)) <= len(others):
        return False
    style, *styles = ((s.isascii(), s.isupper(), s.islower(), ":" in s) for s in (stem, *stems))
    new = 3 * len(set(stems)) <= len(stems) or (len(stems) > 7 and style not in styles)
    return new or breaks_pattern(cell, others)


def stands_out(cell: str, others: Sequence[str], ranges: float = 0.5) -> bool:
    """Whether it is a whole number among fractions, or so many `ranges` outside their range."""
    number, numbers = decimal_of(cell, "."), [other for other in others if is_numeric(other)]
    known = [value for other in others if (value := decimal_of(other, ".")) is not None]
    if number is None or len(known) < 3:
        return False
    if len(known) < 5:
        ranges = 10  # so few values say little about their range
    elif WHOLE_NUMBER.fullmatch(cell) and numbers and not any(map(WHOLE_NUMBER.fullmatch, numbers)):
        return True
    low, high = float(min(known)), float(max(known))
    return max(low - float(number), float(number) - high) > ranges * (high - low) > 0
