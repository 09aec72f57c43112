"""Contours for the limit law, their cost, and guesses at quantiles."""

import math
from fractions import Fraction

from flint import arb

from verify.balls.bridge import ball, midpoint, precision
from verify.balls.law import Contour, LimitLaw
from verify.finders.plans import decay, determinant_bits, determinant_length, log, rough_rho
from verify.finders.roots import secant
from verify.finders.saddle import plan_ray, rough_quantile


def plan_contour(law: LimitLaw, q: Fraction, bits: int) -> Contour:
    """For q between 1e-200 and 1e6 times the largest weight."""
    rho = rough_rho(law.weight)
    ray = plan_ray(float(q), float(rho), float(law.top), bits)
    sizes = decay(rho), math.log(ray.radius) + log(1 - rho), bits
    return Contour(ray, determinant_length(*sizes), determinant_bits(*sizes))


def survival_seconds(law: LimitLaw, q: Fraction, bits: int) -> float:
    contour, rate = plan_contour(law, q, bits), decay(rough_rho(law.weight))
    size = math.pow(contour.precision / 1000, 1.6)
    terms = contour.length * (0.6 + 2.5 * size)
    return 3 * (bits + 20) * (100 + terms + 200 * size + 30 / rate) / 1e6


def first_guess(law: LimitLaw, level: Fraction) -> Fraction:
    upper, rho = 2 * level >= 1, float(rough_rho(law.weight))
    tail = min(level, 1 - level, Fraction(1, 4))  # a saddle point says little about the middle
    return Fraction(rough_quantile(log(tail), upper, rho, float(law.top)))


def find_quantile(law: LimitLaw, level: Fraction, bits: int) -> Fraction:
    """The quantile to a relative 2^-bits. The log-odds are nearly linear in log q."""

    def log_odds_gap(log_q: arb, wanted: int) -> arb:
        q = midpoint(log_q.exp())
        found = law.survival(q, plan_contour(law, q, wanted - 8), wanted - 8)
        tail = (found.lower + found.upper) / 2
        return ball(tail * level / ((1 - tail) * (1 - level))).log()

    start = log(first_guess(law, level))
    log_q = secant(log_odds_gap, arb(start + 1 / 64), arb(start), bits, known=3)
    with precision(bits + 64):
        return midpoint(log_q.exp())
