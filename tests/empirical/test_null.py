"""The simulated law, against published critical values and against the limit law."""

import math
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import mpmath
import numpy as np
import pytest

from verify.calibration import enclose_quantile
from verify.empirical import null
from verify.empirical.design import Design
from verify.empirical.null import confidence_interval
from verify.empirical.pairs import level
from verify.empirical.quantiles import band, drawn_ranks, heights
from verify.normality.settings import Settings, beta_of

# The 0.95 and 0.99 quantiles at beta = 1: GOST R ISO 5479-2002, table 12, quoted at second hand.
GOST = {8: (0.347, 0.526), 10: (0.357, 0.545), 15: (0.366, 0.560), 50: (0.374, 0.574)}
# The 0.95 quantiles at n = 20, 50 and 100, from the R package mnt.
MNT = {
    (2, 1): (0.54, 0.5505, 0.5551),
    (5, 1): (0.8433, 0.8477, 0.851),
    (2, "hz"): (0.7293, 0.8758, 0.9668),
}


def statistics(n, dim, beta, count, estimate="both", seed=0):
    blocks = null.Null(n, dim, beta, estimate, count, seed).statistics()
    return np.concatenate(list(blocks)) + level(beta, dim)


def has_tail(found, critical, tail, table=math.inf):
    """Within 3.5 standard errors, counting those of a table made from `table` replicates."""
    error = math.sqrt(tail * (1 - tail) * (1 / len(found) + 1 / table))
    return abs(np.mean(found > critical) - tail) < 3.5 * error


@pytest.mark.parametrize("n", GOST)
def test_one_column_has_the_published_critical_values(n):
    found = statistics(n, 1, 1, 100_000)
    assert has_tail(found, GOST[n][0], 0.05, 100_000) and has_tail(found, GOST[n][1], 0.01, 100_000)


def test_the_limit_laws_critical_value_fails_that_comparison_at_n_8():
    limit = float(enclose_quantile("0.95", beta=1).upper)
    assert not has_tail(statistics(8, 1, 1, 100_000), limit, 0.05, 100_000)


@pytest.mark.parametrize(("dim", "beta"), MNT)
def test_several_columns_have_the_published_critical_values(dim, beta):
    for n, critical in zip((20, 50, 100), MNT[dim, beta], strict=True):
        weight = beta_of(Settings(None).weight_for(n, dim)) if beta == "hz" else beta
        assert has_tail(statistics(n, dim, weight, 20_000), critical, 0.05, 100_000)


@pytest.mark.parametrize("estimate", ["none", "mean", "variance", "both"])
@pytest.mark.parametrize("dim", [2, 3])
def test_the_limit_law_in_several_dimensions_is_that_of_large_samples_and_no_other_is(
    dim, estimate
):
    found = statistics(150, dim, 1, 8000, estimate)

    def fits(dim, estimate):
        quantiles = {
            tail: enclose_quantile(f"{1 - tail:g}", beta=1, estimate=estimate, dim=dim, digits=4)
            for tail in (0.9, 0.5, 0.05)
        }
        return all(has_tail(found, float(q.upper), tail) for tail, q in quantiles.items())

    others = {"none", "mean", "variance", "both"} - {estimate}
    assert fits(dim, estimate) and not fits(dim + 1, estimate)
    assert not any(fits(dim, other) for other in others)


@pytest.mark.parametrize("beta", [0.03, 1, 30])
def test_the_replicates_do_not_depend_on_the_method_or_the_blocks(monkeypatch, beta):
    monkeypatch.setattr(null, "by_fourier", lambda *_: False)
    by_pairs = statistics(40, 1, beta, 120)
    monkeypatch.setattr(null, "by_fourier", lambda *_: True)
    monkeypatch.setattr(null, "BLOCK", 1000)
    assert statistics(40, 1, beta, 101) == pytest.approx(by_pairs[:101], rel=1e-10, abs=1e-16)


def test_memory_does_not_grow_with_the_replicates():
    def peak(count):
        tracemalloc.start()
        null.Null(5, 1, 1, "both", count, 0).count_reaching(np.array([0.3]), lambda _: None)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(1_000_001) < 1.1 * peak(10_000) < 3e6


def test_a_tie_counts_against_rejection():
    law = null.Null(6, 1, 1, "both", 3, 0)
    (replicates,) = law.statistics()
    assert law.count_reaching(np.sort(replicates), lambda _: None).tolist() == [3, 2, 1]


@pytest.mark.parametrize(
    ("hits", "trials"), [(1, 2), (3, 10), (744, 99_999), (500, 999), (998, 999), (2, 10**9)]
)
def test_each_end_of_the_interval_leaves_half_a_percent_of_the_binomial_law(hits, trials):
    def at_most(count, p):
        p = mpmath.mpf(p)
        return sum(
            mpmath.binomial(trials, k) * p**k * (1 - p) ** (trials - k) for k in range(count + 1)
        )

    lower, upper = confidence_interval(hits, trials)
    tails = [float(1 - at_most(hits - 1, lower)), float(at_most(hits, upper))]
    assert tails == pytest.approx([0.005, 0.005], rel=1e-4)
    assert lower < (hits + 1) / (trials + 1) < upper


def test_the_interval_reaches_the_end_that_no_replicate_rules_out():
    edge = 0.005 ** (1 / 999)
    assert confidence_interval(0, 999) == (0, pytest.approx(1 - edge))
    assert confidence_interval(999, 999) == (pytest.approx(edge), 1)


def test_a_simulation_is_shared_only_by_calls_that_would_repeat_it(monkeypatch):
    (cache := null.SLOTS["short"]).cache_clear()
    law, groups = null.Null(8, 1, 1, "both", 99, 0), np.arange(8) // 2
    changes = [
        {"n": 9},
        {"dim": 2},
        {"beta": 2},
        {"estimate": "mean"},
        {"replicates": 98},
        {"seed": 1},
    ]
    for _ in range(2):
        designs = [{"design": Design(8, [c])} for c in (groups, groups % 2, 1.0 * groups)]
        for change in [{}, *changes, *designs]:
            replace(law, **change).count_reaching(np.array([0.1]), lambda _: None)
        assert cache.cache_info().currsize == 10
        monkeypatch.setattr(null, "excess", lambda *_: pytest.fail("simulated again"))


def test_a_simulation_too_long_to_store_counts_alike(monkeypatch):
    law, observed = null.Null(8, 1, 1, "both", 5000, 0), np.array([0.2, 0.05, 9])
    stored = law.count_reaching(observed, lambda _: None).tolist()
    monkeypatch.setattr(null, "MOST_KEPT", 10)
    null.SLOTS["short"].cache_clear()
    assert law.count_reaching(observed, lambda _: None).tolist() == stored
    assert not null.SLOTS["short"](law.key)


def test_threads_share_a_cache_that_stays_within_its_bound():
    def count(n):
        return null.Null(n, 1, 1, "both", 50, 0).count_reaching(np.array([0.1]), lambda _: None)[0]

    sizes = [5, 5, 5, *range(5, 75)] * 2
    expected = list(map(count, sizes))
    (cache := null.SLOTS["short"]).cache_clear()
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(count, sizes)) == expected
    assert cache.cache_info().currsize == 64


@pytest.mark.parametrize("dim", [1, 3])
def test_the_band_of_a_plot_holds_95_percent_of_normal_samples_at_each_rank(dim):
    law = null.Null(24, dim, 1, "both", 4000, 0, Design(24, [np.arange(24) // 2]))
    lower, upper = band(law, drawn_ranks(24))
    ordered = np.sort(heights(np.concatenate(list(replace(law, seed=1).samples()))))
    assert np.mean((lower < ordered) & (ordered < upper), axis=0) == pytest.approx(0.95, abs=0.025)
