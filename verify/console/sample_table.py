"""What `verify.sample` prints for several tests: one row for each, with Holm's adjustment."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from verify.console.output import Answer, basis, harmless, labelled, wrapped
from verify.console.reading import batch_account
from verify.console.sample_answer import caution_lines, lemmas_of, model_lines, outcome_keys
from verify.datafile.request import Caution, Sample
from verify.exact.verdicts import Verdict
from verify.normality.batch import holm
from verify.normality.examination import Examination
from verify.normality.settings import ALPHA

Row = dict[str, Any]  # one item of `tests` in the JSON


def title(sample: Sample) -> str:
    return sample.column if sample.group is None else f"{sample.column} in group {sample.group}"


def row_keys(sample: Sample, test: Examination | str, adjusted: float) -> Row:
    row: Row = {"column": sample.column, "group": sample.group}
    if isinstance(test, str):
        return row | {"error": test}
    row |= {"statistic": test.statistic, **outcome_keys(test), "pvalue_holm": adjusted}
    return row | {"replicates": test.null.replicates, "is_bound": test.is_bound}


def cells(row: Row) -> dict[str, str]:
    """A row of the table, by the headers of its columns."""
    shown = {key: harmless(row[key])[:40] for key in ("column", "group") if row[key] is not None}
    if "error" in row:
        return shown
    bound = "<=" * row["is_bound"]
    marks = "*" * (not row["replicates"]) + " !" * bool(row["cautions"])
    shown |= {"n": str(row["n"]), "statistic": f"{row['statistic']:.6g}"}
    shown["p-value"] = f"{bound}{row['pvalue']:.3g}{marks}"
    shown["Holm"] = f"{bound}{row['pvalue_holm']:.3g}"
    for end in ("least", "greatest"):
        ends = (f"{column[end]['value']:.8g} ({column[end]['line']})" for column in row["extremes"])
        shown[f"{end} (line)"] = "; ".join(ends)
    return shown


def table_lines(rows: Sequence[Row]) -> list[str]:
    """A row without a test has its reason in place of the numbers."""
    shown = [cells(row) for row in rows]
    table = [list(max(shown, key=len).keys()), *(list(line.values()) for line in shown)]
    widths = [max(len(line[k]) for line in table if line[k:]) for k in range(len(table[0]))]
    text = []
    for line, row in zip(table, [{}, *rows], strict=True):
        start = "  ".join(map(str.ljust, line, widths))
        text += wrapped(row["error"], label=f"{start}  ") if "error" in row else [start.rstrip()]
    return text


def conclusion(rows: Sequence[Row], tests: Sequence[Examination]) -> str:
    count = sum(row.get("pvalue_holm", 1) <= ALPHA for row in rows)
    text = f"At the {ALPHA:.0%} level, after Holm's adjustment, normality is rejected in "
    text += f"{count} of {len(tests)} test{'s' * (len(tests) > 1)}"
    text += "; but see the cautions." if any(test.cautions for test in tests) else "."
    if any(row.get("is_bound") and row["pvalue_holm"] > ALPHA for row in rows):
        text += " There are too few replicates for so many tests: raise --replicates."
    return text


def method(tests: Sequence[Examination]) -> str:
    first, counts = tests[0], sorted({test.null.replicates for test in tests})
    weight = first.settings.weight or "Henze and Zirkler's beta for each n"
    text = f"at {weight}."
    if simulated := " or ".join(f"{count:,}" for count in counts if count):
        text += f" P-values are simulated, with {simulated} replicates and seed {first.null.seed}."
    if 0 in counts:
        text += " A p-value marked * is that of the limit law, which is for large n"
        text += " and is only assumed for residuals." if first.design else "."
    return text + " The mark ! points to a caution." * any(test.cautions for test in tests)


def table_answer(
    samples: Sequence[Sample], outcomes: Sequence[Examination | str], *, verbose: bool
) -> Answer:
    tests = [test for test in outcomes if isinstance(test, Examination)]
    adjusted = holm(np.array([np.nan if isinstance(t, str) else t.pvalue for t in outcomes]))
    rows = list(map(row_keys, samples, outcomes, adjusted.tolist()))
    cautions: dict[Caution, None] = {}  # a caution about the file is shown once, not for each test
    for sample, test in zip(samples, outcomes, strict=True):
        of_file = sample.data.cautions if sample.data else ()
        for caution in of_file if isinstance(test, str) else test.cautions:
            named = Caution(caution.lines, f"{title(sample)}: {caution.message}")
            cautions[caution if caution in of_file else named] = None
    summary = conclusion(rows, tests)
    file_lines, file_keys = batch_account(samples)
    text = labelled("conclusion", summary) + table_lines(rows) + caution_lines(cautions)
    text += labelled("tests", method(tests)) + model_lines(tests[0].data) + file_lines
    if verbose and not all(test.null.replicates for test in tests):
        text += basis("float", lemmas_of(tests[0]), subject="limit law")
    extra = {"tests": rows, "cautions": list(cautions), "conclusion": summary}
    extra |= {"given": list(tests[0].data.given_labels), **file_keys}
    return Answer(Verdict.HOLDS, [], text, extra)
