"""Contours for the limit law in any dimension, their cost, and guesses at quantiles."""

import math
from fractions import Fraction

from flint import arb

from verify.balls.bhep import BhepLaw
from verify.balls.bridge import ball, midpoint, precision
from verify.balls.law import Contour, LimitLaw
from verify.finders import bhep
from verify.finders.plans import decay_rate, log, plan_determinant, rough_rho
from verify.finders.roots import secant
from verify.finders.saddle import plan_ray, rough_quantile


def plan_contour(law: LimitLaw | BhepLaw, q: Fraction, bits: int) -> Contour:
    """In one dimension, q must be between 1e-200 and 1e6 times the largest eigenvalue."""
    if isinstance(law, BhepLaw):
        return bhep.plan_contour(law, q, bits)
    rho = rough_rho(law.weight)
    ray = plan_ray(float(q), float(rho), float(law.top), bits)
    sizes = decay_rate(rho), math.log(ray.radius) + log(1 - rho), bits
    return Contour(ray, *plan_determinant(*sizes))


def contour_seconds(law: LimitLaw | BhepLaw, contour: Contour, bits: int) -> float:
    """The time for one tail probability: the nodes of the quadrature, times the cost of each."""
    size, rate = math.pow(contour.precision / 1000, 1.6), decay_rate(rough_rho(law.weight))
    if isinstance(law, BhepLaw):
        nodes, terms, fixed = 6 * (bits + 20), 2 * contour.length + bits / 2, 200 + 600 * size
    else:
        nodes, terms, fixed = 3 * (bits + 20), contour.length, 100 + 200 * size
    return nodes * (fixed + terms * (0.6 + 2.5 * size) + 30 / rate) / 1e6


def first_guess(law: LimitLaw | BhepLaw, level: Fraction) -> tuple[Fraction, float]:
    """A rough quantile, and the scale of log q on which its tail changes."""
    if isinstance(law, BhepLaw):
        return bhep.first_guess(law, level)
    upper, rho = 2 * level >= 1, float(rough_rho(law.weight))
    tail = min(level, 1 - level, Fraction(1, 4))  # a saddle point says little about the middle
    return Fraction(rough_quantile(log(tail), upper, rho, float(law.top))), 0.25


def find_quantile(
    law: LimitLaw | BhepLaw, level: Fraction, start: Fraction, scale: float, bits: int
) -> Fraction:
    """The quantile, to a relative 2^-bits times `scale`. It solves for log-odds against log q."""

    def point(y: arb) -> Fraction:
        return start * (1 + midpoint((y * scale).expm1()))

    def log_odds_gap(y: arb, wanted: int) -> arb:
        q = point(y)
        found = law.survival(q, plan_contour(law, q, wanted - 8), wanted - 8)
        tail = (found.lower + found.upper) / 2
        return ball(tail * level / ((1 - tail) * (1 - level))).log()

    root = secant(log_odds_gap, arb(1 / 16), arb(0), bits, known=3)
    with precision(bits + 64):
        return point(root)
