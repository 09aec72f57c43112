"""One sheet of a workbook as CSV, a line to a row.

python-calamine holds a whole sheet in memory, and aborts its process if it cannot. So this module
runs itself in a process of its own, which has a memory limit and ends before the values are read.
"""

import csv
import gc
import io
import json
import os
import re
import sys
from itertools import islice
from pathlib import Path
from subprocess import PIPE, run
from typing import IO, Any
from zipfile import ZipFile

from verify.datafile.excel import PASSWORD, TOO_LARGE, Excel
from verify.datafile.opendocument import OpenDocument
from verify.datafile.request import Caution, Request, Tally
from verify.exact.verdicts import Refused, require

Exported = tuple[str, list[Caution]]  # the name of a sheet, and the doubts about its rows
# An encrypted .xlsx has a stream of this name. An encrypted .xls starts with a FILEPASS record.
ENCRYPTED = re.escape("EncryptedPackage".encode("utf-16-le"))
ENCRYPTED += rb"|(?s:\x09\x08\x10\x00\x00\x06\x05\x00.{12}(?:\x86\x00\x00\x00)?\x2f\x00)"


def export_sheet(book: IO[bytes], request: Request, target: IO[bytes], limit: int) -> Exported:
    """Write the sheet to `target`, up to `limit` bytes."""
    book.seek(0)
    path = os.pathsep.join(filter(None, [str(Path(__file__).parents[2]), os.getenv("PYTHONPATH")]))
    environment = {**os.environ, "PYTHONPATH": path}
    arguments = [str(limit)] if request.sheet is None else [str(limit), request.sheet]
    command = [sys.executable, "-P", "-m", __name__, *arguments]
    ran = run(command, input=book.read(), stdout=target, stderr=PIPE, env=environment)
    said = ran.stderr.decode(errors="replace")
    require(not (ran.returncode and re.search("[Mm]emory|Cell limit", said)), TOO_LARGE)
    require("ModuleNotFoundError" not in said, "install python-calamine with pip, or export CSV")
    cause = "this is an archive, a document or a damaged workbook"
    remedy = "unpack it, or export the table as CSV"
    require(ran.returncode == 0, f"{cause}, not a readable .xlsx, .xls or .ods file: {remedy}")
    report = json.loads(said.splitlines()[-1])
    require("error" not in report, report.get("error"))
    first, last, cautions = request.first_line or 1, request.last_line, []
    for cause, rows in report["doubts"].items():
        if read := [row for row in rows if first <= row <= (last or row)]:
            cautions.append(Tally(read).caution(cause))
    return report["name"], cautions


def open_book(content: bytes, limit: int) -> Excel | OpenDocument:
    archive = ZipFile(io.BytesIO(content)) if content.startswith(b"PK") else None
    unpacked = sum(part.file_size for part in archive.infolist()) if archive else len(content)
    require(unpacked <= limit, TOO_LARGE)
    require(bool(archive) or not re.search(ENCRYPTED, content), PASSWORD)
    if sys.platform == "linux":
        import resource

        # Two cells far apart, or one long text used many times, make a vast sheet of a tiny file.
        memory = min((640 << 20) + 12 * unpacked, 4 << 30)
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (soft if 0 <= soft <= memory else memory, hard))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if archive and {"content.xml", "encrypted-package"} & set(archive.namelist()):
        return OpenDocument(archive, limit)
    return Excel(content, archive)


def choose_sheet(book: Excel | OpenDocument, wanted: str | None) -> str:
    """By name or number, or else the one visible sheet with numbers."""
    names, shown = book.names, book.visible
    if wanted is None:
        shown = shown if len(shown) < 2 else list(filter(book.has_numbers, shown)) or shown[:1]
        listed = ", ".join(map(repr, shown[:12]))
        require(len(shown) < 2, f"several sheets hold numbers ({listed}): choose one with --sheet")
        return (shown or names)[0]
    for fold in (str, lambda name: name.strip().casefold()):
        if matches := [name for name in names if fold(name) == fold(wanted)]:
            return matches[0]
    listed, numbers = ", ".join(map(repr, names[:12])), map(str, range(1, len(names) + 1))
    require(wanted in numbers, f"there is no sheet {wanted[:40]!r}: give --sheet one of {listed}")
    return names[int(wanted) - 1]


def convert(limit: str, wanted: str | None = None) -> dict[str, Any]:
    """Turn standard input into standard output. Report the sheet's name and its doubtful rows."""
    try:
        book = open_book(sys.stdin.buffer.read(), int(limit))
        sheet, doubts = book.sheet(name := choose_sheet(book, wanted))
        rows = (cells if any(cells) else () for cells in sheet)
        with open(sys.stdout.fileno(), "w", encoding="utf-8", newline="", closefd=False) as out:
            while some := list(islice(rows, 64)):
                csv.writer(out, lineterminator="\n").writerows(some)
                require(out.tell() <= int(limit), TOO_LARGE)
    except Refused as refusal:
        return {"error": str(refusal)}
    return {"name": name, "doubts": doubts}


if __name__ == "__main__":
    gc.disable()  # it would walk through all the rows again and again, and find nothing to free
    sys.stderr.write(f"\n{json.dumps(convert(*sys.argv[1:]))}")
