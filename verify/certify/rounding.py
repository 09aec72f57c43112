"""Outward rounding to decimals: how guesses and computed bounds become what a user reads."""

import math
from fractions import Fraction

from verify.exact.numbers import Bounds


def last_place(value: Fraction, digits: int) -> Fraction:
    """One unit in the last of `digits` significant digits of a nonzero value."""
    size = abs(value)
    exponent = math.floor(math.log10(size.numerator) - math.log10(size.denominator)) - 1
    while Fraction(10) ** (exponent + 1) <= size:
        exponent += 1
    return Fraction(10) ** (exponent + 1 - digits)


def round_down(value: Fraction, digits: int) -> Fraction:
    if not value:
        return value
    step = last_place(value, digits)
    return value // step * step


def outward(bounds: Bounds, digits: int) -> Bounds:
    return Bounds(round_down(bounds.lower, digits), -round_down(-bounds.upper, digits))


def widened(bounds: Bounds, digits: int) -> Bounds:
    """Widen bounds for a file, so that they still hold a result that is rounded differently.

    No end moves more than halfway to zero, so signs are kept.
    """
    width = bounds.upper - bounds.lower
    lower = bounds.lower - min(width, abs(bounds.lower) / 2)
    upper = bounds.upper + min(width, abs(bounds.upper) / 2)
    return outward(Bounds(lower, upper), digits)


def bracket(guess: Fraction, digits: int) -> Bounds:
    """Decimal ends around a positive guess, a relative 10^(1 - digits) apart at most.

    Neither end is nearer to the guess than a hundredth of a unit in its last place.
    """
    step = last_place(guess, digits)
    hundredths = guess // (step / 100)
    if 0 < hundredths % 100 < 99:
        return Bounds(hundredths // 100 * step, (hundredths // 100 + 1) * step)
    nearest = (hundredths + 50) // 100 * step
    return Bounds(nearest - step / 10, nearest + step / 10)


def has_digits(bounds: Bounds, digits: int) -> bool:
    """Whether upper - lower <= 10^(1 - digits) |value| for every value between them."""
    if bounds.lower * bounds.upper <= 0:
        return False
    least = min(abs(bounds.lower), abs(bounds.upper))
    return bool((bounds.upper - bounds.lower) * 10 ** (digits - 1) <= least)
