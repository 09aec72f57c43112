"""The audit as text and as JSON."""

import re
import sys
import textwrap
from typing import Any

from verify.certify.display import TRUST
from verify.certify.rounding import outward
from verify.console.options import keywords
from verify.console.output import WIDTH, Answer, Table, wrapped
from verify.paper import wording
from verify.paper.model import Comparison, Evidence
from verify.paper.results import BROKEN, Audit, CheckResult, PartResult, Row, first_few

FEW = 4  # a longer list of enclosures is shown only for a statement asked for by name
SCREEN = 90  # lines
NAME_WIDTH = len("Proposition S10")


def part_result(result: PartResult) -> dict[str, Any]:
    found = {"verdict": result.verdict, "trusted": result.trusted}
    named = {"depends_on": list(map(str, result.part.depends_on))}
    return {**vars(result.part), **found, **named, "conditional_on": result.footing.conditional_on}


def row_result(row: Row) -> dict[str, Any]:
    return {
        **vars(row.statement),
        **keywords(row, "verdict", "trusted", "relies_on", "command", "checks"),
        "parts": [part_result(result) for result in row.parts],
        "depends_on": row.statement.depends_on,
        **keywords(row, "conditional_on", "undermined_by"),
    }


def printable(text: str) -> str:
    """Write sqrt(5) for √5 if the terminal cannot show the root sign."""
    try:
        "√".encode(sys.stdout.encoding or "utf-8")
    except UnicodeError:
        return re.sub(r"√(\d+)", r" sqrt(\1)", text)
    return text


def comparison_text(comparison: Comparison) -> list[str]:
    printed = comparison.printed and f"; printed {comparison.printed}"
    ends = str(outward(comparison.enclosure, 18))
    shown = f"({ends[1:-1]})" if comparison.open else ends
    return wrapped(printable(f"{comparison.name}: {shown}{printed}"), 8)


def check_text(result: CheckResult, part: PartResult, *, full: bool) -> list[str]:
    trusted = f" [by {TRUST[result.trusted]}]" if result.trusted else ""
    text = wrapped(result.title + trusted, 4, f"- {part.strength_of(result)}: ")
    text += wrapped(printable(result.detail), 8)
    if full or len(result.comparisons) <= FEW:
        text += [line for found in result.comparisons for line in comparison_text(found)]
    return text


def part_text(audit: Audit, row: Row, result: PartResult) -> list[str]:
    part = result.part
    text = wrapped(f"{part.name}{' (main part)' if part.main else ''}: {result.strength}", 2)
    if part.claim != row.statement.claim:
        text += wrapped(part.claim, 4)
    text += wrapped(part.reason, 4, "why not: " if part.evidence == Evidence.NONE else "caveat: ")
    beneath = wording.supports(audit, result)
    supports = [f"{name}, {other.part.name} ({other.strength})" for name, other in beneath]
    text += wrapped("; ".join(supports), 4, "rests on: ")
    for check in result.checks:
        text += check_text(check, result, full=audit.chosen)
    return text


def notes(row: Row) -> list[str]:
    """What a reader must know besides the label."""
    weak = wording.weak_supports(row)
    names = first_few(weak, 1) if row.verdict in BROKEN else wording.listed(weak)
    return ([f"rests on {names}"] if weak else []) + wording.exceptions(row)


def row_text(audit: Audit, row: Row) -> list[str]:
    statement = row.statement
    text = ["", *wrapped("; ".join([row.strength, *notes(row)]), 0, f"{statement.name}: ")]
    text += wrapped(f"{statement.title}. {statement.claim}", 2)
    if row.undermined_by:
        text += wrapped(f"It rests on {wording.listed(row.undermined_by)}, which did not hold.", 2)
    text += [line for result in row.parts for line in part_text(audit, row, result)]
    return text + wrapped("; ".join(wording.assumed(row)), 2, "lemmas assumed: ")


def overview(audit: Audit) -> list[str | Table]:
    """A table for each group of statements. The headers are padded so that the tables line up."""
    rows = (*audit.rows, *audit.beyond)
    labels = max(len(row.strength) for row in rows)
    subjects = max(len(row.statement.title) for row in rows)
    text: list[str | Table] = []
    for heading, group in wording.groups(audit):
        names = max(NAME_WIDTH, len(heading), *(len(row.statement.name) for row in group))
        room, cells = WIDTH - names - labels - subjects - 6, []
        for row in group:
            first, *rest = [line for n in notes(row) for line in textwrap.wrap(n, room)] or [""]
            cells.append([row.statement.name, row.strength, row.statement.title, first])
            cells += [["", "", "", line] for line in rest]
        headers = heading.upper().ljust(names), "evidence".ljust(labels), "subject".ljust(subjects)
        text += ["", Table([*headers, "notes"], cells)]
    return text


def summary(audit: Audit) -> list[str | Table]:
    counts = [[label, str(count), wording.MEANINGS[label]] for label, count in audit.tally]
    headline = wrapped(audit.headline, label=f"{audit.verdict or 'no verdict'}: ")
    return [*headline, Table(["evidence", "statements", "meaning"], counts)]


def failures(audit: Audit) -> list[str]:
    """A line for each different reason why a check did not hold."""
    rows = (*audit.rows, *audit.beyond)
    found = {
        c.detail: r.statement.name for r in reversed(rows) for c in r.checks if c.verdict in BROKEN
    }
    lines = [printable(f"{name}: {why}") for why, name in reversed(found.items())]
    return [line if len(line) <= WIDTH else f"{line[: WIDTH - 3]}..." for line in lines]


def one_screen(audit: Audit) -> list[str | Table]:
    """The overview, with as many reasons for failure as fit on the screen, and at least one."""
    closing = " ".join([*wording.remaining(audit), 'For the detail, try --only "Theorem 7".'])
    top, body = summary(audit), [*overview(audit), "", *wrapped(closing)]
    height = sum(len(block.rows) + 1 if isinstance(block, Table) else 1 for block in top + body)
    return [*top, *failures(audit)[: max(1, SCREEN - height)], *body]


def detail(audit: Audit) -> list[str]:
    text = [line for row in audit.rows for line in row_text(audit, row)]
    if audit.beyond:
        text += ["", "Beyond the paper (these claims are ours, not the authors')"]
        text += [line for row in audit.beyond for line in row_text(audit, row)]
    return text + [line for row in audit.grounds if row.broken for line in row_text(audit, row)]


def audit_answer(audit: Audit, *, verbose: bool = False) -> Answer:
    if audit.chosen:
        text = [*summary(audit), *detail(audit), "", *wrapped(" ".join(wording.remaining(audit)))]
    elif verbose:  # a terminal shows the end of a long output, so the answer is there too
        text = [*summary(audit), *detail(audit), "", *one_screen(audit)]
    else:
        text = one_screen(audit)
    extra = {"summary": audit.counts, "beyond": [row_result(row) for row in audit.beyond]}
    return Answer(audit.verdict, [row_result(row) for row in audit.rows], text, extra)
