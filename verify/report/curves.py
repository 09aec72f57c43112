"""Points for the figures, as floats. They illustrate, and no verdict rests on them."""

from fractions import Fraction

from verify.certify.poles import certify_point
from verify.certify.summation import Summation
from verify.exact.spectrum import Estimate, Parity, Weight
from verify.finders.poles import find_exceptional_weight
from verify.finders.rate import find_limit
from verify.finders.secular import find_crossing, find_eigenvalue

BITS = 24


def grid(first: float, last: float, steps: int = 60) -> list[float]:
    return [round(first + (last - first) * i / steps, 5) for i in range(steps + 1)]


def criterion(j: int, rho: float) -> float:
    return float(certify_point(j, Fraction(str(rho)), 5, Summation()).statement.values.E.lower)


def eigenvalue(estimate: Estimate, parity: Parity, m: int, rho: float) -> float:
    return float(find_eigenvalue(Weight("rho", Fraction(str(rho))), estimate, parity, m, BITS))


def pole_weight(j: int) -> float:
    return float(find_exceptional_weight(j, 2 * BITS))


def crossing_weight(m: int) -> float:
    return float(find_crossing(m, BITS))


def limit() -> float:
    return float(find_limit(BITS))
