"""The shipped proofs: every theorem holds, and a misprint in either short file stops the build."""

import shutil

import pytest
from support import CERTIFICATES

from verify.certify import formal
from verify.certify.formal import PROOFS
from verify.certify.work import quietly
from verify.exact.verdicts import Undecided
from verify.formal import prove_files, prove_theorems, theorem_names
from verify.prover.axioms import groups
from verify.prover.build import building
from verify.prover.coq import find_coq
from verify.prover.sources import read_sources

# This rests on a computation. Every other theorem may use the axioms of the reals only.
COMPUTED = {"printed_enclosures": ["reals", "integers"]}


@pytest.fixture
def misprint(tmp_path, monkeypatch):
    """Change the first occurrence of a text, in a copy of the proofs that is then the one built."""
    folder = shutil.copytree(PROOFS, tmp_path / "proofs")
    monkeypatch.setattr(formal, "PROOFS", folder)

    def plant(file, right, wrong):
        text = (folder / file).read_text("utf-8")
        assert right in text
        (folder / file).write_text(text.replace(right, wrong, 1), "utf-8")

    return plant


def stopped_at(results):
    """The file that Coq rejected. A misprint must get past the parser and the type checker."""
    assert {(result.verdict, result.axioms) for result in results} == {("undecided", ())}
    (words,) = {result.words for result in results}
    assert words.startswith("Coq does not accept ") and "Syntax" not in words
    return words.split()[4]


def test_every_theorem_holds_from_the_axioms_on_its_list(all_proofs, cli):
    ran = cli("formal --json")
    found = {r["name"]: (r["verdict"], groups(r["axioms"])) for r in ran.json["results"]}
    assert ran.code == 0 and set(COMPUTED) < set(found)
    assert found == {name: ("holds", COMPUTED.get(name, ["reals"])) for name in theorem_names()}
    assert cli("formal").out.startswith(f"holds: all {len(found)} theorems")


def test_a_misprinted_overlap_stops_the_proof_of_a_certificate(coq, misprint):
    misprint("Definitions.v", "Rpower (1 - rho) (5 / 4)", "Rpower (1 - rho) (3 / 4)")
    assert stopped_at(prove_files(CERTIFICATES / "printed-pole-3.json")) == "sectors/Overlaps.v"


def test_a_misprinted_claim_stops_the_proof_of_a_certificate(coq, misprint):
    misprint("evaluator/Claims.v", "Whole l 2", "Whole l 1")
    assert stopped_at(prove_files(CERTIFICATES / "crossing-01.json")) == "evaluator/Crossings.v"


def test_a_misprinted_level_stops_the_proof_of_a_quantile(coq, misprint):
    misprint("evaluator/limit/Claims.v", "= 1 - level", "= level")
    stopped = stopped_at(prove_files(CERTIFICATES / "quantile-0.2-0.90.json"))
    assert stopped == "evaluator/limit/Judges.v"


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("(1 - rho) * rho ^ n", "(1 + rho) * rho ^ n"),
        ("| Variance => along 0%nat + along 2%nat", "| Variance => along 0%nat + along 1%nat"),
        ("1 + b rho j ^ 2 + Series", "1 - b rho j ^ 2 + Series"),
    ],
)
def test_a_misprinted_definition_fails_the_build(right, wrong, all_proofs, misprint):
    misprint("Definitions.v", right, wrong)
    assert stopped_at(prove_theorems()) != "Definitions.v"


@pytest.mark.parametrize(
    ("right", "wrong", "folder"),
    [
        ("exp (- t ^ 2 / (2 * b ^ 2))", "exp (- t ^ 2 / (2 * b))", "integrals.Gauss"),
        ("| Mean => 1 + s * t", "| Mean => 1 - s * t", "kernel.Theorems"),
        ("exp (- (s - t) ^ 2 / 2)", "exp (- (s + t) ^ 2 / 2)", "kernel.Theorems"),
        ("((1 + rho) / (1 - rho)) (1 / 4)", "((1 + rho) / (1 - rho)) (1 / 2)", "kernel.Theorems"),
        ("(s * t) ^ k / INR (fact k)", "(s * t) ^ k / INR (fact (S k))", "signs.Theorems"),
        ("-> 0 < W f", "-> 0 <= W f", "signs.Theorems"),
        ("+ / sqrt (1 + rho ^ 2)", "+ / sqrt (1 + rho)", "observation.Theorems"),
        ("=> delta r c + Series term", "=> delta r c - Series term", "fredholm.Theorems"),
        ("f (y + l i * t ^ 2)", "f (y + (l i * t) ^ 2)", "law.Theorems"),
    ],
)
def test_a_misprint_stops_the_proofs_that_use_it(right, wrong, folder, all_proofs, misprint):
    misprint("Definitions.v", right, wrong)
    sources = read_sources(formal.PROOFS, [folder])
    with (
        pytest.raises(Undecided, match="Coq does not accept") as stop,
        building(find_coq(), 1) as build,
    ):
        build.make(sources, quietly)
    assert "accept Definitions.v" not in str(stop.value)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("Nat.even (r + n)", "Nat.even n"),
        ("0.87931690045599", "0.87931690045596"),
        ("l < pole rho (2 * m - 1)", "l < pole rho (2 * m)"),
        ("alternate Both rho Odd Even", "alternate Both rho Even Odd"),
    ],
)
def test_a_misprinted_statement_fails_the_build(right, wrong, all_proofs, misprint):
    misprint("Statements.v", right, wrong)
    assert stopped_at(prove_theorems()) == "Statements.v"


def test_a_false_enclosure_fails_even_if_its_lemma_agrees(all_proofs, misprint):
    for file in "Statements.v", "evaluator/Printed.v":
        misprint(file, "0.87931690045599", "0.87931690045596")
    assert stopped_at(prove_theorems()) == "evaluator/Printed.v"
