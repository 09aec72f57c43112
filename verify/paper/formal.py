"""The parts that Coq proves. One is graded `proof` only after Coq has accepted it here."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from verify.certify.files import load
from verify.certify.work import Progress
from verify.exact.certificate import Certificate
from verify.exact.verdicts import Refused, Verdict
from verify.paper.ledger import PROOFS, reference
from verify.paper.model import Evidence, Proof, Statement
from verify.paper.results import CheckResult
from verify.paper.sources import Sources

if TYPE_CHECKING:
    from verify.certify.formal import Formal

# Most theorems and all certificates are about a matrix. This one shows that its eigenvalues are
# those of the paper's integral operator, so it belongs to every proof.
BRIDGE = "operator_is_the_matrix"


def proofs_of(statement: Statement) -> dict[str, Proof]:
    return {
        named.part: replace(proof, theorems=(*proof.theorems, BRIDGE))
        for named, proof in PROOFS.items()
        if named.row == statement.name
    }


def result_of(title: str, answer: "Formal") -> CheckResult:
    if answer.verdict != Verdict.HOLDS:
        return CheckResult(title, answer.verdict, Evidence.PROOF, "", answer.words)
    detail = f"accepted on this machine, with {len(answer.axioms)} standard axioms and primitives"
    return CheckResult(title, Verdict.HOLDS, Evidence.PROOF, "coq", detail)


def prove_files(
    names: Sequence[str], sources: Sources, progress: Progress
) -> dict[str, CheckResult]:
    """Have Coq prove these certificates. The part's other checks confirm what they state."""
    from verify.certify.formal import prove_certificates

    titles = {name: f"the statement of {name}.json" for name in names}
    loaded: dict[str, Certificate] = {}
    results = {}
    for name in names:
        try:
            certificate = load(sources.folder / f"{name}.json")
            sources.outcome(certificate)  # a malformed one must fail its row, not stop the audit
            loaded[name] = certificate
        except Refused as refusal:
            results[name] = CheckResult(
                titles[name], Verdict.FAILS, Evidence.PROOF, "", str(refusal)
            )
    answers = prove_certificates(loaded, progress=progress) if loaded else []
    return results | {n: result_of(titles[n], a) for n, a in zip(loaded, answers, strict=True)}


def ask_coq(
    statements: Sequence[Statement], sources: Sources, progress: Progress
) -> dict[str, tuple[CheckResult, ...]]:
    """For each row, Coq's answer on each theorem and certificate that its parts name."""
    from verify.certify.formal import prove_theorems, require_coq

    require_coq()
    proofs = [proof for statement in statements for proof in proofs_of(statement).values()]
    names = list(dict.fromkeys(name for proof in proofs for name in proof.theorems))
    answers = prove_theorems(names, progress=progress) if names else []
    theorems = {
        name: result_of(f"the theorem {name}", answer)
        for name, answer in zip(names, answers, strict=True)
    }
    files = list(dict.fromkeys(name for proof in proofs for name in proof.certificates))
    results = theorems | prove_files(files, sources, progress)
    return {
        statement.name: tuple(
            replace(results[name], part=part)
            for part, proof in proofs_of(statement).items()
            for name in (*proof.theorems, *proof.certificates)
        )
        for statement in statements
    }


def promoted(statement: Statement, answers: Sequence[CheckResult]) -> Statement:
    """Raise each part that Coq accepted in full to `proof`. Such a part rests on nothing."""
    rejected = {answer.part for answer in answers if answer.verdict != Verdict.HOLDS}
    if not (proved := {answer.part for answer in answers} - rejected):
        return statement
    parts = tuple(
        replace(part, evidence=Evidence.PROOF, depends_on=(), reason="")
        if part.name in proved
        else part
        for part in statement.parts
    )
    changed = replace(statement, parts=parts, evidence=parts[0].evidence, reason=parts[0].reason)
    return replace(changed, relies_on=changed.depends_on)


def prospects(names: Sequence[str]) -> list[str]:
    """Those of these statements whose main part has a proof in Coq."""
    return [name for name in names if reference(name) in PROOFS]
