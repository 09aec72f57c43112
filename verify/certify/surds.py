"""Certificates for the bounds of Propositions 10 and S10, as derived from the series."""

from fractions import Fraction

from verify.exact.certificate import Certificate
from verify.exact.surds import Bound, NoWitness, Surd, derive, prove_surd


def certify_surd(bound: Bound, rho: Fraction) -> Certificate:
    """A bound on E_1 is compared with 0, and one on an eigenvalue with (1 - rho) rho^3."""
    rational, coefficient, square = derive(bound, rho)
    coefficient, radicand = coefficient / square.denominator, square.numerator * square.denominator
    for factor in range(2, 1000):
        while radicand % (factor * factor) == 0:
            coefficient, radicand = coefficient * factor, radicand // (factor * factor)
    threshold = Fraction(0) if bound.startswith("E_1") else (1 - rho) * rho**3
    claim = Surd(bound, rho, rational, coefficient, radicand, threshold)
    prove_surd(claim, NoWitness())
    return Certificate("surd", claim, NoWitness())
