"""The blocked sum, the slope and the mean value step, against fractions and the plain sum."""

from fractions import Fraction
from math import comb

import oracles
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import encloses, fraction, spans

from verify.exact.interval import Interval
from verify.exact.poles import Pole, opposite_signs
from verify.exact.series import Cut, lambert_sum, pole_functions, tail_up_to
from verify.exact.slope import blocked_sum, both_ends, slope
from verify.exact.verdicts import Refused, Refuted, Undecided

BITS = 600
CUT = Cut("slope", 60, 8, 260)
BELOW, ABOVE = Fraction("0.87931690045595"), Fraction("0.87931690045599")
weights = st.integers(40, 85).map(lambda n: Fraction(n, 100))
few = settings(max_examples=20)


def slope_term(j, x, h):
    return Fraction(comb(2 * (j + h), j + h), 4 ** (j + h)) * h**3 * x ** (h - 1) / (1 - x**h) ** 2


@few
@given(weights, st.sampled_from([0, 1, 3, 15, 16, 17]), st.integers(0, 33), st.integers(0, 3))
def test_the_blocked_sum_is_the_split_sum_to_the_end_of_a_block(x, j, terms, split):
    x, whole = Interval.of(x, BITS), next(n for n in range(terms, 99) if (j + n) % 16 == 15)
    pairs = zip(blocked_sum(j, x, terms, split), lambert_sum(j, x, whole, split), strict=True)
    for found, plain in pairs:
        assert max(abs(found.lo - plain.lo), abs(found.hi - plain.hi)) < 2 ** (BITS - 400)


@given(weights, st.integers(16, 40), st.integers(0, 2))
def test_few_bits_widen_the_blocked_sum_but_keep_the_value(rho, bits, split):
    found = blocked_sum(1, Interval.of(rho**2, bits), 20, split)[0].bounds()
    assert found.lower <= fraction(oracles.lambert(1, rho)) <= found.upper


@few
@given(weights, st.integers(0, 4), st.integers(0, 4))
def test_the_slope_has_the_documented_tail_which_holds_a_much_longer_sum(x, j, terms):
    partial, n = sum(slope_term(j, x, h) for h in range(-j, terms + 1) if h), terms + 1
    squares = tail_up_to(Interval.of(1, BITS), n, Interval.of(x, BITS)).bounds().upper
    tail = slope_term(j, x, n) / n**3 * 3 * n / (1 - x) * squares
    found = slope(j, Interval.of(x, BITS), terms)
    assert spans(found, partial, partial + tail * (1 - Fraction(1, 10**100)))
    assert sum(float(slope_term(j, x, h)) for h in range(n, 150)) < tail


@pytest.mark.parametrize(("j", "rho"), [(0, "1/2"), (1, "0.7"), (3, "0.88")])
def test_the_slope_is_the_limit_of_the_difference_quotient(j, rho):
    ends = Fraction(rho), Fraction(rho) + Fraction(1, 10**25)
    low, high = (fraction(oracles.lambert(j, end)) for end in ends)
    found = slope(j, Interval.of(ends[0] ** 2, 200), 400).bounds()
    assert encloses(found, (high - low) / (ends[1] ** 2 - ends[0] ** 2), 25, 1e-22)


@few
@given(weights, st.integers(2, 30), st.integers(0, 3))
def test_both_ends_hold_the_plain_sum_however_far_apart(lower, places, j):
    ends = lower, lower + Fraction(5, 10**places)
    for rho, found in zip(ends, both_ends(j, *ends, CUT), strict=True):
        for value, true in ((found.H, oracles.lambert), (found.E, oracles.criterion)):
            assert encloses(value.bounds(), true(j, rho), -9, 1e-50)


def test_near_a_pole_the_lower_end_gets_six_digits_of_the_step():
    below, above = opposite_signs(Pole(3, BELOW, ABOVE), CUT)
    assert encloses(below.H.bounds(), oracles.lambert(3, BELOW), 6)
    assert encloses(below.E.bounds(), oracles.criterion(3, BELOW), 6)
    assert encloses(above.E.bounds(), oracles.criterion(3, ABOVE), 11)
    assert encloses(above.H.bounds(), oracles.lambert(3, ABOVE), 30)
    assert 0 == above.tail.lo < above.tail.hi and above.tail is below.tail


@pytest.mark.parametrize(
    ("lower", "upper", "outcome"),
    [
        (ABOVE, 2 * ABOVE - BELOW, Refuted),
        (2 * BELOW - ABOVE, BELOW, Refuted),
        (Fraction("0.88"), Fraction("0.95"), Undecided),  # false, and the slope varies too much
    ],
)
def test_a_false_enclosure_is_never_proved(lower, upper, outcome):
    with pytest.raises(outcome):
        opposite_signs(Pole(3, lower, upper), CUT)


@pytest.mark.parametrize(
    ("j", "lower", "upper", "terms", "split"),
    [
        (1, 0, "1/2", 9, 1),
        (1, "-1/2", "3/4", 9, 1),
        (1, "1/2", 1, 9, 1),
        (1, "1/2", "3/2", 9, 1),
        (1, "1/2", "1/2", 9, 1),
        (-1, "1/2", "3/4", 9, 1),
        (1, "1/2", "3/4", -1, 1),
        (1, "1/2", "3/4", 9, -1),
    ],
)
def test_each_hypothesis_is_checked(j, lower, upper, terms, split):
    with pytest.raises(Refused, match=r"the ends need|must not be negative"):
        both_ends(j, Fraction(lower), Fraction(upper), Cut("slope", terms, split, 64))


def test_one_point_cannot_use_the_slope():
    with pytest.raises(Refused, match="two ends"):
        pole_functions(3, BELOW, CUT)
