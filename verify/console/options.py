"""The options that commands share, and how their values are read."""

import os
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn, get_args

from verify import __version__
from verify.certify.arguments import MAX_DIM
from verify.certify.files import make_folder, require_writable, save
from verify.certify.work import MAX_WORK
from verify.exact.certificate import Certificate
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import Refused

MAX_LIST = 100_000
PACKAGE = "hermite-verify"


def script_name() -> str | None:
    """The name by which the installed script was called, if that is what is running."""
    program, name = sys.modules.get("__main__"), Path(sys.argv[0] if sys.argv else "").name
    entry = getattr(getattr(program, "main", None), "__module__", None)
    return name.removesuffix(".exe") if entry == "verify.__main__" else None


class Parser(ArgumentParser):
    """Takes --json and --version, and reports a usage error in one line."""

    def __init__(self, module: str, description: str, examples: Sequence[str]) -> None:
        script = script_name()
        command = " ".join([script, *module.split(".")[1:]]) if script else f"python -m {module}"
        super().__init__(
            prog=command,
            description=description,
            epilog="examples:\n" + "\n".join(f"  {command} {line}".rstrip() for line in examples),
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        self._negative_number_matcher = re.compile(r"-\.?\d")  # -1e-3 and -1/2 are values too
        self.add_argument("--json", action="store_true", help="print one JSON object")
        self.add_argument("--version", action="version", version=f"{PACKAGE} {__version__}")

    def error(self, message: str) -> NoReturn:
        raise Refused(f"{message} (see {self.prog} --help)")

    def add_enclosure_options(self, digits: int | None, note: str = "") -> None:
        text = f"significant digits (default: {note or digits})"
        self.add_argument("--digits", type=whole_number, default=digits, metavar="D", help=text)
        self.add_argument("--out", metavar="PATH", help="write a certificate, or a folder of them")
        self.add_budget()

    def add_budget(self) -> None:
        text = f"refuse work estimated at more seconds than this (default: {MAX_WORK:g})"
        self.add_argument("--max-work", type=seconds, default=MAX_WORK, metavar="S", help=text)

    def add_weight(self, *, required: bool) -> None:
        group = self.add_mutually_exclusive_group(required=required)
        group.add_argument("--rho", help="the weight as rho, between 0 and 1")
        group.add_argument("--beta", help="the weight as beta = sqrt(rho) / (1 - rho)")

    def add_estimate(self) -> None:
        text = "which parameters are estimated (default: both)"
        self.add_argument("--estimate", choices=get_args(Estimate), default="both", help=text)

    def add_jobs(self, default: str) -> None:
        text = f"processes to use (default: {default})"
        self.add_argument("--jobs", type=whole_number, metavar="N", help=text)

    def add_dimension(self) -> None:
        text = f"the dimension of the data, up to {MAX_DIM}, for the BHEP test (default: 1)"
        self.add_argument("--dim", type=whole_number, metavar="D", help=text)


def keywords(source: object, *names: str) -> dict[str, Any]:
    """These attributes by name: options to pass on as arguments, or results as keys of JSON."""
    return {name: getattr(source, name) for name in names}


def whole_number(text: str) -> int:
    if not re.fullmatch(r"[+-]?[0-9]+", text.strip()):
        raise ArgumentTypeError(f"{text[:30]!a} is not a whole number: write it like 3")
    if len(text) > 30:
        raise ArgumentTypeError("the number is past every limit: ask for less")
    return int(text)


def seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]{1,15}(\.[0-9]*)?([eE][+-]?[0-9]{1,2})?", text) or not float(text):
        raise ArgumentTypeError(f"{text[:30]!a} is not a positive number of seconds, like 600")
    return float(text)


def whole_numbers(text: str) -> list[int]:
    """Read 3, or 1-100, or 1,5,9."""
    numbers: list[int] = []
    for part in text.split(","):
        ends = re.fullmatch(r"\s*([0-9]+)\s*-\s*([0-9]+)\s*", part)
        first, last = map(whole_number, ends.groups() if ends else (part, part))
        if first > last:
            raise ArgumentTypeError(f"the range {part} is empty: write the smaller end first")
        if len(numbers) + last - first >= MAX_LIST:
            raise ArgumentTypeError(f"the list is past the limit of {MAX_LIST:,} values: split it")
        numbers.extend(range(first, last + 1))
    return numbers


class Destination:
    """Where --out sends certificates. A bad path is refused here, before any work is done."""

    def __init__(self, options: Namespace, count: int) -> None:
        self.file: Path | None = None
        self.folder: Path | None = None
        if options.out == "":
            raise Refused("--out is empty: give a file or a folder")
        if options.out is not None:
            path = Path(options.out)
            if count > 1 or options.out.endswith(("/", "\\")) or os.path.isdir(path):
                self.folder = make_folder(path)
            else:
                self.file = require_writable(path)

    def write(self, certificate: Certificate, name: str) -> None:
        if path := self.file or (self.folder and self.folder / f"{name}.json"):
            save(certificate, path)
