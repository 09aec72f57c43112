"""What `verify.sample` prints for one test: first the conclusion, p-value and cautions."""

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any

import numpy as np

from verify.certify.law import law_lemmas
from verify.console.options import keywords
from verify.console.output import Answer, basis, labelled
from verify.console.reading import reading_keys, reading_notes
from verify.console.spectrum_answers import route_keys, route_lines
from verify.datafile.request import Caution, Data, Factor
from verify.empirical.statistic import Floats
from verify.exact.verdicts import Verdict
from verify.normality.cautions import values_in
from verify.normality.examination import Examination
from verify.normality.results import SimulatedPValue
from verify.normality.settings import ALPHA

ASSUMED = "the assumption that residuals have the limit law of a plain sample"
ENDS = "least", "greatest"


def caution_lines(cautions: Iterable[Caution]) -> list[str]:
    return [line for caution in cautions for line in labelled("caution", caution.message)]


def extremes(data: Data) -> list[dict[str, Any]]:
    """For each column, its least and greatest value with their lines."""
    columns, found = data.values.reshape(len(data.values), -1).T, []
    for k, label in enumerate(data.labels):
        rows = int(columns[k].argmin()), int(columns[k].argmax())
        least, greatest = ({"value": values_in(data, r)[k], "line": data.line_of(r)} for r in rows)
        found.append({"column": label, "least": least, "greatest": greatest})
    return found


def range_lines(columns: list[dict[str, Any]]) -> list[str]:
    text: list[str] = []
    for column in columns:
        ends = (f"{end} {column[end]['value']:.15g} (line {column[end]['line']})" for end in ENDS)
        name = f"{column['column'][:40]}: " * (len(columns) > 1)
        text += labelled("" if text else "range", name + ", ".join(ends))
    return text


def simulated_lines(found: SimulatedPValue, n: int) -> list[str]:
    digits = 3 if found.upper - found.lower > found.value / 100 else 5
    lower = float(Context(digits, ROUND_FLOOR).create_decimal(found.lower))
    upper = float(Context(digits, ROUND_CEILING).create_decimal(found.upper))
    value = f"{found.value:.{digits}g}"
    lead = f"{value} (only a bound: see the note)" if found.is_bound else value
    evidence = (
        f"{found.reached:,} of {found.replicates:,} simulated normal samples had a statistic at "
        f"least as large (seed {found.seed}). "
        f"The 99% confidence interval for the p-value is [{lower:g}, {upper:g}]."
    )
    return [f"p-value    {lead}, simulated at n = {n}", *labelled("", evidence)]


def conclusion(test: Examination) -> str:
    subject = "the residuals" if test.design else "the data"
    normality = "joint normality" if test.dim > 1 else "normality"
    if test.pvalue <= ALPHA:
        text = f"At the {ALPHA:.0%} level, {subject} depart from {normality}"
    else:
        text = f"At the {ALPHA:.0%} level, {subject} are consistent with {normality}"
        text += ", which does not prove it"
    text += "; but see the caution." if test.cautions else "."
    if (found := test.finite_sample_p_value) and found.lower < ALPHA < found.upper:
        text += " Another seed could change this: raise --replicates."
    return text


def term(column: Floats | Factor) -> str:
    """How a column enters the model. The counts reveal a mistyped level."""
    if not isinstance(column, Factor):
        return "numbers, with one slope"
    counts = np.bincount(column.codes, minlength=len(column.levels))
    if len(counts) > 8:
        return f"a factor with {len(counts):,} levels"
    levels = zip(column.levels, counts, strict=True)
    return "a factor: " + ", ".join(f"{count} {level[:20]!r}" for level, count in levels)


def model_lines(data: Data) -> list[str]:
    columns = zip(data.given_labels, data.given, strict=True)
    terms = [f"'{label[:40]}' ({term(column)})" for label, column in columns]
    model = f"of a least-squares fit on {', '.join(terms)} and an intercept"
    return labelled("residuals", model) if terms else []


def lemmas_of(test: Examination) -> list[str]:
    return [*law_lemmas(test.dim), *[ASSUMED] * bool(test.design)]


def sample_lines(test: Examination, *, verbose: bool) -> list[str]:
    simulated = test.finite_sample_p_value
    limit = f"in {test.p_value}{', and positive' * (test.p_value.lower == 0)}"
    text = labelled("conclusion", conclusion(test))
    text += simulated_lines(simulated, test.n) if simulated else labelled("p-value", limit)
    text += caution_lines(test.cautions)
    digits = 16 if abs(test.statistic - 1) < 1e-4 else 10  # many columns crowd it around 1
    weight = test.settings.weight or f"{test.weight} (Henze-Zirkler)"
    text += labelled("statistic", f"{test.statistic:.{digits}g} (floating point), at {weight}")
    if parts := test.components:
        odd = round(100 * parts.odd / (parts.odd + parts.even))
        even = f"{100 - odd}% from tails and peak (cosine part)"
        text += labelled("", f"{odd}% from asymmetry (sine part), {even}")
    if simulated:
        text += labelled("limit law", f"p-value {limit}")
    if test.limit.caution or verbose:
        text += route_lines(test.limit, indent=11)
    text += model_lines(test.data) + reading_notes(test.data) + range_lines(extremes(test.data))
    text += labelled("note", test.advice)
    return text + basis("arb", lemmas_of(test), subject="limit law") * verbose


def outcome_keys(test: Examination) -> dict[str, Any]:
    """The JSON keys that a single test and a row of the table share."""
    return {
        **keywords(test, "n", "dim", "beta", "pvalue", "cautions"),
        "components": test.components and test.components._asdict(),
        "extremes": extremes(test.data),
    }


def sample_answer(test: Examination, *, verbose: bool) -> Answer:
    proved = {"trusted": "arb", "relies_on": lemmas_of(test), **route_keys(test.limit)}
    results: list[dict[str, Any]] = [
        {"name": "statistic", "value": test.statistic, "trusted": "float"},
        {"name": "p_value", **vars(test.p_value), **proved},
    ]
    if simulated := test.finite_sample_p_value:
        trust = {"is_bound": simulated.is_bound, "trusted": "float"}
        results.append({"name": "finite_sample_p_value", **vars(simulated), **trust})
    text = sample_lines(test, verbose=verbose)
    extra = outcome_keys(test) | {"conclusion": conclusion(test), "note": test.note}
    extra |= {"given": list(test.data.given_labels), **reading_keys(test.data)}
    return Answer(Verdict.HOLDS, results, text, extra)
