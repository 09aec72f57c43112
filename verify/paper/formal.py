"""The parts that Coq proves. A part is graded `proof` only after Coq accepts it on this machine."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from verify.certify.files import load
from verify.certify.formal import Formal, prove_certificates, prove_theorems
from verify.certify.work import Progress
from verify.exact.verdicts import Refused, Verdict
from verify.paper.ledger import CERTIFICATES, THEOREMS
from verify.paper.model import Evidence, Statement
from verify.paper.results import CheckResult
from verify.paper.sources import Sources
from verify.prover.coq import find_coq

# Most theorems and all certificates are about a matrix. These show that it has the eigenvalues of
# the paper's integral operator, and that its eigenvalues and series are well defined.
FOUNDATIONS = "operator_is_the_matrix", "eigenvalues_are_listed", "secular_series_converge"


def proofs_of(statement: Statement) -> dict[str, tuple[list[str], list[str]]]:
    """The theorems and the certificates of each part that has a proof in Coq."""
    theorems, files = THEOREMS.get(statement.label, {}), CERTIFICATES.get(statement.label, {})
    parts = (part.name for part in statement.parts if part.name in theorems | files)
    return {part: ([*theorems.get(part, ()), *FOUNDATIONS], files.get(part, [])) for part in parts}


def result_of(title: str, answer: Formal) -> CheckResult:
    if answer.verdict != Verdict.HOLDS:
        return CheckResult(title, answer.verdict, Evidence.PROOF, "", answer.words)
    detail = f"accepted on this machine, with {len(answer.axioms)} standard axioms and primitives"
    return CheckResult(title, Verdict.HOLDS, Evidence.PROOF, "coq", detail)


def prove_files(names: list[str], sources: Sources, progress: Progress) -> dict[str, CheckResult]:
    """Have Coq prove these certificates. The part's other checks confirm what they state."""
    loaded, answers = {}, []
    for name in names:
        try:
            certificate = load(sources.folder / f"{name}.json")
            sources.outcome(certificate)  # a malformed one must fail its row, not stop the audit
            loaded[name] = certificate
        except Refused as refusal:
            answers.append(Formal(name, Verdict.FAILS, str(refusal)))
    answers += prove_certificates(loaded, progress=progress) if loaded else []
    return {a.name: result_of(f"the statement of {a.name}.json", a) for a in answers}


def ask_coq(
    statements: Sequence[Statement], sources: Sources, progress: Progress
) -> dict[str, tuple[CheckResult, ...]]:
    """For each row, Coq's answer on each theorem and certificate that its parts name."""
    find_coq()  # refuses if Coq is missing, even where these statements have no proof in it
    proofs = [proof for statement in statements for proof in proofs_of(statement).values()]
    names = list(dict.fromkeys(name for names, _ in proofs for name in names))
    answers = prove_theorems(names, progress=progress) if names else []
    theorems = {answer.name: result_of(f"the theorem {answer.name}", answer) for answer in answers}
    files = list(dict.fromkeys(name for _, names in proofs for name in names))
    results = theorems | prove_files(files, sources, progress)
    return {
        statement.name: tuple(
            replace(results[name], part=part)
            for part, proof in proofs_of(statement).items()
            for name in chain(*proof)
        )
        for statement in statements
    }


def promoted(statement: Statement, answers: Sequence[CheckResult]) -> Statement:
    """Regrade as `proof` each part that Coq accepted in full, and drop its dependencies."""
    rejected = {answer.part for answer in answers if answer.verdict != Verdict.HOLDS}
    if not (proved := {answer.part for answer in answers} - rejected):
        return statement
    as_proof = partial(replace, evidence=Evidence.PROOF, depends_on=(), reason="")
    parts = tuple(as_proof(part) if part.name in proved else part for part in statement.parts)
    return statement.with_parts(parts)
