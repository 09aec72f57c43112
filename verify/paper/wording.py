"""The words for the strength of the evidence, shared by the terminal and the HTML report."""

from collections.abc import Sequence

from verify.exact.poles import LAMBERT_IDENTITY
from verify.paper.formal import proofs_of
from verify.paper.ledger import GRAPH
from verify.paper.model import Evidence, Reference, weaker
from verify.paper.results import BROKEN, NOT_RUN, Audit, PartResult, Row, Strength

MAIN_RESULTS = (
    "Theorem 5", "Theorem 6", "Theorem 7", "Proposition 10", "Section S16.3",
    "Table 1", "Table 2", "Table 3",
)  # fmt: skip
KINDS = ("Theorem", "Proposition", "Lemma", "Remark", "Section", "Table")
PLURALS = {kind: f"{kind}s" for kind in KINDS} | {"Corollary": "Corollaries"}

MEANINGS = {
    Strength.FAILS: "a claim is false, or its certificate does not prove it",
    Strength.UNDECIDED: "could not be decided, or rests on a statement that did not hold",
    Strength.IN_COQ: "Coq accepted a full proof on this machine",
    Strength.PROVED: "decided in full by exact or interval computation",
    Strength.CONDITIONAL: "proved, if the statements that it rests on are true",
    Strength.SPOT_CHECKED: "claimed for all parameters, but confirmed only at some",
    Strength.SIMULATED: "agrees with a seeded Monte Carlo run",
    Strength.NOT_RUN: "can only be simulated: add --simulate",
    Strength.NOT_CHECKED: "has no check by machine, for a stated reason",
}


def listed(names: Sequence[str]) -> str:
    """Join the names of statements, as in "Theorems 5, 7, Lemma 1"."""
    runs = []
    for kind, plural in PLURALS.items():
        if numbers := [name.split()[1] for name in names if name.startswith(f"{kind} ")]:
            runs.append(f"{plural if len(numbers) > 1 else kind} {', '.join(numbers)}")
    return ", ".join(runs + [name for name in names if name.split()[0] not in PLURALS])


def weak_supports(row: Row) -> Sequence[str]:
    """The statements that keep this one from being proved, or from holding at all."""
    if row.strength == Strength.CONDITIONAL:
        return row.given
    return () if row.broken else row.undermined_by


def exceptions(row: Row) -> list[str]:
    """The parts that the statement's label does not describe, as in "not run: the limit law".

    These are the weaker parts. For a statement that is not checked, they are the parts that are.
    """
    own, evidence = row.strength, row.statement.evidence
    subjects: dict[str, list[str]] = {}
    for result in row.parts[1:] if row.verdict not in BROKEN else ():
        found, subject = result.strength, result.part.subject
        if own == Strength.IN_COQ and found == Strength.PROVED:
            subjects.setdefault("proved without Coq", []).append(subject)
        elif found != own and (evidence == Evidence.NONE or weaker(result.part.evidence, evidence)):
            heading = "simulation not run" if found == Strength.NOT_RUN else found
            subjects.setdefault(heading, []).append(subject)
    return [f"{heading}: {', '.join(parts)}" for heading, parts in subjects.items()]


def supports(audit: Audit, result: PartResult) -> list[tuple[str, PartResult]]:
    """The parts that this one rests on directly, each with the name of its statement."""
    rows = (*audit.rows, *audit.beyond, *audit.grounds)
    parts = {Reference(row.statement.name, p.part.name): p for row in rows for p in row.parts}
    return [(named.row, parts[named]) for named in result.part.depends_on if named in parts]


def assumed(row: Row) -> list[str]:
    """The lemmas that a statement's checks take for granted, other than statements of the audit."""
    shown = (*GRAPH.rows, LAMBERT_IDENTITY.partition(" (")[0])  # it is a part of Theorem 7
    return [lemma for lemma in row.relies_on if lemma.partition(" (")[0] not in shown]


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


def remaining(audit: Audit) -> list[str]:
    """What this run leaves unchecked, and which flag would check more."""
    rows, notes = (*audit.rows, *audit.beyond), []
    if any(result.verdict == NOT_RUN for row in rows for result in row.checks):
        notes.append("The simulations were not run: add --simulate.")
    provable = [s.name for s in (row.statement for row in rows) if s.main.name in proofs_of(s)]
    if provable and not audit.formal:
        notes.append(f"With --formal, Coq would prove {listed(provable)}.")
    if audit.formal:
        notes.append("Coq takes eigenfunctions to be continuous: see docs/formal.md.")
    notes.append(
        "No machine checks that these statements match the paper's text, or proves the lemmas "
        "that a check assumes."
    )
    return notes
