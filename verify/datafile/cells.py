"""What a cell holds: a number, perhaps with a unit; a mark for a missing value; or text."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from verify.datafile.words import CURRENCY, MISSING, SIGNS, UNIT

Mark = Literal[".", ","]
OTHER: dict[Mark, Mark] = {".": ",", ",": "."}

SIGN = r"[+\-\u2212\u2013]"
SPACERS = " '\u2019\u00a0\u2009\u202f"  # between groups of three digits
INFINITE = re.compile(rf"{SIGN}?(inf(inity)?|\u221e|1\.#inf0*)", re.IGNORECASE)
# A slip of the finger, or a censored value.
DAMAGED = re.compile(
    r"[+-]?[0-9][0-9.,]{0,40}\S?[0-9.,]{0,40}|[<>~$\[\u2248\u2264\u2265]=? ?[0-9.,]+"
    r"|\([0-9.,]+\)|[lIO][0-9]*[.,][0-9]+|\*{3,}"
)
ORDINARY = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
# Fortran writes D or Q for E, and no letter at all before an exponent of three digits.
FORTRAN = re.compile(
    r"([+-]?[0-9]*[.,][0-9]*|[+-]?[0-9]+(?=[dD][+-]))"
    r"(?:[dDqQ]([+-]?[0-9]{1,4})|(?<=[0-9]{3})([+-][0-9]{3}))"
)
WITH_UNIT = re.compile(
    rf"({SIGN}?)(?:({CURRENCY})\s?)?"
    rf"({SIGN}?[0-9.,]{{0,30}}(?:[{SPACERS}][0-9.,]{{3,30}}){{0,5}}(?<=[0-9])(?:[eE][+-]?[0-9]+)?)"
    rf"\s?((?:[^\W\d_]|[{SIGNS}/])[^\s\d,;|]{{0,15}}(?:[1-3](?:/\w{{1,5}})?| [^\W\d]{{1,8}})?)?"
)


def number_pattern(mark: Mark) -> re.Pattern[str]:
    group = rf"[{OTHER[mark]}{SPACERS}]"
    lakhs = r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}" if mark == "." else ""
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+{lakhs}"
    fraction = r"\.[0-9]*" if mark == "." else ",[0-9]+"
    digits = rf"(?:{whole})(?:{fraction})?|[{mark}][0-9]+"
    return re.compile(rf"{SIGN}?(?:{digits})(?:[eE][+\-\u2212]?[0-9]{{1,9}})?")


PATTERNS = {mark: number_pattern(mark) for mark in OTHER}
TO_PLAIN = {
    mark: str.maketrans(f"{mark}\u2212\u2013", ".--", OTHER[mark] + SPACERS) for mark in OTHER
}


def plain_number(cell: str, mark: Mark) -> str | None:
    """The number as Python writes it, or None if the cell cannot be read with this decimal mark."""
    if mark == "." and ORDINARY.fullmatch(cell):  # the common case, several times faster
        return cell
    if parts := FORTRAN.fullmatch(cell):
        cell = f"{parts[1]}e{parts[2] or parts[3]}"
    return cell.translate(TO_PLAIN[mark]) if PATTERNS[mark].fullmatch(cell) else None


def is_numeric(cell: str) -> bool:
    """Infinities count, so that one in the first line is reported rather than taken for a name."""
    return any(plain_number(cell, mark) for mark in OTHER) or bool(INFINITE.fullmatch(cell))


@lru_cache(maxsize=1 << 15)
def quantity(cell: str) -> tuple[str, str] | None:
    """The number in a cell, and its unit or currency sign, which is "" if it has none."""
    if is_numeric(cell):
        return cell, ""
    parts = WITH_UNIT.fullmatch(cell)
    if parts and is_numeric(number := parts[1] + parts[3]):
        return number, (parts[2] or "") + (parts[4] or "")
    return None


def unit_of(cell: str) -> str | None:
    return found[1] if (found := quantity(cell)) else None


def is_value(cell: str) -> bool:
    """A number that is bare or has a well-known unit. 12 kg is a value, but 12 March is not."""
    unit = unit_of(cell)
    return unit is not None and (not unit or bool(UNIT.fullmatch(unit)))


def decimal_of(cell: str, mark: Mark) -> Decimal | None:
    """The cell's number with its printed digits, by the other mark if this one cannot read it."""
    found = quantity(cell)
    number = found and (plain_number(found[0], mark) or plain_number(found[0], OTHER[mark]))
    return Decimal(number) if number else None


def is_missing(cell: str) -> bool:
    return not cell or bool(MISSING.fullmatch(cell))


class Gaps:
    """The usual marks for a missing value, and the user's own. 9999 also stands for 9999.0."""

    def __init__(self, marks: Sequence[str], mark: Mark) -> None:
        self.marks, self.mark = {text.strip().casefold() for text in marks}, mark
        numbers = (decimal_of(text, mark) for text in self.marks if unit_of(text) == "")
        self.codes = {number for number in numbers if number is not None}

    def __call__(self, cell: str, mark: Mark | None = None) -> bool:
        if is_missing(cell) or cell.casefold() in self.marks:
            return True
        return bool(self.codes) and decimal_of(cell, mark or self.mark) in self.codes
