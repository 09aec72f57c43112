"""What a cell holds: a number in one of two conventions, a mark for a missing value, or text."""

import re
from typing import Literal

Mark = Literal[".", ","]
OTHER: dict[Mark, Mark] = {".": ",", ",": "."}

MISSING = frozenset(("", "na", "n/a", "#n/a", "n.a.", "<na>", "nan", "null", "none", ".", "-", "?"))
INFINITE = re.compile(r"[+\-\u2212]?(inf(inity)?|\u221e)", re.IGNORECASE)
# A slip of the finger, a spreadsheet's error, a censored value, or a sum of money.
DAMAGED = re.compile(
    r"[+-]?[0-9][0-9.,]{0,40}\S?[0-9.,]{0,40}|#[A-Z/0]+[!?]|ND|n\.d\."
    r"|[<>~$\[\u2264\u2265]=? ?[0-9.,]+"
)
ORDINARY = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
SPACERS = " '\u2019\u00a0\u202f"  # between groups of three digits


def number_pattern(mark: Mark) -> re.Pattern[str]:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:[{OTHER[mark]}{SPACERS}][0-9]{{3}})+"
    fraction = r"\.[0-9]*" if mark == "." else ",[0-9]+"
    digits = rf"(?:{whole})(?:{fraction})?|[{mark}][0-9]+"
    return re.compile(rf"[+\-\u2212\u2013]?(?:{digits})(?:[eE][+\-\u2212]?[0-9]{{1,9}})?")


PATTERNS = {mark: number_pattern(mark) for mark in OTHER}
TO_PLAIN = {
    mark: str.maketrans(f"{mark}\u2212\u2013", ".--", OTHER[mark] + SPACERS) for mark in OTHER
}


def plain_number(cell: str, mark: Mark) -> str | None:
    """The number as Python writes it, or None if the cell cannot be read with this decimal mark."""
    if mark == "." and ORDINARY.fullmatch(cell):  # the common case, several times faster
        return cell
    return cell.translate(TO_PLAIN[mark]) if PATTERNS[mark].fullmatch(cell) else None


def is_missing(cell: str) -> bool:
    return cell.casefold() in MISSING


def is_numeric(cell: str) -> bool:
    """Infinities count, so that one in the first line is reported rather than taken for a name."""
    return any(pattern.fullmatch(cell) for pattern in (*PATTERNS.values(), INFINITE))


def is_name(cell: str) -> bool:
    """Text that could head a column. Such as 14o or #DIV/0! is more likely a slip in the data."""
    return not (
        is_missing(cell) or DAMAGED.fullmatch(cell) or all(map(is_numeric, cell.split(" ")))
    )
