"""Certificates on disk, and how any file is written without ever leaving half of one."""

import json
import os
import re
import tempfile
from dataclasses import fields, is_dataclass
from fractions import Fraction
from numbers import Integral
from pathlib import Path
from typing import Any

from verify.certify.arguments import concerning
from verify.certify.kinds import FORMATS, least_format
from verify.exact import certificate as exact
from verify.exact.certificate import Certificate
from verify.exact.numbers import show
from verify.exact.verdicts import Refused, require

MAX_BYTES = 16 << 20
MAX_ITEMS = 100_000
MAX_SQUARED_DIGITS = 4 * 10**10  # reading a number takes time in the square of its digits


def shipped() -> Path:
    """Find the folder of the certificates that come with the package.

    Returns
    -------
    Path
        The folder inside the installed package, or else the one beside it in a clone.

    Examples
    --------
    >>> (shipped() / "pole-001.json").is_file()
    True
    """
    package = Path(__file__).resolve().parents[1]
    inside = package / "certificates"
    return inside if inside.is_dir() else package.parent / "certificates"


def encode(value: Any) -> Any:
    """Dataclasses, tuples and fractions as plain JSON values."""
    if isinstance(value, Fraction):
        return show(Fraction(int(value.numerator), int(value.denominator)))  # NumPy's overflow
    if isinstance(value, Integral) and not isinstance(value, int):
        return int(value)
    if is_dataclass(value):
        return {field.name: encode(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, dict):
        return {key: encode(item) for key, item in value.items()}
    return [encode(item) for item in value] if isinstance(value, tuple | list) else value


def dumps(certificate: Certificate) -> str:
    return json.dumps({"format": least_format(certificate), **encode(certificate)}, indent=1) + "\n"


def require_modest(text: str) -> None:
    """Bound the time and memory that merely reading the text will take."""
    require(
        sum(map(text.count, ',:[{"\\')) <= 4 * MAX_ITEMS,
        f"the file is past the limit of about {MAX_ITEMS:,} values: split its claims",
    )
    unescaped, work = re.sub(r"\\u00([0-9a-fA-F]{2})", lambda m: chr(int(m[1], 16)), text), 0
    for string in map(str.strip, unescaped.split('"')):
        exponent = re.search(r"[eE][+-]?([0-9]{1,8})$", string[-10:])
        work += (len(string) + (int(exponent[1]) if exponent else 0)) ** 2
    require(
        work <= MAX_SQUARED_DIGITS,
        "the numbers in the file are past the limit on digits and exponents: use fewer digits",
    )


def loads(text: str) -> Certificate:
    require(bool(text.strip()), "the file is empty: write the certificate again")
    require_modest(text)
    document = exact.envelope(text)
    certificate = exact.contents(document, FORMATS[document["format"]])
    require(
        least_format(certificate) <= document["format"],
        "format 1 has no method 'expansion' or 'slope': write the file in format 2",
    )
    return certificate


def decode_text(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    text = data.decode(json.detect_encoding(data), errors="replace").lstrip("\ufeff")
    require("\0" not in text, "this is not a text file: save it again as UTF-8 text")
    return text


def load(path: Path) -> Certificate:
    with concerning(path):
        try:
            with path.open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        except OSError as error:
            raise Refused(f"cannot read it ({error.strerror}): check the path") from None
        require(len(data) <= MAX_BYTES, "the file is past the limit of 16 MB")
        return loads(decode_text(data))


def save(certificate: Certificate, path: Path) -> None:
    """Write the file atomically. A certificate that could not be read back is refused."""
    text = dumps(certificate)
    require(len(text) <= MAX_BYTES, "the certificate is past the limit of 16 MB")
    loads(text)
    write_bytes(path, text.encode())


def certificate_files(name: str | Path) -> list[Path]:
    """The file itself, or the JSON files in a folder and below it."""
    require(bool(name), "a path is empty: give a file or a folder")
    if not os.path.isdir(path := Path(name)):
        return [path]
    found = sorted(p for p in path.rglob("*") if p.suffix.lower() == ".json" and not p.is_dir())
    require(bool(found), f"{path} holds no .json file, so there is nothing to check: name another")
    return found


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
