"""What Coq has compiled, kept under a digest of everything that went into it.

An entry is one file, renamed into place when it is whole, and sealed with a digest of its key and
its contents. One that is cut short, altered or moved to another key reads as absent.
"""

import hashlib
import os
import re
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from verify.exact.verdicts import Refused

VARIABLE = "HERMITE_VERIFY_CACHE"
KEPT_DAYS = 30
PATIENCE = 900  # seconds to wait for another process's copy, before making our own
OURS = re.compile(r"[0-9a-f]{64}(\.lock|\.\w+\.draft)?")


@dataclass(frozen=True)
class Compiled:
    """What Coq printed for a file that it accepted, and the .vo file that it wrote."""

    output: str
    library: bytes


def default_folder() -> Path:
    if chosen := os.environ.get(VARIABLE):
        return Path(chosen)
    base = Path(os.environ.get("XDG_CACHE_HOME", ""))
    try:
        return (base if base.is_absolute() else Path.home() / ".cache") / "hermite-verify"
    except RuntimeError:
        raise Refused(f"there is no home folder to build in: set {VARIABLE} to a folder") from None


def seal(key: str, contents: bytes) -> bytes:
    return hashlib.sha256(key.encode() + contents).digest()


class Cache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        with self.writing():
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            status = folder.stat()
        if sys.platform != "win32" and (
            status.st_mode & 0o002 or status.st_uid not in (0, os.geteuid())
        ):
            raise self.unusable("another user could write to it")

    def unusable(self, cause: object) -> Refused:
        return Refused(f"cannot build in {self.folder} ({cause}): set {VARIABLE} to another folder")

    @contextmanager
    def writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise self.unusable(error.strerror) from None

    def get(self, key: str) -> Compiled | None:
        try:
            entry = (self.folder / key).read_bytes()
        except OSError:
            return None
        if entry[:32] != seal(key, entry[32:]):
            return None
        with suppress(OSError):
            (self.folder / key).touch()
        output, _, library = entry[32:].partition(b"\0")
        return Compiled(output.decode(), library)

    def put(self, key: str, compiled: Compiled) -> None:
        contents = compiled.output.replace("\0", "").encode() + b"\0" + compiled.library
        with self.writing():
            handle, draft = tempfile.mkstemp(".draft", f"{key}.", self.folder)
            try:
                with os.fdopen(handle, "wb") as file:
                    file.write(seal(key, contents) + contents)
                Path(draft).replace(self.folder / key)
            finally:
                Path(draft).unlink(missing_ok=True)

    @contextmanager
    def turn(self, key: str, stop: threading.Event) -> Iterator[None]:
        """Wait while another process makes this entry. No result depends on the lock."""
        with self.writing():
            lock = (self.folder / f"{key}.lock").open("wb")
        with lock:
            deadline = time.monotonic() + PATIENCE
            while is_taken(lock.fileno()) and time.monotonic() < deadline and not stop.wait(0.1):
                pass
            yield

    def prune(self) -> None:
        """Remove our own files that no run has used for a month."""
        oldest = time.time() - KEPT_DAYS * 86400
        for path in self.folder.glob("*"):
            with suppress(OSError):
                if OURS.fullmatch(path.name) and path.stat().st_mtime < oldest:
                    path.unlink()


def is_taken(descriptor: int) -> bool:
    """Try to take the lock. Where the system has no locks, the work is simply done twice."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            return isinstance(error, BlockingIOError)
    return False
