"""Finding rho_j by the split Lambert series or the expansion, and L (docs/mathematics.md)."""

import math
from fractions import Fraction
from itertools import accumulate
from operator import mul

from flint import arb, arb_series, ctx

from verify.balls.bridge import midpoint, precision
from verify.balls.rate import g
from verify.finders.cuts import BALLS, plan_cut
from verify.finders.roots import secant

# Only a place to start: a fit to certified values, in odd powers of j + 1/4.
FIT = (
    "2.3962938074286265369778872178088",
    "-0.0058016638644710101212856286",
    "-0.00018370983395575745062",
    "-7.6151502910815e-6",
)


def closed_forms(j: int, x: arb, split: int) -> arb:
    one, total, y, inverse = arb(1), arb(0), x**split, 1 / x
    lift, quadratic, linear, constant = inverse**j, arb(3) / 4, arb(j + 1), arb(2 * j + 1) ** 2 / 4
    for _ in range(split):  # Horner's rule
        root = (one - y).rsqrt()
        r = root * root
        total = (total + root * (r * r * quadratic - r * linear + constant)) * lift
        y *= inverse
    return total


def lambert_sum(j: int, x: arb, terms: int, split: int) -> arb:
    """What the closed forms leave of H_j(x), with no tail, which is enough for a guess.

    It goes by blocks, as the checker's method `slope` does, each at the precision that it needs.
    """
    bits, count, size = ctx.prec, j + terms + 1, min(math.isqrt(j + terms) + 1, 24)
    tops, lifts = (list(accumulate([y] * size, mul, initial=arb(1))) for y in (x**split, 1 / x))
    total, power, x_step = arb(0), lifts[1] ** j, x**size  # power = x^h
    weight, z_step = power ** (split + 1), tops[size] * x_step  # weight = c_k z^h
    gain = -(split + 1) * math.log2(float(x))
    for first in range(0, count, size):
        with precision(max(64, bits - int(first * gain))):
            block, odd, even = arb(0), 1, 1  # c_k / c_first = odd / even
            for k, top, lift in zip(range(first, first + size), tops, lifts, strict=False):
                if k != j:
                    block += top * (odd * (k - j) ** 2) / ((lift - power) * even)
                odd, even = odd * (2 * k + 1), even * (2 * k + 2)
            block *= weight
            weight, power = weight * +z_step * odd / even, power * +x_step
        total += block
    return total


def expanded_sum(j: int, x: arb, terms: int, split: int) -> arb:
    """What the closed forms leave of H_j(x), by the expansion.

    Its moments are the derivatives in t of y^-j / sqrt(1 - y), where y = x^(M - t).
    """
    a, z, cap = -x.log(), x**split, ctx.cap
    ctx.cap = length = 2 * terms + 2  # longer series are cut in silence; `precision` holds the lock
    try:
        t = arb_series([0, a], prec=length)
        moments = ((1 - z * t.exp()).rsqrt() * (-j * t).exp()).coeffs()
    finally:
        ctx.cap = cap
    # p B_(p-1) is p! times the coefficient of u^p in u^2 / (exp(u) - 1).
    total = sum((moments[p] * p * arb.bernoulli(p - 1) for p in range(1, length, 2)), -moments[2])
    return total / (a * a * z**j)


def starting_point(j: int) -> arb:
    """1 / (1 - rho_j), to about 20 + 8 log2(j) bits, and 100 at most."""
    shifted = arb(4 * j + 1) / 4
    return sum((arb(c) * shifted ** (1 - 2 * k) for k, c in enumerate(FIT)), arb(1) / 2).mid()


def starting_bits(known: int, goal: int) -> float:
    """How many bits, at most `known`, the first two points should have.

    The secant method multiplies the correct bits by successive Fibonacci numbers. If a multiple
    fell just short of the goal, two evaluations would be made at full precision instead of one.
    """
    older, multiple = 1, 2
    while multiple * known < goal:
        older, multiple = multiple, older + multiple
    return goal / multiple


def find_exceptional_weight(j: int, bits: int) -> Fraction:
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
    known = starting_bits(min(int(20 + 8 * size), 100), goal + 10)
    with precision(160):
        y, offset = starting_point(j) / j, arb(2) ** -known
        first, second = (y + offset).mid(), (y - offset).mid()
    root = secant(h, first, second, goal, math.ceil(known))
    with precision(bits + 32):
        return midpoint(1 - 1 / (j * root))


def find_limit(bits: int) -> Fraction:
    """L, the limit of j (1 - rho_j), which is half the zero of g."""
    return midpoint(secant(g, arb(0.875), arb(0.8125), bits)) / 2
