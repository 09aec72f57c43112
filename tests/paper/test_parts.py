"""Parts, their grades, and how a verdict passes along the dependencies."""

import pkgutil
import re
from dataclasses import replace
from importlib import import_module

import pytest
from support import rows_of, with_failure

from verify.exact.verdicts import Verdict
from verify.paper.audit import audit_paper
from verify.paper.ledger import ALL_CHECKS, BEYOND, GRAPH, PAPER, PARTS, named_check, read_part
from verify.paper.model import Evidence, Graph, Part, Reference, Statement, weaker
from verify.paper.sources import Check

STATEMENTS = (*PAPER, *BEYOND)
each_statement = pytest.mark.parametrize("statement", STATEMENTS, ids=lambda s: s.name)


@each_statement
def test_a_part_has_a_check_of_its_grade_and_none_above_or_else_a_reason(statement):
    checks = PARTS.get(statement.label, {})
    assert [part.main for part in statement.parts] == [True] + [False] * len(statement.side_parts)
    assert statement.evidence == statement.parts[0].evidence
    assert list(checks) == [p.name for p in statement.parts if p.evidence != Evidence.NONE]
    for part in statement.parts:
        grades = {check.evidence for check in checks.get(part.name, ())}
        assert part.reason if part.evidence == Evidence.NONE else part.evidence in grades
        assert not any(weaker(part.evidence, grade) for grade in grades)


@pytest.mark.parametrize(
    ("name", "grades"),
    [
        ("Theorem 5", {"spectrum": "instances", "criterion": "instances", "kernel": "proof"}),
        ("Theorem S1", {"spectrum": "instances", "limit law": "simulation"}),
        ("Theorem S2", {"spectrum": "instances", "limit law": "simulation"}),
        ("Corollary 4", {"tail": "none", "traces": "instances"}),
        ("Remark 4", {"factor": "proof"}),
        ("Rate", {"convergence": "instances", "digits": "proof"}),
        ("Second-order rate", {"expansion": "instances"}),
        ("Unique crossings", {"every m": "instances", "first twenty": "proof"}),
    ],
)
def test_a_row_is_graded_by_its_main_part(name, grades):
    row = GRAPH.rows[name]
    assert grades.items() <= {part.name: part.evidence for part in row.parts}.items()
    assert (row.main.name, row.evidence) == next(iter(grades.items()))


def test_every_check_that_is_written_is_named_by_an_entry():
    package = import_module("verify.paper.checks")
    modules = pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
    values = [value for found in modules for value in vars(import_module(found.name)).values()]
    written = {value.run for value in values if isinstance(value, Check)}
    named = {getattr(check.run, "func", check.run) for check in ALL_CHECKS}
    assert len(written) > 40 and written <= named


@pytest.mark.parametrize(
    "text", ["poles.inside_printed", "poles.no_such_check", "poles.inside_printed(print(1))"]
)
def test_an_entry_must_name_a_check_and_give_it_only_constants(text):
    with pytest.raises((ValueError, AttributeError, TypeError)):
        named_check(text)


def test_a_misspelt_key_does_not_drop_checks_in_silence():
    with pytest.raises(ValueError, match="unknown key check"):
        read_part({"name": "a", "evidence": "proof", "check": []}, {"name": "A"})


def test_a_row_relabelled_as_proof_does_not_hold_on_its_side_checks(whole_audit):
    row = rows_of(whole_audit)["Corollary 8"]
    relabelled = replace(row, statement=replace(row.statement, evidence=Evidence.PROOF))
    assert [part.verdict for part in row.parts] == ["not run", "holds", "holds"]
    assert row.verdict == relabelled.verdict == "not run"


def invented(name, **parts):
    listed = [
        Part(part, "", Evidence.PROOF, depends_on=tuple(Reference(*n.split("/")) for n in named))
        for part, named in parts.items()
    ]
    return Statement(name, name, Evidence.PROOF, "", parts=tuple(listed))


@pytest.mark.parametrize(
    ("rows", "complaint"),
    [
        ([invented("A", a=["B/b"]), invented("B", b=["A/a"])], "cycle"),
        ([invented("A", a=["B/b"], c=[]), invented("B", b=["A/c"])], "cycle"),
        ([invented("A", a=["A/a"])], "cycle"),
        ([invented("A", a=["A/b"])], "no part A/b"),
    ],
)
def test_a_cycle_or_an_unknown_part_is_refused(rows, complaint):
    with pytest.raises(ValueError, match=complaint):
        Graph(rows)


def test_a_proof_that_rests_on_instances_says_so(whole_audit):
    proofs = [row for row in whole_audit.rows if row.statement.evidence == Evidence.PROOF]
    assert {row.statement.name: row.given for row in proofs if row.given} == {
        "Remark 4": ("Proposition 9",),
        "Proposition 10": ("Theorem 7",),
        "Proposition S6": ("Theorem 5", "Theorem S1", "Proposition S5"),
        "Proposition S10": ("Lemma 1", "Theorem S2"),
        "Section S13": ("Theorem 7",),
        "Section S16.3": ("Theorem 7",),
        "Table 2": ("Proposition 11",),
    }
    rows = rows_of(whole_audit)
    assert "Theorem 5" in rows["Theorem 7"].statement.depends_on
    assert rows["Section S16.3"].conditional_on == ("Proposition 4", "Theorem 5", "Theorem 7")
    assert rows["Table 1"].conditional_on == ()


def test_every_row_that_a_check_assumes_is_among_the_dependencies_of_its_part(whole_audit):
    for name, row in rows_of(whole_audit).items():
        for result in row.parts:
            lemmas = "; ".join(lemma for check in result.checks for lemma in check.relies_on)
            named = re.findall(r"(?:Theorem|Proposition|Lemma|Corollary) S?\d+", lemmas)
            beneath = {reference.row for reference in GRAPH.parts_beneath(result.part)}
            assert set(named) - {name} <= beneath, (name, result.part.name)


def test_no_proof_of_ours_assumes_a_theorem_that_is_only_written(whole_audit):
    proved = [p for row in whole_audit.beyond for p in row.parts if p.part.evidence == "proof"]
    lemmas = [lemma for part in proved for check in part.checks for lemma in check.relies_on]
    assert lemmas and not any("docs/beyond.md" in lemma for lemma in lemmas)


@pytest.mark.parametrize("verdict", [Verdict.FAILS, Verdict.UNDECIDED])
def test_nothing_holds_that_rests_on_a_broken_row(whole_audit, verdict):
    before = rows_of(whole_audit)
    for name in (name for name, row in before.items() if row.checks):
        audit = with_failure(whole_audit, [name], verdict)
        assert audit.verdict == rows_of(audit)[name].verdict == verdict
        for other, row in rows_of(audit).items():
            if name in GRAPH.rows_from([other])[1:]:
                assert row.verdict != "holds" and row.undermined_by == (name,), (name, other)
            elif other != name:
                assert row.verdict == before[other].verdict, (name, other)


def test_a_row_asked_for_alone_falls_with_one_beneath_it(cli, monkeypatch):
    monkeypatch.setattr("verify.balls.hermite.overlap", lambda n, k, rho: rho)
    ran = cli("--only", "Table 1")
    assert ran.code == 3 and "Table 1: undecided" in ran.out and "Proposition 3: fails" in ran.out
    assert "rests on Proposition 3, which did not hold" in ran.words


def test_a_row_asked_for_alone_falls_with_a_simulation_beneath_it(monkeypatch):
    monkeypatch.setattr("verify.empirical.simulate.projection", lambda *_: (1, 1))
    row = audit_paper(["Theorem 3"], simulate=True, replications=2500).rows[0]
    assert (row.verdict, row.undermined_by) == ("undecided", ("Lemma 3",))


@each_statement
def test_no_proved_part_rests_on_a_weaker_one_of_its_own_row(statement):
    for part in (part for part in statement.parts if part.evidence == Evidence.PROOF):
        own = [named for named in GRAPH.parts_beneath(part) if named.row == statement.name]
        assert all(GRAPH.parts[named].evidence == Evidence.PROOF for named in own)
