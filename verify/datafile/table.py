"""What the rows of a table look like, judged from the start of the file."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache, cached_property, partial
from itertools import dropwhile
from statistics import median_low
from typing import Literal
from unicodedata import normalize

from verify.datafile.cells import DAMAGED, Gaps, is_numeric, is_value, unit_of
from verify.datafile.request import Request
from verify.datafile.rows import GAPS, RULED, SPACES, WHOLE, Row, has_hash
from verify.datafile.words import NOTE, OVERFLOW, UNIT
from verify.exact.verdicts import require

# An odd cell is neither a value nor fit to be a name: 14o, <0.5, BDL.
Kind = Literal["gap", "value", "name", "odd"]
BLANK, COMMENT, RULE = "blank", "comment", "rule"
COMPARED = 30  # the checks for a header or a summary look at so many columns
NO_NUMBERS = "no numbers were found: give one value a line, or a CSV file"


def folded(name: str) -> str:
    return " ".join(normalize("NFKC", name).casefold().split())


def kind_of(is_gap: Gaps, own_units: set[str], cell: str) -> Kind:
    """A number is a value if its unit is well known, or is one that this table often uses."""
    if is_gap(cell):
        return "gap"
    if is_value(cell) or unit_of(cell) in own_units:
        return "value"
    slip = DAMAGED.fullmatch(cell) or all(map(is_numeric, cell.split(" ", 50)))
    return "odd" if slip or NOTE.fullmatch(cell) else "name"


class Table:
    """The first rows of a file. Those above line `since` belong to something else.

    `body` holds the rows that are surely data: they start at the first row of the commonest form.
    `content` holds all that are not blank, comments or rules.
    `numeric` lists the columns in which most cells are values.
    """

    def __init__(
        self, rows: Sequence[Row], separator: str, request: Request, since: int = 0
    ) -> None:
        self.rows, self.separator, self.request, self.since = rows, separator, request, since
        self.asked = {folded(name) for name in request.named if name and not is_numeric(name)}
        self.spaced = separator in (SPACES, GAPS)
        self.is_gap = Gaps(request.missing, request.mark or ".")
        units = Counter(unit_of(cell) for row in rows for cell in row.cells)
        least = max(3, sum(bool(re.search("[0-9]", row.text)) for row in rows) / 2)
        own_units = {unit for unit, count in units.items() if unit and count >= least}
        self.kind = cache(partial(kind_of, self.is_gap, own_units))

        valued = [row for row in rows if row.line >= since and "value" in self.kinds(row)]
        require(bool(valued), NO_NUMBERS)
        # Rows such as `# 12` and `Rows: 12` are not data, unless the table consists of them.
        plain = [row for row in valued if not has_hash(row.text)]
        self.has_comments = len(plain) > 1 or plain == valued[-1:]
        self.has_settings = True
        valued = plain if self.has_comments else valued
        plain = [row for row in valued if not self.is_setting(row)]
        self.has_settings = len(plain) > 3 or not self.is_setting(valued[-1])
        self.body = self.from_commonest_form(plain if self.has_settings else valued)
        self.width, self.numeric = self.body[0].width, self.numeric_columns(self.body)
        require(bool(self.numeric), NO_NUMBERS)
        self.content = [row for row in rows if row.line >= since and not self.aside(row)]

    def from_commonest_form(self, rows: Sequence[Row]) -> list[Row]:
        def form(row: Row) -> tuple[int, tuple[bool, ...]]:
            return row.width, tuple(kind == "name" for kind in self.kinds(row))

        usual = Counter(map(form, reversed(rows))).most_common(1)[0][0]
        below = dropwhile(lambda row: form(row) != usual, rows)
        return [row for row in below if row.width == usual[0] or not self.spaced]

    def is_asked(self, name: str) -> bool:
        """Whether the user chose a column by this name."""
        return bool(self.asked) and folded(name) in self.asked

    def is_asked_by_number(self, row: Row) -> bool:
        """Whether the user chose a column by a number in this row that is no column's place."""
        names = set(self.request.named) - set(map(str, range(1, self.width + 1)))
        return not names.isdisjoint(row.whole)

    def has_all_asked(self, row: Row) -> bool:
        return self.asked <= set(map(folded, [*row.whole, *re.split(r"[\s,;|]", row.text)]))

    def kinds(self, row: Row) -> list[Kind]:
        return [self.kind(cell) for cell in row.cells]

    def is_setting(self, row: Row) -> bool:
        """Whether a label leads up to the first value, as in `Rows: 12` or `b1 = 500`."""
        kinds = self.kinds(row)
        before = row.cells[: kinds.index("value")] if "value" in kinds else []
        return self.has_settings and any(c.endswith((":", "=")) and c != ":" for c in before)

    def numeric_columns(self, rows: Sequence[Row]) -> list[int]:
        """Those in which at least half of the cells that are not missing hold values."""
        votes: Counter[int] = Counter()
        for row in rows:
            for index, kind in enumerate(self.kinds(row)):
                if kind != "gap":
                    votes[index] += 1 if kind == "value" else -1
        found = sorted(index for index, vote in votes.items() if vote >= 0)
        return [i for i in found if not self.is_factor(i)] or found

    def is_factor(self, index: int) -> bool:
        """Such as 5mg and 10mg over and over, or 1A, 2A and 3A, are labels and not measurements."""
        if not (unit := self.unit(index)):
            return False
        cells = self.column(index)
        counted = all(cell.startswith(str(k)) for k, cell in enumerate(cells, start=1))
        repeated = 3 * len(set(cells)) <= len(cells)
        return counted or repeated or not (UNIT.fullmatch(unit) or "." in "".join(cells))

    def column(self, index: int, below: Row | None = None) -> list[str]:
        """The cells of the body, or just those under a row."""
        return [row.at(index) for row in self.body if below is None or row.line > below.line]

    def unit(self, index: int) -> str:
        """That of most values in the column."""
        units = Counter(unit_of(c) or "" for c in self.column(index) if self.kind(c) == "value")
        return units.most_common(1)[0][0] if units else ""

    @cached_property
    def filled_width(self) -> int:
        """The usual width without the empty cells at the end of a row."""
        return median_low(
            row.width if row.dropped else max(i + 1 for i, cell in enumerate(row.cells) if cell)
            for row in self.body
        )

    @cached_property
    def textual(self) -> list[int]:
        """The columns of labels."""
        others = sorted(set(range(len(self.body[0].cells))) - set(self.numeric))
        return [i for i in others if 2 * sum(map(bool, self.column(i))) > len(self.body)]

    def is_text(self, index: int) -> bool:
        """Whether the column has labels, or a few words and no number."""
        kinds = set(map(self.kind, self.column(index)))
        return index in self.textual or kinds - {"gap"} == {"name"}

    @cached_property
    def first_fit(self) -> int:
        """The position in `content` of the first row that fits the table."""
        fitting = (i for i, row in enumerate(self.content) if self.fits(row))
        return next(fitting, sum(row.line < self.body[0].line for row in self.content[:-1]))

    def has_only_values(self, row: Row) -> bool:
        """Whether the line is nothing but numbers, whatever separates them."""
        return set(map(self.kind, re.split(r"[\s,;|]+", row.text[:500]))) - {"gap"} == {"value"}

    def aside(self, row: Row) -> str | None:
        """Why the row is no part of the table, wherever it stands."""
        if not any(row.cells) and not row.dropped:
            return BLANK
        if self.has_comments and has_hash(row.text):
            # A row that starts with #7 or ##### is data if it is otherwise like the others.
            glued = re.match(r"#\w", row.cells[0]) or OVERFLOW.fullmatch(row.cells[0])
            alike = row.width == self.width > 1 and "value" in self.kinds(row)
            within = 0 in self.textual or row.line > self.body[0].line
            return None if glued and alike and within else COMMENT
        if RULED.fullmatch(row.text) and not (self.separator == WHOLE and self.is_gap(row.at(0))):
            return RULE
        return None

    def fits(self, row: Row) -> bool:
        """Whether the row has values where the body has them, and no text in their place."""
        kinds = {self.kind(row.at(index)) for index in self.numeric}
        whole = row.width == self.width or not self.spaced
        return kinds - {"gap"} == {"value"} and whole and not self.is_setting(row)
