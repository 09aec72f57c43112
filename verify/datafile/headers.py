"""Which column each cell of a header stands over."""

import re
from dataclasses import dataclass

from verify.datafile.cells import is_numeric
from verify.datafile.likeness import WHOLE_NUMBER, counts_up, is_serial
from verify.datafile.shape import Table
from verify.datafile.splitting import GAPS, SPACES, WHOLE, Row, row_at
from verify.datafile.words import LABELS, REMARKS, UNIT

LEAD_IN = re.compile(r"\s*(?:[#%!]+|//|[^\W\d][\w ]{0,20}:\s)\s*")  # as in `# x y` or `Data: y x`


@dataclass(frozen=True)
class Header:
    """A name for each column. If `unsure`, they might as well stand one column further right."""

    row: Row
    names: list[str]
    unsure: bool = False
    row_names: bool = False

    def at(self, index: int) -> str:
        return self.names[index] if index < len(self.names) else ""


def is_asked(table: Table, name: str) -> bool:
    """Whether the user chose a column by this name, which is not also a column's number."""
    asked = (column.strip().casefold() for column in table.request.columns)
    return bool(name) and not is_numeric(name) and name.casefold() in asked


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
    return all(
        row.text.lstrip().startswith('"')
        and not any(
            f'"{row.at(i)}"' in row.text[len(row.at(0)) + 2 :]
            for i in table.numeric[-1:]
            if row.at(i)
        )
        for row in table.body
    )


def has_row_names(table: Table, names: list[str]) -> bool | None:
    """Whether a header that is one cell short lacks its first name, and not its last."""
    first, last = ([row.at(index) for row in table.body] for index in (0, len(names)))
    could_be = len(set(first)) == len(first) and (
        0 not in table.numeric or all(map(WHOLE_NUMBER.fullmatch, first))
    )
    if could_be and quotes_like_r(table) and (0 in table.numeric or not LABELS.fullmatch(names[0])):
        return True
    if len(names) in table.numeric or (table.width > len(table.body[0].cells) and all(last)):
        fractions = 1 in table.numeric and not all(
            WHOLE_NUMBER.fullmatch(row.at(1)) for row in table.body
        )
        misnamed = LABELS.fullmatch(names[0]) and fractions and len(names) > 1 and not table.spaced
        unfit = not could_be and not table.spaced and table.separator != "\t"
        return None if splits_decimals(table) or misnamed or unfit else True
    if not could_be or (len(set(last)) == 1 and UNIT.fullmatch(last[0])):
        return False
    if LABELS.fullmatch(names[0]) and not counts_up([row.at(1) for row in table.body]):
        return None if all(last) and 1 in table.textual else False
    if REMARKS.fullmatch(names[-1]):
        return True
    if all(last):
        return 0 not in table.numeric or is_serial(first) or None
    # Nobody asks for the column of row names, or for one without numbers.
    if is_asked(table, names[0]) and (0 not in table.numeric or counts_up(first)):
        return True
    if is_asked(table, names[-1]) or (0 in table.numeric and not counts_up(first)):
        return False
    return None


def align(table: Table, row: Row, names: list[str]) -> Header | None:
    if table.separator == WHOLE:
        return Header(row, names)
    if len(names) == 1 and not (row.text.lstrip().startswith('"') or is_asked(table, names[0])):
        if table.filled_width > 1:
            return None  # a title
        return Header(row, names)
    # Where spaces separate, an empty last cell shows only as a space at the end of the row.
    trailing = table.separator == SPACES and not row.text.endswith(" ")
    trailing &= all(other.text.endswith(" ") for other in table.body)
    if len(names) == table.width - 1 or (trailing and len(names) == table.width):
        shifted = has_row_names(table, names)
        if shifted:
            return Header(row, ["", *names], row_names=True)
        if len(names) < table.width:
            return Header(row, [*names, ""], unsure=shifted is None)
    if len(names) == table.width or (not table.spaced and len(names) >= table.filled_width):
        return Header(row, names)
    return None


def readings(table: Table, row: Row) -> list[Header]:
    """The ways in which the row can name the columns, the likeliest first."""
    texts = [row.text]
    if lead := LEAD_IN.match(row.text):
        rest = row.text[lead.end() :]
        bare = rest.startswith(table.separator or "\n") or lead[0].strip() == "%"
        first = table.spaced or (row.text.lstrip().startswith("#") and not bare)
        texts.insert(0 if first else 1, rest)
    splits = [row_at([text], 0, row.line, table.separator).cells for text in texts]
    if table.spaced:  # a name may have a space in it where the values have none, or the reverse
        other = SPACES if table.separator == GAPS else GAPS
        again = (row_at([text], 0, row.line, other).cells for text in texts)
        splits += [names for names in again if len(names) > 1]
    splits.sort(key=lambda names: table.spaced and len(names) != table.width)
    found = [header for names in splits if any(names) and (header := align(table, row, names))]
    return found if table.separator == WHOLE else found[:1]
