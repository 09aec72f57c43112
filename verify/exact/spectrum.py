"""Counting the eigenvalues above a point, and the rule for the leading eigenvalues."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Literal

from verify.exact.interval import Interval
from verify.exact.numbers import show
from verify.exact.series import tail_up_to
from verify.exact.verdicts import Proved, Refuted, Undecided, require

Estimate = Literal["none", "mean", "variance", "both"]
Parity = Literal["even", "odd"]
RANK: dict[Parity, dict[Estimate, int]] = {
    "even": {"none": 1, "mean": 1, "variance": 2, "both": 2},
    "odd": {"none": 0, "mean": 1, "variance": 0, "both": 1},
}
COUNT_LEMMAS = ("Proposition 2", "Proposition 3", "the inertia count (docs/mathematics.md)")


@dataclass(frozen=True)
class Weight:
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


@dataclass(frozen=True)
class Eigenvalue:
    parity: Parity
    lower: Fraction
    upper: Fraction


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


def secular_sums(x: Interval, q: Interval, terms: int) -> tuple[int, Interval, Interval, Interval]:
    """With q_k = q x^k: how many q_k exceed 1, and T_r = sum_k c_k k^r q_k / (1 - q_k), r <= 2."""
    c = Interval.of(1, x.bits)
    t0 = t1 = t2 = Interval.of(0, x.bits)
    poles = 0
    for k in range(terms):
        gap = q.complement()
        term = c / gap - c  # c_k q_k / (1 - q_k); undecided if q_k cannot be told from 1
        poles += gap.sign() == -1
        t0, t1, t2 = t0 + term, t1 + term.times(k), t2 + term.times(k * k)
        c, q = c.times(2 * k + 1, 2 * k + 2), q * x
    if terms == 0 or q.complement().sign() != 1:
        raise Undecided(f"{terms} terms stop short of the last pole above the point")
    tail = tail_up_to(c * q / q.complement(), terms, x)
    return poles, t0 + tail, t1 + tail, t2 + tail


def is_negative(value: Interval) -> bool:
    if value.sign() == 0:
        raise Undecided("these terms and bits leave an eigenvalue count open")
    return value.sign() == -1


def count_above(rho: Interval, q: Interval, estimate: Estimate, parity: Parity, terms: int) -> int:
    """How many eigenvalues of this parity exceed (1 - rho) / q, which is shown not to be one.

    It is the number of poles above, less the negative eigenvalues of the secular matrix.
    """
    poles, t0, t1, t2 = secular_sums(rho * rho, q * rho if parity == "odd" else q, terms)
    if parity == "odd":
        negatives = is_negative(t0 + t1 + t1) if estimate in ("mean", "both") else 0
    elif estimate in ("none", "mean"):
        negatives = is_negative(t0)
    else:  # a 2 by 2 matrix: one if its determinant is negative, or else none or both
        negatives = 1 if is_negative(t0 * t2 - t1 * t1) else 2 * is_negative(t0)
    return poles - negatives


def prove_spectrum(claim: Spectrum, cut: Precision) -> Proved:
    """Each interval holds the next eigenvalue of its parity, and no other lies above the last."""
    listed, rho = claim.eigenvalues, claim.weight.rho(cut.bits)
    require(len(listed) > 0, "the list of eigenvalues is empty: there is nothing to check")
    require(all(0 < e.lower < e.upper for e in listed), "each interval needs 0 < lower < upper")
    require(all(a.lower >= b.upper for a, b in pairwise(listed)), "the intervals must decrease")
    seen: dict[Parity, int] = {"even": 0, "odd": 0}

    def expect(parity: Parity, point: Fraction) -> None:
        q = rho.complement().times(point.denominator, point.numerator)
        found = count_above(rho, q, claim.estimate, parity, seen[parity] + cut.terms)
        if found != seen[parity]:
            raise Refuted(f"{found} {parity} eigenvalues exceed {show(point)}, not {seen[parity]}")

    for eigenvalue in listed:
        expect(eigenvalue.parity, eigenvalue.upper)
        seen[eigenvalue.parity] += 1
        expect(eigenvalue.parity, eigenvalue.lower)
    expect("odd" if listed[-1].parity == "even" else "even", listed[-1].lower)
    return Proved(
        f"at {claim.weight}, estimating {claim.estimate}, the {len(listed)} largest eigenvalues "
        "are simple and lie in "
        + ", ".join(f"({show(e.lower)}, {show(e.upper)}) {e.parity}" for e in listed)
        + "; every other lies below the last interval",
        COUNT_LEMMAS,
    )
