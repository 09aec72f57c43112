"""Run the audit: each check once, and then a verdict for each statement."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from difflib import get_close_matches
from functools import partial
from pathlib import Path

from verify.balls.bridge import precision
from verify.certify.arguments import whole
from verify.certify.files import shipped
from verify.certify.kinds import Outcome
from verify.certify.work import Progress, quietly
from verify.exact.certificate import Certificate
from verify.exact.verdicts import Refused, Refuted, Undecided, Verdict, require
from verify.paper.compare import Unsupported
from verify.paper.formal import ask_coq, promoted
from verify.paper.ledger import ALL_CHECKS, BEYOND, CHECKS, GRAPH, PAPER, PARTS
from verify.paper.model import Evidence, Finding, Graph, Statement
from verify.paper.printed import PRINTED, REPLICATIONS
from verify.paper.results import NOT_RUN, Audit, CheckResult, Row, rows_from_checks
from verify.paper.sources import Check, Sources

__all__ = ["Audit", "CheckResult", "Row", "audit_paper", "run_audit", "run_check", "select"]

BITS = 320  # of the ball arithmetic in a check, unless it sets its own precision
STEPS = 1000  # of the progress bar, for each check
WORKER_OUTCOMES: dict[Certificate, Outcome] = {}


def select(names: Iterable[str]) -> list[Statement]:
    """Find statements by printed name or by LaTeX label, in any letter case."""
    known = {key.casefold(): s for s in (*PAPER, *BEYOND) for key in (s.name, s.label)}
    known |= {s.label.partition("-")[2].casefold(): s for s in PAPER}
    chosen = []
    for name in names:
        if (key := " ".join(name.split()).casefold()) not in known:
            near = [known[match].name for match in get_close_matches(key, known, cutoff=0.5)]
            either = " or ".join(dict.fromkeys(near))
            advice = f"did you mean {either}?" if near else 'try "Theorem 7"'
            raise Refused(f"no statement is named {name[:60]!a}: {advice}")
        chosen.append(known[key])
    require(bool(chosen), "the list of statements is empty: there is nothing to check")
    return list(dict.fromkeys(chosen))


def not_run(check: Check) -> CheckResult:
    return CheckResult(check.title, NOT_RUN, check.evidence, check.trusted)


def run_check(check: Check, sources: Sources) -> CheckResult:
    """Run one check. A refuted or undecided claim becomes a verdict, and raises nothing."""
    sources.lemmas = list(check.relies_on)
    if check.evidence == Evidence.SIMULATION and sources.replications is None:
        return not_run(check)
    try:
        with precision(BITS):
            found = check.run(sources) or ()
            finding = found if isinstance(found, Finding) else Finding(comparisons=tuple(found))
        verdict = Verdict.HOLDS
    except Refuted as reason:
        verdict, finding = Verdict.FAILS, Finding(str(reason))
    except Unsupported as reason:
        verdict, finding = Verdict.FAILS, Finding(f"no certificate supports the claim: {reason}")
    except Undecided as reason:
        verdict, finding = Verdict.UNDECIDED, Finding(str(reason))
    lemmas = tuple(dict.fromkeys(sources.lemmas))
    return replace(not_run(check), verdict=verdict, relies_on=lemmas, **vars(finding))


def run_listed(sources: Sources, index: int) -> CheckResult:
    """One task for a worker. A check cannot be pickled, so it is named by its place in the list."""
    return run_check(ALL_CHECKS[index], replace(sources, outcomes=WORKER_OUTCOMES))


def run_checks(
    checks: Sequence[Check], sources: Sources, progress: Progress, executor: Executor | None
) -> dict[Check, CheckResult]:
    results: dict[Check, CheckResult] = {}

    def within_check(done: int, total: int) -> None:
        progress(STEPS * len(results) + STEPS * done // total, STEPS * len(checks))

    found: Iterator[CheckResult] = (run_check(check, sources) for check in checks)
    if executor:  # the slow ones start first, so that all workers finish together
        checks = sorted(checks, key=lambda c: (c.evidence != "simulation", c.trusted == "sympy"))
        sent = Sources(sources.folder, dict(sources.printed), sources.replications)
        found = executor.map(partial(run_listed, sent), map(ALL_CHECKS.index, checks))
    sources.progress = within_check
    for check, result in zip(checks, found, strict=True):
        results[check] = result
        within_check(0, 1)
    return results


def checks_for(statements: Iterable[Statement]) -> list[Check]:
    return list(dict.fromkeys(check for s in statements for check in CHECKS.get(s.label, ())))


def by_part(statement: Statement, results: Mapping[Check, CheckResult]) -> tuple[CheckResult, ...]:
    return tuple(
        replace(results.get(check) or not_run(check), part=part)
        for part, checks in PARTS.get(statement.label, {}).items()
        for check in checks
    )


def run_audit(
    sources: Sources,
    chosen: Sequence[Statement] | None = None,
    progress: Progress = quietly,
    *,
    formal: bool = False,
    executor: Executor | None = None,
) -> Audit:
    asked = (*PAPER, *BEYOND) if chosen is None else chosen
    graph = Graph({**GRAPH.rows, **{statement.name: statement for statement in asked}}.values())
    needed = [graph.rows[name] for name in graph.rows_from(s.name for s in asked)]
    by_coq = ask_coq(needed, sources, progress) if formal else {}
    results = run_checks(checks_for(needed), sources, progress, executor)
    found = {s.name: by_part(s, results) + by_coq.get(s.name, ()) for s in needed}
    regraded = Graph(promoted(s, by_coq.get(s.name, ())) for s in graph.rows.values())
    rows = rows_from_checks(regraded, found)
    named, ours = [rows.pop(s.name) for s in asked], {statement.name for statement in BEYOND}
    paper = tuple(row for row in named if row.statement.name not in ours)
    beyond = tuple(row for row in named if row.statement.name in ours)
    return Audit(paper, beyond, chosen is not None, tuple(rows.values()), formal)


def audit_paper(
    only: Iterable[str] | None = None,
    *,
    certificates: str | Path | None = None,
    simulate: bool = False,
    replications: int = REPLICATIONS,
    progress: Progress = quietly,
    formal: bool = False,
    executor: Executor | None = None,
) -> Audit:
    """Check the paper's statements, and say what evidence there is for each.

    Parameters
    ----------
    only : iterable of str, optional
        The statements to audit, by printed name or LaTeX label. By default, all.
    certificates : path, optional
        A folder of certificates to use in place of the shipped ones.
    simulate : bool, default False
        Run the simulations too.
    replications : int, default 50000
        The number of simulated samples for Table 3. The other simulations take a share of it.
    progress : callable, optional
        Called with the number of steps done and their total.
    formal : bool, default False
        Have Coq prove what it can. This needs Coq.
    executor : concurrent.futures.Executor, optional
        A pool of processes for the checks. By default they run in this process.

    Returns
    -------
    Audit

    Examples
    --------
    >>> import verify
    >>> audit = verify.audit_paper(["Table 1", "Proposition 10"])
    >>> audit
    statement       evidence           subject
    Table 1         proved             Forty eigenvalues
    Proposition 10  conditional proof  The first coincidence
    >>> print(audit.verdict, audit.rows[1].given)
    holds ('Theorem 7',)
    """
    folder = shipped() if certificates is None else Path(certificates)
    require(os.path.isdir(folder), f"{folder} is not a folder of certificates: check the path")
    runs = whole(replications, "replications", 1000, 10**7) if simulate else None
    chosen = None if only is None else select([only] if isinstance(only, str) else only)
    sources = Sources(folder, PRINTED, runs)
    return run_audit(sources, chosen, progress, formal=formal, executor=executor)
