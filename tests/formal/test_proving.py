"""Certificates in Coq: true ones are proved, false ones refuted, and the rest never pass."""

import shutil
from fractions import Fraction

import pytest
from support import ALL_SAMPLES, CERTIFICATES, document, forged

from verify.certify import formal
from verify.certify.files import load, loads
from verify.certify.kinds import RULES
from verify.certify.poles import certify_point, certify_weight
from verify.certify.spectrum import certify_spectrum
from verify.certify.summation import Summation
from verify.exact.spectrum import Law, Weight
from verify.formal import prove_certificates, prove_files
from verify.prover.axioms import groups
from verify.prover.goals import GOALS, Goal
from verify.prover.plans import Plan

pytestmark = pytest.mark.usefixtures("coq")

POLE = CERTIFICATES / "printed-pole-3.json"
EIGENVALUES = document("spectrum")["statement"]["eigenvalues"]


def ends(path, lower, upper):
    return {f"{path}.lower": lower, f"{path}.upper": upper}


def nudged(by):
    return lambda text: str(Fraction(text) + Fraction(by))


def moved(path, by):
    return ends(path, nudged(by), nudged(by))


LIES = {
    "another pole's index": ("pole", {"statement.j": 2}),
    "a pole one unit too high": ("pole", moved("statement", "1e-50")),
    "a pole one unit too low": ("pole", moved("statement", "-1e-50")),
    "a wrong pole by the expansion": ("pole-expansion", moved("statement", "1e-14")),
    "a value of H too high": ("point", moved("statement.values.H", "1e-31")),
    "a value of E too low": ("point", moved("statement.values.E", "-1e-31")),
    "the values at another point": ("point", {"statement.rho": nudged("1e-25")}),
    "a wrong first eigenvalue": ("spectrum", moved("statement.eigenvalues.0", "1e-13")),
    "a wrong middle eigenvalue": ("spectrum", moved("statement.eigenvalues.2", "-1e-14")),
    "a wrong last eigenvalue": ("spectrum", moved("statement.eigenvalues.-1", "1e-14")),
    "a wrong parity": ("spectrum", {"statement.eigenvalues.1.parity": "odd"}),
    "the largest left out": ("spectrum", {"statement.eigenvalues": EIGENVALUES[1:]}),
    "one parity left out": ("spectrum", {"statement.eigenvalues": EIGENVALUES[::2]}),
    "two eigenvalues in one interval": ("spectrum", {"statement.eigenvalues.-1.lower": "0.0001"}),
    "another estimate": ("spectrum", {"statement.estimate": "mean"}),
    "another beta": ("spectrum", {"statement.weight.value": "1.000001"}),
    "another crossing's index": ("crossing", {"statement.m": 2}),
    "a crossing too high": ("crossing", moved("statement", "1e-33")),
    "a wrong double eigenvalue": ("crossing", moved("statement.eigenvalue", "1e-31")),
    "a unique crossing too low": ("unique_crossing", moved("statement", "-1e-33")),
    "a wrong unique eigenvalue": (
        "unique_crossing-by-theorem",
        moved("statement.eigenvalue", "-1e-31"),
    ),
    "a quantile one unit too high": ("quantile", moved("statement", "1e-12")),
    "a p-value one unit too low": ("p_value", moved("statement", "-1e-19")),
}


def verdicts(results):
    return [(result.verdict, result.checked) for result in results]


def test_every_sample_of_a_kind_with_a_rule_is_proved_and_no_other_passes():
    samples = {name: load(path) for name, path in ALL_SAMPLES.items()}
    results = {result.name: result for result in prove_certificates(samples)}
    far = results.pop("pole-far")
    assert verdicts([far]) == [("undecided", False)] and "past Coq's limit" in far.words
    assert {samples[name].kind for name in results} == set(RULES)
    for name, result in results.items():
        if samples[name].kind in GOALS:
            assert (result.verdict, groups(result.axioms)) == ("holds", ["reals", "integers"])
        else:
            assert (result.verdict, result.checked, result.axioms) == ("undecided", False, ())
            assert samples[name].kind in result.words


def test_new_certificates_are_proved_at_the_edges_of_each_rule():
    certificates = {
        "rho_17": certify_weight(17, 40, Summation()).certificate,
        "long numerals": certify_weight(1, 130, Summation()).certificate,
        "j = 0": certify_point(0, Fraction(1, 2), 12, Summation()),
        "tiny rho": certify_point(3, Fraction(1, 10**9), 12, Summation()),
        "wide ends": loads(forged("pole", ends("statement", "0.1", "0.99"))),
        **{
            estimate: certify_spectrum(Law(Weight("beta", Fraction(2, 3)), estimate), 5, 8)
            for estimate in ("none", "mean", "variance", "both")
        },
    }
    results = prove_certificates(certificates)
    assert {r.name: r.verdict for r in results} == dict.fromkeys(certificates, "holds")


def test_each_kind_has_a_forged_file():
    assert {document(sample)["kind"] for sample, _ in LIES.values()} == set(GOALS)


@pytest.mark.parametrize("lie", LIES)
def test_coq_proves_a_forged_statement_false(lie):
    (result,) = prove_certificates({lie: loads(forged(*LIES[lie]))})
    assert result.verdict == "fails", result.words


@pytest.mark.parametrize("place", range(3))
def test_one_lie_among_true_files_is_found(place, tmp_path, cli):
    for number in range(3):
        text = forged("pole", {"statement.j": 4 if number == place else 3})
        (tmp_path / f"{number}.json").write_text(text)
    ran = cli("formal --json", tmp_path)
    assert (ran.code, ran.json["verdict"]) == (1, "fails")
    assert [r["verdict"] == "fails" for r in ran.json["results"]] == [n == place for n in range(3)]


def test_the_command_shows_the_statement_and_what_it_rests_on(cli):
    ran = cli("formal", POLE)
    assert ran.code == 0 and ran.out.startswith(f"holds: {POLE}\n")
    assert "0.87931690045595 < rho_3 < 0.87931690045599" in ran.out
    assert "Coq's kernel" in ran.words and "operator_is_the_matrix" in ran.words


def test_the_witness_is_not_used():
    certificate = loads(forged("pole", {"witness.cut.terms": 1}))
    assert verdicts(prove_certificates({"true": certificate})) == [("holds", True)]


def test_a_folder_with_a_file_that_is_not_checked_does_not_pass(tmp_path, cli):
    for path in POLE, ALL_SAMPLES["bhep_pole"]:
        shutil.copy(path, tmp_path)
    ran = cli("formal", tmp_path)
    assert ran.code == 3 and f"not checked: {tmp_path / 'bhep_pole.json'}" in ran.out
    assert "holds 1, not checked 1" in ran.out


def test_work_past_the_budget_is_not_checked(cli):
    ran = cli("formal --max-work 0.001", POLE)
    assert ran.code == 3 and ran.out.startswith("not checked") and "--max-work" in ran.out


def test_a_numeral_too_long_for_coq_is_not_checked():
    certificate = loads(forged("pole", {"statement.lower": "1e-5000"}))
    assert verdicts(prove_certificates({"long": certificate})) == [("undecided", False)]


@pytest.mark.parametrize("sample", ["pole", "point", "spectrum", "crossing"])
def test_a_poor_plan_neither_proves_nor_refutes(sample, monkeypatch):
    monkeypatch.setattr(Goal, "plans", lambda _: [Plan(300, (0, 2), 2, 0.0)])
    (result,) = prove_files(ALL_SAMPLES[sample])
    assert result.verdict == "undecided" and "neither prove nor refute" in result.words


def test_a_stopped_coq_decides_nothing(monkeypatch):
    prove_files(POLE)
    monkeypatch.setattr(formal, "LEAST_LIMIT", -1000)
    (result,) = prove_files(POLE)
    assert result.verdict == "undecided" and "Coq stopped" in result.words


@pytest.mark.parametrize(
    ("sample", "changes", "cause"),
    [
        ("pole", {"statement.j": 0}, "j >= 1"),
        ("pole", {"statement.upper": "1"}, "upper < 1"),
        ("pole", {"statement.lower": "0.9"}, "lower < upper"),
        ("pole", {"statement.lower": "0.8). Admitted. (*"}, "number"),
        ("point", {"statement.rho": "3/2"}, "between 0 and 1"),
        ("spectrum", {"statement.eigenvalues": []}, "empty"),
        ("spectrum", {"statement.eigenvalues": EIGENVALUES[::-1]}, "decrease"),
        ("spectrum", {"statement.weight.value": "-1"}, "positive"),
        ("spectrum", {"statement.weight.parameter": "rho"}, "between 0 and 1"),
        ("crossing", {"statement.m": 0}, "m >= 1"),
        ("quantile", {"statement.level": "1"}, "between 0 and 1"),
        ("quantile", {"statement.lower": "0"}, "0 < lower < upper"),
        ("quantile", {"statement.weight.value": "1"}, "between 0 and 1"),
        ("p_value", {"statement.lower": "0.5"}, "reversed"),
    ],
)
def test_a_malformed_statement_is_refused(sample, changes, cause, tmp_path, cli):
    (tmp_path / "bad.json").write_text(forged(sample, changes))
    assert cli("formal", tmp_path).refused("bad.json", cause)


def test_nothing_to_check_is_an_error(tmp_path, cli):
    assert cli("formal", tmp_path).refused("nothing to check")
    assert cli("formal", "").refused("empty")
    assert cli("formal", tmp_path / "absent.json").refused("absent.json")
    assert cli("formal --coqchk", POLE).refused("--coqchk")
    assert cli("formal --jobs 0", POLE).refused("--jobs")
