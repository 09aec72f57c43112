from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify.exact.numbers import MAX_LENGTH, Bounds, parse, show
from verify.exact.poles import Pole
from verify.exact.verdicts import Refused, Undecided


@pytest.mark.parametrize(
    "text", ["0.1", "2/3", "1e-3", "-1.5E+2", ".5", "5.", "+7", "-4/06", "1e-0099"]
)
def test_numbers_are_read_exactly(text):
    assert parse(text) == Fraction(text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        " 1",
        "1 2/3",
        "1/0",
        "1/-2",
        "1_0",
        "nan",
        "inf",
        "0x10",
        "1e999999999",
        "\u0661",
        "1\n",
        "1/2/3",
    ],
)
def test_anything_else_is_refused(text):
    with pytest.raises(Refused, match="cannot read"):
        parse(text)


def test_the_length_is_limited():
    assert parse("0" * MAX_LENGTH) == 0
    with pytest.raises(Refused):
        parse("0" * (MAX_LENGTH + 1))


@given(
    st.fractions()
    | st.builds(lambda n, a, b: Fraction(n, 2**a * 5**b), st.integers(), *[st.integers(0, 60)] * 2)
)
def test_what_is_shown_reads_back_the_same(value):
    assert Fraction(show(value)) == value == parse(show(value))
    assert ("/" in show(value)) == bool(10**200 % value.denominator)


@pytest.mark.parametrize("text", ["0", "100", "-0.25", "2/3", "1.5e-140", "10.5", "1/11", "0.2"])
def test_a_number_is_shown_in_its_shortest_form(text):
    assert show(Fraction(text)) == text


def test_numbers_past_the_interpreters_limit_on_digits_work():
    for value in (Fraction(10**6000 // 7, 10**6000), Fraction(1, 3**11000)):
        assert parse(show(value)) == value


def test_a_record_prints_as_a_dataclass_would_at_any_length():
    short, long = Pole(1, Fraction(1, 2), Fraction(-3)), Fraction(7, 10**4400)
    assert repr(short) == "Pole(j=1, lower=Fraction(1, 2), upper=Fraction(-3, 1))"
    assert repr(Pole(1, long, 1 / long)).count("0" * 4400) == 2


def test_recorded_bounds_must_cover_the_computed_ones_at_both_ends():
    computed = Bounds(Fraction(1), Fraction(2))
    computed.confirm(computed, "it")
    assert str(computed) == "[1, 2]"
    for lower, upper in (("1.1", "2"), ("1", "1.9"), ("2", "1"), ("3", "4")):
        with pytest.raises(Undecided, match="recorded for it"):
            Bounds(Fraction(lower), Fraction(upper)).confirm(computed, "it")
