"""Splitting lines into rows of cells."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verify.datafile.cells import is_missing, is_numeric
from verify.datafile.words import OVERFLOW

# Besides single characters, these separate: nothing, any white space, and gaps wider than a space.
WHOLE, SPACES, GAPS = "", " ", "  "
MAX_CELLS = 1 << 20
JUDGED = 500  # the layout is judged from so many columns
BLANKS = re.compile(r"[ \t]+")
WIDE_BLANKS = re.compile(r"[ \t]{2,}|\t")
REMARK = re.compile(r"(?<=[0-9])[ \t]+# .*")
RULED = re.compile(r"(?=.*[-=_*~`\u2014\u2500-\u257f]{3})[-=_*~`+|:,;\s\u2014\u2500-\u257f]+")


class Row(NamedTuple):
    """A quoted cell may run on to line `end`. A row is not `sound` if its quotes do not pair."""

    line: int
    cells: list[str]
    text: str
    separator: str
    sound: bool = True
    dropped: int = 0  # how many more cells there are

    @property
    def end(self) -> int:
        return self.line + self.text.count("\n")

    @property
    def width(self) -> int:
        return len(self.cells) + self.dropped

    @property
    def overflows(self) -> bool:
        """Whether it is all asterisks or hashes, as a rule is, or values too wide to print."""
        return any(self.cells) and all(map(OVERFLOW.fullmatch, filter(None, self.cells)))

    @property
    def whole(self) -> list[str]:
        return row_at([self.text], 0, 0, self.separator).cells if self.dropped else self.cells

    def at(self, index: int) -> str:
        if index < len(self.cells):
            return self.cells[index]
        return self.whole[index] if index < self.width else ""

    def clipped(self) -> "Row":
        """A row that is kept must be small, however wide the table is."""
        return self._replace(cells=self.cells[:JUDGED], dropped=max(0, self.width - JUDGED))


def has_hash(text: str) -> bool:
    """Whether the line starts as a comment does, and not as #N/A does."""
    text = text.lstrip()
    return text.startswith("#") and not is_missing(re.split(r"[\s,;|]", text, maxsplit=1)[0])


def split_plainly(text: str, separator: str) -> list[str]:
    """Without regard to quotes."""
    if separator not in (WHOLE, SPACES, GAPS):
        return [cell.strip() for cell in text.split(separator, MAX_CELLS)]
    text = (REMARK.sub("", text) if "#" in text else text).strip()
    if separator == WHOLE:
        return [text]
    if separator == SPACES and text.isascii() and text:  # a no-break space must not split
        return text.split(None, MAX_CELLS)
    return (BLANKS if separator == SPACES else WIDE_BLANKS).split(text, MAX_CELLS)


def split_quoted(lines: Sequence[str], start: int, separator: str) -> tuple[list[str], int] | None:
    """The record that begins at this position and its number of lines, if its quotes pair."""
    following = (lines[i] + "\n" for i in range(start, len(lines)))
    if separator == SPACES:
        following = (line.replace("\t", " ").strip() + "\n" for line in following)
    reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        if lines[start].count('"') % 2 or len(lines[start]) > csv.field_size_limit():
            return None
        return next(csv.reader([lines[start]], delimiter=separator, skipinitialspace=True)), 1
    if reader.line_num > 1:  # two stray quotes, such as ditto marks, must not swallow rows
        ends = [split_plainly(lines[i], separator) for i in (start, start + reader.line_num - 1)]
        if all(len(end) == len(cells) for end in ends) and any(map(is_numeric, ends[1])):
            return None
    return cells, reader.line_num


def row_at(lines: Sequence[str], position: int, first: int, separator: str) -> Row:
    """The row that begins at this position, among lines that are numbered from `first`."""
    text, line = lines[position], first + position
    if '"' not in text:
        return Row(line, split_plainly(text, separator), text, separator)
    if separator in (WHOLE, GAPS):
        # Two quotes with nothing between them are a missing value, and not a blank line.
        cells = [cell.strip('" ') or '""' for cell in split_plainly(text, separator)]
        return Row(line, cells, text, separator)
    if record := split_quoted(lines, position, separator):
        text = "\n".join(lines[position : position + record[1]])
        return Row(line, [cell.strip() for cell in record[0]], text, separator)
    return Row(line, split_plainly(text, separator), text, separator, sound=False)


def rows_of(lines: Sequence[str], first: int, separator: str) -> Iterator[Row]:
    position = 0
    while position < len(lines):
        yield (row := row_at(lines, position, first, separator))
        position = row.end + 1 - first


def columns_of(
    lines: list[str], separator: str, width: int, indices: Sequence[int]
) -> list[list[str]] | None:
    """Some columns of many lines at once, unstripped. None unless each line is one whole row."""
    if separator == WHOLE:
        return [lines]
    text = "\n".join(lines)
    if separator == GAPS or ("#" in text and any(map(has_hash, lines))):
        return None
    if '"' in text:
        if separator == SPACES:
            lines = [line.replace("\t", " ").strip() for line in lines]
        try:
            rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
        except csv.Error:
            return None
        if len(rows) != len(lines) or set(map(len, rows)) != {width}:
            return None
        return [[row[index] if index < width else "" for row in rows] for index in indices]
    # One split of everything, with a cell of its own for each line end to show that they align.
    if "\0" in text or (separator == SPACES and not text.isascii()) or max(indices) >= width:
        return None
    cells = text.replace("\n", f"{separator}\0{separator}").split(separator.strip(" ") or None)
    ends = cells[width :: width + 1]
    if len(cells) != len(lines) * (width + 1) - 1 or ends.count("\0") != len(ends):
        return None
    return [cells[index :: width + 1] for index in indices]
