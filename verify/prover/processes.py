"""Running Coq's programs, so that none outlives its time limit or the process that started it."""

import math
import re
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


@dataclass(frozen=True)
class Run:
    """The result of running Coq. `output` is its answer without warnings, or else its errors."""

    accepted: bool
    output: str

    def complaint(self) -> str:
        """The place and the start of Coq's error, in one line."""
        places = re.findall(r'^File "(?:\./)?(.*)", line (\d+)', self.output, re.MULTILINE)
        start = max(self.output.rfind("Error:"), self.output.rfind("Fatal error:"), 0)
        words = " ".join(self.output[start:].split())
        place = "{}, line {}: ".format(*places[-1]) if places else ""
        return place + words[:200] + " ..." * (len(words) > 200)


def limit_processor_time(process: int, seconds: float) -> None:
    """Have the system enforce the limit too, in case this process is killed outright."""
    if sys.platform == "linux":
        import resource

        with suppress(OSError, OverflowError):
            resource.prlimit(process, resource.RLIMIT_CPU, (math.ceil(seconds) + 1,) * 2)


def finished(status: int, answer: str, messages: str) -> Run:
    if status == 0:
        return Run(True, answer)
    if status < 0 and "Fatal error:" not in messages:
        messages += f"\nError: killed by signal {-status}; is memory short?"
    return Run(False, messages.strip() or answer.strip() or f"Error: exit status {status}")


def run(command: Sequence[str], folder: Path, limit: float, stop: threading.Event) -> Run:
    """Run a program until it ends, `limit` seconds pass or `stop` is set. Only exit 0 accepts."""
    deadline = time.monotonic() + limit
    try:
        process = subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        return Run(False, f"Error: it cannot be started: {error.strerror}")
    with process:
        try:
            limit_processor_time(process.pid, limit)
            while not stop.is_set() and time.monotonic() < deadline:
                with suppress(subprocess.TimeoutExpired):
                    answer, messages = process.communicate(timeout=0.1)
                    return finished(process.returncode, answer, messages)
        finally:
            process.kill()
    return Run(False, f"Error: stopped after at most {limit:.0f} seconds")


class Signalled(BaseException):
    """A signal that would have ended the process at once. Its argument is the signal's number."""


@contextmanager
def cleaning_up_on_signals() -> Iterator[None]:
    """On SIGTERM or SIGHUP, let the block clean up, and then let the signal end the process.

    A handler that the calling program has set is left alone.
    """

    def interrupt(number: int, _: object) -> NoReturn:
        for caught in ours:
            signal.signal(caught, signal.SIG_IGN)  # a second signal must not cut the cleaning short
        raise Signalled(number)

    in_main_thread = threading.current_thread() is threading.main_thread()
    ours = [s for s in ENDING_SIGNALS if in_main_thread and signal.getsignal(s) == signal.SIG_DFL]
    try:
        for number in ours:
            signal.signal(number, interrupt)
        yield
    except Signalled as received:
        signal.signal(received.args[0], signal.SIG_DFL)
        signal.raise_signal(received.args[0])
        raise
    finally:
        for number in ours:
            signal.signal(number, signal.SIG_DFL)
