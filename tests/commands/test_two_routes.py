"""No single slip makes a command say that a false quantile or p-value holds."""

import json
import random
from fractions import Fraction

import pytest
from support import ALL_SAMPLES, forged

from tools.sabotage_law import effect, random_slip, run, write_false_claims
from tools.sabotage_ledger import Plant
from verify.calibration import enclose_p_value, enclose_quantile
from verify.certify import law
from verify.certify.files import loads
from verify.check import check_certificate
from verify.exact.numbers import Bounds

BOTH = ("determinant", "eigenvalues")
TINY = Fraction(1, 10**12)
NARROW = "--dim 50 --beta 1 --estimate variance --pvalue 1.000000000605358"
PLANE, LINE = "--dim 2 --beta 1 --pvalue 0.6", "--beta 1 --quantile 0.95"
ONE_ROUTE = "--beta 30 --pvalue 1"


@pytest.mark.parametrize("level", [TINY, Fraction(1, 2), 1 - TINY], ids=["low", "median", "high"])
@pytest.mark.parametrize(
    ("beta", "dim", "estimate"),
    [
        ("0.25", 1, "both"),
        ("1", 1, "mean"),
        ("3", 1, "both"),
        ("3", 1, "none"),
        ("1", 2, "both"),
        ("1", 3, "none"),
        ("1", 5, "mean"),
        ("1", 10, "both"),
        ("1", 50, "variance"),
    ],
)
def test_both_routes_prove_twelve_digits_down_to_tails_of_1e_12(beta, dim, estimate, level):
    quantile = enclose_quantile(level, beta=beta, dim=dim, estimate=estimate)
    p_value = enclose_p_value(quantile.upper, beta=beta, dim=dim, estimate=estimate)
    assert quantile.routes == p_value.routes == BOTH and not p_value.caution
    assert p_value.lower < 1 - level


@pytest.mark.parametrize("dim", [1, 3])
@pytest.mark.parametrize("statistic", ["-1", "0", "1e-9999", "1e-6", "1000", "1e9999"])
def test_both_routes_prove_extreme_p_values(statistic, dim):
    assert enclose_p_value(statistic, beta=1, dim=dim).routes == BOTH


@pytest.mark.parametrize("name", ["quantile", "p_value", "bhep_quantile", "bhep_p_value"])
def test_released_certificates_are_proved_by_both_routes(cli, name):
    assert cli("check --json", ALL_SAMPLES[name]).json["results"][0]["routes"] == list(BOTH)


@pytest.mark.parametrize("name", ["quantile", "bhep_quantile"])
def test_both_routes_prove_a_very_wide_interval(name):
    wide = loads(forged(name, {"statement.lower": "1e-30", "statement.upper": "1e30"}))
    assert check_certificate(wide).routes == BOTH


def test_other_kinds_name_no_routes(cli):
    assert "routes" not in cli("check --json", ALL_SAMPLES["pole"]).json["results"][0]


def test_a_partial_confirmation_is_said_and_is_not_a_route(cli, tmp_path):
    command, file = "calibration --beta 3 --pvalue 1 --digits 40 --out", tmp_path / "p.json"
    for ran in (cli(command, file), cli("check", file)):
        digits = int(ran.words.partition("the second route confirms only ")[2].split()[0])
        assert ran.code == 0 and 12 <= digits < 40 and "proved twice" not in ran.out
    for ran in (cli(command, file, "--json"), cli("check --json", file)):
        result = ran.json["results"][0]
        assert result["routes"] == ["determinant"] and "confirms only" in result["caution"]


@pytest.mark.parametrize(
    ("file", "old", "new", "task"),
    [
        ("balls/bhep.py", "2 * far + sum", "2 * far - sum", NARROW),
        ("balls/bhep.py", "sum(m * sector.log(z)", "sum(sector.log(z)", PLANE),
        ("balls/bhep.py", "for degree in range(3)", "for degree in range(2)", PLANE),
        ("balls/levels.py", "range(degree, n + 1, 2)", "range(degree, n + 1, 4)", PLANE),
        ("balls/levels.py", "sums[p - 1] / p for", "sums[p] / p for", PLANE),
        ("balls/levels.py", "/ (1 - y * y)", "/ (1 + y * y)", PLANE),
        ("balls/determinant.py", "arb(dim) / 2 + degree\n", "arb(dim) / 2 + degree * 1.01\n", LINE),
        ("balls/bhep.py", "/ arb.pi()", "/ arb(3.14159265)", LINE),
        ("balls/laplace.py", "pairs * u**2 / 2", "pairs * u**2 / 3", LINE),
        ("balls/laplace.py", "s * s * self.squares - listed", "-listed", LINE),
        ("exact/bhep.py", "degrees[0] + dim - 3", "degrees[0] + dim - 2", PLANE),
        ("exact/spectrum.py", 'in ("mean", "both")', 'in ("mean",)', LINE),
        ("exact/spectrum.py", "int(variance))[degree]", "0)[degree]", PLANE),
        ("exact/spectrum.py", "(1 + variance, int", "(1 - variance, int", NARROW),
        ("exact/spectrum.py", 'in ("mean", "both")', 'in ("mean",)', ONE_ROUTE),
        ("certify/law.py", "LimitLaw(*law,", 'LimitLaw(law.weight, "mean", law.dim,', PLANE),
        ("certify/rounding.py", "value // step * step", "(value // step + 1) * step", PLANE),
    ],
)
def test_the_command_itself_refuses_a_slip(file, old, new, task):
    [(code, answer)] = run(
        Plant([(file, old, new)], []).sources(), [["calibration", *task.split()]]
    )
    assert (code, answer["verdict"], answer["results"]) == (3, "undecided", [])
    assert "please report it" in answer["message"]


def test_a_level_taken_for_a_tail_is_refused_in_a_file(tmp_path):
    """The file states the 0.05 quantile as the 0.95 quantile, and the slip agrees with it."""
    file = tmp_path / "q.json"
    run({}, [["calibration", "--beta", "1", "--quantile", "0.05", "--out", str(file)]])
    file.write_text(file.read_text().replace('"0.05"', '"0.95"'))
    slip = Plant([("certify/law.py", "1 - claim.level", "claim.level")], [])
    [(code, answer)] = run(slip.sources(), [["check", str(file)]])
    assert (code, answer["verdict"]) == (3, "undecided") and "report" in json.dumps(answer)


def test_a_true_statement_that_one_route_refutes_is_undecided(monkeypatch):
    true = enclose_p_value("0.6", beta=1).certificate
    wrong = Bounds(Fraction(1, 4), Fraction(1, 4) + TINY)
    monkeypatch.setattr(law, "survival", lambda *_: (wrong, 0))
    assert check_certificate(true).verdict == "undecided"


def test_random_slips_give_no_false_statement_but_two_slips_can(tmp_path):
    chance, false_claims = random.Random(0), write_false_claims(tmp_path)
    assert effect({}, tmp_path, false_claims) == "true, by both routes"
    for words, edited in (random_slip(chance) for _ in range(3)):
        assert effect(edited, tmp_path, false_claims) != "false", words
    edits = [
        ("balls/bhep.py", "/ arb.pi()", "/ arb(3.14159265)"),
        ("balls/laplace.py", "/ arb.pi()", "/ arb(3.14159265)"),
    ]
    assert effect(Plant(edits, []).sources(), tmp_path, false_claims) == "false"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("if first == Verdict.FAILS and", "if first != Verdict.FAILS and"),
        ("and second != Verdict.HOLDS", "and second == Verdict.HOLDS"),
        ("if first != Verdict.HOLDS or", "if first == Verdict.HOLDS and"),
    ],
)
def test_a_slip_in_combining_the_verdicts_lets_no_false_file_hold(tmp_path, old, new):
    commands = [["check", str(path)] for path in write_false_claims(tmp_path)]
    answers = run(Plant([("certify/law.py", old, new)], []).sources(), commands)
    assert [code in (1, 3) for code, _ in answers] == [True, True]
