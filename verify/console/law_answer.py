"""What `verify.calibration` prints. Each line is read from a statement that was proved."""

from collections.abc import Sequence
from typing import Any

from verify.certify.kinds import Outcome
from verify.certify.law import Enclosure, Quantile, dim_of, law_lemmas, law_words
from verify.console.output import Answer, basis, trust_keys, wrapped
from verify.exact.numbers import Bounds
from verify.exact.verdicts import Verdict


def route_keys(found: Enclosure | Outcome) -> dict[str, Any]:
    """The JSON keys that say which methods proved a quantile or p-value."""
    return {key: getattr(found, key) for key in ("routes", "caution") if getattr(found, key)}


def route_lines(found: Enclosure | Outcome, indent: int) -> list[str]:
    routes = " and from the ".join(found.routes)
    if found.caution:
        return wrapped(f"proved by one route only, from the {routes}; {found.caution}", indent)
    return wrapped(f"proved twice: from the {routes}", indent) if routes else []


def law_answer(found: Sequence[Enclosure], *, with_dim: bool) -> Answer:
    results, text = [], []
    for each in found:
        claim, ends = each.certificate.statement, Bounds(each.lower, each.upper)
        name, key = (
            ("quantile", "level") if isinstance(claim, Quantile) else ("p_value", "statistic")
        )
        lemmas = law_lemmas(dim_of(claim))
        result = {"name": name, key: getattr(claim, key), **vars(ends), "statement": claim}
        results.append(result | trust_keys("arb", lemmas) | route_keys(each))
        positive = ", and is positive" if each.lower == 0 else ""
        text += wrapped(f"{each.quantity} lies in {ends}{positive}", label="holds: ")
        text += route_lines(each, 2) if each.caution else []
    text += wrapped(f"T = sum lambda_i N_i^2 {law_words(claim, with_dim=with_dim)}")
    if not any(each.caution for each in found):
        text += route_lines(found[0], 0)
    return Answer(Verdict.HOLDS, results, [*text, *basis("arb", lemmas)])
