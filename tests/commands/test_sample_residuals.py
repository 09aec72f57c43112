"""Residuals of a linear model, against least squares with indicator columns."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest

from verify import Refused
from verify.empirical.design import Design
from verify.sample import epps_pulley, normality_test

FEW = {"replicates": 499}
GENERATOR = np.random.default_rng(1)
Y, X, Z = GENERATOR.standard_normal((3, 40))
SITE, BATCH = GENERATOR.choice(list("abcd"), 40), GENERATOR.integers(0, 9, 40)


def by_least_squares(y, *columns):
    parts = [c[:, None] if c.dtype.kind == "f" else c[:, None] == np.unique(c) for c in columns]
    matrix = np.hstack([np.ones((len(y), 1)), *parts])
    return y - matrix @ np.linalg.lstsq(matrix, y)[0]


@pytest.mark.parametrize(
    ("given", "columns"),
    [
        (X, [X]),
        (BATCH, [1.0 * BATCH]),
        (pd.Series(BATCH, dtype="category"), [BATCH]),
        (SITE.tolist(), [SITE]),
        (X > 0, [X > 0]),
        (np.column_stack([X * 1e-200, Z + 1e4]), [X, Z]),
        (list(zip(SITE.tolist(), X.tolist(), strict=True)), [SITE, X]),
        (pd.DataFrame({"s": SITE, "b": pd.Categorical(BATCH), "x": X}), [SITE, BATCH, X]),
    ],
)
def test_the_statistic_is_that_of_the_least_squares_residuals(given, columns):
    expected = epps_pulley(by_least_squares(Y, *columns))
    assert normality_test(Y, given=given, **FEW).statistic == pytest.approx(expected, rel=1e-9)


def test_redundant_columns_and_the_coefficients_change_nothing():
    plain = normality_test(Y, given=pd.DataFrame({"s": SITE, "x": X}), **FEW)
    more = {
        "s": SITE,
        "x": X,
        "one": 1.0,
        "f": 1.8 * X + 1e9,
        "a": SITE == "a",
        "b": 1.0 * (SITE == "b"),
    }
    found = normality_test(Y + 1e3 * X + 1e6 * (SITE == "c"), given=pd.DataFrame(more), **FEW)
    assert (found.statistic, found.pvalue) == (pytest.approx(plain.statistic), plain.pvalue)
    assert normality_test(Y, given=np.ones(40), **FEW).pvalue == normality_test(Y, **FEW).pvalue


def test_factors_that_overlap_in_a_long_chain_are_fitted():
    rows = np.arange(600)
    first, second, y = rows // 4, (rows + 2) // 4, np.random.default_rng(2).standard_normal(600)
    found = Design(600, [first, second]).project(y)
    assert found == pytest.approx(by_least_squares(y, first, second), abs=1e-9)


@pytest.mark.parametrize("sizes", [[3] * 8, [14, 2, 2] + [1] * 6])
def test_the_size_is_right_where_that_of_the_plain_test_is_not(sizes):
    groups = np.repeat(np.arange(len(sizes)), sizes).astype(str)
    samples = np.random.default_rng(3).standard_normal((20_000, 24))
    exact = normality_test(samples, axis=1, given=groups).pvalue
    naive = normality_test(by_least_squares(samples.T, groups), axis=0).pvalue
    assert abs(np.mean(exact <= 0.05) - 0.05) < 0.006 < 0.015 < abs(np.mean(naive <= 0.05) - 0.05)


def test_several_columns_share_the_model_jointly_or_one_by_one():
    both = np.column_stack([Y, Z])
    joint = normality_test(both, given=SITE, **FEW)
    assert joint.statistic == pytest.approx(epps_pulley(by_least_squares(both, SITE)))
    batch = normality_test(np.column_stack([Y, Z + 1e4 * X, 2 * X]), axis=0, given=X, **FEW)
    assert batch.pvalue[:2].tolist() == [normality_test(y, given=X, **FEW).pvalue for y in (Y, Z)]
    assert np.isnan(batch.pvalue[2]) and "perfectly" in batch.errors[2]


def test_rows_with_a_gap_anywhere_are_left_out_and_counted():
    y, frame = Y.copy(), pd.DataFrame({"s": SITE, "x": X})
    y[0], frame.loc[1, "s"], frame.loc[2, "x"] = np.nan, None, np.nan
    found, rest = (
        normality_test(y, given=frame, **FEW),
        normality_test(Y[3:], given=frame[3:], **FEW),
    )
    assert (found.n, found.missing, found.pvalue) == (37, 3, rest.pvalue)
    assert normality_test(y[None], axis=1, given=frame, **FEW).pvalue[0] == rest.pvalue


@pytest.mark.parametrize(
    ("values", "options", "cause"),
    [
        (Y, {"given": np.arange(40).astype(str)}, "leaves 0 in 40 rows"),
        (Y[:5], {"given": np.column_stack([X, Z])[:5]}, "leaves 2 in 5 rows, and the test needs 3"),
        (3 * X + 1e9, {"given": X}, "perfectly"),
        (X, {"given": X + 1e9}, "perfectly"),
        (0 * X, {"given": X}, "constant"),
        (np.column_stack([Y, Y + 1e4 * X]), {"given": X}, "singular"),
        (Y, {"given": X[:39]}, "one row for each of the 40"),
        (Y, {"given": 3}, "one row for each"),
        (Y, {"given": X + np.inf}, "not finite"),
        (Y, {"given": X + np.nan}, "at least 4"),
        (Y, {"given": X, "estimate": "mean"}, "both"),
    ],
)
def test_a_model_that_allows_no_test_is_refused(values, options, cause):
    with pytest.raises(Refused, match=cause):
        normality_test(values, **options)


def test_a_nested_factor_costs_no_degrees_of_freedom():
    groups = list(zip("aabbccd", "xxyyzzw", strict=True))
    assert (
        normality_test(Y[:7], given=groups, **FEW).pvalue
        == normality_test(Y[:7], given=list("aabbccd"), **FEW).pvalue
    )


def test_memory_is_linear_with_two_factors_of_thousands_of_levels():
    n, generator = 30_000, np.random.default_rng(4)
    given = pd.DataFrame(
        {"a": np.arange(n) // 6, "b": generator.integers(0, 2000, n)}, dtype="category"
    )
    y = generator.standard_normal(n)
    tracemalloc.start()
    normality_test(y, given=given, replicates=3)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 400 * n


def test_a_large_sample_is_simulated_by_default_if_its_model_has_many_parameters():
    y = np.random.default_rng(5).standard_normal(12_000)
    few, many = ((np.arange(12_000) % count).astype(str) for count in (3, 6000))
    assert normality_test(y, given=few).finite_sample_p_value is None
    assert normality_test(y, given=many).finite_sample_p_value.replicates == 999


def test_the_command_names_the_factors_and_says_that_the_limit_law_is_assumed(cli, tmp_path):
    frame = pd.DataFrame({"y": Y, "site": SITE, "x": X})
    frame.to_csv(path := tmp_path / "table.csv", index=False)
    line = "sample --replicates 499 --column y --given site,x"
    answer, words = cli(f"{line} --json", path).json, cli(line, path).words
    assert answer["pvalue"] == normality_test(Y, given=frame[["site", "x"]], **FEW).pvalue
    assert "'site' (a factor: " in words and "'x' (numbers, with one slope)" in words
    assert "assumed, not proved" in words
    assert "assumption" in answer["results"][1]["relies_on"][-1]


def test_one_mistyped_number_is_named_and_does_not_turn_its_column_into_a_factor():
    import pandas as pd

    typed = pd.Series([f"{k * k % 17}.{k}" for k in range(20)]).mask(lambda s: s.index == 7, "4y")
    with pytest.raises(Refused, match="value 8 of given column 1 is '4y'"):
        normality_test(np.sin(np.arange(20.0)), given=typed)
    with pytest.raises(Refused, match="value 8 is '4y'"):
        normality_test(typed)


def test_rows_in_another_order_than_their_model_are_refused():
    import pandas as pd

    frame = pd.DataFrame({"y": np.sin(np.arange(20.0)), "x": np.arange(20.0)})
    with pytest.raises(Refused, match="different orders"):
        normality_test(frame.y.sort_values(), given=frame.x)
    moved = normality_test(frame.y, given=frame.x.set_axis(range(5, 25)), replicates=9)
    assert moved.statistic == normality_test(frame.y, given=frame.x, replicates=9).statistic
