"""One test for each trap of python-flint that the bridge guards."""

from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from flint import acb, arb, ctx
from support import encloses

from verify.balls import bridge
from verify.exact.numbers import Bounds
from verify.exact.verdicts import Refuted, Undecided


def test_a_ball_around_zero_or_not_a_number_has_no_sign():
    values = [arb(1, 0.5), arb(-1, 0.5), arb(0), arb(0.1, 1), arb.nan(), arb.pos_inf()]
    assert [bridge.sign(value) for value in values] == [1, -1, 0, 0, 0, 0]


def test_a_tenth_is_not_the_nearest_double():
    with bridge.precision(200):
        assert encloses(bridge.bounds(bridge.ball(Fraction(1, 10))), Fraction(1, 10), 58)


def test_a_ball_covers_a_whole_interval():
    wide = Bounds(Fraction(1, 3), Fraction(2, 3))
    assert bridge.bounds(bridge.ball(wide)).covers(wide)


@pytest.mark.parametrize("value", [arb.nan(), arb.pos_inf(), arb(0, float("inf"))])
def test_an_infinite_ball_gives_no_bounds_and_no_finite_error(value):
    with pytest.raises(Undecided):
        bridge.bounds(value)
    assert not bridge.error(value).is_finite()


def test_the_callers_settings_are_restored_even_after_an_error():
    before, ctx.threads = ctx.prec, 2
    try:
        with pytest.raises(KeyError), bridge.precision(999):
            assert (ctx.prec, ctx.threads) == (999, 1)
            raise KeyError
        assert (ctx.prec, ctx.threads) == (before, 2)
    finally:
        ctx.threads = 1


def test_threads_do_not_change_each_others_precision():
    def work(bits):
        with bridge.precision(bits):
            return all(arb(k).sqrt().is_finite() and ctx.prec == bits for k in range(20_000))

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(100, 108)))


def test_positivity_has_three_answers():
    assert bridge.require_positive(arb(1, 0.5), "it") is None
    for value, error in (
        (arb(-1), Refuted),
        (arb(0), Refuted),
        (arb(0, 1), Undecided),
        (arb.nan(), Undecided),
    ):
        with pytest.raises(error):
            bridge.require_positive(value, "it")


def test_overlap_alone_is_not_agreement():
    assert bridge.require_close(arb(1, 1e-12), arb(1), 10, "it") is None
    for value, error in ((arb(1.1), Refuted), (arb(1, 0.1), Undecided), (arb.nan(), Undecided)):
        with pytest.raises(error):
            bridge.require_close(value, arb(1), 10, "it")


def test_the_analytic_flag_reaches_the_integrand():
    with bridge.precision(100):
        found = bridge.integrate(lambda t, flag: t.sqrt(analytic=flag), arb(1), arb(4), arb(1e-25))
    assert encloses(bridge.bounds(found.real), Fraction(14, 3), 22)


@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt])
def test_an_exception_in_an_integrand_is_not_swallowed(error):
    def integrand(t, analytic):
        if analytic:
            raise error
        return t

    with pytest.raises(error):
        bridge.integrate(integrand, arb(0), arb(1), arb(1e-10))


def test_a_quadrature_that_does_not_converge_is_undecided():
    with pytest.raises(Undecided):
        bridge.integrate(lambda t, _: 1 / t, arb(-1), arb(1), arb(1e-10))


def test_a_whole_power_of_a_complex_ball_centred_at_zero_is_finite():
    for power in (0, 1, 2, 97):
        found = acb(arb(0, 1)) ** power
        assert found.is_finite() and found.contains(acb(1))
