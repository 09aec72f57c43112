"""Writing a file without ever leaving half of one."""

import os
import tempfile
from pathlib import Path

from verify.exact.verdicts import Refused


def unwritable(path: Path, cause: object) -> Refused:
    return Refused(f"cannot write {path} ({cause}): choose another path")


def require_writable(path: Path) -> Path:
    """Refuse a bad target before any work is done. A link is followed, never replaced."""
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise unwritable(path, "it is read-only, or not a plain file")
        tempfile.TemporaryFile(dir=target.parent).close()
    except OSError as error:
        raise unwritable(path, error.strerror) from None
    return target


def make_folder(path: Path) -> Path:
    try:
        path.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=path).close()
    except OSError as error:
        raise unwritable(path, f"a folder is needed: {error.strerror}") from None
    return path


def write_bytes(path: Path, content: bytes) -> None:
    target = require_writable(path)
    draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise unwritable(path, error.strerror) from None
    finally:
        draft.unlink(missing_ok=True)
