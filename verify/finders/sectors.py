"""Terms and bits for the counts in `dim` dimensions, where the weights c_k grow with k."""

import math

from verify.exact.spectrum import Precision
from verify.finders.plans import LOG_2, plan_counts


def weight_bits(dim: int, k: int) -> float:
    """log2 of (alpha)_k / k!, for the largest alpha of a sector that estimation alters."""
    alpha = dim / 2 + 2
    return (math.lgamma(alpha + k) - math.lgamma(alpha) - math.lgamma(k + 1)) / LOG_2


def plan_sector(dim: int, rate: float, index: int, accuracy: int) -> Precision:
    """As `plan_counts`, with room for the weights and for the small factor (1 - rho)^dim."""
    plain = plan_counts(rate, index, accuracy)
    if dim == 1:
        return plain
    terms = plain.terms
    for _ in range(4):  # more terms reach larger weights
        terms = plan_counts(rate, index, accuracy + math.ceil(weight_bits(dim, terms))).terms
    first_pole = -dim * math.log2(-math.expm1(-rate / 2))
    room = weight_bits(dim, index + terms) + first_pole + 2 * rate / LOG_2
    return Precision(terms, plain.bits + math.ceil(room))


def radial_rate(dim: int, j: int) -> float:
    """Roughly -log(rho_j^2) in `dim` dimensions: c_k x^k is then largest near k = j."""
    return math.log1p((0.7 * dim + 0.5) / j) + math.log1p(dim / 4) / j**2 / 2
