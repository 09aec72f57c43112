"""The audit as text and as JSON."""

from collections.abc import Sequence
from typing import Any

from verify.certify.rounding import outward
from verify.console.output import Answer, Table, wrapped
from verify.paper.audit import NOT_RUN, Audit, Row
from verify.paper.model import MEANINGS, Comparison

FEW = 4  # a longer list of enclosures is shown only for a statement asked for by name


def row_result(row: Row) -> dict[str, Any]:
    trusted = list(dict.fromkeys(result.trusted for result in row.checks))
    found = {"verdict": row.verdict, "trusted": trusted, "relies_on": row.relies_on}
    return {**vars(row.statement), **found, "command": row.command, "checks": row.checks}


def comparison_text(comparison: Comparison) -> list[str]:
    printed = comparison.printed and f"; printed {comparison.printed}"
    return wrapped(f"{comparison.name}: {outward(comparison.enclosure, 18)}{printed}", 6)


def row_text(row: Row, *, full: bool) -> list[str]:
    statement = row.statement
    heading = f"{statement.name}: {row.verdict or 'no verdict'} (evidence: {statement.evidence})"
    text = ["", heading, *wrapped(statement.claim, 2)]
    text += wrapped(statement.reason, 2, "not checked: ")
    for result in row.checks:
        grade = f"[{result.evidence}, {result.trusted}]"
        text += wrapped(f"{result.title} {grade}", 2, f"- {result.verdict}: ")
        text += wrapped(result.detail, 6)
        if full or len(result.comparisons) <= FEW:
            text += [line for found in result.comparisons for line in comparison_text(found)]
    return text + wrapped("; ".join(row.relies_on), 2, "relies on: ")


def overview(rows: Sequence[Row]) -> Table:
    cells = [
        [r.statement.name, r.verdict or "-", r.statement.evidence, r.statement.label] for r in rows
    ]
    return Table(["statement", "verdict", "evidence", "label"], cells)


def summary(audit: Audit) -> list[str | Table]:
    text: list[str | Table] = [*wrapped(audit.headline, label=f"{audit.verdict or 'no verdict'}: ")]
    counts = [
        [grade, ", ".join(f"{n} {verdict}" for verdict, n in found.items()), MEANINGS[grade]]
        for grade, found in audit.counts.items()
        if found
    ]
    if counts:
        text.append(Table(["evidence", "rows", "meaning"], counts))
    if any(result.verdict == NOT_RUN for row in audit.rows for result in row.checks):
        text.append("add --simulate to run the simulations")
    return text


def audit_answer(audit: Audit) -> Answer:
    text = summary(audit)
    text += [line for row in audit.rows for line in row_text(row, full=audit.chosen)]
    if audit.beyond:
        text += ["", "Beyond the paper (these claims are ours, not the authors')"]
        text += [line for row in audit.beyond for line in row_text(row, full=audit.chosen)]
    if not audit.chosen:  # a terminal shows the end of a long output, so the answer is there too
        text += ["", overview(audit.rows), "", *summary(audit)]
    extra = {"summary": audit.counts, "beyond": [row_result(row) for row in audit.beyond]}
    return Answer(audit.verdict, [row_result(row) for row in audit.rows], text, extra)
