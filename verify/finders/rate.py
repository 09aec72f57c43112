"""A guess at the limit of j (1 - rho_j)."""

from fractions import Fraction

from flint import arb

from verify.balls.bridge import midpoint
from verify.balls.rate import g
from verify.finders.roots import secant


def find_limit(bits: int) -> Fraction:
    return midpoint(secant(g, arb(0.875), arb(0.8125), bits)) / 2
