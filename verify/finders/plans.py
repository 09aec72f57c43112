"""Guesses at how many terms and bits a sum needs. A wrong guess costs time, never truth.

Only the standard library is imported, so the work in a certificate can be estimated anywhere.
"""

import math
from fractions import Fraction

from verify.exact.spectrum import Precision, Weight

LOG_2 = math.log(2)


def bits_for(digits: int) -> int:
    return math.ceil(digits * math.log2(10))


def bit_size(value: Fraction) -> int:
    return value.numerator.bit_length() + value.denominator.bit_length()


def log(value: Fraction) -> float:
    """The logarithm of a positive fraction of any size."""
    return math.log(value.numerator) - math.log(value.denominator)


def decay_rate(rho: Fraction) -> float:
    """The natural logarithm of 1 / rho^2, kept positive and finite whatever rho is."""
    if not 0 < rho < 1:
        return 1.0  # the rules refuse such a rho before they do any work
    return max(1e-100, -2 * math.log1p(float(rho - 1)) if 2 * rho > 1 else -2 * log(rho))


def rough_rho(weight: Weight) -> Fraction:
    """rho to about 60 bits, for planning."""
    if weight.parameter == "rho":
        return weight.value
    return weight.rho(256).bounds().upper


def terms_for(accuracy: float, rate: float) -> int:
    """An N with sum_{h > N} h^2 exp(-rate h) below 2^-accuracy."""
    reach = max(accuracy, 8) * LOG_2
    return math.ceil((reach + 2 * math.log(2 + (reach + 9) / rate) + math.log(4 + 4 / rate)) / rate)


def crossing_rate(m: int) -> float:
    """-log(rho^2) a little past the m-th crossing, so that plans err towards more terms."""
    return -2 * math.log1p(-1 / (0.92 + 0.44 * m))


def plan_counts(rate: float, index: int, accuracy: int) -> Precision:
    """Terms and bits to count eigenvalues at a relative distance 2^-accuracy from one of them."""
    spread = math.log2(2 + index + 1 / rate)
    terms = 2 + terms_for(accuracy + 2 * math.log2(1 + index * rate) + 4, rate)
    return Precision(terms, math.ceil(accuracy + 6 * spread + 3 * rate / LOG_2 + 16))


def weight_bits(dim: int, k: int) -> float:
    """log2 of (alpha)_k / k!, for the largest alpha of a sector that estimation alters."""
    alpha = dim / 2 + 2
    return (math.lgamma(alpha + k) - math.lgamma(alpha) - math.lgamma(k + 1)) / LOG_2


def plan_sector(dim: int, rate: float, index: int, accuracy: int) -> Precision:
    """Terms and bits for a count in `dim` dimensions, where the coefficients c_k grow with k."""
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


def plan_determinant(rate: float, log_reach: float, bits: int) -> tuple[int, int]:
    """Taylor terms and precision for the determinant of one parity, to a relative 2^-bits.

    The precision allows for the cancellation among the terms.
    """
    smallest = -(bits + 16) * LOG_2 - (1.7 + 0.2 * max(log_reach, 0)) / rate - 12
    size, length = 0.0, 0
    while True:
        step = log_reach - rate * length - math.log(-math.expm1(-rate * (length + 1)))
        if size < smallest and step < -0.75:
            break
        size, length = size + step, length + 1
    return length, math.ceil(bits + 64 + length * (0.5 + max(log_reach, 0) / LOG_2) + 5 / rate)


def quadrature_bits(rho: Fraction, largest: int, digits: int) -> int:
    """The overlaps are about rho^n, and are wanted to a relative accuracy."""
    lost = 0.75 * (largest + 2) * decay_rate(rho) + 1.5 * decay_rate(1 - rho)
    return bits_for(digits + 6) + int(lost)
