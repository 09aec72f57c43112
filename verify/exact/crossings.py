"""The rules for a double eigenvalue when only the variance is estimated."""

from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from verify.exact.interval import Interval
from verify.exact.numbers import Bounds, Printable, show
from verify.exact.spectrum import COUNT_LEMMAS, Precision, count_above, secular_sums
from verify.exact.verdicts import Proved, Undecided, require

CROSSING_LEMMAS = (*COUNT_LEMMAS, "Lemma 1", "continuity of the eigenvalues in rho")
CROSSING_THEOREM = "the crossing theorem (one crossing for every m, in docs/beyond.md)"
UNIQUENESS_LEMMAS = (*CROSSING_LEMMAS, CROSSING_THEOREM)


@dataclass(frozen=True, repr=False)
class Crossing(Printable):
    m: int
    lower: Fraction
    upper: Fraction
    eigenvalue: Bounds


@dataclass(frozen=True)
class Uniqueness:
    """The witness for a unique crossing. The crossing theorem supplies the uniqueness.

    `pieces` is always empty, and is not stored. It remains for programs that read format 1.
    """

    crossing: Precision
    pieces: ClassVar[tuple[()]] = ()


def prove_crossing(claim: Crossing, cut: Precision) -> Proved:
    """The m-th even eigenvalue is below the odd one at `lower`, and above it at `upper`."""
    m, one = claim.m, Interval.of(1, cut.bits)
    require(m >= 1, "even eigenvalues are numbered from 1: take m >= 1")
    require(0 < claim.lower < claim.upper < 1, "the ends need 0 < lower < upper < 1")
    ends = Interval.of(claim.lower, cut.bits), Interval.of(claim.upper, cut.bits)
    for rho, expected in zip(ends, (m - 1, m), strict=True):
        found = count_above(rho, (one / rho) ** (2 * m + 1), "variance", "even", m + cut.terms)
        if found != expected:
            raise Undecided(f"{found} even eigenvalues lie above at an end, not {expected}")
    rho = ends[0].hull(ends[1])
    _, t0, _, _ = secular_sums(rho * rho, (one / rho) ** (2 * m + 1), m + cut.terms)
    if t0.sign() == 0:  # two even eigenvalues there would make the whole secular matrix vanish
        raise Undecided("the multiplicity is left open")
    claim.eigenvalue.confirm((rho.complement() * rho ** (2 * m + 1)).bounds(), "the eigenvalue")
    return Proved(
        f"estimating the variance only, even eigenvalue {m} equals odd eigenvalue {m + 1} at some "
        f"rho in ({show(claim.lower)}, {show(claim.upper)}); this eigenvalue has multiplicity "
        f"exactly two and lies in {claim.eigenvalue}",
        CROSSING_LEMMAS,
    )


def prove_unique_crossing(claim: Crossing, witness: Uniqueness) -> Proved:
    crossing = prove_crossing(claim, witness.crossing)
    return Proved(
        f"{crossing.words}; even eigenvalue {claim.m} meets the odd spectrum at no other rho "
        "in (0, 1)",
        UNIQUENESS_LEMMAS,
    )
