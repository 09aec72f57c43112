"""What `verify.check` prints: a verdict for each file, then one for all."""

from collections.abc import Sequence
from typing import Any

from verify.certify.kinds import Outcome
from verify.console.law_answer import route_keys, route_lines
from verify.console.output import Answer, basis, wrapped
from verify.exact.certificate import Certificate
from verify.exact.verdicts import Verdict
from verify.paper.model import worst


def outcome_keys(outcome: Outcome) -> dict[str, Any]:
    keys = {key: getattr(outcome, key) for key in ("verdict", "words", "trusted", "relies_on")}
    return keys | route_keys(outcome.routes, outcome.caution)


def check_answer(checked: Sequence[tuple[str, Certificate, Outcome]]) -> Answer:
    results, text = [], []
    for name, certificate, outcome in checked:
        result = {"name": name, "kind": certificate.kind, "statement": certificate.statement}
        results.append(result | outcome_keys(outcome))
        text += [f"{outcome.verdict}: {name}", *wrapped(outcome.words, 2)]
        if outcome.verdict == Verdict.HOLDS:
            text += route_lines(outcome.routes, outcome.caution)
            text += basis(outcome.trusted, outcome.relies_on, 2)
    verdicts = [outcome.verdict for _, _, outcome in checked]
    verdict = worst(verdicts)
    if verdict and len(verdicts) > 1:
        some = "all" if verdict == Verdict.HOLDS else f"{verdicts.count(verdict)} of"
        text += ["", f"{verdict}: {some} {len(verdicts)} certificates"]
    return Answer(verdict, results, text)
