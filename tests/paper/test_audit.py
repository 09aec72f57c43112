import re
import shutil
from collections import Counter
from dataclasses import replace

import pytest
from support import CERTIFICATES, forged

from verify.exact.verdicts import Verdict
from verify.paper.audit import Audit, CheckResult, Row, audit_paper, run_audit, select
from verify.paper.ledger import BEYOND, CHECKS, PAPER
from verify.paper.model import Evidence, Statement
from verify.paper.printed import PRINTED
from verify.paper.recipes import all_recipes
from verify.paper.sources import Sources


def test_the_ledger_has_each_numbered_statement_and_printed_result_once():
    counts = {
        "Proposition ": 11,
        "Lemma ": 3,
        "Remark ": 5,
        "Proposition S": 10,
        "Lemma S": 6,
        "Theorem S": 5,
        "Table ": 3,
    }
    names = [f"{kind}{n}" for kind, count in counts.items() for n in range(1, count + 1)]
    names += [f"Corollary {n}" for n in (1, 2, 4, 8)] + [f"Theorem {n}" for n in (3, 5, 6, 7)]
    names += ["Section S13", "Section S16.3", "Section S9.1"]
    assert sorted(s.name for s in PAPER) == sorted(names) and len({s.label for s in PAPER}) == 54
    assert set(CHECKS) <= {s.label for s in (*PAPER, *BEYOND)}


def test_the_default_audit_holds_and_uses_every_shipped_certificate(cli, monkeypatch):
    used, certificate = set(), Sources.certificate
    monkeypatch.setattr(
        Sources,
        "certificate",
        lambda s, name, /, *a, **k: used.add(name) or certificate(s, name, *a, **k),
    )
    ran = cli("--json")
    assert (ran.code, ran.json["verdict"]) == (0, "holds") and used == set(all_recipes())
    assert Counter((row["evidence"], row["verdict"]) for row in ran.json["results"]) == {
        ("proof", "holds"): 14,
        ("instances", "holds"): 21,
        ("simulation", "not run"): 8,
        ("none", None): 11,
    }
    assert [row["verdict"] for row in ran.json["beyond"]] == ["holds"] * len(BEYOND)
    for row in ran.json["results"]:
        assert not any(
            re.match(rf"{row['name']}\b(?! and)", lemma) for lemma in row["relies_on"]
        ), row["name"]


@pytest.mark.usefixtures("own_checks_only")
def test_workers_find_what_one_process_finds(cli):
    alone, shared = (cli(f"--json --jobs {jobs} --only", "Theorem 6,Table 1") for jobs in (1, 2))
    assert alone == shared and alone.code == 0


@pytest.mark.usefixtures("own_checks_only")
def test_small_simulations_agree_with_the_paper():
    names = [s.name for s in PAPER if s.evidence == Evidence.SIMULATION]
    audit = audit_paper(names, simulate=True, replications=2500)
    assert [row.verdict for row in audit.rows] == ["holds"] * 8
    details = {row.statement.name: row.checks[0].detail for row in audit.rows}
    assert "tolerance 3.93 standard errors, for 12 comparisons" in details["Table 3"]
    assert "cannot tell one sample size's rates from another's" in details["Table 3"]
    assert "may miss a smaller change" in details["Corollary 8"]


@pytest.mark.parametrize("name", ["table 1", "TABLE  1", "supp-tab:first10", "Tab:First10"])
def test_only_takes_a_name_or_a_label_in_any_case(name):
    assert [statement.name for statement in select([name])] == ["Table 1"]


def test_a_row_shows_its_claim_its_checks_and_its_lemmas(cli):
    ran = cli("--only", "Proposition 10")
    assert ran.code == 0 and "paper is proved" not in ran.out
    assert all(
        part in ran.words
        for part in (
            "Proposition 10: conditional proof; rests on Theorem 7",
            "Two bounds on E_1",
            "E_1(2/3) <= 3/2 - 253673√5/329550 < 0",
            "printed (2/3, 3/4)",
            "0.145850189093146",
            "lemmas assumed:",
        )
    )
    assert max(map(len, ran.out.splitlines())) <= 100


@pytest.mark.usefixtures("own_checks_only")
def test_a_simulation_that_was_asked_for_but_not_run_is_no_pass(cli):
    ran = cli("--only", "Table 3")
    assert ran.code == 3 and "Table 3: not run" in ran.out and "--simulate" in ran.out


def test_a_row_with_no_check_gives_its_reason_and_is_no_pass(cli):
    ran = cli("--only", "Theorem S3")
    assert ran.code == 2 and "classical theorem" in ran.out and "nothing was checked" in ran.err


def test_side_checks_alone_cannot_make_a_row_hold():
    row = audit_paper(["Lemma S4"]).rows[0]
    weaker = tuple(replace(check, evidence=Evidence.INSTANCES) for check in row.checks)
    assert row.verdict == "holds" != replace(row, checks=weaker).verdict


@pytest.mark.parametrize(
    ("row", "name", "other"),
    [
        ("Section S16.3", "printed-pole-2", "printed-pole-3"),
        ("Section S16.3", "printed-pole-1", "printed-pole-1-series"),
        ("Section S13", "pole-001", "printed-pole-1"),
        ("Proposition 10", "surd-E_1_upper", "surd-E_1_lower"),
        ("Proposition 10", "point-E_1_lower", "point-E_1_upper"),
        ("Proposition S10", "crossing-01", "unique-crossing-02"),
        ("Proposition S4", "identity-location_score", "identity-weights"),
        ("Proposition 3", "quadrature-0.2", "quadrature-0.5"),
        ("Table 1", "spectrum-both-0.5", "spectrum-mean-0.5"),
        ("Table 1", "spectrum-both-0.2", "spectrum-both-0.3"),
        ("Table 2", "quantile-0.2-0.90", "quantile-0.2-0.95"),
        ("Theorem 6", "spectrum-pole-1-lower", "spectrum-pole-1-upper"),
        ("First hundred poles", "pole-003", "printed-pole-3"),
        ("Unique crossings", "unique-crossing-01", "crossing-01"),
        ("Rate", "limit", "pole-001"),
    ],
)
@pytest.mark.usefixtures("own_checks_only")
def test_a_missing_broken_or_swapped_certificate_fails_its_row(cli, tmp_path, row, name, other):
    folder = shutil.copytree(CERTIFICATES, tmp_path / "certificates")
    path = folder / f"{name}.json"
    for damage in (
        path.unlink,
        lambda: path.write_text("{"),
        lambda: shutil.copy(folder / f"{other}.json", path),
    ):
        damage()
        ran = cli("--only", row, "--certificates", folder)
        assert (
            ran.code == 1 and f"{row}: fails" in ran.out and "no certificate supports" in ran.words
        )


@pytest.mark.usefixtures("own_checks_only")
def test_a_true_certificate_of_a_different_claim_fails_its_row(cli, tmp_path):
    folder = shutil.copytree(CERTIFICATES, tmp_path / "certificates")
    assert (
        cli("poles --j 3 --claim 0.87 0.88 --terms 400 --out", folder / "printed-pole-3.json").code
        == 0
    )
    narrower = "0.713518705173037 0.713518705173038 --method series --terms 80 --out"
    assert cli(f"poles --j 1 --claim {narrower}", folder / "printed-pole-1-series.json").code == 0
    assert cli("spectrum --rho 0.4 --digits 4 --out", folder / "spectrum-both-0.4.json").code == 0
    (folder / "quadrature-0.5.json").write_text(forged("quadrature", {"statement.largest": 2}))
    audit = audit_paper(
        ["Section S16.3", "Section S13", "Table 1", "Proposition 3"], certificates=folder
    )
    assert [row.verdict for row in audit.rows] == ["fails"] * 4


def test_a_program_written_against_the_first_release_still_runs():
    ticks = []
    sources = Sources(CERTIFICATES, PRINTED, None)
    audit = run_audit(sources, select(["Proposition S4"]), lambda *tick: ticks.append(tick))
    (row,) = audit.rows
    assert (audit.verdict, audit.beyond, audit.chosen) == ("holds", (), True) and ticks
    assert audit.counts[Evidence.PROOF] == {"holds": 1} and audit.headline.startswith("every")
    assert row.command == 'python -m verify --only "Proposition S4"' and row.relies_on
    mine = Statement("Mine", "mine", Evidence.PROOF, "a claim", (), ("a lemma",), "")
    found = CheckResult("a check", Verdict.HOLDS, Evidence.PROOF, "integers", "", ("another",), ())
    assert Audit((Row(mine, (found,)),), (), True).verdict == "holds"
    assert Row(mine, (found,)).relies_on == ("a lemma", "another")
