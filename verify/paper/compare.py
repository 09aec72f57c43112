"""Comparisons of exact numbers for checks. Each returns only if it has proved its claim."""

from decimal import Decimal
from fractions import Fraction

from verify.exact.numbers import Bounds, parse
from verify.exact.verdicts import Refuted, Undecided
from verify.paper.model import Comparison


class Unsupported(Exception):
    """The certificate that a claim needs is missing, is not valid, or proves something else."""


def exactly(value: Fraction | int) -> Bounds:
    return Bounds(Fraction(value), Fraction(value))


def require_true(fact: bool, claim: str) -> None:
    """For a fact that exact arithmetic has decided."""
    if not fact:
        raise Refuted(f"it is false that {claim}")


def require_less(smaller: Bounds, larger: Bounds, claim: str) -> None:
    require_true(smaller.lower < larger.upper, claim)
    if not smaller.upper < larger.lower:
        raise Undecided(f"the enclosures are too wide to tell whether {claim}")


def require_side(value: Bounds, point: Bounds, claim: str, *, below: bool) -> None:
    """Require that the value is below the point, or else that it is above."""
    require_less(*((value, point) if below else (point, value)), claim)


def require_inside(enclosure: Bounds, claimed: Bounds, claim: str) -> None:
    if enclosure.upper < claimed.lower or enclosure.lower > claimed.upper:
        raise Refuted(f"it is false that {claim}: the value lies in {enclosure}")
    if not claimed.covers(enclosure):
        raise Unsupported(f"the certificate's {enclosure} is too wide to show that {claim}")


def require_rounding(enclosure: Bounds, digits: str, name: str) -> Comparison:
    """Return only if the whole enclosure rounds to these digits."""
    half = Fraction(10) ** int(Decimal(digits).as_tuple().exponent) / 2
    claimed = Bounds(parse(digits) - half, parse(digits) + half)
    require_inside(enclosure, claimed, f"{name} rounds to {digits}")
    return Comparison(name, digits, enclosure)
