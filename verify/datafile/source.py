"""A file, a pipe or a workbook as numbered lines, to be read again and never all held.

The first bytes say what kind of file it is.
"""

import codecs
import io
import json
import os
import re
import stat
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from tempfile import SpooledTemporaryFile
from typing import IO

from verify.datafile.request import Caution, Request
from verify.datafile.rows import has_hash
from verify.exact.verdicts import Refused, require

WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # zip and OLE containers
FOREIGN = {
    "an SPSS file": rb"\$FL[23]",
    "a Stata file": rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01\x00",
    "a SAS file": rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}",
    "a Parquet file": rb"PAR1[\x00-\x08\x15]",
    "a Feather file": rb"ARROW1|FEA1",
    "an R data file": rb"RD[XAB][23]\n|X\n\x00\x00",
    "a MATLAB file": rb"MATLAB [57]\.\d MAT",
    "an HDF5 or netCDF file": rb"\x89HDF|CDF[\x01\x02]",
    "a NumPy file or a Python pickle": rb"\x93NUMPY|\x80[\x02-\x05]",
    "an SQLite database": rb"SQLite format 3",
    "a PDF or RTF document": rb"%PDF-|\{\\rtf",
    "compressed with gzip, or R data": rb"\x1f\x8b",
    "a compressed file": rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!",
    "HTML or XML": rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)",
}
NOT_TEXT = "this is not a text file, or it is cut off: save it again as CSV or UTF-8 text"
MAX_MEGABYTES = 1024
BLOCK = 1 << 17
LONGEST = 1 << 25  # characters of a row of a table
# Full-width digits and punctuation become plain, and what has no width goes.
TIDY = {code: code - 0xFEE0 for code in range(0xFF0B, 0xFF1A)} | dict.fromkeys(
    (0xFEFF, 0x200B, 0x200E, 0x200F, 0x202A, 0x202C, 0x2060)
)
UNTIDY = re.compile(f"[{''.join(map(chr, TIDY))}]")
DIGIT = re.compile("[0-9]")


@dataclass(frozen=True)
class Source:
    """The separator is known where the lines were written here, from a workbook or a list.

    A `flat` list keeps its lines and is one sample. Otherwise each line is a row of a table.
    """

    file: IO[bytes]
    encoding: str = "utf-8"
    separator: str | None = None
    sheet: str | None = None
    flat: bool = False
    cautions: Sequence[Caution] = ()

    def pieces(self) -> Iterator[str]:
        """The text, with every kind of line end as a line feed."""
        errors = "replace" if self.encoding.startswith(("utf-8", "cp")) else "strict"
        decoder, held = codecs.getincrementaldecoder(self.encoding)(errors), ""
        for block in chain(blocks(self.file), [b""]):
            try:
                text = held + decoder.decode(block, final=not block)
            except UnicodeError:
                raise Refused(NOT_TEXT) from None
            whole = text.rstrip("\r\0\x1a")  # half of a line end, or padding at the end of the file
            held = text[len(whole) :][:BLOCK]
            if "\r" in whole:
                whole = whole.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            yield whole.translate(TIDY) if not whole.isascii() and UNTIDY.search(whole) else whole

    def texts(self, cut: str = "\n") -> Iterator[tuple[int, str]]:
        """The same in whole lines, with the number of the first and without the last line end.

        A long line comes in parts, each up to a `cut`, if that is given.
        """
        line, length = 1, 0
        begun: list[str] = []
        for piece in self.pieces():
            ended, end, rest = piece.rpartition("\n")
            if not end and length > BLOCK:
                ended, end, rest = piece.rpartition(cut)
            if end:
                text, begun, length = "".join([*begun, ended]), [], 0
                yield line, text
                line += text.count("\n") + (end == "\n")
            if length <= LONGEST:
                begun.append(rest)
                length += len(rest)
        if text := "".join(begun):
            yield line, text

    def batches(
        self, first: int, last: int | None, cut: str = "\n"
    ) -> Iterator[tuple[int, list[str]]]:
        """Lines `first` to `last`, some thousands at a time, with the number of the first."""
        for line, text in self.texts(cut):
            if last is not None and line > last:
                return
            if line >= first or line + text.count("\n") >= first:
                stop = None if last is None else last + 1 - line
                yield max(line, first), text.split("\n")[max(0, first - line) : stop]

    def head(self, first: int, last: int | None) -> list[str]:
        """Enough lines to judge the layout by. Comments, and lines without digits, do not count."""
        lines: list[str] = []
        counted = size = 0
        for line in chain.from_iterable(batch for _, batch in self.batches(first, last)):
            lines.append(line)
            size += len(line) + 100
            counted += bool(DIGIT.search(line)) and not has_hash(line)
            enough = 2000 if size < 1 << 19 else 30 if size < 1 << 24 else 0
            if counted >= enough and len(lines) > 5:
                break
        return lines

    def before(self, first: int) -> list[tuple[int, str]]:
        """The first and the last few of the lines above this one, where a header may be."""
        batches = self.batches(1, first - 1)
        lines = (pair for line, batch in batches for pair in enumerate(batch, start=line))
        wide = self.file.seek(0, io.SEEK_END) > first * BLOCK // 8
        near = 10 if wide else 200
        return [*islice(lines, near), *deque(lines, maxlen=near)]

    def count_lines(self) -> int:
        return max((line + text.count("\n") for line, text in self.texts()), default=0)


def blocks(file: IO[bytes]) -> Iterator[bytes]:
    """From the start of the file. One reading must end before the next begins."""
    file.seek(0)
    while block := file.read(BLOCK):
        yield block


def encoding_of(file: IO[bytes], start: bytes) -> str:
    """By the byte-order mark or the zero bytes, or else UTF-8 if the whole file is valid in it.

    Binary data are refused.
    """
    for kind, signature in FOREIGN.items():
        remedy = "open it in a program that reads it, and save the table as CSV"
        require(not re.match(signature, start), f"this is {kind}, which cannot be read: {remedy}")
    if (encoding := json.detect_encoding(start)) != "utf-8":
        return encoding
    controls = len(re.findall(rb"[\x00-\x08\x0e-\x19]", start.rstrip(b"\0") or start))
    require(controls <= max(2 + len(start) // 16, start.count(b"\n")), NOT_TEXT)
    try:
        for _ in codecs.iterdecode(blocks(file), "utf-8"):
            pass
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def can_be_read_again(file: IO[bytes]) -> bool:
    """On Windows a pipe claims to be seekable, so ask the system what kind of file it is."""
    try:
        regular = stat.S_ISREG(os.fstat(file.fileno()).st_mode)
    except OSError:
        regular = isinstance(file, io.BytesIO)
    return regular and file.tell() == 0 < file.seek(0, io.SEEK_END)


@contextmanager
def opened(file: IO[bytes], request: Request) -> Iterator[Source]:
    limit = MAX_MEGABYTES << 20
    with SpooledTemporaryFile(1 << 24) as copy, SpooledTemporaryFile() as table:
        if not can_be_read_again(file):
            while copy.tell() <= limit and (block := file.read(BLOCK)) != b"":
                copy.write(block)
            file = copy
        cause = f"the file is past the limit of {MAX_MEGABYTES} MB"
        require(file.seek(0, io.SEEK_END) <= limit, f"{cause}: keep only the columns to be tested")
        file.seek(0)
        start = file.read(4096)
        if start.startswith(WORKBOOKS):
            from verify.datafile.workbook import export_sheet

            name, cautions = export_sheet(file, request, table, limit)
            yield Source(table, separator=",", sheet=name, cautions=cautions)
        else:
            source = Source(file, encoding_of(file, start))
            require(request.sheet is None, "this is not a workbook: leave out --sheet")
            yield source
