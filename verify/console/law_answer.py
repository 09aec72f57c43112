"""What `verify.calibration` prints. Each line is read from a statement that was proved."""

from collections.abc import Sequence
from typing import Any

from verify.certify.law import PValue, Quantile, dim_of, quantity_of
from verify.console.output import Answer, basis, wrapped
from verify.exact.numbers import Bounds
from verify.exact.verdicts import Proved, Verdict


def route_keys(routes: Sequence[str], caution: str) -> dict[str, Any]:
    """The JSON keys that say which methods proved a quantile or p-value."""
    return {key: value for key, value in (("routes", routes), ("caution", caution)) if value}


def route_lines(routes: Sequence[str], caution: str, indent: int = 2) -> list[str]:
    if caution:
        return wrapped(f"proved by one route only, from the {routes[0]}; {caution}", indent)
    return wrapped(f"proved twice: from the {' and from the '.join(routes)}", indent) * bool(routes)


def law_answer(found: Sequence[tuple[Quantile | PValue, Proved]], *, show_dim: bool) -> Answer:
    results, text = [], []
    for claim, proved in found:
        ends = Bounds(claim.lower, claim.upper)
        if isinstance(claim, Quantile):
            result = {"name": "quantile", "level": claim.level}
        else:
            result = {"name": "p_value", "statistic": claim.statistic}
        result |= {**vars(ends), "evidence": "proof", "trusted": "arb", "statement": claim}
        result |= {"relies_on": proved.relies_on, **route_keys(proved.routes, proved.caution)}
        results.append(result)
        positive = ", and is positive" if claim.lower == 0 else ""
        text += wrapped(f"{quantity_of(claim)} lies in {ends}{positive}", label="holds: ")
        if proved.caution:
            text += route_lines(proved.routes, proved.caution)
    place = f"in dimension {dim_of(claim)}, " if show_dim or dim_of(claim) > 1 else ""
    text += wrapped(f"T = sum lambda_i N_i^2 {place}at {claim.weight}, estimating {claim.estimate}")
    if not any(each.caution for _, each in found):
        text += route_lines(proved.routes, "", 0)
    return Answer(Verdict.HOLDS, results, [*text, *basis("arb", proved.relies_on)])
