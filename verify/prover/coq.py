"""Finding Coq and its libraries. Coq is called Rocq from version 9 on."""

import hashlib
import re
import shutil
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

from verify.exact.verdicts import Refused, require
from verify.prover.processes import cleaning_up_on_signals, run

INSTALL = (
    "apt-get install --no-install-recommends coq libcoq-coquelicot libcoq-interval libcoq-bignums"
)
OLDEST = (8, 16)
# A compiled library holds a digest of each one below it, so these four stand for all that we use.
LIBRARIES = (
    "{}.Reals.Reals",
    "Coquelicot.Coquelicot",
    "Bignums.BigZ.BigZ",
    "Interval.Interval.Float_full",
)
# Coquelicot raises the first warning when it is imported, and a count over 5,000 the second.
FLAGS = ("-q", "-noglob", "-w", "-ambiguous-paths,-abstract-large-number")
ROCQ_COMMANDS = {"coqc": "compile", "coqchk": "check"}
NOT_FOUND = re.compile(r"Unable to locate library|Cannot find a physical path")
PROBE_SECONDS = 120


@dataclass(frozen=True)
class Coq:
    """The command that compiles, and a digest that changes with it, its flags or a library."""

    compiler: tuple[str, ...]
    identity: str


def find_program(name: str) -> tuple[str, ...]:
    """The command for coqc or coqchk. Rocq may provide them only as commands of `rocq`."""
    for program, *arguments in ((name,), ("rocq", ROCQ_COMMANDS[name])):
        if found := shutil.which(program):
            return str(Path(found).absolute()), *arguments
    raise Refused(f"this needs Coq, but {name} is not on the PATH: run {INSTALL}")


def ask(compiler: tuple[str, ...], *arguments: str, script: str = "") -> str:
    """What Coq prints for a short question. If it fails, the refusal gives Coq's own reason."""
    remedy = "mend that, or put another Coq first on the PATH"
    with cleaning_up_on_signals(), tempfile.TemporaryDirectory() as folder:
        Path(folder, "Probe.v").write_text(script, "utf-8")
        ran = run([*compiler, *arguments], Path(folder), PROBE_SECONDS, threading.Event())
    if NOT_FOUND.search(reason := ran.complaint()):
        remedy = f"a library is missing, so run {INSTALL}"
    require(ran.accepted, f"{compiler[0]} failed ({reason}): {remedy}")
    return ran.output


def find_coq() -> Coq:
    compiler = find_program("coqc")
    banner = ask(compiler, "--version")
    numbers = re.search(r"version (\d+)\.(\d+)", banner)
    version = (int(numbers[1]), int(numbers[2])) if numbers else OLDEST
    too_old = "{} is Coq {}.{}, which is too old: install {}.{} or later"
    require(version >= OLDEST, too_old.format(compiler[0], *version, *OLDEST))
    names = [name.format("Stdlib" if version >= (9, 0) else "Coq") for name in LIBRARIES]
    script = "Set Printing Width 100000.\n" + "".join(f"Locate Library {n}.\n" for n in names)
    located = ask(compiler, *FLAGS, "Probe.v", script=script)
    places = re.findall(r"(?:is bound to|has been loaded from) file\s+(.*\S)", located)
    require(
        len(places) == len(names),
        f"cannot tell where {compiler[0]} keeps its libraries, from {located.strip()[-80:]!a}: "
        "use Coq 8.16 to 8.20, or Rocq 9",
    )
    digest = hashlib.sha256(repr((banner, FLAGS)).encode())
    for place in places:
        try:
            digest.update(Path(place).read_bytes())
        except OSError as error:
            raise Refused(f"cannot read {place} ({error.strerror}): install it again") from None
    return Coq(compiler, digest.hexdigest())
