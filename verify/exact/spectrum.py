"""Counting the eigenvalues above a point, and the rule for the leading eigenvalues.

In `dim` dimensions the operator splits into sectors, one for each degree of spherical harmonics.
The paper's even and odd parts are the only two sectors of one dimension, of degrees 0 and 1.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from verify.exact.interval import Interval
from verify.exact.numbers import Printable, show
from verify.exact.series import tail_up_to
from verify.exact.verdicts import Proved, Refuted, Undecided, require

Estimate = Literal["none", "mean", "variance", "both"]
Parity = Literal["even", "odd"]
PARITIES: tuple[Parity, Parity] = ("even", "odd")
COUNT_LEMMAS = ("Proposition 2", "Proposition 3", "the inertia count (docs/mathematics.md)")


@dataclass(frozen=True, repr=False)
class Weight(Printable):
    """The Gaussian weight, given exactly by rho or by beta = sqrt(rho) / (1 - rho)."""

    parameter: Literal["rho", "beta"]
    value: Fraction

    def __str__(self) -> str:
        return f"{self.parameter} = {show(self.value)}"

    def rho(self, bits: int) -> Interval:
        if self.parameter == "rho":
            require(0 < self.value < 1, "rho must lie strictly between 0 and 1")
            return Interval.of(self.value, bits)
        require(self.value > 0, "beta must be positive")
        one, b = Interval.of(1, bits), Interval.of(2 * self.value**2, bits)
        return b / (b + one + (b + b + one).sqrt())


class Law(NamedTuple):
    """The three choices that fix the operator, and so the limit law."""

    weight: Weight
    estimate: Estimate
    dim: int = 1


@dataclass(frozen=True, repr=False)
class Eigenvalue(Printable):
    parity: Parity
    lower: Fraction
    upper: Fraction
    multiplicity = 1  # not a field, so it is not in a file


@dataclass(frozen=True)
class Spectrum:
    weight: Weight
    estimate: Estimate
    eigenvalues: tuple[Eigenvalue, ...]


@dataclass(frozen=True)
class Precision:
    """Sums for the i-th eigenvalue of a parity take i + `terms` terms, rounded to 2^-bits."""

    terms: int
    bits: int


def rank(estimate: Estimate, degree: int) -> int:
    """How many directions are taken out of the sector of this degree."""
    mean, variance = estimate in ("mean", "both"), estimate in ("variance", "both")
    return (1 + variance, int(mean), int(variance))[degree] if degree < 3 else 0


def leading_degrees(estimate: Estimate, dim: int) -> list[int]:
    """The degrees of the sectors in which eigenvalues must be counted.

    After a sector of rank 0, the higher sectors of the same parity only repeat its poles.
    """
    return [0, 1] + [degree for degree in (2, 3, 4) if dim > 1 and rank(estimate, degree - 2)]


def secular_sums(
    x: Interval, q: Interval, terms: int, dim: int = 1, skip: int = -1
) -> tuple[int, Interval, Interval, Interval]:
    """With q_k = q x^k: how many q_k exceed 1, and T_r = sum_k c_k k^r q_k / (1 - q_k), r <= 2.

    Here c_k = (dim / 2)_k / k!, and the term k = `skip` is left out.
    """
    c = Interval.of(1, x.bits)
    t0 = t1 = t2 = Interval.of(0, x.bits)
    poles = 0
    for k in range(terms):
        if k != skip:
            gap = q.complement()
            term = c / gap - c  # c_k q_k / (1 - q_k); undecided if q_k cannot be told from 1
            poles += gap.sign() == -1
            t0, t1, t2 = t0 + term, t1 + term.times(k), t2 + term.times(k * k)
        c, q = c.times(2 * k + dim, 2 * k + 2), q * x
    ratio = x.times(2 * terms + max(dim, 2), 2 * terms + 2)  # bounds that of successive c_k q_k
    if terms == 0 or q.complement().sign() != 1 or ratio.complement().sign() != 1:
        raise Undecided(f"{terms} terms stop short of the last pole, or of the largest term")
    tail = tail_up_to(c * q / q.complement(), terms, ratio)
    return poles, t0 + tail, t1 + tail, t2 + tail


def is_negative(value: Interval) -> bool:
    if value.sign() == 0:
        raise Undecided("these terms and bits leave an eigenvalue count open")
    return value.sign() == -1


def count_in_sector(
    rho: Interval, q: Interval, estimate: Estimate, degree: int, terms: int, dim: int = 1
) -> int:
    """Count a sector's eigenvalues above (1 - rho)^dim / q, and show that none equals it.

    That is the number of poles above, minus that of negative eigenvalues of the secular matrix. The
    sector's weights (degree + dim / 2)_k / k! are c_k times a polynomial in k of that degree.
    """
    poles, t0, t1, t2 = secular_sums(rho * rho, q * rho**degree, terms, dim)
    if rank(estimate, degree) == 0:
        return poles
    if rank(estimate, degree) == 1:
        a, b, c = ((1, 0, 0), (dim, 2, 0), (dim * (dim + 2), 4 * (dim + 1), 4))[degree]
        return poles - is_negative(t0.times(a) + t1.times(b) + t2.times(c))
    # A 2 by 2 matrix has one negative eigenvalue if its determinant is negative, else none or two.
    return poles - (1 if is_negative(t0 * t2 - t1 * t1) else 2 * is_negative(t0))


def count_above(rho: Interval, q: Interval, estimate: Estimate, parity: Parity, terms: int) -> int:
    return count_in_sector(rho, q, estimate, PARITIES.index(parity), terms)


def confirm_leading(law: Law, listed: list[tuple[int, Fraction, Fraction]], cut: Precision) -> None:
    """Each (degree, lower, upper) holds the next eigenvalue of its sector, and none is missed."""
    weight, estimate, dim = law
    rho, seen = weight.rho(cut.bits), dict.fromkeys(leading_degrees(estimate, dim), 0)
    require(len(listed) > 0, "the list of eigenvalues is empty: there is nothing to check")
    require(all(e[0] in seen for e in listed), f"each degree must be one of {list(seen)}")
    require(all(0 < e[1] < e[2] for e in listed), "each interval needs 0 < lower < upper")
    require(all(a[1] >= b[2] for a, b in pairwise(listed)), "the intervals must decrease")
    first_pole = rho.complement() ** dim

    def expect(degree: int, point: Fraction) -> None:
        q = first_pole.times(point.denominator, point.numerator)
        found = count_in_sector(rho, q, estimate, degree, seen[degree] + cut.terms, dim)
        if found != seen[degree]:
            kind = PARITIES[degree] if dim == 1 else f"degree-{degree}"
            raise Refuted(f"{found} {kind} eigenvalues exceed {show(point)}, not {seen[degree]}")

    for degree, lower, upper in listed:
        expect(degree, upper)
        seen[degree] += 1
        expect(degree, lower)
    for other in seen.keys() - {degree}:
        expect(other, lower)


def prove_spectrum(claim: Spectrum, cut: Precision) -> Proved:
    listed = claim.eigenvalues
    by_degree = [(PARITIES.index(e.parity), e.lower, e.upper) for e in listed]
    confirm_leading(Law(claim.weight, claim.estimate), by_degree, cut)
    return Proved(
        f"at {claim.weight}, estimating {claim.estimate}, the {len(listed)} largest eigenvalues "
        "are simple and lie in "
        + ", ".join(f"({show(e.lower)}, {show(e.upper)}) {e.parity}" for e in listed)
        + "; every other lies below the last interval",
        COUNT_LEMMAS,
    )
