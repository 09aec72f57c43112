"""Certified double eigenvalues of the variance-only operator, and their uniqueness."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from verify.certify.poles import guess_pole, working_digits
from verify.certify.rounding import bracket, last_place, with_room
from verify.certify.work import MAX_WORK, afford
from verify.exact.certificate import Certificate
from verify.exact.crossings import (
    Crossing,
    Piece,
    Subdivision,
    has_shape,
    prove_crossing,
    prove_unique_crossing,
)
from verify.exact.interval import Interval
from verify.exact.spectrum import Precision
from verify.exact.verdicts import Undecided
from verify.finders.plans import (
    LOG_2,
    bits_for,
    count_seconds,
    crossing_rate,
    cut_seconds,
    decay,
    plan_counts,
    plan_cut,
    terms_for,
)

Shape = Literal["positive", "falling", "negative"]


def crossing_seconds(claim: Crossing, cut: Precision) -> float:
    rate = decay(claim.lower) + 2.0 ** (2 - min(cut.bits, 1000))
    return 3 * count_seconds(claim.m + cut.terms, cut.bits, (claim.m + 1) * rate / LOG_2)


def unique_seconds(claim: Crossing, witness: Subdivision) -> float:
    pieces = witness.pieces
    seconds = sum(5 * count_seconds(claim.m + piece.terms, witness.bits, 0) for piece in pieces)
    beyond = cut_seconds(claim.m, pieces[-1].upper, witness.beyond) if pieces else 0
    return crossing_seconds(claim, witness.crossing) + seconds + beyond


def plan_crossing(m: int, digits: int) -> tuple[int, Precision]:
    """The digits of rho, and the checker's cut. The eigenvalue is up to 12 m times as sensitive."""
    finer = max(digits, 4) + len(str(m)) + 2
    return finer, plan_counts(crossing_rate(m), m, bits_for(finer + 3))


def planned_seconds(m: int, digits: int, unique: bool) -> float:
    cut = plan_crossing(m, digits)[1]
    return 6 * count_seconds(m + cut.terms, cut.bits, 0) + unique * 0.005 * m * math.log(2 + m)


def certify_crossing(m: int, digits: int, max_work: float = MAX_WORK) -> Certificate:
    """Both rho and the double eigenvalue to these digits."""
    from verify.finders.secular import find_crossing

    afford(planned_seconds(m, digits, unique=False), max_work)
    finer, cut = plan_crossing(m, digits)
    ends = bracket(find_crossing(m, bits_for(finer + 4)), finer)
    rho = Interval.of(ends.lower, cut.bits).hull(Interval.of(ends.upper, cut.bits))
    eigenvalue = with_room((rho.complement() * rho ** (2 * m + 1)).bounds(), digits + 2)
    claim = Crossing(m, ends.lower, ends.upper, eigenvalue)
    prove_crossing(claim, cut)
    return Certificate("crossing", claim, cut)


def piece_between(m: int, ends: tuple[Fraction, Fraction], shape: Shape, bits: int) -> Piece | None:
    """The piece with about the fewest terms that the checker accepts, if there is one."""
    rate = decay(max(ends))
    terms = terms_for(10 + 5 * math.log2(1 + 1 / rate), rate)
    best = None
    while terms and has_shape(m, piece := Piece(min(ends), max(ends), shape, terms), bits):
        best, terms = piece, terms * 4 // 5
    return best


def cover(m: int, start: Fraction, goal: Fraction, bits: int) -> Iterator[Piece]:
    """Pieces from the crossing out to `goal`, each about as long as the checker allows.

    They are falling until X_m is far enough from zero to show its sign.
    """
    shape: Shape = "falling"
    signed: Shape = "positive" if goal < start else "negative"
    step = (goal - start) / 8
    while start != goal:
        if abs(step) * m < Fraction(1, 10**6):
            raise Undecided(f"no subdivision was found for X_{m}")
        grid = last_place(step, 2)
        end = goal if abs(step) >= abs(goal - start) else round((start + step) / grid) * grid
        end = max(end, goal) if goal < start else min(end, goal)
        piece = piece_between(m, (start, end), signed, bits)
        if piece is None and shape == "falling":
            piece = piece_between(m, (start, end), shape, bits)
        if piece is None:
            step *= Fraction(2, 3)
        else:
            yield piece
            start, shape, step = end, piece.shape, step * Fraction(5, 4)


def certify_unique_crossing(m: int, digits: int, max_work: float = MAX_WORK) -> Certificate:
    afford(planned_seconds(m, digits, unique=True), max_work)
    crossing = certify_crossing(m, digits, max_work)
    claim, bits = crossing.statement, 40 + 8 * m.bit_length()
    centre = bracket(claim.lower, len(str(m)) + 3).lower
    end = guess_pole(m, working_digits(m, 1)).upper
    pieces = [*reversed(list(cover(m, centre, Fraction(0), bits))), *cover(m, centre, end, bits)]
    beyond = plan_cut(m, (decay(end), decay(end)), 24)
    witness = Subdivision(crossing.witness, tuple(pieces), bits, beyond)
    prove_unique_crossing(claim, witness)
    return Certificate("unique_crossing", claim, witness)
