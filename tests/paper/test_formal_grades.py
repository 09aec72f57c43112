"""What --formal grades. Most tests put a stand-in for Coq, so that they can choose its answers."""

import re
import shutil
from functools import cache

import pytest
from support import CERTIFICATES, ROOT, forged, python, rows_of

from verify.certify.formal import Formal, theorem_names
from verify.certify.kinds import judge
from verify.console.audit_answer import audit_answer
from verify.exact.verdicts import Verdict
from verify.paper import wording
from verify.paper.audit import audit_paper
from verify.paper.formal import proofs_of
from verify.paper.ledger import CERTIFICATES as FILES
from verify.paper.ledger import GRAPH, THEOREMS
from verify.paper.model import Reference
from verify.paper.printed import PAPER_TERMS, PRINTED
from verify.paper.recipes import all_recipes

PROOFS = {
    Reference(name, part): [*theorems, *files]
    for name, statement in GRAPH.rows.items()
    for part, (theorems, files) in proofs_of(statement).items()
}
RAISED = ["Theorem 5", "Theorem 6", "Theorem 7", "Remark 5", "Theorem S1", "Theorem S2"]
RAISED += ["Theorem S5", "Proposition 11"]
FREED = ["Theorem 6", "Theorem 7", "Theorem S5", "Proposition 11", "Table 1", "Table 2"]
FREED += ["Proposition 10", "Proposition S10", "Section S13", "Section S16.3"]


@pytest.fixture
def answers(monkeypatch, whole_audit):
    """Coq accepts all but the names put in this dictionary. The other checks are not run again."""
    chosen = {}
    known = {c.title: c for row in rows_of(whole_audit).values() for c in row.checks}

    def answer(names, **_):
        return [Formal(name, chosen.get(name, Verdict.HOLDS), "so Coq says") for name in names]

    monkeypatch.setattr("verify.paper.formal.find_coq", lambda: None)
    monkeypatch.setattr("verify.paper.formal.prove_theorems", answer)
    monkeypatch.setattr("verify.paper.formal.prove_certificates", answer)
    monkeypatch.setattr("verify.paper.audit.run_check", lambda check, _: known[check.title])
    monkeypatch.setattr("verify.paper.sources.judge", cache(judge))
    return chosen


def require_the_grades(audit):
    rows = rows_of(audit)
    screen = audit_answer(audit).text
    assert audit.verdict == "holds"
    assert sum(1 + len(getattr(block, "rows", ())) for block in screen) <= 90
    for name in (*RAISED, *FREED, "Table 1", "Unique crossings"):
        assert rows[name].strength == "proved in Coq", name
        assert "coq" in rows[name].trusted and rows[name].command.endswith("--formal")
    assert [rows[name].conditional_on for name in FREED] == [()] * len(FREED)
    analytic = [r for r in rows["Theorem 5"].parts if r.part.name not in ("kernel", "limit law")]
    analytic += [r for name in FREED[:4] for r in rows[name].parts]
    assert {result.strength for result in analytic} == {"proved in Coq"}
    assert rows["Proposition 2"].strength == "proved"  # Coq does not prove completeness
    assert "simulation not run: the limit law" in wording.exceptions(rows["Theorem 5"])
    assert rows["Table 1"].relies_on == ()


def test_each_proof_names_a_part_and_theorems_and_certificates_that_exist():
    for table, known in ((THEOREMS, theorem_names()), (FILES, all_recipes())):
        for names in (names for parts in table.values() for names in parts.values()):
            assert names and set(names) <= set(known)


def test_coq_is_asked_about_the_enclosures_that_the_ledger_has_as_printed():
    stated = re.findall(
        r"between (\d)%nat (\S+) (0\.\d+)", (ROOT / "proofs/Statements.v").read_text()
    )
    ends = [(str(j), PRINTED[f"pole/{j}/lower"], PRINTED[f"pole/{j}/upper"]) for j in PAPER_TERMS]
    assert stated == ends


def test_what_coq_accepts_is_graded_proof(answers):
    require_the_grades(audit_paper(formal=True))


def test_without_the_flag_the_grades_stay_and_the_summary_says_what_it_would_add(whole_audit):
    rows, notes = rows_of(whole_audit), " ".join(wording.remaining(whole_audit))
    assert {rows[name].statement.evidence for name in RAISED} == {"instances"}
    assert "With --formal, Coq would prove Theorems 5, 6, 7, S1, S2" in notes


@pytest.mark.parametrize("verdict", [Verdict.UNDECIDED, Verdict.FAILS])
def test_one_theorem_that_coq_does_not_accept_leaves_its_parts_unproved(answers, verdict):
    for name in dict.fromkeys(name for proof in PROOFS.values() for name in proof):
        answers.clear()
        answers[name] = verdict
        audit = audit_paper(formal=True)
        assert audit.verdict == verdict
        for named, proof in PROOFS.items():
            row = rows_of(audit)[named.row]
            result = next(found for found in row.parts if found.part.name == named.part)
            if name in proof:
                assert result.part.evidence == GRAPH.parts[named].evidence
                assert row.verdict == verdict and "coq" not in result.trusted


def test_nothing_is_proved_in_coq_unless_the_matrix_is_shown_to_be_the_operator(answers):
    answers["operator_is_the_matrix"] = Verdict.UNDECIDED
    rows = rows_of(audit_paper(formal=True)).values()
    assert not any(result.in_coq for row in rows for result in row.parts)


def test_a_certificate_that_is_missing_or_malformed_never_reaches_coq(answers, tmp_path):
    folder = shutil.copytree(CERTIFICATES, tmp_path / "certificates")
    (folder / "spectrum-both-0.2.json").unlink()
    (folder / "spectrum-both-0.3.json").write_text(forged("pole", {"statement.lower": "0.99"}))
    row = audit_paper(["Table 1"], certificates=folder, formal=True).rows[0]
    assert [check.verdict for check in row.checks[-4:]] == ["fails", "fails", "holds", "holds"]
    assert row.verdict == "fails" and "coq" not in row.trusted


def test_without_coq_the_flag_is_refused_with_the_line_that_installs_it(tmp_path):
    ran = python("-m", "verify", "--formal", environment={"PATH": str(tmp_path)}, text=True)
    assert (ran.returncode, ran.stdout, ran.stderr.count("\n")) == (2, "", 1)
    assert "apt-get install --no-install-recommends coq libcoq-coquelicot" in ran.stderr


@pytest.mark.usefixtures("all_proofs")
def test_coq_itself_accepts_every_part_that_is_listed():
    require_the_grades(audit_paper(formal=True))
