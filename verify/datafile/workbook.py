"""One sheet of a workbook as CSV, a line to a row.

This file is also run as a script. The library holds a whole sheet in memory, and aborts its process
if it cannot, so it gets a process of its own, which is gone before the values are read.
"""

import csv
import subprocess
import sys
from importlib.util import find_spec
from typing import IO, TYPE_CHECKING

if TYPE_CHECKING:
    from python_calamine import CalamineSheet, CalamineWorkbook

MAX_GIGABYTES = 4
REFUSED = 3
EXPORT = "export the sheet as CSV"


def export_sheet(book: IO[bytes], sheet: str | None, target: IO[bytes]) -> str:
    """Write the sheet to `target`, and return its name."""
    from verify.exact.verdicts import Refused, require

    require(bool(find_spec("python_calamine")), f"install python-calamine with pip, or {EXPORT}")
    command = [sys.executable, "-P", __file__, *([] if sheet is None else [sheet])]
    ran = subprocess.run(
        command, input=book.read(), stdout=target, stderr=subprocess.PIPE, check=False
    )
    said = ran.stderr.decode(errors="replace")
    last = said.rstrip("\n").rpartition("\n")[2]
    if ran.returncode == 0:
        return last
    if ran.returncode == REFUSED:
        raise Refused(last)
    if "memory" in said.lower():
        raise Refused(f"the sheet does not fit in memory: {EXPORT}")
    if "PasswordError" in said:
        raise Refused(f"the workbook has a password: remove it, or {EXPORT}")
    raise Refused(
        "this is an archive, a document or a damaged workbook, not a readable .xlsx, .xls or .ods "
        "file: unpack it, or export the table as CSV"
    )


def text_of(cell: object) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return " ".join(str(cell).splitlines())


def has_numbers(sheet: "CalamineSheet") -> bool:
    """Whether it has enough for a test. Numbers that are stored as text count too."""
    found = 0
    for row in sheet.iter_rows() if sheet.start else ():
        found += sum(
            text_of(cell).strip("+-$€£% ").strip("0123456789.,e-") == "" != cell for cell in row
        )
        if found >= 4:
            return True
    return False


def choose_sheet(book: "CalamineWorkbook", wanted: str | None) -> str:
    """By name or number, or else the one visible sheet with numbers. Raises LookupError."""
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    names = book.sheet_names
    if wanted is not None:
        for fold in (str, lambda name: name.strip().casefold()):
            if matches := [name for name in names if fold(name) == fold(wanted)]:
                return matches[0]
        if wanted in map(str, range(1, len(names) + 1)):
            return names[int(wanted) - 1]
        listed = ", ".join(map(repr, names[:12]))
        raise LookupError(f"there is no sheet {wanted[:40]!r}: give --sheet one of {listed}")
    shown = [
        sheet.name
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
    ]
    if len(shown) > 1:
        shown = [name for name in shown if has_numbers(book.get_sheet_by_name(name))] or shown[:1]
    if len(shown) > 1:
        listed = ", ".join(map(repr, shown[:12]))
        raise LookupError(f"several sheets hold numbers ({listed}): choose one with --sheet")
    return (shown or names)[0]


def limit_memory() -> None:
    """Two cells far apart make a vast sheet of a tiny file."""
    if sys.platform == "linux":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if not 0 <= soft <= MAX_GIGABYTES << 30:
            resource.setrlimit(resource.RLIMIT_AS, (MAX_GIGABYTES << 30, hard))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def convert(wanted: str | None = None) -> int:
    """Standard input to standard output. The last line of standard error is the name or error."""
    from io import BytesIO

    from python_calamine import CalamineWorkbook

    limit_memory()
    book = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
    try:
        name = choose_sheet(book, wanted)
    except LookupError as refusal:
        sys.stderr.buffer.write(f"\n{refusal}".encode())
        return REFUSED
    sheet = book.get_sheet_by_name(name)
    if sheet.start and sheet.end:
        with open(sys.stdout.fileno(), "w", encoding="utf-8", newline="", closefd=False) as out:
            writer, width = csv.writer(out, lineterminator="\n"), sheet.end[1] + 1
            for row in sheet.iter_rows():  # from row 1, but from the first column that is used
                cells = [""] * (width - len(row)) + [text_of(cell) for cell in row]
                writer.writerow(cells if any(cells) else ())
    sys.stderr.buffer.write(f"\n{name}".encode())
    return 0


if __name__ == "__main__":
    sys.exit(convert(*sys.argv[1:]))
