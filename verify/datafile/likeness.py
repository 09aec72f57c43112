"""Whether a cell is like the others of its column."""

import re
from collections.abc import Sequence
from itertools import pairwise

from verify.datafile.cells import decimal_of

WHOLE_NUMBER = re.compile(r"-?[0-9]{1,18}")


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number their rows, from 0 or from 1. A few closing rows need not."""
    counted = cells[: max(4, len(cells) - 3)]
    return any(list(counted) == [str(first + i) for i in range(len(counted))] for first in (0, 1))


def is_serial(cells: Sequence[str]) -> bool:
    """Whether the cells go in equal steps, as years do, or 1, 2, 3, or p1, p2, p3."""
    numbers = [re.sub(r"^[^\W\d]+", "", cell) for cell in cells]
    if len(numbers) < 3 or not all(map(WHOLE_NUMBER.fullmatch, numbers)):
        return False
    steps = {int(after) - int(before) for before, after in pairwise(numbers)}
    return len(steps) == 1 and 0 not in steps


def breaks_pattern(label: str, others: Sequence[str]) -> bool:
    """Whether the label is empty where the others are not, or is not numbered as they are."""
    if len(others) < 3 or not all(others):
        return False
    form, *forms = (re.sub(r"[-\d.,]*\d", "0", text) for text in (label, *others))
    if not all("0" in other for other in forms):
        return not label
    return "0" not in form or (len(set(forms)) == 1 and form not in forms)


def is_new_group(label: str, others: Sequence[str]) -> bool:
    """Whether the other labels repeat, as the names of groups do, and this one is none of them."""
    return label not in others and 0 < 2 * len(set(others)) <= len(others)


def stands_out(cell: str, others: Sequence[str], ranges: float = 0.5) -> bool:
    """Whether it is a whole number among fractions, or so many `ranges` outside their range."""
    number = decimal_of(cell, ".")
    known = [value for other in others if (value := decimal_of(other, ".")) is not None]
    if number is None or len(known) < 3:
        return False
    if len(known) < 5:
        ranges = 10  # so few values say little about their range
    elif WHOLE_NUMBER.fullmatch(cell) and not any(map(WHOLE_NUMBER.fullmatch, others)):
        return True
    low, high = float(min(known)), float(max(known))
    return max(low - float(number), float(number) - high) > ranges * (high - low) > 0
