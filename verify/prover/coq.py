"""Finding Coq and its libraries, and running its programs."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from verify.exact.verdicts import Refused

INSTALL = (
    "apt-get install --no-install-recommends coq libcoq-coquelicot libcoq-interval libcoq-bignums"
)
# A compiled library holds a digest of each one below it, so these four stand for all that we use.
LIBRARIES = ("Coq.Reals.Reals", "Coquelicot.Coquelicot", "Bignums.BigZ.BigZ", "Interval.Tactic")
# Coquelicot raises the first warning when it is imported, and a count over 5,000 the second.
FLAGS = ("-q", "-noglob", "-w", "-ambiguous-paths,-abstract-large-number")
MOST_JOBS = 8  # each takes about half a gigabyte


@dataclass(frozen=True)
class Coq:
    """`identity` changes whenever the compiler, its flags or a library does."""

    compiler: Path
    identity: str


@dataclass(frozen=True)
class Run:
    accepted: bool
    output: str

    def complaint(self) -> str:
        """The place and the start of Coq's error, in one line."""
        places = re.findall(r'^File "(?:\./)?(.*)", line (\d+)', self.output, re.MULTILINE)
        start = max(self.output.rfind("Error:"), 0)
        words = " ".join(self.output[start:].split())
        place = "{}, line {}: ".format(*places[-1]) if places else ""
        return place + words[:200] + " ..." * (len(words) > 200)


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_JOBS)


def run(command: Sequence[str | Path], folder: Path, limit: float, stop: threading.Event) -> Run:
    """Run a program until it ends, `limit` seconds pass or `stop` is set. Only exit 0 accepts."""
    deadline = time.monotonic() + limit
    with subprocess.Popen(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        try:
            while not stop.is_set() and time.monotonic() < deadline:
                try:
                    output = process.communicate(timeout=0.1)[0].decode(errors="replace")
                except subprocess.TimeoutExpired:
                    continue
                if process.returncode < 0:
                    output += f"\nError: killed by signal {-process.returncode}; is memory short?"
                return Run(process.returncode == 0, output)
        finally:
            process.kill()
    return Run(False, f"Error: stopped after at most {limit:.0f} seconds")


def missing(what: str) -> Refused:
    return Refused(f"this needs {what}: run {INSTALL}")


def find_program(name: str) -> Path:
    found = shutil.which(name)
    if found is None:
        raise missing(f"Coq, but {name} is not on the PATH")
    return Path(found).absolute()


def find_coq() -> Coq:
    compiler = find_program("coqc")
    probe = "Set Printing Width 100000.\n" + "".join(f"Locate Library {n}.\n" for n in LIBRARIES)
    try:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "Probe.v").write_text(probe, "utf-8")
            version, located = (
                run([compiler, *arguments], Path(folder), 120, threading.Event())
                for arguments in (["--version"], [*FLAGS, "Probe.v"])
            )
        digest = hashlib.sha256(repr((version.output, FLAGS)).encode())
        for name in LIBRARIES:
            place = re.search(rf"^{name} is bound to file\s+(.+)$", located.output, re.MULTILINE)
            if place is None:
                raise missing(f"the Coq library {name}, which {compiler} does not find")
            digest.update(Path(place[1].strip()).read_bytes())
    except OSError as error:
        raise missing(f"Coq, but {compiler} cannot be used ({error.strerror})") from None
    return Coq(compiler, digest.hexdigest())
