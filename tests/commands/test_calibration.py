from dataclasses import replace
from fractions import Fraction
from functools import cache

import oracles
import pytest
from support import encloses

from verify.calibration import enclose_p_value, enclose_quantile
from verify.certify.law import Accuracy
from verify.check import check_certificate, check_file
from verify.spectrum import enclose_spectrum


@cache
def weights(rho, estimate):
    return [value for value, _ in oracles.ritz(rho, estimate, 44)][:40]


@pytest.mark.parametrize(
    ("rho", "estimate", "q"),
    [
        ("0.2", "both", "0.01"),
        ("0.2", "both", "7.1"),
        ("0.2", "none", "0.3"),
        ("0.2", "mean", "0.02"),
        ("0.2", "variance", "75"),
        ("0.02", "both", "1e-4"),
    ],
)
def test_p_values_agree_with_smirnovs_formula_down_to_1e_100(rho, estimate, q):
    found = enclose_p_value(q, rho=rho, estimate=estimate, digits=16)
    assert encloses(found, oracles.smirnov(weights(rho, estimate), q), 16, 1e-20)
    assert check_certificate(found.certificate).verdict == "holds"


@pytest.mark.parametrize("q", ["0.8", "1.2"])
def test_p_values_agree_with_imhofs_formula_among_many_small_weights(q):
    known = [value for value, _ in oracles.ritz_in_floats("0.99", "both", 2400)]
    assert encloses(
        enclose_p_value(q, rho="0.99", digits=8), oracles.imhof(known, float(q), 400), 8, 1e-7
    )


@pytest.mark.parametrize("level", ["0.05", "0.5", "0.999999"])
def test_a_quantile_has_its_level_between_the_tails_at_its_ends(level):
    found = enclose_quantile(level, rho="0.2")
    tails = [oracles.smirnov(weights("0.2", "both"), end) for end in (found.lower, found.upper)]
    assert tails[0] > 1 - oracles.real(level) > tails[1]
    assert encloses(found, found.lower, 12)


@pytest.mark.parametrize("level", ["1e-30", "0.5", 1 - Fraction(1, 10**100)])
@pytest.mark.parametrize("rho", ["0.001", "0.7"])
def test_quantiles_are_found_across_the_range_and_check_again(rho, level):
    found = enclose_quantile(level, rho=rho, estimate="none", digits=6)
    assert (
        encloses(found, found.lower, 6) and check_certificate(found.certificate).verdict == "holds"
    )


@pytest.mark.parametrize("statistic", ["0", "-1e-3", "-1/2"])
def test_a_statistic_of_zero_or_less_gives_one(cli, statistic):
    result = cli("calibration --beta 1 --json --pvalue", statistic).json["results"][0]
    assert (result["lower"], result["upper"]) == ("1", "1")


def test_extreme_statistics_never_give_a_bare_zero_or_one(cli):
    tiny, far, farther = (enclose_p_value(q, beta=1) for q in ("1e-9999", "1000", "1e9999"))
    assert 1 - Fraction(1, 10**12) <= tiny.lower < tiny.upper == 1
    assert 0 < far.lower < Fraction(1, 10**2900) and encloses(far, far.lower, 12)
    assert farther.lower == 0 < farther.upper < far.lower
    assert all(
        check_certificate(found.certificate).verdict == "holds" for found in (tiny, far, farther)
    )
    assert "and is positive" in cli("calibration --beta 1 --pvalue 1e9").out


def test_several_quantiles_go_to_a_folder_and_check_again(cli, tmp_path):
    ran = cli("calibration --rho 0.5 --quantile 0.99 2/3 --json --out", tmp_path / "q")
    assert [result["level"] for result in ran.json["results"]] == ["0.99", "2/3"]
    outcomes = [check_file(path) for path in (tmp_path / "q").iterdir()]
    assert [(outcome.verdict, outcome.trusted) for outcome in outcomes] == [("holds", "arb")] * 2


@pytest.mark.parametrize("estimate", ["both", "variance"])
def test_the_median_is_found_where_one_eigenvalue_dominates(estimate):
    found = enclose_quantile("0.5", rho="1e-9", estimate=estimate)
    (top,) = enclose_spectrum(rho="1e-9", estimate=estimate, count=1).eigenvalues
    assert encloses(found, top.lower * Fraction("0.4549364231"), 12, 1e-7)  # that of chi-square


@pytest.mark.parametrize("enclose", [enclose_p_value, enclose_quantile])
def test_a_file_whose_bits_are_a_little_too_few_for_this_contour_still_holds(enclose):
    certificate = enclose("0.6", beta=1, digits=20).certificate
    verdicts = [
        check_certificate(replace(certificate, witness=Accuracy(bits))).verdict for bits in (44, 10)
    ]
    assert verdicts == ["holds", "fails"]
