"""Verdicts from Coq, on the theorems of the project and on certificates.

A verdict is "holds" only if Coq accepted a proof on this machine, from the allowed axioms, and
"fails" only if it accepted a proof of the negation. A build that breaks decides nothing.
"""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import as_completed
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, islice
from typing import NamedTuple

from verify.certify.arguments import concerning, whole
from verify.certify.files import dumps, loads, shipped
from verify.certify.work import MAX_WORK, Progress, afford, cores, quietly
from verify.exact.certificate import Certificate
from verify.exact.spectrum import Law
from verify.exact.verdicts import Refused, Undecided, Verdict, require
from verify.prover.axioms import question, read_axioms
from verify.prover.build import Build, building
from verify.prover.coq import find_coq
from verify.prover.goals import GOALS, LAW_KINDS, Goal, rules, script
from verify.prover.plans import Plan
from verify.prover.sources import Source, read_source, read_sources

PROOFS = shipped().with_name("proofs")
STATEMENTS = ("Statements", "Further")  # the files whose theorems a user can ask for
BATCH_SECONDS = 10.0  # starting Coq takes a second, so short goals share a file
LEAST_LIMIT = 300  # seconds; the time limit is generous, since it only ends a run that hangs
MAX_TERMS = 10**7  # Coq counts terms in unary
MOST_JOBS = 8  # by default; each takes about half a gigabyte
Axioms = Mapping[str, tuple[str, ...]]  # of the checker in each folder


@dataclass(frozen=True, repr=False)
class Formal:
    """Coq's verdict on a theorem or a certificate.

    Attributes
    ----------
    name : str
    verdict : Verdict
    words : str
        The statement that was proved, or else the reason why it was not.
    axioms : tuple of str
        The axioms of Coq's standard library that the proof uses.
    checked : bool
        False if Coq was not asked, because it has no rule for the kind or the work is too long.
    claim : str
        For a certificate, the statement as Coq received it.
    """

    name: str
    verdict: Verdict
    words: str
    axioms: tuple[str, ...] = ()
    checked: bool = True
    claim: str = ""

    def __repr__(self) -> str:
        return f"Formal({self.name}: {self.verdict if self.checked else 'not checked'})"


class Task(NamedTuple):
    """A certificate's goal, with the plans that fit the budget."""

    name: str
    goal: Goal
    plans: tuple[Plan, ...]


def theorem_names() -> tuple[str, ...]:
    """List the theorems of proofs/Statements.v and proofs/Further.v. This does not need Coq.

    Returns
    -------
    tuple of str

    Examples
    --------
    >>> import verify
    >>> "theorem_6" in verify.theorem_names()
    True
    """
    return tuple(theorem_files())


def theorem_files() -> dict[str, str]:
    sources = (read_source(PROOFS, file) for file in STATEMENTS)
    return {name: source.name for source in sources for name in source.theorems()}


def job_count(jobs: int | None) -> int:
    return cores(MOST_JOBS) if jobs is None else whole(jobs, "--jobs", 1, 1024)


def make_with(build: Build, questions: Sequence[Source], progress: Progress) -> None:
    """Compile these files, which ask for axioms, and all the proofs that they require."""
    sources = read_sources(PROOFS, (name for q in questions for name in q.requires))
    build.make({**sources, **{asked.name: asked for asked in questions}}, progress)


def prove_theorems(
    names: Sequence[str] | None = None,
    *,
    coqchk: bool = False,
    jobs: int | None = None,
    progress: Progress = quietly,
) -> list[Formal]:
    """Have Coq check the theorems of `theorem_names`, and list the axioms that each uses.

    Parameters
    ----------
    names : sequence of str, optional
        Some of `theorem_names()`. By default, all.
    coqchk : bool, default False
        Also replay the proofs, and the libraries that they use, in Coq's separate checker.
    jobs, progress
        As for `prove_files`.

    Returns
    -------
    list of Formal

    Examples
    --------
    >>> import verify
    >>> verify.prove_theorems(["theorem_6"])  # needs Coq, and takes minutes the first time
    [Formal(theorem_6: holds)]
    """
    coq, known = find_coq(), theorem_files()
    names = list(known) if names is None else names
    require(len(names) > 0, "the list of theorems is empty: there is nothing to check")
    for name in names:
        require(name in known, f"there is no theorem {name!a}: choose from {', '.join(known)}")
    questions = [question(name, [f"{known[name]}.{name}"]) for name in names]
    try:
        with building(coq, job_count(jobs)) as build:
            make_with(build, questions, progress)
            if coqchk:
                progress(0, 0)
                build.recheck()
    except Undecided as reason:
        return [Formal(name, Verdict.UNDECIDED, str(reason)) for name in names]
    answers = zip(names, (build.outputs[asked.name] for asked in questions), strict=True)
    return [judge_theorem(name, known[name], answer) for name, answer in answers]


def judge_theorem(name: str, file: str, assumptions: str) -> Formal:
    try:
        axioms = read_axioms(assumptions)
    except Undecided as reason:
        return Formal(name, Verdict.UNDECIDED, str(reason))
    return Formal(name, Verdict.HOLDS, f"Theorem {name} of {file}.v", axioms)


def prepare(name: str, certificate: Certificate, max_work: float) -> Task | Formal:
    """The task for Coq, or else a result that says why the certificate is not checked."""
    try:
        with concerning(name):
            certificate = loads(dumps(certificate))  # the goals rely on the reader's type checks
            kind, claim = certificate.kind, certificate.statement
            if kind not in GOALS:
                raise Undecided(f"Coq has no rule for the kind {kind}: use verify.check")
            goal = GOALS[kind](claim)
        plans = affordable(list(goal.plans()), max_work)
        if kind in LAW_KINDS:  # only now, since finding the eigenvalues takes time too
            from verify.finders.secular import leading_guesses

            find = partial(leading_guesses, Law(claim.weight, claim.estimate))
            plans = affordable(list(islice(goal.plans(find=find), len(plans))), max_work)
        return Task(name, goal, plans)
    except Undecided as reason:
        return Formal(name, Verdict.UNDECIDED, str(reason), checked=False)


def affordable(plans: Sequence[Plan], max_work: float) -> tuple[Plan, ...]:
    """The first plans whose total time is within the budget. Raises `Undecided` if none is."""
    if plans[0].length > MAX_TERMS:
        raise Undecided(f"its sum is past Coq's limit of {MAX_TERMS:,} terms: use verify.check")
    try:
        afford(plans[0].seconds, max_work)
    except Refused as refusal:
        raise Undecided(str(refusal)) from None
    totals = zip(plans, accumulate(plan.seconds for plan in plans), strict=True)
    return tuple(plan for plan, total in totals if total <= max_work and plan.length <= MAX_TERMS)


def batches(tasks: Sequence[Task]) -> Iterator[list[Task]]:
    """Group the tasks into Coq files. Tasks that use different checkers never share one."""
    batch: list[Task] = []
    for task in sorted(tasks, key=lambda task: task.goal.folder):
        full = sum(t.plans[0].seconds for t in (*batch, task)) > BATCH_SECONDS
        if batch and (full or task.goal.folder != batch[0].goal.folder):
            yield batch
            batch = []
        batch.append(task)
    yield batch


def attempt(build: Build, tasks: Sequence[Task], *, negated: bool) -> str | None:
    """Ask Coq to prove every claim, or every negation. Return None, or the reason it did not."""
    source = script([(task.goal, task.plans) for task in tasks], negated=negated)
    seconds = sum(plan.seconds for task in tasks for plan in task.plans)
    ran, _ = build.compile(source, LEAST_LIMIT + 10 * seconds)
    if ran.accepted:
        return None
    if 'The term "eq_refl"' not in ran.output:
        return f"Coq stopped ({ran.complaint()})"
    last = tasks[-1].plans[-1]
    return f"{last.length} terms at {last.bits} bits neither prove nor refute the statement"


def decide(build: Build, tasks: Sequence[Task], axioms: Axioms) -> list[Formal]:
    """Prove or refute each task. Coq accepts a file whole, so a rejected batch is halved."""
    (name, goal, _), used = tasks[0], axioms[tasks[0].goal.folder]
    if (reason := attempt(build, tasks, negated=False)) is None:
        return [Formal(n, Verdict.HOLDS, g.words, used, claim=g.claim) for n, g, _ in tasks]
    if half := len(tasks) // 2:
        return decide(build, tasks[:half], axioms) + decide(build, tasks[half:], axioms)
    if attempt(build, tasks, negated=True) is None:
        words = f"Coq proves it false that {goal.words}"
        return [Formal(name, Verdict.FAILS, words, used, claim=goal.claim)]
    return [Formal(name, Verdict.UNDECIDED, reason, claim=goal.claim)]


def decide_all(build: Build, tasks: Sequence[Task], progress: Progress) -> list[Formal]:
    """Build the checkers that these tasks need, and run the batches in parallel."""
    asked = {f: question(f.replace(".", "_"), rules(f)) for f in (t.goal.folder for t in tasks)}
    try:
        make_with(build, list(asked.values()), progress)
        axioms = {folder: read_axioms(build.outputs[q.name]) for folder, q in asked.items()}
    except Undecided as reason:
        return [Formal(t.name, Verdict.UNDECIDED, str(reason), claim=t.goal.claim) for t in tasks]
    results: list[Formal] = []
    progress(0, len(tasks))
    running = [build.pool.submit(decide, build, batch, axioms) for batch in batches(tasks)]
    for future in as_completed(running):
        results += future.result()
        progress(len(results), len(tasks))
    return results


def prove_certificates(
    certificates: Mapping[str, Certificate],
    *,
    max_work: float = MAX_WORK,
    jobs: int | None = None,
    progress: Progress = quietly,
) -> list[Formal]:
    """Have Coq prove or refute the statement of each certificate in memory.

    Parameters
    ----------
    certificates : mapping of str to Certificate
        Each under a name of your choice.
    max_work, jobs, progress
        As for `prove_files`.

    Returns
    -------
    list of Formal

    Examples
    --------
    >>> import verify
    >>> verify.prove_certificates({"rho_2": verify.enclose_pole(2).certificate})  # needs Coq
    [Formal(rho_2: holds)]
    """
    coq, count = find_coq(), job_count(jobs)
    require(len(certificates) > 0, "the list of certificates is empty: there is nothing to check")
    prepared = [prepare(name, certificate, max_work) for name, certificate in certificates.items()]
    results = [item for item in prepared if isinstance(item, Formal)]
    if tasks := [item for item in prepared if isinstance(item, Task)]:
        with building(coq, count) as build:
            results += decide_all(build, tasks, progress)
    by_name = {result.name: result for result in results}
    return [by_name[name] for name in certificates]
