"""A `unique_crossing` of format 1 is read whole: each of its pieces must still be right."""

from fractions import Fraction
from math import comb

import oracles
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import mp
from support import REMOVE, document, encloses, forged

from verify.certify.files import loads
from verify.certify.kinds import prove
from verify.certify.subdivision import Piece, determinant, has_shape
from verify.exact.interval import Interval
from verify.exact.verdicts import Refused, Undecided

BITS = 300
PIECES = document("unique_crossing")["witness"]["pieces"]
FORGERIES = {
    "unique but misplaced": (
        {"statement.lower": "0.44", "statement.upper": "0.45"},
        Undecided,
        "even eigenvalues",
    ),
    "pieces left out": (
        {"witness": lambda w: {"crossing": w["crossing"]}},
        Refused,
        "lacks the key 'pieces'",
    ),
    "pieces in format 2": ({"format": 2}, Refused, "unknown key 'pieces'"),
    "expansion in format 1": ({"witness.beyond.method": "expansion"}, Refused, "format 1 has no"),
    "first piece removed": ({"witness.pieces.0": REMOVE}, Undecided, "gap"),
    "middle piece removed": ({"witness.pieces.4": REMOVE}, Undecided, "gap"),
    "last piece removed": (
        {"witness.pieces.-1": REMOVE},
        Undecided,
        "reach past",
    ),
    "all pieces removed": ({"witness.pieces": []}, Undecided, "gap"),
    "one piece for all": (
        {"witness.pieces": [PIECES[-1] | {"lower": "0"}]},
        Undecided,
        "not shown|zero",
    ),
    "first piece of the wrong sign": (
        {"witness.pieces.0.shape": "negative"},
        Undecided,
        "not shown to be negative",
    ),
    "last piece of the wrong sign": (
        {"witness.pieces.-1.shape": "positive"},
        Undecided,
        "not shown to be positive",
    ),
    "sign claimed across the zero": (
        {
            "witness.pieces": lambda pieces: [
                p | {"shape": p["shape"].replace("falling", "negative")} for p in pieces
            ]
        },
        Undecided,
        "not shown",
    ),
    "falling in two places": (
        {"witness.pieces.-1.shape": "falling"},
        Undecided,
        "neighbours",
    ),
    "piece that runs backwards": (
        {
            "witness.pieces": lambda p: [
                *p,
                p[-1] | {"lower": p[-1]["upper"], "upper": p[-1]["lower"]},
            ]
        },
        Refused,
        "lower < upper",
    ),
    "piece up to 1": ({"witness.pieces.-1.upper": "1"}, Refused, "upper < 1"),
    "piece with no terms": (
        {"witness.pieces.-1.terms": 0},
        Undecided,
        "not shown",
    ),
    "sign of H left open": (
        {"witness.beyond.terms": 0, "witness.beyond.split": 0},
        Undecided,
        "reach past",
    ),
}


@pytest.mark.parametrize("lie", FORGERIES)
def test_a_forged_subdivision_is_rejected_for_its_own_reason(lie):
    changes, error, reason = FORGERIES[lie]
    with pytest.raises(error, match=reason):
        prove(loads(forged("unique_crossing", changes)))


def test_a_file_moves_to_format_2_by_dropping_its_subdivision():
    changes = {"format": 2, "witness": lambda witness: {"crossing": witness["crossing"]}}
    before, after = (prove(loads(forged("unique_crossing", c))) for c in ({}, changes))
    assert before == after and "at no other rho" in after.words


def test_a_piece_has_only_its_true_shape():
    for lower, upper, true in (
        ("0.1", "0.11", {"positive", "falling"}),
        ("0.25", "0.26", {"falling"}),
        ("0.3", "0.31", {"negative", "falling"}),
    ):
        pieces = [
            Piece(Fraction(lower), Fraction(upper), s, 20)
            for s in ("positive", "negative", "falling")
        ]
        assert {piece.shape for piece in pieces if has_shape(1, piece, 64)} == true


def c(k):
    return Fraction(comb(2 * k, k), 4**k)


def long_determinant(m, rho):
    terms = [(k, rho ** (2 * (k - m) - 1)) for k in range(m + 220)]
    t = [mp.fsum(oracles.real(c(k)) * k**r * q / (1 - q) for k, q in terms) for r in range(3)]
    return t[0] * t[2] - t[1] ** 2


@settings(max_examples=8)
@given(st.integers(5, 60), st.integers(1, 3), st.sampled_from([1, 3, 60]))
def test_the_determinant_and_its_slope_hold_those_of_a_much_longer_sum(percent, m, more):
    rho, step = oracles.real(Fraction(percent, 100)), mp.mpf(10) ** -25
    value, slope = determinant(m, Interval.of(Fraction(percent, 100), BITS), m + more)
    difference = (long_determinant(m, rho + step) - long_determinant(m, rho - step)) / (2 * step)
    digits = 12 if more == 60 else -20
    assert encloses(value.bounds(), long_determinant(m, rho), digits, 1e-60)
    assert encloses(slope.bounds(), difference, digits, 1e-40)


@settings(max_examples=25)
@given(st.integers(5, 80).map(lambda n: Fraction(n, 100)), st.integers(1, 3), st.integers(1, 3))
def test_the_determinant_allows_for_the_documented_tail_in_all_six_sums(rho, m, more):
    x, last = rho**2, more - 1

    def term(h):
        """The terms of the three sums with k = m + h, and their derivatives."""
        e = 2 * h - 1
        value, slope = rho**e / (1 - rho**e), e * rho ** (e - 1) / (1 - rho**e) ** 2
        return [c(m + h) * h**i * part for part in (value, slope) for i in range(3)]

    n, s = last + 1, 1 / (1 - x)
    tail = 8 * c(m + n) * x**last / (1 - rho ** (2 * n - 1)) ** 2 * s * (n**3 + 6 * s**3)
    assert all(0 < sum(rest) < tail for rest in zip(*map(term, range(n, n + 25)), strict=True))
    t0, t1, t2, d0, d1, d2 = (
        Interval.of(sum(parts), BITS).hull(Interval.of(sum(parts) + tail, BITS))
        for parts in zip(*map(term, range(-m, n)), strict=True)
    )
    expected = t0 * t2 - t1 * t1, d0 * t2 + t0 * d2 - (t1 * d1).times(2)
    for found, wanted in zip(determinant(m, Interval.of(rho, BITS), last), expected, strict=True):
        assert abs(found.lo - wanted.lo) + abs(found.hi - wanted.hi) < 2 ** (BITS - 150)
