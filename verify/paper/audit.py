"""Running the ledger: each check once, and a verdict for each statement."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Literal

from verify.certify.arguments import whole
from verify.certify.files import shipped
from verify.certify.work import Progress, quietly
from verify.exact.verdicts import Refused, Refuted, Undecided, Verdict, require
from verify.paper.ledger import BEYOND, CHECKS, PAPER
from verify.paper.model import Comparison, Evidence, Statement, worst
from verify.paper.printed import PRINTED, REPLICATIONS
from verify.paper.sources import Check, Sources, Unsupported

NOT_RUN: Literal["not run"] = "not run"
Status = Verdict | Literal["not run"]
STEPS = 1000  # of the progress bar, for each check


@dataclass(frozen=True)
class CheckResult:
    title: str
    verdict: Status
    evidence: Evidence
    trusted: str
    detail: str = ""
    relies_on: tuple[str, ...] = ()
    comparisons: tuple[Comparison, ...] = ()


@dataclass(frozen=True)
class Row:
    statement: Statement
    checks: tuple[CheckResult, ...]

    @property
    def verdict(self) -> Status | None:
        """Any check can fail a row, but only a check of its main claim can make it hold."""
        outcome = worst(c.verdict for c in self.checks if isinstance(c.verdict, Verdict))
        if outcome in (Verdict.FAILS, Verdict.UNDECIDED):
            return outcome
        if self.statement.evidence == Evidence.NONE:
            return None
        main = [c.verdict for c in self.checks if c.evidence == self.statement.evidence]
        return Verdict.HOLDS if main and NOT_RUN not in main else NOT_RUN

    @property
    def relies_on(self) -> tuple[str, ...]:
        lemmas = (lemma for result in self.checks for lemma in result.relies_on)
        return tuple(dict.fromkeys((*self.statement.relies_on, *lemmas)))

    @property
    def command(self) -> str:
        simulated = any(result.evidence == Evidence.SIMULATION for result in self.checks)
        return f'python -m verify --only "{self.statement.name}"' + " --simulate" * simulated


@dataclass(frozen=True)
class Audit:
    """`rows` are the paper's statements and `beyond` our own. `chosen` says they were named."""

    rows: tuple[Row, ...]
    beyond: tuple[Row, ...]
    chosen: bool

    @property
    def verdict(self) -> Verdict | None:
        """The whole audit speaks for the checks that ran. A row asked for by name must have run."""
        found = [row.verdict for row in (*self.rows, *self.beyond)]
        skipped = [Verdict.UNDECIDED] * (self.chosen and NOT_RUN in found)
        return worst([*(v for v in found if isinstance(v, Verdict)), *skipped])

    @property
    def counts(self) -> dict[Evidence, dict[str, int]]:
        """For each grade of evidence, how many of the paper's rows have each verdict."""
        return {
            grade: Counter(
                str(row.verdict or "no verdict")
                for row in self.rows
                if row.statement.evidence == grade
            )
            for grade in Evidence
        }

    @property
    def headline(self) -> str:
        rows = (*self.rows, *self.beyond)
        for verdict, words in ((Verdict.FAILS, "a check failed"), (Verdict.UNDECIDED, "left open")):
            if names := [row.statement.name for row in rows if row.verdict == verdict]:
                return f"{words} in {', '.join(names)}"
        if self.verdict == Verdict.UNDECIDED:
            return "a simulation that was asked for was not run; add --simulate"
        if self.verdict is None:
            return "what was asked for is not checked by machine"
        return "every check that was run holds; each statement counts only at the evidence shown"


def select(names: Iterable[str]) -> list[Statement]:
    """Statements by printed name or by label, in any letter case."""
    known = {key.casefold(): s for s in (*PAPER, *BEYOND) for key in (s.name, s.label)}
    known |= {s.label.partition("-")[2].casefold(): s for s in PAPER}
    chosen = []
    for name in names:
        if (key := " ".join(name.split()).casefold()) not in known:
            near = [known[match].name for match in get_close_matches(key, known, cutoff=0.5)]
            advice = (
                f"did you mean {' or '.join(dict.fromkeys(near))}?" if near else 'try "Theorem 7"'
            )
            raise Refused(f"no statement is named {name[:60]!a}: {advice}")
        chosen.append(known[key])
    if not chosen:
        raise Refused("the list of statements is empty: there is nothing to check")
    return list(dict.fromkeys(chosen))


def run_check(check: Check, sources: Sources) -> CheckResult:
    verdict: Status
    detail, comparisons = "", tuple[Comparison, ...]()
    sources.lemmas = list(check.relies_on)
    if check.evidence == Evidence.SIMULATION and sources.replications is None:
        return CheckResult(check.title, NOT_RUN, check.evidence, check.trusted)
    try:
        finding = check.run(sources)
        verdict, detail, comparisons = Verdict.HOLDS, finding.detail, finding.comparisons
    except Refuted as reason:
        verdict, detail = Verdict.FAILS, str(reason)
    except Unsupported as reason:
        verdict, detail = Verdict.FAILS, f"no certificate supports the claim: {reason}"
    except Undecided as reason:
        verdict, detail = Verdict.UNDECIDED, str(reason)
    lemmas = tuple(dict.fromkeys(sources.lemmas))
    return CheckResult(
        check.title, verdict, check.evidence, check.trusted, detail, lemmas, comparisons
    )


def run_audit(
    sources: Sources, chosen: Sequence[Statement] | None = None, progress: Progress = quietly
) -> Audit:
    statements = (*PAPER, *BEYOND) if chosen is None else chosen
    checks = list(dict.fromkeys(c for s in statements for c in CHECKS.get(s.label, ())))
    results: dict[Check, CheckResult] = {}

    def within_check(done: int, total: int) -> None:
        progress(STEPS * len(results) + STEPS * done // total, STEPS * len(checks))

    sources.progress = within_check
    for check in checks:
        within_check(0, 1)
        results[check] = run_check(check, sources)
    rows = [Row(s, tuple(results[c] for c in CHECKS.get(s.label, ()))) for s in statements]
    ours = tuple(row for row in rows if row.statement in BEYOND)
    return Audit(tuple(row for row in rows if row.statement in PAPER), ours, chosen is not None)


def audit_paper(
    only: Iterable[str] | None = None,
    *,
    certificates: str | Path | None = None,
    simulate: bool = False,
    replications: int = REPLICATIONS,
    progress: Progress = quietly,
) -> Audit:
    """Audit all statements or those named, from the shipped certificates or from a folder.

    `replications` is for Table 3; the other simulations take a fixed share of it.
    """
    folder = shipped() if certificates is None else Path(certificates)
    require(os.path.isdir(folder), f"{folder} is not a folder of certificates: check the path")
    runs = whole(replications, "replications", 1000, 10**7) if simulate else None
    chosen = None if only is None else select([only] if isinstance(only, str) else only)
    return run_audit(Sources(folder, PRINTED, runs), chosen, progress)
