"""What `verify.formal` prints."""

from collections import Counter
from collections.abc import Sequence

from verify.certify.display import TRUST
from verify.certify.formal import Formal
from verify.console.output import Answer, Table, wrapped
from verify.exact.verdicts import Verdict
from verify.paper.model import worst
from verify.prover.axioms import groups

HEADERS = "theorem", "verdict", "axioms"
MATRIX = (
    "The statements are about the operator's matrix. The theorem operator_is_the_matrix shows that "
    "its eigenvalues are those of the paper's integral operator."
)


def label(result: Formal) -> str:
    return result.verdict if result.checked else "not checked"


def summary(results: Sequence[Formal], things: str) -> str:
    if (verdict := worst(result.verdict for result in results)) == Verdict.HOLDS:
        return f"holds: all {len(results)} {things}"
    parts = (f"{name} {count}" for name, count in sorted(Counter(map(label, results)).items()))
    return f"{verdict}: of {len(results)} {things}, {', '.join(parts)}"


def answer(results: Sequence[Formal], text: list[str | Table], by: str, note: str = "") -> Answer:
    """If Coq decided anything, the text ends with what checked that, and then the note."""
    if any(result.verdict != Verdict.UNDECIDED for result in results):
        used = ", ".join(groups(axiom for result in results for axiom in result.axioms))
        text += wrapped(f"checked by {by}, with its axioms for {used or 'nothing'}") + wrapped(note)
    return Answer(worst(result.verdict for result in results), list(map(vars, results)), text)


def theorems_answer(results: Sequence[Formal], *, coqchk: bool) -> Answer:
    rows = [(r.name, r.verdict, ", ".join(groups(r.axioms))) for r in results]
    text: list[str | Table] = [summary(results, "theorems"), Table(HEADERS, rows)]
    for reason in dict.fromkeys(r.words for r in results if r.verdict != Verdict.HOLDS):
        text += wrapped(reason)
    return answer(results, text, TRUST["coq"] + " and by coqchk" * coqchk)


def files_answer(results: Sequence[Formal]) -> Answer:
    text: list[str | Table] = []
    for result in results:
        text += [f"{label(result)}: {result.name}", *wrapped(result.words, 2)]
    if len(results) > 1:
        text += ["", summary(results, "certificates")]
    return answer(results, text, TRUST["coq"], MATRIX)
