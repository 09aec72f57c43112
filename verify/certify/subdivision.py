"""The witness of a `unique_crossing` in format 1: pieces on which X_m has at most one zero.

The statement follows from the crossing theorem without them, so this file can only reject. X_m is
T_0 T_2 - T_1^2 at the odd eigenvalue (1 - rho) rho^(2m+1); docs/mathematics.md has its bounds.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, pairwise
from typing import Literal

from verify.exact.crossings import Crossing, Uniqueness, prove_unique_crossing
from verify.exact.interval import Interval
from verify.exact.numbers import Printable, show
from verify.exact.series import Cut, pole_functions
from verify.exact.spectrum import Precision
from verify.exact.verdicts import Proved, Undecided, require
from verify.finders.costs import count_seconds, of_crossing
from verify.finders.cuts import cut_seconds


@dataclass(frozen=True, repr=False)
class Piece(Printable):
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


def prove_subdivision(claim: Crossing, witness: Subdivision) -> Proved:
    """The rule of format 2, and also that X_m has at most one zero up to a point past rho_m."""
    proved = prove_unique_crossing(claim, Uniqueness(witness.crossing))
    m, pieces = claim.m, witness.pieces
    if not pieces or pieces[0].lower != 0 or any(a.upper != b.lower for a, b in pairwise(pieces)):
        raise Undecided("the pieces leave a gap: they must start at 0 and follow one another")
    if [shape for shape, _ in groupby(p.shape for p in pieces)].count("falling") > 1:
        raise Undecided("the pieces where X_m falls must be neighbours")
    for piece in pieces:
        if not has_shape(m, piece, witness.bits):
            raise Undecided(f"X_{m} is not shown to be {piece.shape} from {show(piece.lower)} on")
    if pole_functions(m, pieces[-1].upper, witness.beyond).H.sign() != 1:
        raise Undecided(f"the pieces are not shown to reach past rho_{m}")
    return proved


def subdivision_seconds(claim: Crossing, witness: Subdivision) -> float:
    pieces = witness.pieces
    seconds = sum(5 * count_seconds(claim.m + piece.terms, witness.bits, 0) for piece in pieces)
    beyond = cut_seconds(claim.m, pieces[-1].upper, witness.beyond) if pieces else 0
    return of_crossing(claim, witness.crossing) + seconds + beyond
