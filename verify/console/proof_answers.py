"""What `verify.formal` prints."""

from collections import Counter
from collections.abc import Sequence

from verify.certify.display import TRUST
from verify.certify.formal import Formal
from verify.console.output import Answer, Table, wrapped
from verify.exact.verdicts import Verdict
from verify.paper.model import worst
from verify.prover.axioms import groups

MATRIX = (
    "The statements are about the operator's matrix. The theorem operator_is_the_matrix shows that "
    "its eigenvalues are those of the paper's integral operator."
)


def overall(results: Sequence[Formal]) -> Verdict | None:
    return worst(result.verdict for result in results)


def label(result: Formal) -> str:
    return result.verdict if result.checked else "not checked"


def summary(results: Sequence[Formal], things: str) -> str:
    counts = Counter(map(label, results))
    if overall(results) == Verdict.HOLDS:
        return f"holds: all {len(results)} {things}"
    parts = ", ".join(f"{name} {count}" for name, count in sorted(counts.items()))
    return f"{overall(results)}: of {len(results)} {things}, {parts}"


def closing(results: Sequence[Formal], *, coqchk: bool) -> list[str]:
    if all(result.verdict == Verdict.UNDECIDED for result in results):
        return []
    checkers = TRUST["coq"] + " and by coqchk" * coqchk
    used = ", ".join(groups(axiom for result in results for axiom in result.axioms)) or "nothing"
    return wrapped(f"checked by {checkers}, with its axioms for {used}")


def theorem_text(results: Sequence[Formal]) -> list[str | Table]:
    rows = [(r.name, r.verdict, ", ".join(groups(r.axioms))) for r in results]
    reasons = dict.fromkeys(r.words for r in results if r.verdict != Verdict.HOLDS)
    return [
        summary(results, "theorems"),
        Table(("theorem", "verdict", "axioms"), rows),
        *(line for reason in reasons for line in wrapped(reason)),
    ]


def file_text(results: Sequence[Formal]) -> list[str | Table]:
    text: list[str | Table] = []
    for result in results:
        text += [f"{label(result)}: {result.name}", *wrapped(result.words, 2)]
    if len(results) > 1:
        text += ["", summary(results, "certificates")]
    return text


def formal_answer(results: Sequence[Formal], *, of_files: bool, coqchk: bool) -> Answer:
    text = file_text(results) if of_files else theorem_text(results)
    if checked := closing(results, coqchk=coqchk):
        text += checked + (wrapped(MATRIX) if of_files else [])
    return Answer(overall(results), [vars(result) for result in results], text)
