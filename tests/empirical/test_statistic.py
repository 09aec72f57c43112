import tracemalloc

import numpy as np
import oracles
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify import Refused
from verify.empirical.simulate import normal_blocks, null_statistics
from verify.sample import epps_pulley, normality_test

samples = st.lists(
    st.integers(-4000, 4000).map(lambda n: n / 500), min_size=4, max_size=40, unique=True
)


@settings(max_examples=60)
@given(samples, st.sampled_from([0.1, 0.5, 1, 3, 99]), st.sampled_from(list(oracles.DIRECTIONS)))
def test_both_forms_equal_the_papers_double_sum(values, beta, estimate):
    found = [epps_pulley(values, beta=beta, estimate=estimate, form=form) for form in "VU"]
    assert found == pytest.approx(oracles.double_sum(values, beta, estimate), rel=1e-10, abs=1e-13)


def test_rho_and_beta_name_the_same_weight():
    assert epps_pulley([1, 2, 4, 9], rho="1/4") == pytest.approx(
        epps_pulley([1, 2, 4, 9], beta="2/3")
    )


def test_a_wild_outlier_needs_only_linear_memory_and_gives_the_two_point_answer():
    n = 100_000
    values = np.random.default_rng(1).standard_normal(n)
    values[7] = 1e15
    tracemalloc.start()
    result = normality_test(values)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    expected = (
        ((n - 1) ** 2 + 1) / n - np.sqrt(2) * (n - 1) * np.exp(-0.25 / (n - 1)) + n / np.sqrt(3)
    )
    assert result.statistic == pytest.approx(expected, rel=1e-10)
    assert result.p_value.upper > 0 and peak < 300 * n


def test_an_unscaled_spread_that_would_fill_memory_is_refused():
    with pytest.raises(Refused, match="spread"):
        epps_pulley([0, 1, 2, 1e300], estimate="none")


def test_a_simulation_is_seeded_and_has_the_size_asked():
    first, second = (
        null_statistics(normal_blocks(50, 1500), [0.5, 1], "both", "V") for _ in range(2)
    )
    assert first.shape == (2, 1500) and np.array_equal(first, second)
    assert len(np.unique(first)) == first.size


@pytest.mark.parametrize("estimate", list(oracles.DIRECTIONS))
def test_a_long_sample_is_copied_once_at_most_and_is_left_as_it_was(estimate):
    values = np.random.default_rng(1).standard_normal(1_000_000)
    values.flags.writeable = False
    tracemalloc.start()
    epps_pulley(values, estimate=estimate, form="U")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.4 * values.nbytes


def test_chunks_and_passes_do_not_change_the_statistic(monkeypatch):
    values = np.random.default_rng(1).exponential(size=100)
    monkeypatch.setattr("verify.empirical.statistic.CHUNK", 7)
    monkeypatch.setattr("verify.empirical.statistic.MOST_HELD", 500)
    found = [epps_pulley(values, form=form) for form in "VU"]
    assert found == pytest.approx(oracles.double_sum(values, 1, "both"), rel=1e-12)
