"""How many seconds it takes to check a certificate, whoever wrote it.

These are estimates for one busy core, made from the parameters alone. They only decide whether
work is refused as too long. Only the standard library is imported.
"""

from collections.abc import Callable
from typing import Any

from verify.exact.bhep import BhepPole, BhepSpectrum
from verify.exact.crossings import Crossing
from verify.exact.poles import Pole, PoleWitness
from verify.exact.spectrum import Precision, Spectrum
from verify.finders import plans
from verify.finders.cuts import cut_seconds
from verify.finders.plans import LOG_2, bit_size, decay_rate, plan_sector, weight_bits


def count_seconds(terms: int, bits: int, magnitude: float) -> float:
    """One count of eigenvalues, in which the largest number is 2^magnitude."""
    n, size = bits / 1000, (bits + magnitude) / 1000
    return ((terms + 20) * (5 + size * (1 + 4 * n)) + 3 * size * size) / 1e6


def of_two_signs(claim: Pole, witness: PoleWitness) -> float:
    return sum(cut_seconds(claim.j, end, witness.cut) for end in (claim.lower, claim.upper))


def of_radial_sign(dim: int, j: int, rate: float, cut: Precision) -> float:
    largest = j * rate / LOG_2 + weight_bits(dim, j + cut.terms)
    return count_seconds(j + cut.terms, cut.bits, largest)


def of_radial_signs(claim: BhepPole, cut: Precision) -> float:
    return sum(
        of_radial_sign(claim.dim, claim.j, decay_rate(end), cut)
        + count_seconds(0, 0, 4 * bit_size(end))
        for end in (claim.lower, claim.upper)
    )


def of_spectrum(claim: Spectrum | BhepSpectrum, cut: Precision) -> float:
    ends, grown = [end for e in claim.eigenvalues for end in (e.lower, e.upper)], 0.0
    if isinstance(claim, BhepSpectrum) and claim.dim > 1:
        ends += ends[-2:] * 2  # the last counts, in the other sectors
        grown = weight_bits(claim.dim, len(ends) + cut.terms)
    counts = (
        count_seconds(i // 2 + cut.terms, cut.bits, grown + bit_size(end))
        for i, end in enumerate(ends)
    )
    return sum(counts) + count_seconds(0, cut.bits, 2 * bit_size(claim.weight.value))


def of_crossing(claim: Crossing, cut: Precision) -> float:
    rate, terms = decay_rate(claim.lower) + 2.0 ** (2 - min(cut.bits, 1000)), claim.m + cut.terms
    return 3 * count_seconds(terms, cut.bits, (claim.m + 1) * rate / LOG_2) + 7e-6 * (terms + 20)


def of_quadrature(claim: Any, _: object) -> float:
    size = plans.quadrature_bits(claim.rho, claim.largest, claim.digits) / 1000
    return float((claim.largest + 10) ** 2 * (size + 10 * size**2.7) / 250)


def plan_spectrum(dim: int, rate: float, wanted: int, accuracy: int) -> tuple[Precision, float]:
    """The checker's cut, and the estimated time to find and prove this many eigenvalues.

    The checker makes two counts for each eigenvalue. The finder takes one sum of the same length,
    and about fourteen rough sums over the poles above the eigenvalue.
    """
    cut, above = plan_sector(dim, rate, wanted, accuracy), wanted // (4 if dim == 1 else 8)
    one = count_seconds(above + cut.terms, cut.bits, above * rate / LOG_2)
    return cut, (3 * wanted + (2 if dim == 1 else 20)) * one + 14 * wanted * (above + 20) * 2e-6


# For each kind of certificate, a function of its statement and its witness. Quantiles and
# p-values are missing, since their cost is known only when their contour has been planned.
SECONDS: dict[str, Callable[[Any, Any], float]] = {
    "pole": of_two_signs,
    "point": lambda claim, cut: cut_seconds(claim.j, claim.rho, cut),
    "surd": lambda claim, _: (claim.rho.denominator.bit_length() / 5000) ** 2,
    "spectrum": of_spectrum,
    "crossing": of_crossing,
    "unique_crossing": lambda claim, witness: of_crossing(claim, witness.crossing),
    "bhep_spectrum": of_spectrum,
    "bhep_pole": of_radial_signs,
    "identity": lambda *_: 1,
    "quadrature": of_quadrature,
    "limit": lambda _, witness: witness.bits / 3000 + 4 * (witness.bits / 1000) ** 2.7,
}
