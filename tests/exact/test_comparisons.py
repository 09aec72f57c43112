"""Comparing an enclosure with a number gives the certain answer, or an error."""

import operator
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify import Bounds, Undecided

ORDERS = [operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne]


@given(st.lists(st.integers(0, 4), min_size=3, max_size=3), st.sampled_from(ORDERS))
def test_a_comparison_answers_exactly_when_every_value_between_the_ends_agrees(numbers, order):
    (lower, upper), other = sorted(numbers[:2]), numbers[2]
    bounds = Bounds(Fraction(lower), Fraction(upper))
    answers = {order(Fraction(k, 2), other) for k in range(2 * lower, 2 * upper + 1)}
    if len(answers) == 1:
        assert {order(bounds, other)} == answers
    else:
        with pytest.raises(Undecided):
            order(bounds, other)


def test_a_float_decides_only_if_its_printed_and_its_stored_value_agree():
    tenth = Bounds(Fraction(1, 10), Fraction(1, 10))
    assert tenth == Decimal("0.1") and tenth <= 0.1 and tenth < float("inf")
    for unclear in (0.1, float("nan")):
        with pytest.raises(Undecided):
            tenth < unclear  # noqa: B015
    with pytest.raises(TypeError, match="compared with a number"):
        tenth < "1"  # noqa: B015
