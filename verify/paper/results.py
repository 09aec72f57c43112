"""What an audit found, and how verdicts pass from checks to parts, to rows and to the whole."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from verify.certify.display import MOST_ROWS, table
from verify.exact.verdicts import Verdict
from verify.paper.model import Comparison, Evidence, Graph, Part, Statement, worst

NOT_RUN: Literal["not run"] = "not run"
Status = Verdict | Literal["not run"]
BROKEN = (Verdict.FAILS, Verdict.UNDECIDED)


class Strength(StrEnum):
    """A verdict and its kind of evidence, as the one label that a reader sees."""

    FAILS = "fails"
    UNDECIDED = "undecided"
    IN_COQ = "proved in Coq"
    PROVED = "proved"
    CONDITIONAL = "conditional proof"
    SPOT_CHECKED = "spot-checked"
    SIMULATED = "simulated"
    NOT_RUN = "not run"
    NOT_CHECKED = "not checked"


def label(verdict: Status | None, evidence: Evidence, in_coq: bool, conditional: bool) -> Strength:
    if verdict in (*BROKEN, NOT_RUN):
        return Strength(str(verdict))
    if evidence != Evidence.PROOF:
        tried = {Evidence.INSTANCES: Strength.SPOT_CHECKED, Evidence.SIMULATION: Strength.SIMULATED}
        return tried.get(evidence, Strength.NOT_CHECKED)
    if conditional:
        return Strength.CONDITIONAL
    return Strength.IN_COQ if in_coq else Strength.PROVED


@dataclass(frozen=True)
class CheckResult:
    """The result of one check. `part` names the part that it tests; "" is the main part."""

    title: str
    verdict: Status
    evidence: Evidence
    trusted: str
    detail: str = ""
    relies_on: tuple[str, ...] = ()
    comparisons: tuple[Comparison, ...] = ()
    part: str = ""


@dataclass(frozen=True)
class Footing:
    """The unproved statements that a part rests on, directly or not.

    `conditional_on` has all of them. `given` leaves out those that follow transitively.
    `undermined_by` has those with a check that failed or was undecided.
    """

    part: str
    conditional_on: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    undermined_by: tuple[str, ...] = ()


def worst_of(checks: Sequence[CheckResult]) -> Verdict | None:
    return worst(c.verdict for c in checks if isinstance(c.verdict, Verdict))


@dataclass(frozen=True)
class PartResult:
    part: Part
    checks: tuple[CheckResult, ...]
    footing: Footing

    @property
    def verdict(self) -> Status | None:
        """Any failed check fails the part. To hold, it needs checks of its kind of evidence."""
        if (outcome := worst_of(self.checks)) in BROKEN:
            return outcome
        if self.part.evidence == Evidence.NONE:
            return None
        graded = [check.verdict for check in self.checks if check.evidence == self.part.evidence]
        if not graded or NOT_RUN in graded:
            return NOT_RUN
        return Verdict.UNDECIDED if self.footing.undermined_by else Verdict.HOLDS

    @property
    def strength(self) -> Strength:
        return label(self.verdict, self.part.evidence, self.in_coq, bool(self.footing.given))

    def strength_of(self, check: CheckResult) -> Strength:
        """The label of one of its checks, which is conditional if the part is."""
        in_coq = check.trusted == "coq"
        return label(check.verdict, check.evidence, in_coq, bool(self.footing.given))

    @property
    def in_coq(self) -> bool:
        """Whether Coq accepted this part's whole proof, and no other check disagrees."""
        return any(c.trusted == "coq" for c in self.checks) and worst_of(self.checks) not in BROKEN

    @property
    def trusted(self) -> tuple[str, ...]:
        named = dict.fromkeys(check.trusted for check in self.checks if check.trusted)
        return tuple(name for name in named if name != "coq" or self.in_coq)

    @property
    def lemmas(self) -> tuple[str, ...]:
        """The lemmas that the checks assume. A part that Coq has proved assumes none."""
        return () if self.in_coq else tuple(lemma for c in self.checks for lemma in c.relies_on)


@dataclass(frozen=True, repr=False)
class Row:
    """What the audit found for one statement.

    Attributes
    ----------
    statement
        Its `name`, `title` and `claim`, and the kind of `evidence` for its main part.
    verdict : Verdict, "not run" or None
    strength : str
        The label that the audit prints, such as "proved" or "spot-checked".
    given : tuple of str
        The nearest unproved statements that it rests on.
    parts, checks : tuple
        The results for each thing that it asserts, and for each check.
    """

    statement: Statement
    checks: tuple[CheckResult, ...]
    footings: tuple[Footing, ...] = ()
    given: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"Row({self.statement.name}: {self.strength})"

    @property
    def strength(self) -> Strength:
        return label(self.verdict, self.statement.evidence, self.parts[0].in_coq, bool(self.given))

    @property
    def parts(self) -> tuple[PartResult, ...]:
        """The main part comes first."""
        main, footings = self.statement.main, {found.part: found for found in self.footings}
        results = []
        for part in (main, *self.statement.side_parts):
            checks = tuple(check for check in self.checks if (check.part or main.name) == part.name)
            results.append(PartResult(part, checks, footings.get(part.name, Footing(part.name))))
        return tuple(results)

    @property
    def broken(self) -> bool:
        """Whether one of its own checks failed or was undecided."""
        return worst_of(self.checks) in BROKEN

    @property
    def verdict(self) -> Status | None:
        """A statement holds if its main part does, and nothing that it rests on is broken."""
        if self.broken:
            return worst_of(self.checks)
        main = self.parts[0].verdict
        return Verdict.UNDECIDED if main == Verdict.HOLDS and self.undermined_by else main

    @property
    def conditional_on(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(row for found in self.footings for row in found.conditional_on))

    @property
    def undermined_by(self) -> tuple[str, ...]:
        rows = (row for found in self.footings for row in found.undermined_by)
        return tuple(row for row in dict.fromkeys(rows) if row != self.statement.name)

    @property
    def trusted(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for result in self.parts for name in result.trusted))

    @property
    def relies_on(self) -> tuple[str, ...]:
        lemmas = (lemma for result in self.parts for lemma in result.lemmas)
        return tuple(dict.fromkeys((*self.statement.relies_on, *lemmas)))

    @property
    def command(self) -> str:
        simulated = any(result.evidence == Evidence.SIMULATION for result in self.checks)
        flags = " --simulate" * simulated + " --formal" * ("coq" in self.trusted)
        return f'python -m verify --only "{self.statement.name}"{flags}'


def rows_from_checks(graph: Graph, checks: Mapping[str, tuple[CheckResult, ...]]) -> dict[str, Row]:
    """Make a row from the checks of each statement, and trace what its parts rest on.

    `checks` must also cover every statement that these rest on.
    """
    bare = {name: Row(graph.rows[name], found) for name, found in checks.items()}

    def footing(name: str, part: Part) -> Footing:
        beneath = graph.parts_beneath(part)
        others = graph.rows_from(named.row for named in beneath if named.row != name)
        broken = [row for row in others if bare[row].broken]
        failed = {(name, own.part.name) for own in bare[name].parts if own.verdict in BROKEN}
        own = [name] * any(named in failed for named in beneath)
        conditions = tuple(dict.fromkeys([*graph.conditions(name, [part], nearest=False), *broken]))
        given = graph.conditions(name, [part], nearest=True)
        return Footing(part.name, conditions, given, (*broken, *own))

    def row(name: str) -> Row:
        statement = graph.rows[name]
        graded = [part for part in statement.parts if part.evidence == statement.evidence]
        footings = tuple(footing(name, part) for part in statement.parts)
        return Row(statement, checks[name], footings, graph.conditions(name, graded, nearest=True))

    return {name: row(name) for name in checks}


@dataclass(frozen=True, repr=False)
class Audit:
    """The result of `audit_paper`.

    Attributes
    ----------
    verdict : Verdict or None
    rows, beyond : tuple of Row
        The paper's statements, and our own.
    chosen : bool
        Whether the statements were asked for by name.
    grounds : tuple of Row
        The other statements that the chosen ones rest on.
    formal : bool
        Whether Coq was used.
    """

    rows: tuple[Row, ...]
    beyond: tuple[Row, ...]
    chosen: bool
    grounds: tuple[Row, ...] = ()
    formal: bool = False

    def __repr__(self) -> str:
        rows = [(r.statement.name, r.strength, r.statement.title) for r in self.rows + self.beyond]
        if len(rows) <= MOST_ROWS:
            return table(["statement", "evidence", "subject"], rows)
        return f"{self.verdict}: {self.headline}\n" + table(["evidence", "statements"], self.tally)

    @property
    def tally(self) -> list[tuple[Strength, int]]:
        """Each label in use, and how many of the paper's statements have it."""
        counts = Counter(row.strength for row in self.rows or self.beyond)
        return [(found, counts[found]) for found in Strength if counts[found]]

    @property
    def verdict(self) -> Verdict | None:
        """The worst verdict of the checks that ran. A chosen row that did not run is undecided."""
        found = [row.verdict for row in (*self.rows, *self.beyond)]
        skipped = [Verdict.UNDECIDED] * (self.chosen and NOT_RUN in found)
        return worst([*(v for v in found if isinstance(v, Verdict)), *skipped])

    @property
    def counts(self) -> dict[Evidence, dict[str, int]]:
        """For each grade of evidence, how many of the paper's rows have each verdict."""
        pairs = [(row.statement.evidence, str(row.verdict or "no verdict")) for row in self.rows]
        return {grade: Counter(v for found, v in pairs if found == grade) for grade in Evidence}

    @property
    def headline(self) -> str:
        """The reason for the verdict, in a sentence."""
        rows = (*self.rows, *self.beyond, *self.grounds)
        resting = any(row.verdict == Verdict.UNDECIDED and not row.broken for row in rows)
        for verdict, words in ((Verdict.FAILS, "failed"), (Verdict.UNDECIDED, "was undecided")):
            if names := [r.statement.name for r in rows if r.broken and r.verdict == verdict]:
                after = "; what rests on that is undecided" if resting else ""
                return f"a check {words} in {first_few(names, 4)}{after}"
        if self.verdict == Verdict.UNDECIDED:
            return "a simulation that was asked for was not run; add --simulate"
        if self.verdict is None:
            return "what was asked for is not checked by machine"
        return "every check that was run passed, with the strength of evidence shown below"


def first_few(names: Sequence[str], most: int) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
