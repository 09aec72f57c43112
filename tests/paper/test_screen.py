"""What the audit prints: one screen, the detail, and the JSON."""

import io
import json
import re
from contextlib import redirect_stdout

import pytest
from support import python, rows_of, with_failure

from verify.console.audit_answer import audit_answer
from verify.console.output import COLOURS, emit
from verify.exact.verdicts import Verdict
from verify.paper.ledger import BEYOND, PAPER
from verify.paper.results import Strength

RELEASED_ROW = {"name", "label", "evidence", "claim", "formulas", "relies_on", "reason"}
RELEASED_ROW |= {"verdict", "command", "checks"}
RELEASED_CHECK = {"title", "verdict", "evidence", "trusted", "detail", "relies_on", "comparisons"}


def printed(audit, *, verbose=False, as_json=False, encoding="utf-8"):
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), encoding)) as out:
        emit(audit_answer(audit, verbose=verbose), as_json=as_json)
        return out.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize(
    "broken", [[], ["Proposition 2"], ["Table 1"], [s.name for s in (*PAPER, *BEYOND)]], ids=len
)
def test_the_default_output_fits_one_screen_and_has_a_line_for_each_row(whole_audit, broken):
    lines = printed(with_failure(whole_audit, broken, Verdict.FAILS)).splitlines()
    assert len(lines) <= 90 and max(map(len, lines)) <= 100
    assert lines[0].startswith("fails: " if broken else "holds: ")
    for statement in (*PAPER, *BEYOND):
        pattern = rf"{statement.name}  .*  {re.escape(statement.title)}(  |$)"
        assert sum(bool(re.match(pattern, line)) for line in lines) == 1, statement.name


def test_the_screen_leads_with_the_main_results_and_ends_with_what_is_unchecked(whole_audit):
    text = printed(whole_audit)
    order = ["holds:", "Theorem 5 ", "Theorem 6 ", "Theorem 7 ", "Proposition 1 ", "NOT CHECKED"]
    places = [text.index(words) for words in (*order, "BEYOND THE PAPER", "were not run")]
    assert places == sorted(places) and "..." not in text
    assert re.search(r"Proposition 10 +conditional proof .* rests on Theorem 7", text)
    assert not any(statement.label in text for statement in PAPER)


def test_a_spot_check_and_a_proof_get_different_words_and_colours(whole_audit):
    text = printed(whole_audit)
    assert re.search(r"Table 1 +proved ", text)
    assert re.search(r"Theorem 7 +spot-checked .* not checked: that rho_j tends to 1", text)
    assert len({COLOURS[label] for label in Strength}) == len(Strength)


def test_the_detail_shows_one_relation_between_statements(whole_audit):
    text = printed(whole_audit, verbose=True)
    assert "rests on: Theorem 7, uniqueness (spot-checked)" in text
    assert not re.search("depends on:|conditional on:|relies on:|, given Theorem", text)


def test_the_detail_has_every_check_with_surds_and_open_intervals_as_in_the_paper(whole_audit):
    words = " ".join(printed(whole_audit, verbose=True).split())
    assert all(check.title in words for row in whole_audit.rows for check in row.checks)
    assert ">= 2506√5/78125 > 1/16" in words
    assert re.search(r"rho_2: \(0.83\d+, 0.83\d+\); printed \(0.83019379455034, ", words)
    assert "2506 sqrt(5)/78125" in printed(whole_audit, verbose=True, encoding="ascii")


def test_the_json_keeps_its_released_keys_and_has_the_parts(whole_audit):
    found = json.loads(printed(whole_audit, as_json=True))
    assert {"verdict", "results", "summary", "beyond"} <= set(found)
    for row in (*found["results"], *found["beyond"]):
        assert RELEASED_ROW | {"title", "parts", "depends_on", "conditional_on"} <= set(row)
        assert all(set(check) >= RELEASED_CHECK for check in row["checks"])
        assert all(
            {"claim", "main", "evidence", "verdict", "trusted"} <= set(p) for p in row["parts"]
        )
        assert [part["evidence"] for part in row["parts"] if part["main"]] == [row["evidence"]]
        assert {*row["depends_on"], *row["conditional_on"]} <= set(rows_of(whole_audit))
        assert "coq" not in row["trusted"]
    entry = next(row for row in found["results"] if row["name"] == "Table 1")["checks"][0]
    assert {"name", "printed", "enclosure"} <= set(entry["comparisons"][0])


def test_the_version_is_that_of_the_project():
    ran = python("-m", "verify", "--version", text=True)
    assert ran.returncode == 0 and re.fullmatch(r"hermite-verify \d+\.\d+\S*\n", ran.stdout)


@pytest.mark.parametrize("command", [[], ["poles"]])
def test_help_shows_the_name_by_which_it_was_called(tmp_path, command):
    script = tmp_path / "hermite-verify"
    script.write_text("import sys\nfrom verify.__main__ import main\nsys.exit(main())\n")
    installed = python(script, *command, "--help", text=True).stdout
    assert installed.startswith(" ".join(["usage: hermite-verify", *command, "[-h]"]))
    module = ".".join(["verify", *command])
    assert python("-m", module, "--help", text=True).stdout.startswith(
        f"usage: python -m {module} "
    )
