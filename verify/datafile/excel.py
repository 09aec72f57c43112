"""Excel's workbooks, through python-calamine.

The library gives only the saved values. It does not tell of errors, hidden rows or formulas that
were never calculated, so for .xlsx these are looked up in the sheet's XML.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain, islice, repeat
from xml.etree import ElementTree
from zipfile import ZipFile

from verify.datafile.words import UNCALCULATED

PASSWORD = "the workbook has a password: remove it, or export the sheet as CSV"
TOO_LARGE = (
    "the sheet expands past the limit for a file, or does not fit in memory: delete any cells far "
    "from the table, or export the columns to be tested as CSV"
)
UNSEEN = "hidden or filtered rows were read too: to leave them out, copy the visible rows elsewhere"
ZERO = "a formula shows 0 and may never have been calculated: recalculate the workbook and save it"
HIDDEN = re.compile(rb'<(?:\w+:)?row (?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"[^>]*(?<!/)>')
# A cell that is an error or starts with a formula: its column, its row and all that is in it.
SPECIAL = re.compile(
    rb'<(?:\w+:)?c (?=[^>]*\bt="e"[^>]*(?<!/)>|[^>]*>\s*<(?:\w+:)?f\b)'
    rb'(?=[^>]*?\br="([A-Z]+)(\d+)")(.*?)</(?:\w+:)?c>',
    re.DOTALL,
)
FILLED = re.compile(rb'<(?:\w+:)?c (?=[^>]*?\br="([A-Z]+)(\d+)")([^>]*)(?<!/)>(?!</)')
RESULT = re.compile(rb"<(?:\w+:)?v(?: [^>/]*)?>([^<]*)")
# The cells from row 1 on, and for each doubt the numbers of the rows that it concerns.
Sheet = tuple[Iterator[list[str]], dict[str, list[int]]]


def text_of(cell: object) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return " ".join(str(cell).splitlines())


def has_numbers(rows: Iterable[list[str]]) -> bool:
    """Whether there are enough for a test. Numbers that are stored as text count too."""
    cells = (cell for row in rows for cell in row if cell)
    numbers = (cell for cell in cells if re.fullmatch(rf"[-+$€£% 0-9.,e]+|{UNCALCULATED}", cell))
    return len(list(islice(numbers, 4))) == 4


def column_number(letters: bytes) -> int:
    """A is 0, and AA is 26."""
    return sum((letter - 64) * 26**k for k, letter in enumerate(reversed(letters))) - 1


class Excel:
    """A workbook in .xlsx, .xlsb or .xls. Only the first two are an `archive`."""

    def __init__(self, content: bytes, archive: ZipFile | None) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.book, self.archive = CalamineWorkbook.from_filelike(BytesIO(content)), archive
        self.names: list[str] = self.book.sheet_names
        shown = SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible
        self.visible = [s.name for s in self.book.sheets_metadata if (s.typ, s.visible) == shown]
        self.parts: dict[str, str] = {}  # the file in the archive, for each sheet
        self.stale = False  # whether the workbook asks to be recalculated when it is opened
        if archive and "xl/workbook.xml" in archive.namelist():
            book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
            links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            targets = {link.get("Id"): link.get("Target", "") for link in links}
            for sheet in book.iterfind("{*}sheets/{*}sheet"):
                target = next(targets[v] for key, v in sheet.items() if key.endswith("}id"))
                self.parts[sheet.get("name", "")] = "xl/" + target.lstrip("/").removeprefix("xl/")
            flags = (found.get("fullCalcOnLoad") for found in book.iterfind("{*}calcPr"))
            self.stale = any(flag in ("1", "true") for flag in flags)

    def xml(self, name: str) -> Iterator[bytes]:
        """The sheet's XML, in pieces that end with a row."""
        if self.archive and self.parts.get(name) in self.archive.namelist():
            with self.archive.open(self.parts[name]) as file:
                held = b""
                while block := file.read(max(1 << 20, len(held))):
                    rows, _, held = (held + block).rpartition(b"row>")
                    yield rows

    def rows(self, name: str, marks: dict[int, dict[int, str]]) -> Iterator[list[str]]:
        """The saved values, with `marks` put in their places. They may lie past the last value."""
        sheet = self.book.get_sheet_by_name(name)
        height, width = (end + 1 for end in sheet.end) if sheet.end else (0, 0)
        widest = max([width, *(max(columns) + 1 for columns in marks.values())])
        saved = chain(sheet.iter_rows() if height else (), repeat([]))
        for line, row in zip(range(1, max([height, *marks]) + 1), saved, strict=False):
            if line not in marks and row.count("") == len(row):
                yield []
                continue
            # A row starts at the first column that is used.
            cells = [*[""] * (width - len(row)), *map(text_of, row), *[""] * (widest - width)]
            for column, mark in marks[line].items() if line in marks else ():
                cells[column] = mark
            yield cells

    def sheet(self, name: str) -> Sheet:
        marks: dict[int, dict[int, str]] = defaultdict(dict)
        hidden, zeros, calculated = [], [], False
        for xml in self.xml(name):
            hidden += [int(line) for line in HIDDEN.findall(xml)] if b"hidden=" in xml else []
            special = b't="e"' in xml or b"<f" in xml or b":f" in xml
            for letters, line, cell in SPECIAL.findall(xml) if special else ():
                result = found[1] if (found := RESULT.search(cell)) else b""
                if b't="e"' in cell:
                    marks[int(line)][column_number(letters)] = result.decode() or "#N/A"
                elif not result and not re.search(rb't="(str|inlineStr)"', cell):
                    marks[int(line)][column_number(letters)] = UNCALCULATED
                elif result == b"0" and self.stale:
                    zeros.append((int(line), column_number(letters)))
                else:
                    calculated = True
        for row, column in () if calculated else zeros:  # XlsxWriter saves 0 for every formula
            marks[row][column] = UNCALCULATED
        doubts = {UNSEEN: hidden, ZERO: [row for row, _ in zeros if calculated]}
        return self.rows(name, marks), doubts

    def has_numbers(self, name: str) -> bool:
        """The XML is asked first, since the library cannot load a sheet that has a far cell."""
        numbers, cells, width, height = 0, 0, 0, 0
        for xml in self.xml(name):
            for letters, line, attributes in FILLED.findall(xml):
                numbers += not re.search(rb'\bt="[^n]', attributes)
                cells, width, height = cells + 1, max(width, column_number(letters) + 1), int(line)
                if numbers >= 4:
                    return True
        sparse = width * height > 100 * cells + 100_000
        return not sparse and has_numbers(self.sheet(name)[0])
