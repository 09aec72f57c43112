"""What Coq has compiled, kept under a digest of everything that went into it.

An entry is one file, renamed into place when it is whole, and sealed with a digest of its key and
its contents. One that is cut short, altered or moved to another key reads as absent.
"""

import hashlib
import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from verify.exact.verdicts import Refused

VARIABLE = "HERMITE_VERIFY_CACHE"
KEPT_DAYS = 30
OURS = re.compile(r"[0-9a-f]{64}(\.lock|\.\w+\.draft)?")
Compiled = tuple[str, bytes]  # what Coq printed for a file that it accepted, and the .vo file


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
            owners = (0, os.geteuid()) if os.name == "posix" else ()
            if owners and (status.st_mode & 0o002 or status.st_uid not in owners):
                raise PermissionError(0, "another user could write to it")

    @contextmanager
    def writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            remedy = f"set {VARIABLE} to another folder"
            raise Refused(f"cannot build in {self.folder} ({error.strerror}): {remedy}") from None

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
        return output.decode(), library

    def put(self, key: str, compiled: Compiled) -> None:
        contents = compiled[0].replace("\0", "").encode() + b"\0" + compiled[1]
        draft = self.folder / f"{key}.{os.urandom(8).hex()}.draft"
        with self.writing():
            draft.touch(0o600)  # entries are trusted, so no other user may write to one
            draft.write_bytes(seal(key, contents) + contents)
            draft.replace(self.folder / key)

    def prune(self) -> None:
        """Remove our own files that no run has used for a month."""
        oldest = time.time() - KEPT_DAYS * 86400
        for path in self.folder.glob("*"):
            with suppress(OSError):
                if OURS.fullmatch(path.name) and path.stat().st_mtime < oldest:
                    path.unlink()
