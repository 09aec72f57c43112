from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st
from support import encloses

from verify.certify.rounding import bracket, has_digits, outward, widened
from verify.exact.numbers import Bounds

magnitudes = st.integers(-200, 200).map(lambda power: Fraction(10) ** power)
mantissas = st.fractions(1, 10) | st.sampled_from([1, Fraction(10**30 - 1, 10**29), Fraction(5, 4)])
positive = st.builds(lambda a, b: a * b, mantissas, magnitudes)
signed = positive | positive.map(lambda value: -value) | st.just(Fraction(0))


@given(positive, st.integers(1, 40))
def test_a_bracket_has_its_digits_and_keeps_clear_of_the_guess(guess, digits):
    found = bracket(guess, digits)
    assert encloses(found, guess, digits) and has_digits(found, digits)
    assert min(guess - found.lower, found.upper - guess) * 10 ** (digits + 2) >= guess


@given(signed, signed, st.integers(1, 20))
def test_rounding_goes_outward_and_keeps_signs(a, b, digits):
    exact = Bounds(min(a, b), max(a, b))
    for found in (outward(exact, digits), widened(exact, digits)):
        assert found.covers(exact)
        assert (found.lower > 0, found.upper < 0) == (exact.lower > 0, exact.upper < 0)


def test_bounds_around_zero_have_no_digits():
    assert not has_digits(Bounds(Fraction(0), Fraction(0)), 1)
    assert not has_digits(Bounds(Fraction("1"), Fraction("1.011")), 3)
