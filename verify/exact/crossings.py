"""The rules for a double eigenvalue when only the variance is estimated, and for its uniqueness.

The m-th even eigenvalue can equal the odd one (1 - rho) rho^(2m+1) only where the determinant
X_m = T_0 T_2 - T_1^2, taken at that point, vanishes. docs/beyond.md has the proofs.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, pairwise
from typing import Literal

from verify.exact.interval import Interval
from verify.exact.numbers import Bounds, show
from verify.exact.poles import LAMBERT_IDENTITY
from verify.exact.series import Cut, pole_functions
from verify.exact.spectrum import COUNT_LEMMAS, Precision, count_above, secular_sums
from verify.exact.verdicts import Proved, Undecided, require

CROSSING_LEMMAS = (*COUNT_LEMMAS, "Lemma 1", "continuity of the eigenvalues in rho")
WRITTEN_PROOF = "the crossing lemma (a written proof, in docs/beyond.md)"
UNIQUENESS_LEMMAS = (*CROSSING_LEMMAS, "Theorems 5, 6 and 7", LAMBERT_IDENTITY, WRITTEN_PROOF)


@dataclass(frozen=True)
class Crossing:
    m: int
    lower: Fraction
    upper: Fraction
    eigenvalue: Bounds


@dataclass(frozen=True)
class Piece:
    """A range of rho on which X_m is positive, negative or falling."""

    lower: Fraction
    upper: Fraction
    shape: Literal["positive", "falling", "negative"]
    terms: int


@dataclass(frozen=True)
class Subdivision:
    crossing: Precision
    pieces: tuple[Piece, ...]
    bits: int
    beyond: Cut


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


def determinant(m: int, rho: Interval, terms: int) -> tuple[Interval, Interval]:
    """X_m and its derivative, for 0 <= rho < 1, from the terms up to k = m + terms.

    Count from m, which leaves X_m as it is: h = k - m, e = |2h - 1| and r = 1 / (1 - rho^e). The
    k-th term of T_i is c_k h^i (r - 1) if h > 0, and -c_k h^i r if not.
    """
    one, zero, x = Interval.of(1, rho.bits), Interval.of(0, rho.bits), rho * rho
    c, power, t, dt = one, one, [zero] * 3, [zero] * 3
    for k in range(m + terms + 1):
        h, e = k - m, abs(2 * (k - m) - 1)
        power = power * x if h > 1 else rho ** (e - 1)  # rho^(e-1) either way
        r = one / (power * rho).complement()
        value = c * (r - one) if h > 0 else zero - c * r
        slope = (c * power * r * r).times(e if h > 0 else -e)
        t = [t[0] + value, t[1] + value.times(h), t[2] + value.times(h * h)]
        dt = [dt[0] + slope, dt[1] + slope.times(h), dt[2] + slope.times(h * h)]
        c = c.times(2 * k + 1, 2 * k + 2)
    # For h >= n, each of the six terms is from 0 to 2 c_(m+n) h^3 x^(h-1) r_n^2, and
    # sum_{i >= 0} (n + i)^3 x^i <= 4 s (n^3 + 6 s^3), where s = 1 / (1 - x).
    n, r, s = terms + 1, one / (x**terms * rho).complement(), one / x.complement()
    tail = (c * x**terms * r * r * s * (one.times(n**3) + (s**3).times(6))).times(8).hull(zero)
    t0, t1, t2, d0, d1, d2 = (part + tail for part in t + dt)
    return t0 * t2 - t1 * t1, d0 * t2 + t0 * d2 - (t1 * d1).times(2)


def has_shape(m: int, piece: Piece, bits: int) -> bool:
    require(0 <= piece.lower < piece.upper < 1, "each piece needs 0 <= lower < upper < 1")
    rho = Interval.of(piece.lower, bits).hull(Interval.of(piece.upper, bits))
    value, slope = determinant(m, rho, piece.terms)
    sign = (slope if piece.shape == "falling" else value).sign()
    return sign == (1 if piece.shape == "positive" else -1)


def prove_unique_crossing(claim: Crossing, witness: Subdivision) -> Proved:
    """X_m has at most one zero from 0 to a point past rho_m, and no crossing lies past rho_m."""
    crossing, m, pieces = prove_crossing(claim, witness.crossing), claim.m, witness.pieces
    if not pieces or pieces[0].lower != 0 or any(a.upper != b.lower for a, b in pairwise(pieces)):
        raise Undecided("the pieces leave a gap: they must start at 0 and follow one another")
    if [shape for shape, _ in groupby(p.shape for p in pieces)].count("falling") > 1:
        raise Undecided("the pieces where X_m falls must be neighbours")
    for piece in pieces:
        if not has_shape(m, piece, witness.bits):
            raise Undecided(f"X_{m} is not shown to be {piece.shape} from {show(piece.lower)} on")
    if pole_functions(m, pieces[-1].upper, witness.beyond).H.sign() != 1:
        raise Undecided(f"the pieces are not shown to reach past rho_{m}")
    return Proved(
        f"{crossing.words}; even eigenvalue {m} meets the odd spectrum at no other rho in (0, 1)",
        UNIQUENESS_LEMMAS,
    )
