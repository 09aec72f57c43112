"""The safety net, the least and greatest value, the two components and the conclusion."""

import tracemalloc

import numpy as np
import pytest
from support import RAYON, ROOT

from verify.empirical.standardize import whiten
from verify.normality.cautions import least_without, most_extreme
from verify.sample import epps_pulley, normality_test

FILE = ROOT / "docs" / "rayon.txt"


def normal(*shape, seed=1):
    return np.random.default_rng(seed).standard_normal(shape)


def test_a_deciding_value_is_named_with_both_p_values_and_is_not_dropped(cli, tmp_path):
    (path := tmp_path / "data").write_text("\n".join(["strength", "NA", *map(str, RAYON)]))
    others = normality_test([value for value in RAYON if value != 78], replicates=999).pvalue
    answer, ran = (
        cli("sample --json --replicates 999", path).json,
        cli("sample --replicates 999", path),
    )
    (caution,) = answer["cautions"]
    assert (caution["lines"], answer["n"]) == ([25], 25) and others > 0.05
    assert (
        f"78 on line 25 decides the result: p = {answer['pvalue']:.3g} with it"
        in caution["message"]
    )
    assert f"p = {others:.3g} without" in caution["message"] and caution["message"] in ran.words
    assert (
        ran.out.splitlines()[4].startswith("caution") and "see the caution" in answer["conclusion"]
    )


def test_no_caution_is_given_if_the_test_passes_or_rejects_either_way():
    passing, skewed = normality_test(normal(200)), normality_test(np.exp(normal(200)))
    assert skewed.pvalue < 0.05 < passing.pvalue and skewed.cautions == passing.cautions == ()


def test_the_net_catches_most_wrong_values_and_seldom_speaks_of_normal_samples():
    clean = normal(600, 30)
    wrong = clean.copy()
    wrong[:, 11] = 8
    caught = normality_test(wrong, axis=1).cautions
    assert len(caught) > 540 and {found[0].lines for found in caught.values()} == {(12,)}
    assert 3 < len(normality_test(clean, axis=1).cautions) < 30


def test_a_row_that_is_extreme_only_jointly_is_named_by_its_place_among_the_gaps():
    rows = normal(40, 2) @ [[1, 1], [0, 0.1]]
    rows[3], rows[20] = np.nan, [1, -1]
    (caution,) = normality_test(rows, replicates=999).cautions
    assert caution.lines == (21,) and "(1, -1) in row 21" in caution.message


def test_a_value_that_is_extreme_only_in_its_group_is_named():
    groups = np.arange(40) % 2
    values = normal(40) + 30 * groups
    values[6] = 15
    assert normality_test(values, given=groups, replicates=999).cautions[0].lines == (7,)


def test_a_value_without_which_there_is_no_test_is_named():
    (caution,) = normality_test([5] * 9 + [6], replicates=999).cautions
    assert caution.lines == (10,) and "no test (the data are constant)" in caution.message


def test_the_value_is_shown_with_the_offset_that_was_taken_off():
    (caution,) = normality_test(np.array(RAYON) + 10**12, replicates=999).cautions
    assert "1000000000078" in caution.message


@pytest.mark.parametrize("beta", [0.1, 1, 4])
@pytest.mark.parametrize("dim", [1, 3])
@pytest.mark.parametrize("wrong", [3, 12, 100])
def test_the_bound_that_spares_the_second_test_is_below_the_statistic(wrong, dim, beta):
    values = np.abs(normal(1500, dim))
    values[9, 0] = -wrong
    row, distance = most_extreme(whiten(values.T[None], "both")[0])
    bound = least_without(epps_pulley(values, beta=beta), 1500, dim, beta, distance)
    rest = epps_pulley(np.delete(values, 9, axis=0), beta=beta)
    assert row == 9 and bound <= rest and (bound > rest / 2 or (wrong, beta) != (3, 1))


def test_changing_the_array_afterwards_changes_no_caution():
    values = np.array(RAYON, dtype=float)
    one, batch = normality_test(values), normality_test(values[None], axis=1)
    values[:] = 0
    assert "78 in row 23" in one.cautions[0].message and batch.cautions == {0: one.cautions}


def test_the_result_of_a_large_sample_has_its_caution_and_lets_go_of_the_data():
    values = normal(200_000)
    values[5] = 1e4
    normality_test(values)  # imports
    tracemalloc.start()
    result = normality_test(values)
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < values.nbytes / 2 and result.cautions[0].lines == (6,)


def test_the_least_and_greatest_value_are_shown_with_their_lines(cli):
    (column,) = cli("sample --json --replicates 0", FILE).json["extremes"]
    assert column["least"] == {"value": 78, "line": 23}
    assert "least 78 (line 23), greatest 190 (line 5)" in cli("sample --replicates 0", FILE).words


@pytest.mark.parametrize("beta", [0.5, 3])
def test_the_odd_component_is_the_double_sum_of_the_sine_kernel(beta):
    values = np.exp(normal(30))
    y = (values - values.mean()) / values.std()
    near, mirrored = (np.exp(-((beta * (y[:, None] + s * y)) ** 2) / 2) for s in (-1, 1))
    odd, even = normality_test(values, beta=beta, replicates=0).components
    assert odd == pytest.approx((near - mirrored).sum() / 60, rel=1e-10)
    assert odd + even == pytest.approx(epps_pulley(values, beta=beta), rel=1e-14)
    assert normality_test([*y, *-y], replicates=0).components.odd < 1e-20


def test_the_command_concludes_in_words_and_lists_lemmas_only_when_asked(cli):
    line = "sample --replicates 999"
    answer, words = cli(f"{line} --json", FILE).json, cli(line, FILE).words
    assert "the data depart from normality" in words and "80% from asymmetry" in words
    assert sum(answer["components"].values()) == pytest.approx(answer["results"][0]["value"])
    assert "Lemma 2" not in words and "Lemma 2" in cli(f"{line} --verbose", FILE).words
    assert "Lemma 2" in answer["results"][1]["relies_on"]
    assert answer["results"][1]["routes"] == ["determinant", "eigenvalues"]
    few = cli("sample --replicates 9", FILE).words
    assert "consistent with normality" in few and "raise --replicates" in few
