"""Which column each cell of a header stands over."""

import re
from dataclasses import dataclass

from verify.datafile.likeness import WHOLE_NUMBER, counts_up, is_serial
from verify.datafile.rows import GAPS, SPACES, WHOLE, Row, row_at
from verify.datafile.table import Table
from verify.datafile.words import LABELS, REMARKS, UNIT

LEAD_IN = re.compile(r"\s*(?:[#%!]+|//|[^\W\d][\w ]{0,20}:\s)\s*")  # as in `# x y` or `Data: y x`


@dataclass(frozen=True)
class Header:
    """A name for each column. If `unsure`, the names may as well stand one column further right.

    If they may, but the last column is empty, that is less likely and they are only `doubted`.
    """

    row: Row
    names: list[str]
    unsure: bool = False
    doubted: bool = False
    row_names: bool = False

    def at(self, index: int) -> str:
        return self.names[index] if index < len(self.names) else ""


def splits_decimals(table: Table) -> bool:
    """Whether the last two columns may be the halves of numbers with decimal commas."""
    pairs = [row.cells[-2:] for row in table.body if row.width == table.width > 2]
    return (
        table.separator == ","
        and not any("." in row.at(i) for row in table.body for i in table.numeric)
        and all(WHOLE_NUMBER.fullmatch(whole) and part.isdigit() for whole, part in pairs)
        and any(len(part) == 1 or part[0] == "0" for _, part in pairs)
    )


def quotes_like_r(table: Table) -> bool:
    """R quotes the names of rows, and not the numbers that follow."""
    last = table.numeric[-1]
    return all(
        row.text.lstrip().startswith('"')
        and not (row.at(last) and f'"{row.at(last)}"' in row.text[len(row.at(0)) + 2 :])
        for row in table.body
    )


def has_row_names(table: Table, names: list[str]) -> bool | None:
    """Whether a header that is one name short lacks the first, not the last. None if unsure."""
    first, last = table.column(0), table.column(len(names))
    named = 0 not in table.numeric
    possible = len(set(first)) == len(first) and (named or all(map(WHOLE_NUMBER.fullmatch, first)))
    names_labels = bool(LABELS.fullmatch(names[0]))
    if possible and quotes_like_r(table) and not (named and names_labels):
        return True
    if len(names) not in table.numeric and (table.width == len(table.body[0].cells) or "" in last):
        return possible and shifts_over_text(table, names)
    # The last column holds numbers, so it should have a name, unless that makes others wrong.
    fractions = 1 in table.numeric and not all(map(WHOLE_NUMBER.fullmatch, table.column(1)))
    misnamed = names_labels and fractions and len(names) > 1 and not table.spaced
    unfit = not possible and not table.spaced and table.separator != "\t"
    return None if splits_decimals(table) or misnamed or unfit else True


def shifts_over_text(table: Table, names: list[str]) -> bool | None:
    """The same question, where the last column is text or empty and the first may be row names."""
    first, last = table.column(0), table.column(len(names))
    named = 0 not in table.numeric
    if len(set(last)) == 1 and UNIT.fullmatch(last[0]):
        return False
    if LABELS.fullmatch(names[0]) and not counts_up(table.column(1)):
        return None if all(last) and 1 in table.textual else False
    if REMARKS.fullmatch(names[-1]):
        return True
    if all(last):
        return named or is_serial(first) or None
    # Nobody tests the column of row names, or an empty one.
    if table.is_tested(names[0]) and (named or counts_up(first)):
        return True
    return False if table.is_tested(names[-1]) or not (named or counts_up(first)) else None


def align(table: Table, row: Row, names: list[str]) -> Header | None:
    """None if there are too few names for the columns, or between spaces too many."""
    if table.separator == WHOLE:
        return Header(row, names)
    if len(names) == 1 and not (row.text.lstrip().startswith('"') or table.is_asked(names[0])):
        return Header(row, names) if table.filled_width == 1 else None
    # Where spaces separate, an empty last cell shows only as a space at the end of the row.
    trailing = table.separator == SPACES and not row.text.endswith(" ")
    trailing &= all(other.text.endswith(" ") for other in table.body)
    if len(names) == table.width - 1 or (trailing and len(names) == table.width):
        if shifted := has_row_names(table, names):
            return Header(row, ["", *names], row_names=True)
        if len(names) < table.width:
            either, filled = shifted is None, any(table.column(len(names)))
            return Header(row, [*names, ""], either and filled, either and not filled)
    fits = len(names) == table.width or (not table.spaced and len(names) >= table.filled_width)
    return Header(row, names) if fits else None


def as_header(table: Table, row: Row) -> Header | None:
    """The row as names for the columns, if it can be split so that it fits them."""
    texts = [row.text]
    if lead := LEAD_IN.match(row.text):
        rest = row.text[lead.end() :]
        is_a_name = rest.startswith(table.separator or "\n") or lead[0].strip() == "%"
        dropped = table.spaced or (row.text.lstrip().startswith("#") and not is_a_name)
        texts.insert(0 if dropped else 1, rest)
    splits = [row_at([text], 0, row.line, table.separator).cells for text in texts]
    if table.spaced:  # a name may have a space in it where the values have none, or the reverse
        other = SPACES if table.separator == GAPS else GAPS
        again = (row_at([text], 0, row.line, other).cells for text in texts)
        splits += [names for names in again if len(names) > 1]
        splits.sort(key=lambda names: len(names) != table.width)
    if table.separator == WHOLE:
        splits.sort(key=lambda names: not table.is_asked(names[0]))
    return next(filter(None, (align(table, row, names) for names in splits if any(names))), None)


def words_over_numbers(table: Table, header: Header) -> list[str]:
    cells = (header.at(index) for index in table.numeric)
    return [cell for cell in cells if table.kind(cell) == "name" or table.is_asked(cell)]


def has_label_name(table: Table, header: Header) -> bool:
    """Whether the row has a word such as `site` over a column of labels that are no such words."""
    return any(header.at(index) for index in table.numeric) and any(
        LABELS.fullmatch(header.at(index))
        and not any(map(LABELS.fullmatch, table.column(index, below=header.row)))
        for index in table.textual
    )


def is_full(table: Table, header: Header) -> bool:
    """Whether the row is more than a title, which fills one cell of several."""
    return sum(map(bool, header.names)) >= min(2, table.filled_width)
