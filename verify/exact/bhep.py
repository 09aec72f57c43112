"""The rules for the BHEP operator, in `dim` dimensions. docs/beyond.md has the proofs."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from math import comb

from verify.exact import spectrum
from verify.exact.interval import Interval
from verify.exact.numbers import Printable, show
from verify.exact.spectrum import COUNT_LEMMAS, Estimate, Precision, Weight, rank, secular_sums
from verify.exact.verdicts import Proved, Refuted, Undecided, require

SECTOR_LEMMAS = (*COUNT_LEMMAS, "the sector theorem (a written proof, in docs/beyond.md)")


@dataclass(frozen=True, repr=False)
class Eigenspace(Printable):
    """Bounds on an eigenvalue. `degree` is the least degree of a harmonic in its eigenspace."""

    degree: int
    multiplicity: Fraction
    lower: Fraction
    upper: Fraction


@dataclass(frozen=True)
class BhepSpectrum:
    dim: int
    weight: Weight
    estimate: Estimate
    eigenvalues: tuple[Eigenspace, ...]


@dataclass(frozen=True, repr=False)
class BhepPole(Printable):
    dim: int
    j: int
    lower: Fraction
    upper: Fraction


def shared_degrees(estimate: Estimate, dim: int, degree: int, k: int) -> range:
    """The degrees of all sectors that have this sector's k-th eigenvalue, counted from 0.

    A sector of rank 0 has the poles as eigenvalues, and shares them with higher sectors.
    """
    return range(degree, degree + 1 + (0 if rank(estimate, degree) or dim == 1 else 2 * k), 2)


def harmonics(dim: int, degrees: range) -> int:
    """How many independent spherical harmonics have these degrees. The sum telescopes."""
    below = comb(degrees[0] + dim - 3, dim - 1) if degrees[0] >= 2 else 0
    return comb(degrees[-1] + dim - 1, dim - 1) - below


def prove_bhep_spectrum(claim: BhepSpectrum, cut: Precision) -> Proved:
    dim, listed, seen = claim.dim, claim.eigenvalues, Counter[int]()
    require(dim >= 1, "the dimension must be 1 or more")
    by_degree = [(e.degree, e.lower, e.upper) for e in listed]
    spectrum.confirm_leading(spectrum.Law(claim.weight, claim.estimate, dim), by_degree, cut)
    for e in listed:
        count = harmonics(dim, shared_degrees(claim.estimate, dim, e.degree, seen[e.degree]))
        if count != e.multiplicity:
            raise Refuted(f"the eigenvalue below {show(e.upper)} has multiplicity {count}")
        seen[e.degree] += 1
    return Proved(
        f"in dimension {dim}, at {claim.weight}, estimating {claim.estimate}, the {len(listed)} "
        "largest distinct eigenvalues lie in "
        + ", ".join(
            f"({show(e.lower)}, {show(e.upper)}) x {e.multiplicity} from degree {e.degree}"
            for e in listed
        )
        + "; every other lies below the last interval",
        SECTOR_LEMMAS,
    )


def lambert_sign(dim: int, j: int, rho: Fraction, cut: Precision) -> int:
    """The sign of H_j = sum_(k != j) c_k (k - j)^2 x^(k-j) / (1 - x^(k-j)), or 0 if unknown."""
    x, lift = Interval.of(rho**2, cut.bits), Interval.of(rho**-2, cut.bits) ** j
    _, t0, t1, t2 = secular_sums(x, lift, j + cut.terms, dim, skip=j)
    return (t2 - t1.times(2 * j) + t0.times(j * j)).sign()


def prove_bhep_pole(claim: BhepPole, cut: Precision) -> Proved:
    """(1 - x) H_j increases, and a radial eigenvalue is on pole j exactly where it vanishes."""
    dim, j = claim.dim, claim.j
    require(dim >= 1 and j >= 1, "the dimension and j must be 1 or more")
    require(0 < claim.lower < claim.upper < 1, "the ends need 0 < lower < upper < 1")
    below, above = (lambert_sign(dim, j, end, cut) for end in (claim.lower, claim.upper))
    if below == 1 or above == -1:
        side = "below the lower" if below == 1 else "above the upper"
        raise Refuted(f"rho_{j} lies {side} end")
    if (below, above) != (-1, 1):
        raise Undecided(f"{cut.terms} terms at {cut.bits} bits leave a sign of H_{j} open")
    return Proved(
        f"in dimension {dim}, with the variance estimated, radial eigenvalue {j} lands on the pole "
        f"(1 - rho)^{dim} rho^{2 * j} at one rho, in ({show(claim.lower)}, {show(claim.upper)})",
        SECTOR_LEMMAS,
    )
