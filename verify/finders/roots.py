"""Root finding. It only guesses: whatever it returns is proved elsewhere, by two signs."""

from collections.abc import Callable
from fractions import Fraction

from flint import arb

from verify.balls.bridge import precision
from verify.exact.verdicts import Undecided

# f(y, bits) must be good enough to place the root within 2^-bits; y is on a scale of about 1.
Function = Callable[[arb, int], arb]
ROUGH_BITS = 24


def bisect(f: Function, positive: Fraction, negative: Fraction, steps: int) -> tuple[arb, arb]:
    """Halve a bracket, given the ends where f is positive and negative."""
    with precision(64):
        ends = [arb(float(positive)), arb(float(negative))]
        for _ in range(steps):
            middle = ((ends[0] + ends[1]) / 2).mid()
            ends[not f(middle, ROUGH_BITS).mid() > 0] = middle
    return ends[0], ends[1]


def secant(f: Function, older: arb, newer: arb, bits: int, known: int = 4) -> arb:
    """The root to about 2^-bits, from two points within about 2^-known of it.

    The error of a new point is the product of the last two errors, so the early steps need little
    precision: a point that is good to e bits is evaluated to 2e.
    """
    goal = bits + 8

    def value(point: arb, good_to: int) -> arb:
        wanted = min(goal, 2 * good_to) + 16
        with precision(wanted + 32):
            return f(point, wanted).mid()

    with precision(goal + 96):
        before, expected = value(older, known), known
        for _ in range(100):
            now = value(newer, expected)
            if not now.is_finite() or now == before:
                break
            step = (now * (newer - older) / (now - before)).mid()
            older, before, newer = newer, now, (newer - step).mid()
            reach = min(goal, 2 * expected) + 8  # what that evaluation could resolve
            mantissa, exponent = step.man_exp()
            error = min(reach, -int(exponent) - mantissa.bit_length()) if mantissa else reach
            known, expected = error, max(4, min(known + error, reach))
            if expected >= goal:
                return newer
    raise Undecided("the root finder did not converge: try other parameters or more digits")
