"""Finding eigenvalues, and the weights at which two of them cross (docs/mathematics.md)."""

import math
from collections.abc import Iterator
from fractions import Fraction
from heapq import merge
from itertools import count, islice

from flint import arb, ctx

from verify.balls.bridge import midpoint, precision, rho_ball
from verify.exact.spectrum import Law, leading_degrees, rank
from verify.finders.plans import crossing_rate, decay_rate, plan_sector, radial_rate, rough_rho
from verify.finders.roots import bisect, secant


def sums_around(m: int, x: arb, q_m: arb, terms: int, twice_alpha: int = 1) -> tuple[arb, arb, arb]:
    """(1 - q_m) T_0, T_1 and T_2, with weights (alpha)_k / k!, k counted from m and no tail.

    Only T_0 then has the pole q_m = 1, so an eigenvalue may sit on it.
    """
    one = c = c_m = arb(1)
    q, t0, t1, t2 = q_m / x**m, arb(0), arb(0), arb(0)
    for h in range(-m, terms):
        if h:
            term = c * q / (one - q)
            t0 += term
            term *= h
            t1 += term
            t2 += term * h
        else:
            c_m = c
        c = c * (2 * (h + m) + twice_alpha) / (2 * (h + m) + 2)
        q *= x
    return (one - q_m) * t0 + c_m * q_m, t1, t2


def find_in_sector(law: Law, degree: int, m: int, bits: int) -> Fraction:
    """The m-th eigenvalue of a sector, to a relative 2^-bits.

    The unknown is u in lambda = (1 - rho)^dim rho^degree x^(m+u). Interlacing puts it between -1
    and 1.
    """
    weight, estimate, dim = law
    removed, twice_alpha = rank(estimate, degree), dim + 2 * degree
    rate = decay_rate(rough_rho(weight))

    def signed(u: arb, wanted: int) -> arb:
        """The secular function without its nearest poles, signed by the eigenvalue count."""
        with precision(plan_sector(1, rate, m, wanted).bits):
            rho = rho_ball(weight)
            x = rho * rho
            q = x**-u
            gaps = [(1 - q * power).mid() for power in (1 / x, arb(1), x)]
            terms = plan_sector(dim, rate, m, wanted).terms
            t0, t1, t2 = sums_around(m, x, q, terms, twice_alpha)
            side = 1 if gaps[1] > 0 else -1
            if removed == 1:
                value, negatives = t0, int(t0.mid() * side < 0)
            else:
                value = t0 * t2 - gaps[1] * t1 * t1
                negatives = 1 if value.mid() * side < 0 else 2 * int(t2.mid() < 0)
            above = m - 1 + sum(gap < 0 for gap in gaps) - negatives
            size = abs(value * gaps[0] * gaps[2] / q).mid()
            return size if above >= m else -size

    u = arb(-1)
    if removed:
        lowest = Fraction(107, 100) if removed == 2 else Fraction(7, 100)
        steps = 3 + removed + math.ceil(math.log2(1 + rate))
        ends = bisect(signed, lowest, Fraction(-103, 100), steps)
        u = secant(signed, *ends, max(16, bits + math.ceil(math.log2(rate))), known=3)
    with precision(bits + 64):
        rho = rho_ball(weight)
        return midpoint((1 - rho) ** dim * rho ** (2 * (m + u) + degree))


def leading_guesses(law: Law, wanted: int, bits: int) -> Iterator[tuple[Fraction, int]]:
    """The largest eigenvalues, each with the least degree of a harmonic in its eigenspace."""

    def descending(degree: int) -> Iterator[tuple[Fraction, int]]:
        return ((find_in_sector(law, degree, m, bits), degree) for m in count(1))

    sectors = map(descending, leading_degrees(law.estimate, law.dim))
    return islice(merge(*sectors, reverse=True), wanted)


def find_radial_weight(dim: int, j: int, bits: int) -> Fraction:
    """The zero of H_j in `dim` dimensions, to a relative 2^-bits. The unknown is log(-log x)."""

    def balance(y: arb, wanted: int) -> arb:
        """The logarithm of the positive part of H_j over its negative part."""
        plan = plan_sector(dim, math.exp(float(y)), j, wanted)
        with precision(wanted + 64 + 4 * plan.terms.bit_length()):
            x = (-y.exp()).exp().mid()
            negative, whole = (sums_around(j, x, arb(1), n, dim)[2] for n in (0, plan.terms))
            return (1 - whole / negative).log()

    start = math.log(radial_rate(dim, j))
    y = secant(balance, arb(start + 1 / 32), arb(start), bits + 4, known=2)
    with precision(bits + 64):
        return midpoint((-y.exp() / 2).exp())


def find_crossing(m: int, bits: int) -> Fraction:
    """The zero of X_m to about 2^-bits. The unknown is y in 1 / (1 - rho) = 1 + m y."""

    def determinant(y: arb, wanted: int) -> arb:
        plan = plan_sector(1, crossing_rate(m), m, wanted)
        with precision(max(plan.bits, ctx.prec)):
            rho = m * y / (1 + m * y)
            t0, t1, t2 = sums_around(m, rho * rho, 1 / rho, plan.terms)
            return t0 * t2 / (1 - 1 / rho) - t1 * t1

    y = secant(determinant, *bisect(determinant, Fraction(3, 10), Fraction(1, 2), 3), bits)
    with precision(bits + 32):
        return midpoint(m * y / (1 + m * y))
