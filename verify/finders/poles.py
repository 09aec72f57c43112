"""Finding rho_j with the split Lambert series or the expansion (docs/mathematics.md)."""

import math
from fractions import Fraction
from functools import lru_cache

from flint import arb, arb_series, ctx, fmpq, fmpz

from verify.balls.bridge import midpoint, precision
from verify.finders.cuts import BALLS, plan_cut
from verify.finders.roots import secant

# Only a place to start: a fit to certified values, in odd powers of j + 1/4.
FIT = (
    "2.3962938074286265369778872178088",
    "-0.0058016638644710101212856286",
    "-0.00018370983395575745062",
    "-7.6151502910815e-6",
)
STAGE_BITS = 500  # a sum lowers its precision in steps of about this many bits


def closed_forms(j: int, x: arb, split: int) -> arb:
    one, total = arb(1), arb(0)
    lift, linear, constant = (one / x) ** j, arb(j + 1), arb((2 * j + 1) ** 2) / 4
    y, lifted, quadratic = x, lift, arb(3) / 4
    for _ in range(split):
        r = one / (one - y)
        total += lifted * r.sqrt() * (r * (r * quadratic - linear) + constant)
        y *= x
        lifted *= lift
    return total


def lambert_sum(j: int, x: arb, terms: int, split: int) -> arb:
    """What the closed forms leave of H_j(x), with no tail, which is enough for a guess."""
    one, z, bits = arb(1), x ** (split + 1), ctx.prec
    total, weight, power = arb(0), one / z**j, one / x**j  # c_k z^h and x^h
    gain, count = -(split + 1) * math.log2(float(x)), j + terms + 1
    stage = math.ceil(count / (1 + bits // STAGE_BITS))
    for first in range(0, count, stage):
        with precision(max(64, bits - int(first * gain))):  # the terms shrink
            part, x, z = arb(0), +x, +z
            for k in range(first, min(first + stage, count)):
                if k != j:
                    part += weight * ((k - j) * (k - j)) / (one - power)
                weight, power = weight * z * (2 * k + 1) / (2 * k + 2), power * x
        total += part
    return total


@lru_cache(maxsize=256)
def bernoulli_weight(p: int) -> fmpq:
    """p B_(p-1), which is p! times the coefficient of u^p in u^2 / (exp(u) - 1)."""
    return fmpz(p) * fmpq.bernoulli(p - 1)


def expanded_sum(j: int, x: arb, terms: int, split: int) -> arb:
    """The same by the expansion. Its moments are the derivatives of y^-j / sqrt(1 - y) in t, where
    y = x^(M - t)."""
    a, z, cap = -x.log(), x**split, ctx.cap
    ctx.cap = length = 2 * terms + 2  # longer series are cut in silence; `precision` holds the lock
    try:
        t = arb_series([0, a], prec=length)
        moments = ((1 - z * t.exp()).rsqrt() * (-j * t).exp()).coeffs()
    finally:
        ctx.cap = cap
    total = sum((moments[p] * bernoulli_weight(p) for p in range(1, length, 2)), -moments[2])
    return total / (a * a * z**j)


def starting_point(j: int) -> arb:
    """1 / (1 - rho_j), to about 20 + 8 log2(j) bits, and 100 at most."""
    shifted = arb(4 * j + 1) / 4
    return sum((arb(c) * shifted ** (1 - 2 * k) for k, c in enumerate(FIT)), arb(1) / 2).mid()


def first_rung(known: int, goal: int) -> float:
    """How many bits, at most `known`, the first two points should have.

    Those of the later points are Fibonacci multiples. If one falls just short of the goal, two
    evaluations are made at full precision instead of one.
    """
    older, multiple = 1, 2
    while multiple * known < goal:
        older, multiple = multiple, older + multiple
    return goal / multiple


def find_pole(j: int, bits: int) -> Fraction:
    """rho_j to about 2^-bits. The unknown is y = 1 / (j (1 - rho)), which is near 2.4."""
    size = math.log2(j)

    def h(y: arb, wanted: int) -> arb:
        rate = -2 * math.log1p(-1 / (j * float(y)))
        cut = plan_cut(j, (rate, rate), wanted - int(2.5 * size), speed=BALLS)
        rest = expanded_sum if cut.method == "expansion" else lambert_sum
        with precision(cut.bits):
            rho = 1 - 1 / (j * y)
            x = (rho * rho).mid()
            return closed_forms(j, x, cut.split) + rest(j, x, cut.terms, cut.split)

    goal = max(8, bits - int(size))
    known = first_rung(min(int(20 + 8 * size), 100), goal + 10)
    with precision(160):
        y, offset = starting_point(j) / j, arb(2) ** -known
        first, second = (y + offset).mid(), (y - offset).mid()
    root = secant(h, first, second, goal, math.ceil(known))
    with precision(bits + 32):
        return midpoint(1 - 1 / (j * root))
