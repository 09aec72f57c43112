"""Which p-values `verify.sample` gives, for one column and for several."""

import sys
from fractions import Fraction

import numpy as np
import pytest
from support import RAYON, ROOT, python

from verify import Refused
from verify.calibration import enclose_p_value
from verify.sample import epps_pulley, normality_test

FILE = ROOT / "docs" / "rayon.txt"


def normal(*shape, seed=1):
    return np.random.default_rng(seed).standard_normal(shape)


def test_the_rayon_p_value_is_that_of_its_size_and_not_the_limit_laws():
    result = normality_test(RAYON)
    found = result.finite_sample_p_value
    assert found.lower < 0.00717 < found.upper < result.p_value.lower  # from 4,000,000 replicates
    assert result.pvalue == found.value == (found.reached + 1) / (found.replicates + 1)
    assert result.p_value.lower < Fraction("0.00822047549") < result.p_value.upper


def test_the_command_leads_with_the_simulated_p_value_and_says_to_quote_it(cli):
    line = "sample --replicates 2000 --seed 7"
    answer, ran = cli(f"{line} --json", FILE).json, cli(line, FILE)
    assert [r["name"] for r in answer["results"]] == [
        "statistic",
        "p_value",
        "finite_sample_p_value",
    ]
    found = answer["results"][2]
    assert (
        vars(normality_test(RAYON, replicates=2000, seed=7).finite_sample_p_value).items()
        <= found.items()
    )
    assert (found["replicates"], found["seed"], answer["pvalue"]) == (2000, 7, found["value"])
    assert ran.out.startswith(f"conclusion {answer['conclusion'][:60]}")
    assert f"\np-value    {found['value']:.3g}, simulated at n = 25\n" in ran.out
    assert "Quote the simulated p-value" in ran.words and "only a bound" not in ran.words
    lower, upper = map(float, ran.out.partition("[")[2].partition("]")[0].split(","))
    assert 0.99 * found["lower"] < lower <= found["lower"] < found["upper"] <= upper


def test_the_seed_decides_the_replicates():
    found = [normality_test(normal(9), replicates=5000, seed=s).pvalue for s in (1, 1, 2, 3)]
    assert found[0] == found[1] and len(set(found)) == 3


def test_data_drawn_with_the_same_seed_are_not_the_first_replicate():
    found = [normality_test(normal(9, seed=s), replicates=1, seed=s).pvalue for s in range(12)]
    nudged = [normal(9, seed=s) + 1e-6 * normal(9, seed=99) for s in range(12)]
    assert found == [normality_test(x, replicates=1, seed=s).pvalue for s, x in enumerate(nudged)]


def test_a_statistic_that_no_replicate_reaches_gives_only_a_bound(cli, tmp_path):
    (path := tmp_path / "data").write_text("\n".join(map(str, np.exp(3 * normal(40)))))
    found = cli("sample --json --replicates 999", path).json["results"][2]
    assert (found["value"], found["lower"], found["is_bound"]) == (0.001, 0, True)
    words = cli("sample --replicates 999", path).words
    assert "0.001 (only a bound: see the note)" in words and "as a bound, p <= 0.001" in words


def test_without_a_simulation_the_limit_laws_p_value_is_quoted_and_is_never_zero(cli):
    result = normality_test(RAYON, replicates=0)
    assert result.finite_sample_p_value is None and result.pvalue == 0.008220476
    assert 0 < normality_test(np.exp(normal(20_000))).pvalue < 1e-300
    assert len(cli("sample --json --replicates 0", FILE).json["results"]) == 2
    assert "give --replicates" in cli("sample --replicates 0", FILE).words


@pytest.mark.parametrize(
    ("shape", "max_work", "replicates"),
    [
        ((5,), 300, 99_999),
        ((200,), 300, 9_999),
        ((5000,), 300, None),
        ((300, 2), 300, 999),
        ((2000, 2), 300, None),
        ((25,), 0.2, 9_999),
    ],
)
def test_the_default_simulation_fits_a_second_and_the_budget(shape, max_work, replicates):
    found = normality_test(normal(*shape), max_work=max_work).finite_sample_p_value
    assert (found and found.replicates) == replicates


@pytest.mark.parametrize("estimate", ["none", "mean", "variance", "both"])
@pytest.mark.parametrize(("dim", "beta"), [(1, 0.5), (1, 3), (2, 0.5), (2, "hz")])
def test_the_two_p_values_agree_on_a_large_sample(dim, beta, estimate):
    values = normal(200, dim)
    result = normality_test(values, beta=beta, estimate=estimate, replicates=1500)
    assert result.statistic == epps_pulley(values, beta=beta, estimate=estimate)
    found = result.finite_sample_p_value
    assert found.lower - 0.01 < result.p_value.upper < found.upper + 0.01


def test_replicates_are_ranked_where_the_statistic_rounds_to_1():
    results = [normality_test(normal(55, 50, seed=s), beta=1.4, replicates=99) for s in range(8)]
    assert len({r.statistic for r in results}) <= 2 and len({r.pvalue for r in results}) >= 6


def test_a_limit_law_narrower_than_rounding_is_refused_with_a_beta_that_serves():
    with pytest.raises(Refused, match=r"50 columns .* take beta <= 1\.42"):
        normality_test(normal(60, 50), beta=3)
    assert normality_test(normal(60, 50), beta=1.42, replicates=0).dim == 50
    with pytest.raises(Refused, match="101 columns are past the limit of 100"):
        normality_test(normal(110, 101), beta=0.1)


def test_progress_runs_once_from_the_statistic_to_the_last_replicate():
    steps = []
    normality_test(normal(70, 2), replicates=999, progress=lambda a, b: steps.append(a / b))
    assert len(steps) > 20 and steps == sorted(steps) and steps[-1] == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--replicates -1", "0 or more"),
        ("--replicates 1.5", "not a whole number"),
        ("--replicates 1000000001", "past the limit"),
        ("--replicates 1000000000", "fewer replicates, or raise --max-work"),
        ("--seed -1", "0 or more"),
        ("--beta 0.0299", "beta from 0.03"),
        ("--beta 203.6", "to 203.5"),
        ("--beta hx", "beta"),
    ],
)
def test_bad_options_are_refused(cli, options, cause):
    assert cli(f"sample {options}", FILE).refused(cause)


@pytest.mark.parametrize(
    "options", ["--beta 0.03", "--beta 203.5", "--rho 0.0009", "--rho 0.9951", "--beta HZ"]
)
def test_each_documented_weight_is_accepted(cli, options):
    assert cli(f"sample --replicates 9 --digits 2 {options}", FILE).code == 0


def write_table(path, values, header="a,b,c"):
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in values.tolist())]))
    return path


def test_several_columns_get_both_p_values_and_a_certificate(cli, tmp_path):
    values, out = np.exp(normal(30, 3) / 4), tmp_path / "p.json"
    path = write_table(tmp_path / "data", values)
    answer = cli("sample --json --columns c,a --beta hz --replicates 999 --out", out, path).json
    statistic, limit, finite = answer["results"]
    assert (answer["n"], answer["dim"]) == (30, 2)
    assert answer["beta"] == pytest.approx((5 * 30 / 4) ** (1 / 6) / 2**0.5, rel=1e-11)
    result = normality_test(values[:, [0, 2]], beta=answer["beta"], replicates=999)
    assert (statistic["value"], finite["value"]) == (pytest.approx(result.statistic), result.pvalue)
    law = enclose_p_value(statistic["value"], beta=answer["beta"], dim=2)
    assert Fraction(limit["lower"]) <= law.lower <= law.upper <= Fraction(limit["upper"])
    assert cli("check", out).code == 0
    assert cli("sample", path).refused("--column")


def test_rows_with_a_gap_are_left_out_and_counted():
    values = normal(20, 2)
    gapped = np.vstack([[np.nan, 1], values, [2, np.nan]])
    result = normality_test(gapped, replicates=0)
    assert (result.n, result.missing, result.statistic) == (20, 2, epps_pulley(values))


def test_the_command_counts_the_rows_with_a_gap_in_a_chosen_column(cli, tmp_path):
    values = normal(20, 3)
    values[4, 0] = values[9, 1] = values[11, 2] = np.nan
    path = write_table(tmp_path / "data", values)
    answer = cli("sample --json --replicates 0 --columns a,b", path).json
    expected = epps_pulley(np.delete(values, [4, 9], axis=0)[:, :2])
    assert (answer["n"], answer["missing"], answer["results"][0]["value"]) == (18, 2, expected)


@pytest.mark.parametrize("offset", [0, 1e5, 1e9])
def test_the_command_names_a_dependent_column_as_the_file_does(cli, tmp_path, offset):
    values = (normal(20, 2) + offset) @ [[1, 0, 1], [0, 1, 1]]
    path = write_table(tmp_path / "data", values, "left,right,total")
    assert cli("sample --columns left,right,total", path).refused(
        "singular: column 'total' is a linear function of columns 'left' and 'right'"
    )


@pytest.mark.skipif(sys.platform != "linux", reason="the limit is that of Linux")
def test_the_rayon_example_runs_in_a_gigabyte_of_address_space():
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))

    ran = python("-m", "verify.sample", FILE, preexec_fn=limit)
    assert (ran.returncode, ran.stderr) == (0, b"")
