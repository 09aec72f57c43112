import tracemalloc

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify import Refused
from verify.empirical import pairs
from verify.empirical.standardize import whiten
from verify.empirical.statistic import v_form
from verify.sample import epps_pulley, normality_test

ESTIMATES = ("none", "mean", "variance", "both")


def skewed(n, dim, seed=1):
    return np.random.default_rng(seed).exponential(size=(n, dim))


def by_definition(values, beta, estimate):
    """n V_n and n U_n from Mahalanobis distances, with the covariance inverted at 50 digits."""
    with mpmath.workdps(50):
        (n, dim), b = values.shape, mpmath.mpf(beta) ** 2
        x = mpmath.matrix(values.tolist())
        if estimate in ("mean", "both"):
            x -= mpmath.ones(n, n) * x / n
        inner = x * (x.T * x / n) ** -1 * x.T if estimate in ("variance", "both") else x * x.T
        half = mpmath.mpf(dim) / 2
        single = [mpmath.exp(-b * inner[j, j] / (2 + 2 * b)) / (1 + b) ** half for j in range(n)]

        def kernel(j, k):
            pair = mpmath.exp(-b * (inner[j, j] + inner[k, k] - 2 * inner[j, k]) / 2)
            return pair - single[j] - single[k] + (1 + 2 * b) ** -half

        diagonal = sum(kernel(j, j) for j in range(n))
        rest = 2 * sum(kernel(j, k) for j in range(n) for k in range(j))
        return float((diagonal + rest) / n), float(rest / (n - 1))


@pytest.mark.parametrize("estimate", ESTIMATES)
@pytest.mark.parametrize(
    ("n", "dim", "beta"), [(4, 2, 1), (35, 2, 0.03), (35, 3, 0.3), (12, 5, 2), (20, 2, 200)]
)
def test_both_forms_equal_the_definition(n, dim, beta, estimate):
    values = skewed(n, dim)
    found = [epps_pulley(values, beta=beta, estimate=estimate, form=form) for form in "VU"]
    assert found == pytest.approx(by_definition(values, beta, estimate), rel=1e-9, abs=1e-15)


@pytest.mark.parametrize("n", [31, 32, 33, 64, 2081, 4200])
@pytest.mark.parametrize("beta", [0.5, 5])
def test_the_tiles_count_each_pair_once(n, beta):
    rows = whiten(skewed(n, 2).T[:, None], "both")
    summed = pairs.above_level(rows, beta) + pairs.level(beta, 1)
    assert summed == pytest.approx(v_form(rows[:, 0], beta), rel=1e-11)


@settings(max_examples=40)
@given(st.integers(2, 6), st.integers(0, 999), st.sampled_from(["variance", "both"]))
def test_the_statistic_is_invariant_under_affine_maps(dim, seed, estimate):
    generator, values = np.random.default_rng(seed), skewed(30, dim, seed + 1)
    moved = values @ generator.standard_normal((dim, dim))
    moved += 100 * generator.standard_normal(dim) * (estimate == "both")
    moved *= 10.0 ** generator.integers(-300, 300, dim)
    expected = epps_pulley(values, estimate=estimate)
    assert epps_pulley(moved, estimate=estimate) == pytest.approx(expected, rel=1e-9)


WHOLE = np.random.default_rng(2).integers(0, 50, (40, 3)) ** 2


@pytest.mark.parametrize(
    "moved",
    [
        WHOLE + np.array([1e15, 0, -1e12]),
        WHOLE * np.array([2.0**-1070, 1, 2.0**1010]),
        WHOLE + 2**62,
        WHOLE.astype(object) + 10**40,
        (WHOLE @ [[1, 2000, 0], [0, 1, 0], [0, 0, 1]]).astype(object) + 10**400,
        np.asfortranarray(WHOLE, dtype=np.float32),
    ],
)
def test_offsets_and_scales_that_lose_no_digit_change_nothing(moved):
    assert epps_pulley(moved) == pytest.approx(epps_pulley(WHOLE), rel=1e-12)


def test_columns_whose_covariance_is_singular_in_floats_are_tested_with_a_caution():
    moved = WHOLE @ np.array([[1, 2**30, 0], [0, 1, 0], [0, 0, 1.0]])
    assert np.linalg.matrix_rank(np.corrcoef(moved.T)) == 2
    result = normality_test(moved, replicates=0)
    assert result.statistic == pytest.approx(epps_pulley(WHOLE), rel=1e-6)
    assert "Column '2' is a linear function of column '1' but for" in result.note
    assert "linear" not in normality_test(WHOLE, replicates=0).note


A, B, C = skewed(30, 3).T


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ([A, B, A], "singular: column '3' is a linear function of column '1',"),
        ([A, 1.8 * A + 32, B], "singular: column '2' is a linear function of column '1',"),
        ([A, C, B, A + B], "singular: column '4' is a linear function of columns '1' and '3',"),
        ([A + 1e9, B + 1e9, A - B], "singular: column '3' .* columns '1' and '2',"),
        ([A * 1e-200, B * 1e200, A + B + 1e8], "singular: column '3' .* columns '1' and '2',"),
        ([A, B, [float(f"{v:.15g}") for v in A / 3 + B]], "singular: column '3'"),
        ([A > 1, A <= 1, B], "singular: column '2' is a linear function of column '1',"),
        ([A, 0 * A + 0.1, B], "singular: column '2' is constant"),
        ([A[:4], B[:4], C[:4]], "too few rows: .* at least 5 .* have 4: .* leave out column '3'"),
        ([A[:3], B[:3]], "too few rows: columns '1' and '2' need at least 4 .* have 3: add rows$"),
        ([A * np.nan, B], "too few rows: .* have 0"),
    ],
)
def test_columns_that_allow_no_test_are_named(columns, cause):
    with pytest.raises(Refused, match=cause):
        normality_test(np.column_stack(columns), beta="hz")


def test_only_what_is_estimated_needs_to_be_regular():
    twins, flat = np.column_stack([A, A]), np.column_stack([A, 0 * A + 1])
    for values, estimate in ((twins, "none"), (twins, "mean"), (flat, "variance")):
        expected = by_definition(values, 1, estimate)[0]
        assert epps_pulley(values, estimate=estimate) == pytest.approx(expected)
    with pytest.raises(Refused, match="singular: column '2' is a linear"):
        epps_pulley(twins, estimate="variance")
    with pytest.raises(Refused, match="singular: column '2' is constant at 0"):
        epps_pulley(flat - [0, 1], estimate="variance")


@pytest.mark.parametrize("estimate", ["none", "mean"])
@pytest.mark.parametrize("values", [skewed(9, 2) * 1e9, [[1.7e308, 0]] * 4 + [[-1.7e308, 1]]])
def test_an_unscaled_spread_that_would_cost_the_digits_is_refused(values, estimate):
    with pytest.raises(Refused, match="spread"):
        epps_pulley(values, estimate=estimate)


def test_memory_is_linear_and_progress_is_reported():
    n, steps = 8000, []
    values = skewed(n, 4)
    tracemalloc.start()
    epps_pulley(values, progress=lambda done, total: steps.append(done / total))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 400 * n and len(steps) > 100 and steps == sorted(steps) and steps[-1] == 1


@pytest.mark.parametrize("test", [epps_pulley, normality_test])
def test_too_many_pairs_are_refused_before_any_is_summed(test):
    with pytest.raises(Refused, match="fewer than these 1,000,000 rows, or raise --max-work"):
        test(skewed(10**6, 4), progress=lambda *_: pytest.fail("work was begun"))
