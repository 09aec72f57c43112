"""Reading large files: time and peak memory, against numpy.loadtxt followed by epps_pulley."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.timing import ROOT, confirm, heading, row, seconds

VALUES = 10_000_000
MOST_MEGABYTES = 500
BASELINE = (
    "import sys, numpy; from verify.sample import epps_pulley; "
    "print(f'{epps_pulley(numpy.loadtxt(sys.argv[1])):.10g}')"
)


def measure(*arguments: object) -> tuple[float, float, int, str]:
    """A new process's wall time, processor time, peak megabytes and output."""
    start = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as process:
        output = process.stdout.read() if process.stdout else ""
        _, _, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - start
    return wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10, output


def write(path: Path, rows: int, columns: int, form: str) -> Path:
    """In small parts, since a child's peak memory starts at that of its parent."""
    random, step = np.random.default_rng(1), max(1, 100_000 // columns)
    with path.open("w") as file:
        for done in range(0, rows, step):
            part = random.normal(50, 10, (min(step, rows - done), columns)).tolist()
            file.writelines(",".join(map(form.format, values)) + "\n" for values in part)
    return path


def report(case: str, path: Path, *arguments: object) -> tuple[float, int, str]:
    wall, processor, megabytes, output = measure(*arguments)
    size = f"{path.stat().st_size / 1e6:.0f} MB"
    row(case, size, seconds(wall), seconds(processor), f"{megabytes} MB")
    return processor, megabytes, output


def run() -> None:
    heading("case", "file", "time", "processor time", "peak memory")
    command = ("-m", "verify.sample")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "data"
        for digits, form in (("3 decimals", "{:.3f}"), ("17 digits", "{!r}")):
            write(path, VALUES, 1, form)
            case = f"ten million values, {digits}"
            base, _, statistic = report(f"{case}: loadtxt, epps_pulley", path, "-c", BASELINE, path)
            ours, megabytes, output = report(f"{case}: the command", path, *command, path)
            confirm(statistic.strip() in output, f"the statistics differ: {statistic} {output}")
            confirm(ours <= 3 * base, "the command took over three times as long")
            confirm(megabytes < MOST_MEGABYTES, f"the command took {MOST_MEGABYTES} MB or more")
        write(path, 14_000, 1000, "{:.3f}")
        output = report("one of 1,000 columns", path, *command, path, "--column", 700)[2]
        confirm("14000 values" in output, output)
        write(path, 2 * VALUES + 1, 1, "{:.3f}")
        output = report("20,000,001 values, refused", path, *command, path)[2]
        confirm("past the limit" in output, output)
