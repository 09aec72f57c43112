"""The audit of the whole paper, on one core and on all."""

import json
import os
import resource
import subprocess
import sys

from benchmarks.timing import ROOT, best_of, confirm, heading, row, seconds

RUNS = 3


def audit(*options: str) -> float:
    """Run it, make sure that it holds, and return the processor time of all its processes."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-m", "verify", "--json", *options]
    output = subprocess.check_output(command, cwd=ROOT)
    confirm(json.loads(output)["verdict"] == "holds", "the audit does not hold")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def run() -> None:
    """The cases take turns, so that a change in the machine's load falls on both."""
    cases = {
        "`--jobs 1`": lambda: audit("--jobs", "1"),
        f"the default, on {os.cpu_count()} cores": audit,
    }
    rounds = [[best_of(1, case) for case in cases.values()] for _ in range(RUNS)]
    heading("`python -m verify`", "time", "processor time")
    for name, times in zip(cases, zip(*rounds, strict=True), strict=True):
        row(name, *map(seconds, min(times)))
