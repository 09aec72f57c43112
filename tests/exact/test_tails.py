"""Each sum against its formula in fractions, and against a much longer sum, at few terms."""

from fractions import Fraction
from math import comb

import oracles
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import mp
from support import encloses, fraction, spans

from verify.exact.interval import Interval
from verify.exact.series import Cut, decimal_root, pole_functions, tail_up_to
from verify.exact.spectrum import secular_sums
from verify.exact.verdicts import Refused, Undecided

BITS = 300
weights = st.integers(5, 80).map(lambda n: Fraction(n, 100))
few = settings(max_examples=25)


def c(k):
    return Fraction(comb(2 * k, k), 4**k)


def squares(n, z):
    return n * n / (1 - z) + 2 * n * z / (1 - z) ** 2 + z * (1 + z) / (1 - z) ** 3


def holds(interval, value):
    found, room = interval.bounds(), Fraction(1, 10**55)
    return found.lower - room <= fraction(value) <= found.upper + room


@few
@given(weights, st.integers(0, 9))
def test_the_sum_of_squares_is_its_closed_form(z, n):
    assert 0 < squares(n, z) - sum((n + i) ** 2 * z**i for i in range(150)) < 1e-8
    assert spans(tail_up_to(Interval.of(3, BITS), n, Interval.of(z, BITS)), 0, 3 * squares(n, z))


@few
@given(weights, st.integers(0, 4), st.integers(0, 3))
def test_the_lambert_sum_and_tail_are_the_papers(rho, j, more):
    x, n = rho**2, j + more
    partial = sum(c(j + h) * h * h * x**h / (1 - x**h) for h in range(-j, n + 1) if h)
    tail = c(j + n + 1) * x ** (n + 1) / (1 - x ** (n + 1)) * squares(n + 1, x)
    found = pole_functions(j, rho, Cut("lambert", n, 0, BITS))
    assert spans(found.H, partial, partial + tail) and spans(found.tail, 0, tail)
    assert holds(found.H, oracles.lambert(j, rho)) and holds(found.E, oracles.criterion(j, rho))


@few
@given(weights, st.integers(0, 4), st.integers(0, 3), st.integers(0, 3))
def test_the_split_tail_holds_the_rest_of_a_much_longer_sum(rho, j, n, split):
    x, z = rho**2, rho ** (2 * split + 2)
    found = pole_functions(j, rho, Cut("split", n, split, 2 * BITS))
    tail = c(j + n + 1) * z ** (n + 1) / (1 - x ** (n + 1)) * squares(n + 1, z)
    assert spans(found.tail, 0, tail)
    assert tail <= found.H.bounds().upper - found.H.bounds().lower < tail + Fraction(1, 10**40)
    assert holds(found.H, oracles.lambert(j, rho)) and holds(found.E, oracles.criterion(j, rho))


@few
@given(st.sampled_from([(3, 4, 5), (4, 3, 5), (5, 12, 13)]), st.integers(0, 4), st.integers(0, 3))
def test_the_series_tail_holds_the_rest_of_a_much_longer_sum(triple, j, more):
    rho, root, n = Fraction(triple[0], triple[2]), Fraction(triple[1], triple[2]), j + more
    x, h = rho**2, more + 1
    tail = 2 * root**5 / x * x ** (n + 1 + h) / (1 - x**h) * squares(h, x * x)
    found = pole_functions(j, rho, Cut("series", n, 0, BITS))
    assert spans(found.tail, 0, tail)
    assert tail <= found.E.bounds().upper - found.E.bounds().lower < tail + Fraction(1, 10**40)
    assert holds(found.H, oracles.lambert(j, rho)) and holds(found.E, oracles.criterion(j, rho))


@pytest.mark.parametrize(
    "cut", [Cut("split", 60, 6, 260), Cut("lambert", 400, 0, 200), Cut("series", 200, 0, 200)]
)
def test_the_methods_agree_through_the_lambert_identity(cut):
    found = pole_functions(3, Fraction(4, 5), cut)
    assert encloses(found.E.bounds(), oracles.criterion(3, "0.8"), 53)
    assert encloses(found.H.bounds(), oracles.lambert(3, "0.8"), 53)


@given(weights, st.integers(12, 40), st.sampled_from(["lambert", "series"]))
def test_few_bits_widen_the_bounds_but_keep_the_value(rho, bits, method):
    assert holds(pole_functions(1, rho, Cut(method, 60, 0, bits)).E, oracles.criterion(1, rho))


@pytest.mark.parametrize(("bits", "places"), [(4, 1), (7, 2), (200, 60)])
def test_the_root_lies_between_neighbouring_decimals(bits, places):
    for square in (Fraction(n, 10_001) for n in range(1, 10_001, 101)):
        floor = int(mp.floor(mp.sqrt(oracles.real(square)) * 10**places))
        expected = [Interval.of(Fraction(end, 10**places), bits) for end in (floor, floor + 1)]
        found = decimal_root(square, bits)
        assert (found.lo, found.hi) == (expected[0].lo, expected[1].hi)
    just_below = Fraction(1, 4) - Fraction(1, 10**200)
    assert decimal_root(just_below, bits).bounds().lower < Fraction(1, 2)


def test_the_papers_widths_are_met_at_200_bits():
    found = pole_functions(3, Fraction("0.87931690045595"), Cut("lambert", 400, 0, 200))
    width = found.H.bounds().upper - found.H.bounds().lower
    assert 0 < width - found.tail.bounds().upper < Fraction(1, 10**50)


@pytest.mark.parametrize(
    ("j", "rho", "cut"),
    [
        (1, 0, Cut("split", 9, 1, 64)),
        (1, 1, Cut("split", 9, 1, 64)),
        (1, "-1/2", Cut("split", 9, 1, 64)),
        (1, "3/2", Cut("split", 9, 1, 64)),
        (-1, "1/2", Cut("split", 9, 1, 64)),
        (1, "1/2", Cut("split", -1, 1, 64)),
        (1, "1/2", Cut("split", 9, -1, 64)),
        (3, "1/2", Cut("lambert", 2, 0, 64)),
        (3, "1/2", Cut("series", 2, 0, 64)),
        (3, "1/2", Cut("lambert", 9, 1, 64)),
    ],
)
def test_each_hypothesis_of_the_bounds_is_checked(j, rho, cut):
    with pytest.raises(Refused):
        pole_functions(j, Fraction(rho), cut)


@few
@given(weights, st.integers(0, 3), st.integers(0, 3))
def test_the_secular_tails_hold_the_rest_of_a_much_longer_sum(rho, poles, more):
    x, terms = rho**2, max(1, poles + more)
    q = rho / x**poles
    above, *sums = secular_sums(Interval.of(x, BITS), Interval.of(q, BITS), terms)
    parts = [c(k) * q * x**k / (1 - q * x**k) for k in range(terms + 30)]
    assert above == poles
    for r, found in enumerate(sums):
        partial = sum(k**r * part for k, part in enumerate(parts[:terms]))
        assert spans(found, partial, partial + parts[terms] * squares(terms, x))
        assert sum(k**r * part for k, part in enumerate(parts)) <= found.bounds().upper


@pytest.mark.parametrize(("q", "terms"), [("1/2", 0), ("32", 2), ("16", 2), ("4", 9)])
def test_a_sum_that_stops_short_of_a_pole_or_lands_on_one_is_undecided(q, terms):
    with pytest.raises(Undecided):
        secular_sums(Interval.of(Fraction(1, 4), 64), Interval.of(Fraction(q), 64), terms)
