import operator
import random
from fractions import Fraction
from math import ceil, floor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.exact.interval import Interval, divide, root
from verify.exact.numbers import Bounds
from verify.exact.verdicts import Undecided

scales = st.integers(0, 70)
integers = st.integers(-6, 6) | st.integers(-(2**80), 2**80)
intervals = st.builds(
    lambda a, b, bits: Interval(min(a, b), max(a, b), bits), integers, integers, scales
)
SMALL = [Interval(a, b, bits) for bits in (0, 2) for a in range(-3, 6) for b in range(a, 6)]
OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv]


def ends(interval):
    return [Fraction(end, 2**interval.bits) for end in (interval.lo, interval.hi)]


def is_tightest(result, values, bits):
    expected = floor(min(values) * 2**bits), ceil(max(values) * 2**bits), bits
    return (result.lo, result.hi, result.bits) == expected


def agrees_with_fractions(operation, a, b):
    if operation is operator.truediv and b.lo <= 0 <= b.hi:
        with pytest.raises(Undecided):
            operation(a, b)
        return True
    return is_tightest(operation(a, b), [operation(u, v) for u in ends(a) for v in ends(b)], a.bits)


@pytest.mark.parametrize("operation", OPERATIONS)
def test_each_operation_is_the_tightest_on_all_small_intervals(operation):
    assert all(agrees_with_fractions(operation, a, b) for a in SMALL for b in SMALL)


@pytest.mark.parametrize("operation", OPERATIONS)
@given(intervals, intervals)
def test_each_operation_is_the_tightest_at_any_two_scales(operation, a, b):
    assert agrees_with_fractions(operation, a, b)


@given(intervals, integers, st.integers(1, 10**6))
def test_scaling_by_a_ratio_rounds_outward(a, numerator, denominator):
    ratio = Fraction(numerator, denominator)
    assert is_tightest(a.times(numerator, denominator), [end * ratio for end in ends(a)], a.bits)
    assert is_tightest(a.times(numerator), [end * numerator for end in ends(a)], a.bits)


@given(st.fractions(), scales)
def test_a_fraction_is_rounded_outward(value, bits):
    assert is_tightest(Interval.of(value, bits), [value], bits)


@given(intervals, intervals)
def test_rescaling_hull_complement_and_bounds_are_exact_or_outward(a, b):
    assert is_tightest(a.at(b.bits), ends(a), b.bits)
    assert is_tightest(a.hull(b), ends(a) + ends(b), a.bits)
    assert is_tightest(a.complement(), [1 - end for end in ends(a)], a.bits)
    assert a.bounds() == Bounds(*ends(a))


def test_a_sign_is_given_only_if_every_point_has_it():
    for a in SMALL:
        assert a.sign() == (1 if min(ends(a)) > 0 else -1 if max(ends(a)) < 0 else 0)


@given(st.fractions(-3, 3), st.integers(0, 12))
def test_a_power_holds_the_true_one_narrowly(value, exponent):
    found = (Interval.of(value, 100) ** exponent).bounds()
    assert found.lower <= value**exponent <= found.upper < found.lower + Fraction(1, 2**70)


@settings(max_examples=200)
@given(intervals | st.sampled_from(SMALL))
def test_a_root_holds_the_roots_of_both_ends(a):
    if a.lo <= 0:
        with pytest.raises(Undecided):
            a.sqrt()
        return
    (low, high), ulp = ends(a.sqrt()), Fraction(1, 2**a.bits)
    assert low > 0 and low**2 <= ends(a)[0] < (low + ulp) ** 2
    assert ends(a)[1] <= high**2
    assert is_tightest(a.sqrt(), [low, low + ulp + (ends(a)[1] - ends(a)[0]) / (2 * low)], a.bits)


@pytest.mark.parametrize("divisor_bits", [1, 3999, 4000, 4001, 9000, 17_000])
@pytest.mark.parametrize("quotient_bits", [0, 3999, 4000, 4001, 9000, 17_000, 40_000])
def test_long_division_agrees_with_pythons(divisor_bits, quotient_bits):
    rng, top = random.Random(divisor_bits + quotient_bits), 1 << divisor_bits - 1
    for b in (top, 2 * top - 1, top + rng.randrange(top)):
        for q in (
            1 << quotient_bits,
            rng.getrandbits(quotient_bits),
            -rng.getrandbits(quotient_bits),
        ):
            for r in (0, b - 1, rng.randrange(b)):
                assert divide(q * b + r, b) == (q, r)


@pytest.mark.parametrize("bits", [1, 7999, 8000, 8001, 8002, 17_000, 40_000])
def test_the_long_root_agrees_with_pythons(bits):
    rng, top = random.Random(bits), 1 << bits - 1
    for r in (top, 2 * top - 1, *(top + rng.randrange(top) for _ in range(4))):
        for excess in (0, 1, 2 * r, rng.randrange(2 * r)):
            assert root(r * r + excess) == r
