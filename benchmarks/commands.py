"""Whole processes, start-up included: wall time and peak memory."""

import json
import random
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.timing import best_of, confirm, heading, row, seconds
from verify.check import shipped
from verify.exact.certificate import RULES

# A small parent, because a child's peak memory starts from that of the process it was forked from.
LAUNCHER = """import resource, subprocess, sys
code = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).returncode
print(code, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10)"""

LINES = (
    ("verify.poles --j 3", 5),
    ("verify.poles --j 1000000000000", 5),
    ("verify.poles --j 1-1000 --jobs 2", 1),
    ("verify.poles --limit", 1),
    ("verify.crossings --m 1-20 --unique", 1),
    ("verify.spectrum --rho 0.2 --count 200", 3),
    ("verify.calibration --rho 0.5 --quantile 0.95", 3),
    ("verify.calibration --rho 0.99 --quantile 0.95", 1),
    ("verify.calibration --beta 1 --dim 5 --quantile 0.95", 3),
    ("verify.calibration --beta 1 --dim 50 --quantile 0.95", 3),
    ("verify.spectrum --beta 1 --dim 50", 3),
    ("verify.check", 1),
    ("verify --simulate", 1),
)


def measure(label: str, arguments: list[str], runs: int, expected: int = 0) -> None:
    command = [sys.executable, "-S", "-c", LAUNCHER, sys.executable, "-m", *arguments]
    time, output = best_of(runs, partial(subprocess.check_output, command))
    code, megabytes = map(int, output.split())
    confirm(code == expected, f"{label} exited {code}")
    row(label, seconds(time), f"{megabytes} MB")


def run() -> None:
    heading("`python -m` …", "time", "peak memory")
    for line, runs in LINES:
        measure(f"`{line}`", line.split(), runs)
    exact = [str(p) for p in shipped().iterdir() if json.loads(p.read_text())["kind"] in RULES]
    measure(f"`verify.check`, the {len(exact)} integer certificates", ["verify.check", *exact], 5)
    with tempfile.TemporaryDirectory() as folder:
        path, generator = Path(folder) / "input", random.Random(1)
        values = [generator.gauss(0, 1) for _ in range(10**6 - 1)] + [1e12]
        path.write_text("\n".join(map(str, values)))
        measure(
            "`verify.sample`, a million values with an outlier", ["verify.sample", str(path)], 2
        )
        absurd = json.loads((shipped() / "pole-003.json").read_text())
        absurd["witness"]["cut"]["terms"] = 10**9
        path.write_text(json.dumps(absurd))
        measure("`verify.check`, refusing 1e9 terms", ["verify.check", str(path)], 3, expected=2)
