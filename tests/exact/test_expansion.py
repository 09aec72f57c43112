"""The expansion against its formula and against the plain sum, at orders where its remainder
matters."""

from fractions import Fraction
from math import comb, factorial

import oracles
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import mp
from support import encloses, fraction

from verify.exact.expansion import bernoulli, decay_rate, moments
from verify.exact.interval import Interval
from verify.exact.series import Cut, pole_functions
from verify.exact.verdicts import Refused, Undecided

BITS = 300
weights = st.integers(30, 80).map(lambda n: Fraction(n, 100))


def moment(j, z, p):
    """sum_k c_k (k - j)^p z^k, term by term."""
    z = oracles.real(z)
    length = int((200 + 10 * p) / -mp.log(z))
    return mp.fsum(mp.mpf(comb(2 * k, k) * (k - j) ** p) * (z / 4) ** k for k in range(length))


def test_the_triangle_gives_the_bernoulli_numbers():
    expected = [Fraction(*map(int, mp.bernfrac(2 * n))) / factorial(2 * n) for n in range(1, 41)]
    assert [Fraction(*pair) for pair in bernoulli(40)] == expected
    assert all(denominator > 0 for _, denominator in bernoulli(40))


@pytest.mark.parametrize("rho", ["1/50", "1/2", "0.879", "0.999999999999"])
def test_the_logarithm_is_enclosed_narrowly(rho):
    assert encloses(decay_rate(Fraction(rho), 240).bounds(), -2 * mp.log(oracles.real(rho)), 55)


@pytest.mark.parametrize("bits", range(3, 12))
def test_the_logarithm_is_enclosed_at_few_bits_too(bits):
    for rho in (Fraction(n, 64) for n in range(8, 64)):
        found = decay_rate(rho, bits).bounds()
        assert found.lower <= fraction(-2 * mp.log(oracles.real(rho))) <= found.upper


def test_a_series_that_stops_at_once_leaves_the_documented_tail():
    found = decay_rate(
        Fraction(999, 1000), 4
    )  # t lies in [0, 1/16], and t / (1 - t^2) in [0, 2/16]
    assert (found.lo, found.hi) == (0, 8)


@settings(max_examples=10)
@given(weights, st.integers(0, 6), st.integers(0, 7))
def test_the_moments_are_those_summed_term_by_term(z, j, last):
    found = list(moments(j, Interval.of(z, BITS), last))
    assert len(found) == last + 1
    for p, value in enumerate(found):
        expected = fraction(moment(j, z, p) * mp.sqrt(1 - oracles.real(z)))
        assert all(abs(end - expected) < 1e-60 for end in vars(value.bounds()).values())


@pytest.mark.parametrize("j", [0, 1, 6])
def test_the_moments_of_a_wide_interval_hold_those_of_both_its_ends(j):
    ends = Fraction(3, 8), Fraction(13, 32)
    found = moments(j, Interval.of(ends[0], 40).hull(Interval.of(ends[1], 40)), 5)
    for p, value in list(enumerate(found))[1:]:
        exact = [fraction(moment(j, z, p) * mp.sqrt(1 - oracles.real(z))) for z in ends]
        assert value.bounds().lower <= min(exact) < max(exact) <= value.bounds().upper
        assert value.bounds().upper - value.bounds().lower < (j + p + 1) ** p


@settings(max_examples=20)
@given(weights, st.integers(0, 4), st.integers(0, 3), st.integers(1, 3))
def test_the_remainder_is_the_documented_one_and_holds_the_plain_sum(rho, j, n, split):
    a, z, p = -2 * mp.log(oracles.real(rho)), rho ** (2 * split), 2 * n + 2
    even = sum(a**q * moment(j, z, q) for q in (p, p + 2)) / oracles.real(z) ** j
    bound = fraction(abs(mp.bernoulli(p)) / mp.factorial(p) * even / (2 * a * a))
    found = pole_functions(j, rho, Cut("expansion", n, split, BITS))
    tail, h, close = found.tail.bounds(), found.H.bounds(), pytest.approx(1, abs=1e-14)
    assert (tail.upper / bound, -tail.lower / bound, (h.upper - h.lower) / bound / 2) == (
        close,
    ) * 3
    assert h.lower < fraction(oracles.lambert(j, rho)) < h.upper
    e = found.E.bounds()
    assert e.lower < fraction(oracles.criterion(j, rho)) < e.upper


@pytest.mark.parametrize("n", [0, 1, 2, 5])
def test_the_true_remainder_takes_up_much_of_its_bound(n):
    """So a bound that was too small by a modest factor would be seen to miss the plain sum."""
    rho = Fraction(19, 20)
    found = pole_functions(5, rho, Cut("expansion", n, n + 4, BITS))
    h, true = found.H.bounds(), fraction(oracles.lambert(5, rho))
    assert 0.2 < abs(true - (h.lower + h.upper) / 2) / found.tail.bounds().upper < 1


@pytest.mark.parametrize(("j", "rho"), [(0, "0.9"), (3, "0.88"), (1000, "0.9996"), (200, "0.995")])
def test_a_long_expansion_agrees_narrowly_with_the_split_sum(j, rho):
    plain = pole_functions(j, Fraction(rho), Cut("split", 1500, 150, 900))
    found = pole_functions(j, Fraction(rho), Cut("expansion", 40, 12 if j == 200 else 28, 500))
    assert encloses(found.H.bounds(), plain.H.bounds().lower, 25)
    assert encloses(found.E.bounds(), plain.E.bounds().upper, 25)


@pytest.mark.parametrize(("j", "rho"), [(5, "0.5"), (12, "0.7"), (3, "0.1"), (40, "0.9")])
@pytest.mark.parametrize(("n", "split"), [(0, 1), (3, 1), (20, 2), (20, 14)])
def test_far_below_the_root_the_bounds_are_wide_but_true(j, rho, n, split):
    found = pole_functions(j, Fraction(rho), Cut("expansion", n, split, 600)).H
    assert found.sign() == 0
    assert found.bounds().lower < fraction(oracles.lambert(j, rho)) < found.bounds().upper


@given(weights, st.integers(8, 40), st.integers(0, 6), st.integers(1, 5))
def test_few_bits_widen_the_bounds_but_keep_the_value(rho, bits, n, split):
    found = pole_functions(1, rho, Cut("expansion", n, split, bits)).H.bounds()
    assert found.lower <= fraction(oracles.lambert(1, rho)) <= found.upper


@pytest.mark.parametrize(
    ("j", "rho", "n", "split"),
    [
        (1, 0, 5, 4),
        (1, 1, 5, 4),
        (1, "-1/2", 5, 4),
        (1, "3/2", 5, 4),
        (-1, "1/2", 5, 4),
        (1, "1/2", -1, 4),
        (1, "1/2", 5, 0),
    ],
)
def test_each_hypothesis_of_the_remainder_is_checked(j, rho, n, split):
    with pytest.raises(Refused):
        pole_functions(j, Fraction(rho), Cut("expansion", n, split, 64))


def test_a_weight_that_cannot_be_told_from_1_is_undecided():
    with pytest.raises(Undecided):
        pole_functions(1, 1 - Fraction(1, 2**80), Cut("expansion", 5, 4, 64))


def test_the_logarithm_is_still_enclosed_when_its_series_is_truncated_early():
    rho = Fraction(3, 10)
    assert decay_rate(rho, 64, negligible=1 << 60).bounds().covers(decay_rate(rho, 200).bounds())
