"""What `verify.check` and `verify.identities` print: a verdict on each certificate."""

from collections.abc import Mapping, Sequence
from typing import Any

from verify.certify.identities import evidence_of
from verify.certify.kinds import Outcome
from verify.console.output import Answer, basis, wrapped
from verify.console.spectrum_answers import route_keys, route_lines
from verify.exact.certificate import Certificate
from verify.exact.verdicts import Verdict
from verify.paper.model import worst


def outcome_keys(outcome: Outcome) -> dict[str, Any]:
    keys = {key: getattr(outcome, key) for key in ("verdict", "words", "trusted", "relies_on")}
    return keys | route_keys(outcome)


def outcome_lines(name: str, outcome: Outcome) -> list[str]:
    text = [f"{outcome.verdict}: {name}", *wrapped(outcome.words, 2)]
    if outcome.verdict == Verdict.HOLDS:
        text += route_lines(outcome, 2) + basis(outcome.trusted, outcome.relies_on, 2)
    return text


def identities_answer(outcomes: Mapping[str, Outcome]) -> Answer:
    results, text = [], []
    for name, outcome in outcomes.items():
        results.append({"name": name, **outcome_keys(outcome), "evidence": evidence_of(name)})
        text += outcome_lines(f"{name} ({evidence_of(name)})", outcome)
    return Answer(worst(outcome.verdict for outcome in outcomes.values()), results, text)


def check_answer(checked: Sequence[tuple[str, Certificate, Outcome]]) -> Answer:
    results, text = [], []
    for name, certificate, outcome in checked:
        result = {"name": name, "kind": certificate.kind, "statement": certificate.statement}
        results.append(result | outcome_keys(outcome))
        text += outcome_lines(name, outcome)
    verdicts = [outcome.verdict for _, _, outcome in checked]
    verdict = worst(verdicts)
    if verdict and len(verdicts) > 1:
        some = "all" if verdict == Verdict.HOLDS else f"{verdicts.count(verdict)} of"
        text += ["", f"{verdict}: {some} {len(verdicts)} certificates"]
    return Answer(verdict, results, text)
