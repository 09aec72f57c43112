"""What `verify.sample` prints: first the p-value to quote."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any

from verify.certify.law import law_lemmas
from verify.certify.sample import SampleResult, SimulatedPValue
from verify.console.output import Answer, basis, wrapped
from verify.console.reading import reading_keys, reading_notes
from verify.datafile.request import Data
from verify.exact.verdicts import Verdict


def simulated_lines(found: SimulatedPValue, n: int) -> list[str]:
    digits = 3 if found.upper - found.lower > found.value / 100 else 5
    lower = float(Context(digits, ROUND_FLOOR).create_decimal(found.lower))
    upper = float(Context(digits, ROUND_CEILING).create_decimal(found.upper))
    value = f"{found.value:.{digits}g}"
    lead = f"{value} (only a bound: see the note)" if found.is_bound else value
    evidence = (
        f"99% confidence interval [{lower:g}, {upper:g}]: {found.reached:,} of "
        f"{found.replicates:,} replicates as large, seed {found.seed}"
    )
    return [f"p-value    {lead}, simulated at n = {n}", *wrapped(evidence, indent=11)]


def sample_answer(result: SampleResult, data: Data, *, hz: bool) -> Answer:
    lemmas, simulated = law_lemmas(result.dim), result.finite_sample_p_value
    results: list[dict[str, Any]] = [
        {"name": "statistic", "value": result.statistic, "trusted": "float"},
        {"name": "p_value", **vars(result.p_value), "trusted": "arb", "relies_on": lemmas},
    ]
    digits = 16 if abs(result.statistic - 1) < 1e-4 else 10  # many columns crowd it around 1
    weight = f"{result.certificate.statement.weight}{' (Henze-Zirkler)' * hz}"
    statistic = f"statistic  {result.statistic:.{digits}g} (floating point), at {weight}"
    limit = f"in {result.p_value}{', and positive' * (result.p_value.lower == 0)}"
    if simulated:
        trust = {"is_bound": simulated.is_bound, "trusted": "float"}
        results.append({"name": "finite_sample_p_value", **vars(simulated), **trust})
        text = [*simulated_lines(simulated, result.n), statistic]
        text += wrapped(f"p-value {limit}", label="limit law  ")
    else:
        text = [statistic, *wrapped(limit, label="p-value    ")]
    text += reading_notes(data)
    text += wrapped(result.note, label="note       ")
    text += basis("arb", lemmas, subject="limit law")
    extra: dict[str, Any] = {
        "n": result.n,
        "dim": result.dim,
        "beta": result.beta,
        "pvalue": result.pvalue,
    }
    extra |= {"note": result.note, **reading_keys(data)}
    return Answer(Verdict.HOLDS, results, text, extra)
