"""How a row's standing is put in a few words, the same on the terminal and on the page."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from verify.exact.verdicts import Verdict
from verify.paper.formal import prospects
from verify.paper.model import Evidence, Part, weaker
from verify.paper.results import NOT_RUN, Audit, Row

MAIN_RESULTS = (
    "Theorem 5", "Theorem 6", "Theorem 7", "Proposition 10", "Section S16.3",
    "Table 1", "Table 2", "Table 3",
)  # fmt: skip
PLURALS = {
    kind: f"{kind}s" for kind in ("Theorem", "Proposition", "Lemma", "Remark", "Section", "Table")
}
PLURALS["Corollary"] = "Corollaries"


def listed(names: Iterable[str]) -> str:
    """Like "Theorems 5, 7, Lemma 1"."""

    def kind(name: str) -> int:
        first = name.split()[0]
        return list(PLURALS).index(first) if first in PLURALS else len(PLURALS)

    runs = []
    for index, group in groupby(sorted(names, key=kind), kind):
        first, *others = group
        if others and index < len(PLURALS):
            numbers = (name.split()[1] for name in (first, *others))
            runs.append(f"{PLURALS[first.split()[0]]} {', '.join(numbers)}")
        else:
            runs += [first, *others]
    return ", ".join(runs)


def evidence_of(row: Row) -> str:
    proved = [result.in_coq for result in row.parts if result.part.evidence == Evidence.PROOF]
    if not row.parts[0].in_coq:
        return row.statement.evidence
    return "proof in Coq" if all(proved) else "proof (main part in Coq)"


def conditions_of(row: Row) -> str:
    """A row with no evidence has nothing to qualify."""
    return "" if row.statement.evidence == Evidence.NONE else listed(row.given)


def grade(row: Row) -> str:
    """Like "proof, given Theorem 7"."""
    return ", given ".join(filter(None, (evidence_of(row), conditions_of(row))))


def other_parts(row: Row) -> list[str]:
    """The weaker parts by grade. A row with no grade shows the parts that are checked instead."""
    unchecked = row.statement.evidence == Evidence.NONE
    shown = [
        result
        for result in row.parts[1:]
        if weaker(result.part.evidence, row.statement.evidence)
        or (unchecked and result.part.evidence != Evidence.NONE)
    ]
    return [
        f"{', '.join(result.part.name for result in alike)}: {evidence}"
        + " not run" * any(result.verdict == NOT_RUN for result in alike)
        for evidence in Evidence
        if (alike := [result for result in shown if result.part.evidence == evidence])
    ]


def caveat(part: Part) -> str:
    """The heading of a part's reason."""
    return "not checked" if part.evidence == Evidence.NONE else "caveat"


def standing(row: Row) -> str:
    return "; ".join([grade(row), *other_parts(row)])


def undermined(names: Sequence[str]) -> str:
    return f"rests on {listed(names)}, which did not hold"


def groups(audit: Audit) -> list[tuple[str, list[Row]]]:
    """The rows under their headings, the paper's main results first."""
    rows = {row.statement.name: row for row in audit.rows}
    main = [rows.pop(name) for name in MAIN_RESULTS if name in rows]
    found = [
        ("main results", main),
        ("other results", [r for r in rows.values() if r.statement.evidence != Evidence.NONE]),
        ("not checked", [r for r in rows.values() if r.statement.evidence == Evidence.NONE]),
        ("beyond the paper", list(audit.beyond)),
    ]
    return [(heading, group) for heading, group in found if group]


def conditional_proofs(audit: Audit) -> int:
    proofs = (row for row in audit.rows if row.statement.evidence == Evidence.PROOF)
    return sum(bool(row.given) for row in proofs)


def tally(audit: Audit, evidence: Evidence) -> str:
    """Like "14 hold, 7 of them conditional"."""
    found = audit.counts[evidence]
    counts = ", ".join(f"{n} {verdict.removesuffix('s' * (n > 1))}" for verdict, n in found.items())
    given = conditional_proofs(audit) * (
        evidence == Evidence.PROOF and set(found) == {Verdict.HOLDS}
    )
    return counts + f", {given} of them conditional" * bool(given)


def remaining(audit: Audit) -> list[str]:
    """What this run leaves unchecked, and which flag would check more."""
    rows, notes = (*audit.rows, *audit.beyond), []
    if any(result.verdict == NOT_RUN for row in rows for result in row.checks):
        notes.append("The simulations were not run: add --simulate.")
    raised, freed = ([], []) if audit.formal else prospects([row.statement.name for row in rows])
    gains = [f"prove the main parts of {listed(raised)}"] * bool(raised)
    gains += [f"lift the conditions on {listed(freed)}"] * bool(freed)
    if gains:
        notes.append(f"With --formal, Coq would {'; and '.join(gains)}.")
    notes.append(
        "No machine checks that these rows say what the paper says, nor the classical lemmas and "
        "written bounds that each row lists."
    )
    return notes
