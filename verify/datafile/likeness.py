"""Whether a cell is like the others of its column. None means that there is no telling."""

import re
import unicodedata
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
    """Row numbers, years and the like: most steps are the same."""
    found = steps(cells)
    return bool(found) and 2 * max(map(found.count, set(found))) > len(found)


def stem(cell: str) -> str:
    return re.sub(r"\d+", "0", cell)


def outline(cell: str) -> str:
    return re.sub(r"[^\W\d]+", "a", stem(cell))


def scripts(text: str) -> set[str]:
    """LATIN, CYRILLIC and so on."""
    return {unicodedata.name(c, "").partition(" ")[0] for c in set(text) if c.isalpha()}


def label_is_like(cell: str, others: Sequence[str]) -> bool | None:
    """The others run up to the cell, so that a serial number can continue them."""
    filled = [other for other in others if other]
    if len(filled) < 3 or (not cell and len(filled) < len(others)):
        return None
    if is_serial(others):
        if not WHOLE_NUMBER.fullmatch(cell):
            return None if re.match(r"\d+[a-z]$", cell) else False
        return int(cell) - int(others[-1]) in steps(others) or None
    if 2 * sum(is_numeric(other) or is_missing(other) for other in filled) > len(filled):
        return None if is_numeric(cell) or is_missing(cell) else False
    if not cell:
        return False
    if 2 * len(filled) <= len(others):  # remarks
        return None
    if cell in others:
        return True
    if all(re.search(r"\d", other) for other in filled):
        stems = {stem(other) for other in filled}
        if stem(cell) in stems or (len(stems) == 1 and len(filled) > 7):
            return stem(cell) in stems
        return None if outline(cell) in set(map(outline, filled)) else False
    if 3 * len(set(filled)) <= len(filled):  # a new category
        return False
    lengths = set(map(len, filled))
    if len(lengths) == 1 < len(filled) // 3 and len(cell) not in lengths:
        return False
    own = scripts(cell)
    return False if own and own.isdisjoint(scripts(" ".join(filled)[:500])) else None


def distance(cell: str, others: Sequence[str]) -> float | None:
    """How far the number lies outside the range of the others, in widths of that range."""
    number = decimal_of(cell, ".")
    known = [float(found) for other in others if (found := decimal_of(other, ".")) is not None]
    if number is None or len(known) < 3 or min(known) == max(known):
        return None
    low, high = min(known), max(known)
    return max(low - float(number), float(number) - high, 0) / (high - low)


def stands_out(cell: str, others: Sequence[str]) -> bool:
    """A whole number among fractions, or a number far from the rest."""
    numbers = [other for other in others if decimal_of(other, ".") is not None]
    if WHOLE_NUMBER.fullmatch(cell) and numbers and not any(map(WHOLE_NUMBER.fullmatch, numbers)):
        return True
    return (distance(cell, numbers) or 0) > 0.5
