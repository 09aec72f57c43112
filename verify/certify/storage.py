"""Reading text as people save it, and writing a file without ever leaving half of one."""

import json
import os
import tempfile
from pathlib import Path

from verify.exact.verdicts import Refused, require


def decode_text(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else Windows-1252."""
    for encoding in (json.detect_encoding(data), "cp1252"):
        try:
            text = data.decode(encoding).lstrip("\ufeff")
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise Refused("this is not a text file, or it is cut off: save it again as UTF-8 text")


def read_text(path: Path, megabytes: int) -> str:
    try:
        with path.open("rb") as file:
            data = bytearray()  # grown by blocks: read(n) would first reserve all n bytes
            while len(data) <= megabytes << 20 and (block := file.read(1 << 16)):
                data += block
    except OSError as error:
        raise Refused(f"cannot read it ({error.strerror}): check the path") from None
    require(len(data) <= megabytes << 20, f"the file is past the limit of {megabytes} MB")
    return decode_text(bytes(data))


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


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode())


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
