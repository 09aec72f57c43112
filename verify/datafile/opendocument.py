"""OpenDocument workbooks (.ods).

These are read here, since python-calamine takes an error that Excel has saved for the number 0, and
expands the repeated cells of every sheet before their size can be checked.
"""

from collections.abc import Iterator
from itertools import repeat
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from verify.datafile.excel import PASSWORD, TOO_LARGE, UNSEEN, Sheet, has_numbers, text_of
from verify.datafile.words import MISSING, UNCALCULATED
from verify.exact.verdicts import require

TABLE, OFFICE, STYLE, TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "style", "text")
)
VALUE, PARAGRAPH, REPEATED = f"{OFFICE}value", f"{TEXT}p", f"{TABLE}number-columns-repeated"
ROW, SHEET, FORMAT = f"{TABLE}table-row", f"{TABLE}table", f"{STYLE}style"
# The texts of a row's cells, how often each repeats, how often the row does, and if it is hidden.
Stored = tuple[list[str], list[int], int, bool]


def cell_text(cell: Element) -> str:
    number = cell.get(VALUE)
    if number is not None and not (cell.findtext(PARAGRAPH) or "").startswith(("#", "Err:")):
        return text_of(float(number))
    shown = " ".join("".join(part.itertext()) for part in cell if part.tag == PARAGRAPH)
    if number is not None:
        return shown if MISSING.fullmatch(shown) else text_of(float(number))
    other = cell.get(f"{OFFICE}date-value") or shown or cell.get(f"{OFFICE}string-value")
    unsaved = cell.get(f"{TABLE}formula") and not len(cell) and not cell.get(f"{OFFICE}value-type")
    return text_of(other or (UNCALCULATED if unsaved else ""))


def stored(row: Element) -> Stored:
    texts = list(map(cell_text, row))
    while texts and not texts[-1]:
        texts.pop()
    counts = [int(cell.get(REPEATED, 1)) for cell in row[: len(texts)]]
    hidden = row.get(f"{TABLE}visibility", "visible") != "visible"
    return texts, counts, int(row.get(f"{TABLE}number-rows-repeated", 1)), hidden


class OpenDocument:
    """The sheets are held as they are stored, with each run of equal cells or rows just once."""

    def __init__(self, archive: ZipFile, limit: int) -> None:
        require(b"encryption-data" not in archive.read("META-INF/manifest.xml"), PASSWORD)
        self.limit, self.sheets, self.visible = limit, dict[str, list[Stored]](), list[str]()
        rows, hiding = [], set()
        for _, element in iterparse(archive.open("content.xml")):
            if element.tag == ROW:
                rows.append(stored(element))
                element.clear()
            elif element.tag == FORMAT:
                if any(part.get(f"{TABLE}display") == "false" for part in element):
                    hiding.add(element.get(f"{STYLE}name"))
            elif element.tag == SHEET:
                while rows and not rows[-1][0]:
                    rows.pop()
                name = element.get(f"{TABLE}name", "")
                self.sheets[name], rows = rows, []
                if element.get(f"{TABLE}style-name") not in hiding:
                    self.visible.append(name)
        self.names = list(self.sheets)

    def rows(self, name: str, width: int) -> Iterator[list[str]]:
        for texts, counts, times, _ in self.sheets[name]:
            cells = [text for text, count in zip(texts, counts, strict=True) for _ in range(count)]
            yield from repeat(cells + [""] * (width - len(cells)) if cells else [], times)

    def sheet(self, name: str) -> Sheet:
        width = max((sum(counts) for _, counts, _, _ in self.sheets[name]), default=0)
        hidden, height, size = list[int](), 0, 0
        for texts, counts, times, is_hidden in self.sheets[name]:
            if is_hidden and texts:
                hidden += range(height + 1, height + 1 + min(times, 1000))
            height += times
            characters = sum(map(int.__mul__, map(len, texts), counts))
            size += times * (1 + width * bool(texts) + characters)
        require(size <= self.limit and width <= 1 << 14 and height <= 1 << 24, TOO_LARGE)
        return self.rows(name, width), {UNSEEN: hidden}

    def has_numbers(self, name: str) -> bool:
        """Judged without expanding the sheet: a run of equal cells counts once."""
        return has_numbers(texts * min(times, 4) for texts, _, times, _ in self.sheets[name])
