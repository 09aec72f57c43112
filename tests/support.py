"""Helpers that several test files share."""

import json
import os
import subprocess
import sys
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CERTIFICATES = ROOT / "certificates"
SAMPLES = ROOT / "tests" / "samples" / "format-1"
ALL_SAMPLES = {path.stem: path for path in sorted(SAMPLES.parent.glob("format-*/*.json"))}
RAYON = [int(value) for value in (ROOT / "docs" / "rayon.txt").read_text().split()]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT)}
REMOVE = object()


def fraction(value):
    """An mpmath number, exactly."""
    sign, mantissa, exponent, _ = value._mpf_
    return (-1) ** sign * int(mantissa) * Fraction(2) ** exponent


def encloses(bounds, value, digits, slack=0):
    """Containment and width. Fractions are finite. `slack` is the oracle's own relative error."""
    lower, upper = (
        (bounds["lower"], bounds["upper"])
        if isinstance(bounds, dict)
        else (bounds.lower, bounds.upper)
    )
    lower, upper = Fraction(lower), Fraction(upper)
    value = fraction(value) if hasattr(value, "_mpf_") else Fraction(value)
    margin = abs(value) * Fraction(slack)
    assert lower - margin <= value <= upper + margin, (float(lower), float(value), float(upper))
    assert (upper - lower) * 10 ** (digits - 1) <= abs(value), float(upper - lower)
    return True


def spans(interval, lower, upper):
    """The interval is [lower, upper], rounded outward by very little."""
    found, room = interval.bounds(), Fraction(1, 10**40) * (1 + abs(lower) + abs(upper))
    return lower - room <= found.lower <= lower and upper <= found.upper <= upper + room


def document(name, changes=None):
    """A sample certificate as JSON values, with changes such as {"statement.j": 2}."""
    found = json.loads(ALL_SAMPLES[name].read_text())
    for path, value in (changes or {}).items():
        *parents, key = (
            int(part) if part.lstrip("-").isdigit() else part for part in path.split(".")
        )
        holder = found
        for parent in parents:
            holder = holder[parent]
        if value is REMOVE:
            del holder[key]
        else:
            holder[key] = value(holder[key]) if callable(value) else deepcopy(value)
    return found


def forged(name, changes=None):
    return json.dumps(document(name, changes))


def python(*arguments, environment=None, **options):
    """Run Python in a new process. The timeout only stops a hang: it measures nothing."""
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        capture_output=True,
        env=ENVIRONMENT | (environment or {}),
        timeout=300,
        check=False,
        **options,
    )


def rows_of(audit):
    return {row.statement.name: row for row in (*audit.rows, *audit.beyond)}


def with_failure(audit, names, verdict):
    """A whole audit, settled again after the last check of each of these rows got this verdict."""
    from verify.paper.ledger import GRAPH
    from verify.paper.results import rows_from_checks

    checks = {name: row.checks for name, row in rows_of(audit).items()}
    for name in names:
        last = [replace(c, verdict=verdict, detail=f"{name} is wrong") for c in checks[name][-1:]]
        checks[name] = (*checks[name][:-1], *last)
    rows = list(rows_from_checks(GRAPH, checks).values())
    count = len(audit.rows)
    return replace(audit, rows=tuple(rows[:count]), beyond=tuple(rows[count:]))
