"""Turning what a caller passes into exact, valid parameters."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from operator import index
from typing import SupportsIndex, get_args

from verify.exact.numbers import parse
from verify.exact.spectrum import Estimate, Law, Weight
from verify.exact.verdicts import Refused, require

Number = int | Fraction | Decimal | str | float

MAX_DIGITS = 50_000
MAX_DIM = 100


@contextmanager
def concerning(subject: object) -> Iterator[None]:
    """Put the name of an argument or a file in front of any refusal."""
    try:
        yield
    except Refused as refusal:
        raise Refused(f"{subject}: {refusal}") from None


def exact(value: Number, name: str) -> Fraction:
    """A float is read as it prints, so 0.1 is 1/10 however it is passed."""
    if isinstance(value, Fraction) or type(value) is int:
        # A fraction may hold NumPy integers, which would overflow.
        return Fraction(int(value.numerator), int(value.denominator))
    with concerning(name):
        return parse(str(value).strip())


def whole(value: SupportsIndex, name: str, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise Refused(f"{name} must be a whole number, such as {least + 2}")
    require(index(value) >= least, f"{name} must be a whole number, {least} or more")
    require(index(value) <= most, f"{name} is past the limit of {most:,}: ask for less")
    return index(value)


def digit_count(digits: int) -> int:
    return whole(digits, "digits", 1, MAX_DIGITS)


def dimension(dim: int) -> int:
    return whole(dim, "dim", 1, MAX_DIM)


def unit(value: Number, name: str) -> Fraction:
    number = exact(value, name)
    require(0 < number < 1, f"{name} must lie strictly between 0 and 1, such as 0.5")
    return number


def weight_from(rho: Number | None, beta: Number | None) -> Weight:
    if rho is not None and beta is None:
        return Weight("rho", unit(rho, "rho"))
    if beta is None or rho is not None:
        raise Refused("give the weight as one of rho and beta, such as rho 0.5 or beta 1")
    weight = Weight("beta", exact(beta, "beta"))
    require(weight.value > 0, "beta must be positive, such as 1")
    return weight


def known_estimate(estimate: Estimate) -> Estimate:
    choices = get_args(Estimate)
    require(estimate in choices, f"estimate must be one of {', '.join(choices)}")
    return estimate


def law_from(rho: Number | None, beta: Number | None, estimate: Estimate, dim: int) -> Law:
    return Law(weight_from(rho, beta), known_estimate(estimate), dimension(dim))
