"""A row taken as a header: which column each cell stands over, and what its names look like."""

import re
from dataclasses import dataclass
from typing import Literal

from verify.datafile.likeness import WHOLE_NUMBER, counts_up, is_serial
from verify.datafile.rows import GAPS, SPACES, WHOLE, Row, row_at
from verify.datafile.table import COMPARED, Table, folded
from verify.datafile.words import LABELS, REMARKS, UNIT

LEAD_IN = re.compile(r"\s*(?:[#%!]+|//|[^\W\d][\w ]{0,20}:\s)\s*")  # as in `# x y` or `Data: y x`
# A header that is one name short stands over the first columns ("plain") or the last ("shifted").
# If it fits either way it is "unsure", or just "doubted" where the last column is empty.
Alignment = Literal["plain", "shifted", "unsure", "doubted"]


@dataclass(frozen=True)
class Header:
    table: Table
    row: Row
    names: list[str]
    alignment: Alignment = "plain"

    def at(self, index: int) -> str:
        return self.names[index] if index < len(self.names) else ""

    @property
    def words(self) -> list[str]:
        """The text that stands over the numeric columns."""
        return [self.at(i) for i in self.table.numeric if self.table.kind(self.at(i)) == "name"]

    @property
    def numbers(self) -> list[tuple[str, list[str]]]:
        """Each number that stands over a numeric column, with the cells below it."""
        table = self.table
        indices = (i for i in table.numeric[:COMPARED] if table.kind(self.at(i)) == "value")
        return [(self.at(i), table.column(i, below=self.row)) for i in indices]

    @property
    def is_asked(self) -> bool:
        """Whether it has a name that the user gave."""
        return any(map(self.table.is_asked, self.names))

    @property
    def has_label_name(self) -> bool:
        """Whether a word such as `site` stands over a column of labels that are no such words."""
        named = (index for index in self.table.textual if LABELS.fullmatch(self.at(index)))
        columns = (self.table.column(index, below=self.row) for index in named)
        return any(not any(map(LABELS.fullmatch, cells)) for cells in columns)

    @property
    def has_names(self) -> bool:
        """Whether it has words, or the empty first cell of a table saved with its index."""
        index = self.table.column(0, below=self.row)
        corner = not self.at(0) and (0 in self.table.textual or is_serial(index[:5]))
        return bool(self.words) or corner

    @property
    def is_full(self) -> bool:
        return sum(map(bool, self.names)) >= min(2, self.table.filled_width)

    @property
    def is_title(self) -> bool:
        """Whether it fills one cell of several, or is written like a sentence."""
        text = re.sub(r"[(\[].*[)\]]", "", self.row.text).strip()
        wordy = len(text.split()) > 2 * self.table.width or re.search(r": |[.!:]$|^\w+ \d+$", text)
        comma = ", " in text and ", " not in self.table.body[0].text and len(self.names) < 3
        return not self.is_asked and (bool(wordy) or comma or not self.is_full)

    @property
    def is_complete(self) -> bool:
        """Whether each numeric column has a name of its own."""
        names = {self.at(index) for index in self.table.numeric} - {""}
        return len(names) == len(self.table.numeric) and not self.is_title

    @property
    def is_units(self) -> bool:
        return all(UNIT.fullmatch(w) or w[0] in "([<" or w.lower() == "no." for w in self.words)

    @property
    def may_be_a_remark(self) -> bool:
        """Whether its words may stand for values: there is just one, or they all have numbers."""
        return len(set(self.words)) == 1 or all(re.search(r"\b[0-9]", w) for w in self.words)

    def heads(self, row: Row) -> bool:
        """Whether it is no title, and stands right above the row."""
        return self.row.end + 1 == row.line and not self.is_title


def splits_decimals(table: Table) -> bool:
    """Whether the last two columns may be the halves of numbers with decimal commas."""
    halves = all(re.search(r",-?[0-9]+,[0-9]+$", row.text) for row in table.body)
    return halves and any(re.search(r",([0-9]|0[0-9]+)$", row.text) for row in table.body)


def alignment_of(table: Table, names: list[str]) -> Alignment:
    """R leaves the first column without a name. Other programs add a last cell that has none."""
    first, last = table.column(0), table.column(len(names))
    numbered = all(map(WHOLE_NUMBER.fullmatch, first))
    row_names = len(set(first)) == len(first) and (numbered or 0 not in table.numeric)
    row = table.body[-1]
    quoted = f'"{row.at(table.numeric[-1]) or 0}"' in row.text[1:]
    if row_names and row.text.lstrip().startswith('"') and not quoted:  # R quotes only the names
        return "shifted"
    if len(names) in table.numeric or table.body[0].dropped:  # numbers should have a name
        fractions = 1 in table.numeric and not all(map(WHOLE_NUMBER.fullmatch, table.column(1)))
        misnamed = LABELS.fullmatch(names[0]) and fractions and not table.spaced
        return "unsure" if misnamed or splits_decimals(table) else "shifted"
    if not row_names or LABELS.fullmatch(names[0]) or UNIT.fullmatch(last[0]):
        return "plain"
    if REMARKS.fullmatch(names[-1]):
        return "shifted"
    if all(last):
        return "shifted" if is_serial(first) or not numbered else "unsure"
    tested = set(map(folded, table.request.columns))
    if folded(names[0]) in tested and (counts_up(first) or not numbered):  # nobody tests row names
        return "shifted"
    if folded(names[-1]) in tested:  # nor an empty column
        return "plain"
    return "unsure" if any(last) else "doubted"


def align(table: Table, row: Row, names: list[str]) -> Header | None:
    """None if there are too few names for the columns, or between spaces too many."""
    if len(names) == 1 and not (row.text.lstrip().startswith('"') or table.is_asked(names[0])):
        return Header(table, row, names) if table.filled_width == 1 else None
    # Where spaces separate, an empty last cell shows only as a space at the end of the row.
    trailing = table.separator == SPACES and all(other.text.endswith(" ") for other in table.body)
    spare = trailing and not row.text.endswith(" ") and len(names) == table.width
    if len(names) == table.width - 1 or spare:
        alignment = alignment_of(table, names)
        if alignment == "shifted":
            return Header(table, row, ["", *names], alignment)
        if not spare:
            return Header(table, row, [*names, ""], alignment)
    fits = len(names) == table.width or (not table.spaced and len(names) >= table.filled_width)
    return Header(table, row, names) if fits else None


def as_header(table: Table, row: Row) -> Header | None:
    """The row as names for the columns, if it can be split so that it fits them."""
    texts = [row.text, row.text[lead.end() :]] if (lead := LEAD_IN.match(row.text)) else [row.text]
    if table.spaced or re.match(r"\s*#+ *\w", row.text):
        texts.reverse()
    # A name may have a space in it where the values have none, or the reverse.
    separators = [table.separator, SPACES, GAPS] if table.spaced else [table.separator]
    splits = [row_at([text], 0, 0, separator).cells for separator in separators for text in texts]
    if table.spaced:
        splits.sort(key=lambda names: len(names) != table.width)
    if table.separator == WHOLE:
        splits.sort(key=lambda names: not table.is_asked(names[0]))
    return next(filter(None, (align(table, row, names) for names in splits if any(names))), None)
