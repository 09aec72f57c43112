"""The functions H_j and E_j, whose one zero is rho_j, with rational bounds on their tails."""

from dataclasses import dataclass
from fractions import Fraction
from math import isqrt
from typing import Literal

from verify.exact.expansion import expanded_sum
from verify.exact.interval import Interval
from verify.exact.verdicts import require

Method = Literal["split", "lambert", "series", "expansion", "slope"]


@dataclass(frozen=True)
class Cut:
    """Which sum to take: N = `terms`, M = `split`, and every step rounded to 2^-bits."""

    method: Method
    terms: int
    split: int
    bits: int


@dataclass(frozen=True)
class PoleFunctions:
    """H_j and E_j at a point. One was summed as a series, and `tail` bounds its remainder."""

    H: Interval
    E: Interval
    tail: Interval


def tail_up_to(first: Interval, n: int, z: Interval) -> Interval:
    """The interval from 0 to first * sum_{i >= 0} (n + i)^2 z^i, for first >= 0 and 0 <= z < 1."""
    one = Interval.of(1, z.bits)
    r = one / z.complement()
    squares = r * (one.times(n * n) + r * z * (one.times(2 * n) + r * (one + z)))
    return (first * squares).hull(Interval.of(0, z.bits))


def closed_forms(j: int, x: Interval, split: int) -> tuple[Interval, Interval, Interval]:
    """sum_{m=1..M} x^(-jm) Q_j(x^m), then x^m and x^(-jm) for m = M + 1. Here 0 < x < 1, and

    Q_j(y) = sqrt(r) (3 r^2 / 4 - (j + 1) r + (j + 1/2)^2),  where r = 1 / (1 - y).
    """
    one, total = Interval.of(1, x.bits), Interval.of(0, x.bits)
    lift, linear, constant = (one / x) ** j, one.times(j + 1), one.times((2 * j + 1) ** 2, 4)
    y, lifted = x, lift
    for _ in range(split):
        r = one / y.complement()
        total += lifted * r.sqrt() * (r * (r.times(3, 4) - linear) + constant)
        y, lifted = y * x, lifted * lift
    return total, y, lifted


def lambert_sum(j: int, x: Interval, terms: int, split: int) -> tuple[Interval, Interval]:
    """H_j(x) and its tail, for 0 < x < 1. With z = x^(M+1) and h = k - j,

        H_j = (M closed forms) + sum_{k != j} c_k h^2 z^h / (1 - x^h).

    The sum stops at h = N. M = 0 gives the sum and the tail bound of Section S16.3.
    """
    total, z, weight = closed_forms(j, x, split)  # weight = c_k z^h
    power = (Interval.of(1, x.bits) / x) ** j  # x^h
    for k in range(j + terms + 1):
        if k != j:
            total += weight.times((k - j) ** 2) / power.complement()
        if k > j and k % 8 == 0:  # only for speed: a small weight needs fewer bits in its factors
            bits = min(x.bits, weight.hi.bit_length() + 64)
            x, z, power = x.at(bits), z.at(bits), power.at(bits)
        weight, power = (weight * z).times(2 * k + 1, 2 * k + 2), power * x
    tail = tail_up_to(weight / power.complement(), terms + 1, z)
    return total + tail, tail


def direct_sum(j: int, x: Interval, scale: Interval, terms: int) -> tuple[Interval, Interval]:
    """E_j and its tail as in Section S13, for 0 < x < 1 and N >= j. With h = k - j,

        E_j = 1 + (x - 2j (1 - x))^2 / (2x) + scale sum_{k != j} c_k h^2 x^(k+h) / (1 - x^h),

    where scale = 2 (1 - x)^(5/2) / x. The sum stops at k = N, and its tail uses c_k <= 1.
    """
    one, total = Interval.of(1, x.bits), Interval.of(0, x.bits)
    y, c = x * x, one
    weight = power = (one / x) ** j  # x^(k+h) and x^h
    for k in range(terms + 1):
        if k != j:
            total += (c * weight).times((k - j) ** 2) / power.complement()
        c, weight, power = c.times(2 * k + 1, 2 * k + 2), weight * y, power * x
    tail = scale * tail_up_to(weight / power.complement(), terms + 1 - j, y)
    b = x - x.complement().times(2 * j)
    return one + b * b / x.times(2) + scale * total + tail, tail


def decimal_root(square: Fraction, bits: int) -> Interval:
    """Enclose a square root by neighbouring decimals. 200 bits give the paper's width, 1e-60."""
    unit = 10 ** (bits * 3 // 10)
    floor = isqrt(square.numerator * unit**2 // square.denominator)
    return Interval(floor << bits, (floor + 1) << bits, bits).times(1, unit)


def pole_functions(j: int, rho: Fraction, cut: Cut) -> PoleFunctions:
    """Sum one of H_j and E_j, and get the other from E_j = 2 (1 - x)^(5/2) x^(j-1) H_j."""
    require(0 < rho < 1, "rho must lie strictly between 0 and 1")
    require(min(j, cut.terms, cut.split) >= 0, "j, terms and split must not be negative")
    require(cut.method != "slope", "the method 'slope' needs two ends: take 'split' at a point")
    if cut.method in ("lambert", "series"):
        require(cut.terms >= j, f"the paper's bounds need N >= j: use at least {j} terms")
        require(cut.split == 0, "the paper's sums take no split other than 0")
    x = Interval.of(rho**2, cut.bits)
    scale = (x.complement() ** 2 * decimal_root(1 - rho**2, cut.bits)).times(2) / x
    if cut.method == "series":
        e, tail = direct_sum(j, x, scale, cut.terms)
        return PoleFunctions(e / (scale * x**j), e, tail)
    if cut.method == "expansion":
        require(cut.split >= 1, "the expansion needs a closed form: take a split of 1 or more")
        rest, tail = expanded_sum(j, rho, x, cut.terms, cut.split)
        h = closed_forms(j, x, cut.split)[0] + rest
    else:
        h, tail = lambert_sum(j, x, cut.terms, cut.split)
    return PoleFunctions(h, scale * x**j * h, tail)
