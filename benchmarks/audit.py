"""The audit of the whole paper, side by side with that of the earlier release."""

import json
import os
import resource
import subprocess
import sys
from pathlib import Path

from benchmarks.timing import ROOT, best_of, confirm, heading, released, row, seconds

RUNS = 3


def audit(tree: Path, *options: str) -> float:
    """Run it, make sure that it holds, and return the processor time of all its processes."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-m", "verify", "--json", *options]
    output = subprocess.check_output(command, cwd=tree, env={**os.environ, "PYTHONPATH": str(tree)})
    confirm(json.loads(output)["verdict"] == "holds", f"the audit in {tree} does not hold")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def run() -> None:
    """The cases take turns, so that a change in the machine's load falls on all of them."""
    cases = {
        "version 1.0": lambda: audit(released()),
        "`--jobs 1`": lambda: audit(ROOT, "--jobs", "1"),
        f"the default, on {os.cpu_count()} cores": lambda: audit(ROOT),
    }
    released()
    rounds = [[best_of(1, case) for case in cases.values()] for _ in range(RUNS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    heading("`python -m verify`", "time", "processor time", "times as fast")
    for name, (time, processor) in zip(cases, best, strict=True):
        row(name, seconds(time), seconds(processor), f"{best[0][0] / time:.2f}")
