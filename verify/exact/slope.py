"""The method `slope`, for many digits: one long sum, and the mean value theorem for the other end.

No other method uses this file.
"""

from fractions import Fraction
from itertools import accumulate
from operator import mul

from verify.exact.interval import Interval
from verify.exact.series import Cut, PoleFunctions, tail_up_to
from verify.exact.verdicts import require

BLOCK = 16
SLOPE_BITS = 96
SLOPE_TERMS = 32  # times j + 1; near rho_j that gives six digits


def nested_forms(j: int, x: Interval, split: int) -> Interval:
    """The same sum as `closed_forms`, made faster by Horner's rule and by squaring r."""
    one, total = Interval.of(1, x.bits), Interval.of(0, x.bits)
    y, inverse = x**split, one / x
    lift, constant = inverse**j, one.times((2 * j + 1) ** 2, 4)
    for _ in range(split):
        r, y = one / y.complement(), y * inverse
        total = (total + r.sqrt() * ((r * r).times(3, 4) - r.times(j + 1) + constant)) * lift
    return total


def blocked_sum(j: int, x: Interval, terms: int, split: int) -> tuple[Interval, Interval]:
    """`lambert_sum`, extended to whole blocks of terms. This identity avoids long products:

    z^(h+i) / (1 - x^(h+i)) = z^h x^(iM) / (x^-i - x^h),  where z = x^(M+1).
    """
    one, last = Interval.of(1, x.bits), (j + terms) // BLOCK * BLOCK
    tops, lifts = (list(accumulate([y] * BLOCK, mul, initial=one)) for y in (x**split, one / x))
    total, x_step, power = nested_forms(j, x, split), x**BLOCK, lifts[1] ** j  # power = x^h
    weight, z_step = power ** (split + 1), tops[BLOCK] * x_step  # weight = c_k z^h
    for first in range(0, last + 1, BLOCK):
        bits = min(x.bits, weight.hi.bit_length() + 64)
        block, power, odd, even = Interval.of(0, bits), power.at(bits), 1, 1
        for i in reversed(range(BLOCK)):  # Horner's rule, in c_(k+1) / c_k
            k = first + i
            block = block.times(2 * k + 1, 2 * k + 2)
            odd, even = odd * (2 * k + 1), even * (2 * k + 2)
            if k != j:
                block += tops[i].at(bits).times((k - j) ** 2) / (lifts[i].at(bits) - power)
        total += weight * block
        weight, power = (weight * z_step.at(bits)).times(odd, even), power * x_step.at(bits)
    tail = tail_up_to(weight / power.complement(), last + BLOCK - j, tops[1] * x)
    return total + tail, tail


def slope(j: int, x: Interval, terms: int) -> Interval:
    """H_j'(x) = sum_{k != j} c_k h^3 x^(h-1) / (1 - x^h)^2, for 0 < x < 1, stopped at h = N.

    With n = N + 1, sum_i (n + i)^3 x^i is at most 3 n / (1 - x) times sum_i (n + i)^2 x^i.
    """
    one, total = Interval.of(1, x.bits), Interval.of(0, x.bits)
    c, power = one, (one / x) ** j  # c_k and x^h
    for k in range(j + terms + 1):
        if k != j:
            total += (c * power).times((k - j) ** 3) / power.complement() ** 2
        c, power = c.times(2 * k + 1, 2 * k + 2), power * x
    first = (c * power).times(3 * terms + 3) / (power.complement() ** 2 * x.complement())
    tail = tail_up_to(first, terms + 1, x)
    return (total + tail) / x


def both_ends(
    j: int, lower: Fraction, upper: Fraction, cut: Cut
) -> tuple[PoleFunctions, PoleFunctions]:
    """H_j and E_j at the two ends. Only the upper end is summed, so both report its tail."""
    require(0 < lower < upper < 1, "the ends need 0 < lower < upper < 1")
    require(min(j, cut.terms, cut.split) >= 0, "j, terms and split must not be negative")
    low, high = Interval.of(lower**2, cut.bits), Interval.of(upper**2, cut.bits)
    h, tail = blocked_sum(j, high, cut.terms, cut.split)
    x = low.hull(high).at(SLOPE_BITS)
    below = h - (high - low) * slope(j, x, SLOPE_TERMS * (j + 1))
    factor = (x.complement() ** 2 * x.complement().sqrt() * x**j).times(2) / x  # E_j / H_j
    return PoleFunctions(below, below * factor, tail), PoleFunctions(h, h * factor, tail)
