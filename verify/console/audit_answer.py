"""The audit as text and as JSON."""

import re
import sys
import textwrap
from typing import Any

from verify.certify.rounding import outward
from verify.console.output import WIDTH, Answer, Table, wrapped
from verify.exact.verdicts import Verdict
from verify.paper import wording
from verify.paper.model import MEANINGS, Comparison
from verify.paper.results import BROKEN, Audit, CheckResult, PartResult, Row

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
        "verdict": row.verdict,
        "trusted": row.trusted,
        "relies_on": row.relies_on,
        "command": row.command,
        "checks": row.checks,
        "parts": [part_result(result) for result in row.parts],
        "depends_on": row.statement.depends_on,
        "conditional_on": row.conditional_on,
        "undermined_by": row.undermined_by,
    }


def printable(text: str) -> str:
    """Spell the root sign out where the terminal has none."""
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


def check_text(result: CheckResult, *, full: bool) -> list[str]:
    grade = ", ".join(filter(None, (result.evidence, result.trusted)))
    text = wrapped(f"{result.title} [{grade}]", 4, f"- {result.verdict}: ")
    text += wrapped(printable(result.detail), 8)
    if full or len(result.comparisons) <= FEW:
        text += [line for found in result.comparisons for line in comparison_text(found)]
    return text


def part_text(result: PartResult, row: Row, *, full: bool) -> list[str]:
    part, given = result.part, wording.listed(result.footing.given)
    heading = f"{part.name}{' (main)' * part.main}: {result.verdict or 'no verdict'}"
    text = wrapped(f"{heading} ({part.evidence}{given and f', given {given}'})", 2)
    text += wrapped(part.claim * (part.claim != row.statement.claim), 4)
    text += wrapped(part.reason, 4, f"{wording.caveat(part)}: ")
    text += wrapped(", ".join(map(str, part.depends_on)), 4, "depends on: ")
    return text + [line for check in result.checks for line in check_text(check, full=full)]


def row_text(row: Row, *, full: bool) -> list[str]:
    statement = row.statement
    heading = f"{statement.name}: {row.verdict or 'no verdict'} (evidence: {wording.standing(row)})"
    text = ["", *wrapped(heading), *wrapped(f"{statement.title}. {statement.claim}", 2)]
    if row.undermined_by:
        text += wrapped(f"It {wording.undermined(row.undermined_by)}.", 2)
    text += [line for result in row.parts for line in part_text(result, row, full=full)]
    text += wrapped(wording.listed(row.conditional_on), 2, "conditional on: ")
    return text + wrapped("; ".join(row.relies_on), 2, "relies on: ")


def brief(row: Row, room: int, *, one_line: bool) -> list[str]:
    """A row's standing, broken between its clauses if need be, and never inside a name."""
    text = wording.standing(row)
    if row.verdict == Verdict.UNDECIDED and not row.broken:
        first, *others = row.undermined_by
        text = f"rests on {first}" + f" and {len(others)} more" * bool(others)
    if len(text) <= room or one_line:
        return [shortened(text, room)]
    grade, *parts = text.split("; ")
    tied = "; ".join([re.sub(r" (?=S?\d)", "~", grade), *(p.replace(" ", "~") for p in parts)])
    return [line.replace("~", " ") for line in textwrap.wrap(tied, room)]


def shortened(text: str, room: int) -> str:
    return text if len(text) <= room else f"{text[: room - 3]}..."


def overview(audit: Audit, *, one_line: bool = False) -> list[Table]:
    """A table for each group, with a line for each row. Padded headers keep them in line."""
    groups = wording.groups(audit)
    rows = [row for _, group in groups for row in group]
    verdicts = max(len("verdict"), *(len(row.verdict or "") for row in rows))
    subjects, tables = max(len(row.statement.title) for row in rows), []
    for heading, group in groups:
        names = max(NAME_WIDTH, len(heading), *(len(row.statement.name) for row in group))
        room, cells = WIDTH - names - verdicts - subjects - 8, []
        for row in group:
            first, *rest = brief(row, room, one_line=one_line)
            cells.append([row.statement.name, row.verdict or "-", row.statement.title, first])
            cells += [["", "", "", line] for line in rest]
        headers = heading.upper().ljust(names), "verdict".ljust(verdicts), "subject".ljust(subjects)
        tables.append(Table([*headers, "evidence"], cells))
    return tables


def summary(audit: Audit) -> list[str | Table]:
    text: list[str | Table] = [*wrapped(audit.headline, label=f"{audit.verdict or 'no verdict'}: ")]
    counts = [
        [grade, wording.tally(audit, grade), MEANINGS[grade]]
        for grade, found in audit.counts.items()
        if found
    ]
    return text + [Table(["evidence", "rows", "meaning"], counts)] * bool(counts)


def failures(audit: Audit) -> list[str]:
    """A line for each different reason why a check did not hold."""
    rows = (*audit.rows, *audit.beyond)
    found = {
        c.detail: r.statement.name for r in reversed(rows) for c in r.checks if c.verdict in BROKEN
    }
    return [shortened(printable(f"{name}: {why}"), WIDTH) for why, name in reversed(found.items())]


def height(text: list[str | Table]) -> int:
    return sum(len(block.rows) + 1 if isinstance(block, Table) else 1 for block in text)


def one_screen(audit: Audit) -> list[str | Table]:
    """If many checks fail, their reasons are cut short first, and then the rows' conditions."""
    notes = " ".join([*wording.remaining(audit), "--verbose and --only NAME give the detail."])
    top, reasons = summary(audit), failures(audit)
    for one_line in (False, True):
        body: list[str | Table] = []
        for table in overview(audit, one_line=one_line):
            body += ["", table]
        body += ["", *wrapped(notes)]
        spare = SCREEN - height(top) - height(body)
        if spare >= bool(reasons):
            break
    return [*top, *reasons[: max(0, spare)], *body]


def detail(audit: Audit) -> list[str]:
    text = [line for row in audit.rows for line in row_text(row, full=audit.chosen)]
    if audit.beyond:
        text += ["", "Beyond the paper (these claims are ours, not the authors')"]
        text += [line for row in audit.beyond for line in row_text(row, full=audit.chosen)]
    for row in audit.grounds:
        text += row_text(row, full=False) if row.broken else []
    return text


def audit_answer(audit: Audit, *, verbose: bool = False) -> Answer:
    if audit.chosen:
        text = [*summary(audit), *detail(audit), "", *wrapped(" ".join(wording.remaining(audit)))]
    elif verbose:  # a terminal shows the end of a long output, so the answer is there too
        text = [*summary(audit), *detail(audit), "", *one_screen(audit)]
    else:
        text = one_screen(audit)
    extra = {"summary": audit.counts, "beyond": [row_result(row) for row in audit.beyond]}
    return Answer(audit.verdict, [row_result(row) for row in audit.rows], text, extra)
