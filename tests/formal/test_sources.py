"""The shipped sources, the scan of them, and a machine without Coq. These tests need no Coq."""

import pytest
from support import CERTIFICATES, ROOT, python

from verify.certify.formal import PROOFS
from verify.exact.verdicts import Undecided
from verify.prover.axioms import ALLOWED, read_axioms
from verify.prover.goals import GOALS, LAW_KINDS, rules
from verify.prover.sources import Source, read_sources

INSTALL = (
    "apt-get install --no-install-recommends coq libcoq-coquelicot libcoq-interval libcoq-bignums"
)


def needed_by(kind):
    modules = (
        rule.rpartition(".")[0]
        for rule in rules("evaluator.limit" if kind in LAW_KINDS else "evaluator")
    )
    return read_sources(PROOFS, modules)


def test_every_file_is_below_the_statements_or_a_checker_and_passes_the_scan():
    folder = PROOFS
    roots = ["Statements", "Further", *(name for kind in GOALS for name in needed_by(kind))]
    built = {source.path for source in read_sources(folder, roots).values()}
    assert built == {path.relative_to(folder).as_posix() for path in folder.rglob("*.v")}


@pytest.mark.parametrize(
    ("kind", "unneeded"), [("pole", ("law", "evaluator.limit")), ("quantile", ("poles",))]
)
def test_a_certificate_builds_only_the_proofs_that_it_needs(kind, unneeded):
    needed = needed_by(kind)
    folders = (*unneeded, "signs", "kernel", "observation", "fredholm", "Statements")
    assert "Definitions" in needed
    assert not [name for name in needed if name.startswith(folders)]


@pytest.mark.parametrize(
    "line",
    [
        "Proof. Admitted.",
        "Axiom a : False.",
        "Parameter a : False.",
        "Unset Guard Checking.",
        "#[bypass_check(guard)] Fixpoint f (n : nat) : False := f n.",
        'Declare (* of code *) ML Module "x".',
        'Load "x".',
        '(* "*)" (* nested *) *) Axiom a : False.',
        'Definition s := "(*". Axiom a : False.',
    ],
)
def test_the_scan_names_the_line_of_a_way_round_the_kernel(line):
    with pytest.raises(Undecided, match=r"a/B\.v, line 3: no proof may use"):
        Source("a.B", f"(* Admitted,\n in a comment *)\n{line}\n").scan()


@pytest.mark.parametrize(
    "output",
    [
        "",
        "Axioms:\n",
        "Error: out of memory\nClosed under the global context\n",
        "Closed under the global context\nAxioms:\nA.a : False\n",
        "Axioms:\nClassical_Prop.classic : P\nClassicalEpsilon.constructive_indefinite : Q\n",
        "Axioms:\nA.Uint63.add_spec : False\n",
        "Axioms:\nA.f is assumed to be guarded.\n",
    ],
)
def test_an_answer_with_anything_but_allowed_axioms_is_rejected(output):
    with pytest.raises(Undecided):
        read_axioms(output)


def test_the_manual_lists_every_allowed_axiom():
    manual = (ROOT / "docs" / "formal.md").read_text("utf-8")
    for group, modules in ALLOWED.items():
        (row,) = (line for line in manual.splitlines() if line.startswith(f"| `{group}`"))
        for module, names in modules.items():
            assert all(f"`{n}`" in row for n in ([module] if "\\" in names else names.split("|")))


@pytest.mark.parametrize(
    "line", [["formal"], ["formal", CERTIFICATES / "printed-pole-3.json"], ["--formal"]]
)
def test_without_coq_the_error_says_how_to_install_it(line, cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert cli(*line).refused(INSTALL)


def test_a_coq_without_its_libraries_gets_the_same_line(cli, monkeypatch, tmp_path):
    (tmp_path / "coqc").write_text("#!/bin/sh\necho Unable to locate library >&2; exit 1\n")
    (tmp_path / "coqc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert cli("formal").refused(INSTALL)


@pytest.mark.parametrize(("need", "code", "word"), [("", 0, "skipped"), ("1", 1, "error")])
def test_without_coq_its_tests_skip_unless_it_is_needed(need, code, word, tmp_path):
    test = "tests/formal/test_build.py::test_a_true_theorem_holds_from_no_axiom"
    environment = {"PATH": str(tmp_path), "NEED_COQ": need}
    ran = python("-m", "pytest", "-q", test, environment=environment, cwd=ROOT, text=True)
    assert ran.returncode == code and f"1 {word}" in ran.stdout
