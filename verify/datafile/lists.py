"""Lists in brackets, as JSON, Python, NumPy, R, MATLAB and Julia print them, turned into lines."""

import csv
import io
import json
import re
from itertools import zip_longest
from typing import Any, NamedTuple

from verify.datafile.cells import Mark
from verify.exact.verdicts import Refused, require

# Comments, a title, an assignment and a function's name may come before the first bracket.
LEAD = re.compile(
    r"(?:\s*(?:#|//|```).*\n)*(?:[^\W\d][^\n\[({]*\n)?"
    r"\s*(?:[\w.$]+ *(?:=|<-|:)\s*)?(?:[A-Za-z][\w.]*)?(?=[\[({])"
)
OPENING = re.compile(
    LEAD.pattern + r"[\[({\s]+(?:[-+.\d\"']|np\.|Decimal|(?i:na|inf|null|none|missing))"
)
CLOSERS = "])};,` \t\n"
CLOSING = re.compile(r"[\])}][;,`\s]*$")
OBJECT = re.compile(r'[\[\s]*\{\s*"[^"]*"\s*:')
WRAPPED = re.compile(r"(?:np\.(?:float|u?int)\d+|Decimal)\(([^()]*)\)")
DTYPE = re.compile(r",\s*dtype=[\w.]+")
INNERMOST = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")


class Listed(NamedTuple):
    """A flat list keeps its lines and is one sample. Otherwise each line is a row of a table."""

    text: str
    separator: str
    flat: bool


def is_column(data: Any) -> bool:
    return isinstance(data, list) and not any(isinstance(cell, list | dict) for cell in data[:1])


def json_rows(data: Any) -> list[Any]:
    """An object of columns, or a list of records."""
    if isinstance(data, dict) and all(isinstance(column, dict) for column in data.values()):
        rows = dict.fromkeys(row for column in data.values() for row in column)  # of pandas
        data = {name: list(map(column.get, rows)) for name, column in data.items()}
    if isinstance(data, dict) and all(map(is_column, data.values())):
        return [list(data), *zip_longest(*data.values())]
    if isinstance(data, list) and all(isinstance(record, dict) for record in data):
        names = list(dict.fromkeys(name for record in data for name in record))
        return [names, *([record.get(name) for name in names] for record in data)]
    raise ValueError


def from_json(text: str) -> Listed:
    try:
        rows = json_rows(json.loads(text, parse_float=str, parse_int=str, parse_constant=str))
    except (ValueError, RecursionError):
        raise Refused(
            "this looks like JSON, but not like a list, a list of records or an object of lists: "
            "export the table as CSV"
        ) from None
    table = io.StringIO()
    cells = (["null" if cell is None else cell for cell in row] for row in rows)
    csv.writer(table, lineterminator="\n").writerows(cells)
    return Listed(table.getvalue(), ",", flat=False)


def unbracket(text: str, mark: Mark | None) -> Listed | None:
    """None if the brackets do not enclose everything, as in a column of (1.5), 2.5 and (3.5)."""
    if not (lead := LEAD.match(text)):
        return None
    if OBJECT.match(text, lead.end()):
        return from_json(text[lead.end() :].rstrip("`; \t\n"))
    body = DTYPE.sub("", WRAPPED.sub(r"\1", text[lead.end() :])).replace("'", '"')
    inside = body.lstrip("[({ \t\n").rstrip(CLOSERS)
    if not re.search(r"[\[\](){}]", inside):
        require(
            mark == "," or not (";" in inside and "," in inside),
            "the list has commas and semicolons: add --decimal , if they are decimal commas, "
            "or else write a row to a line",
        )
        above = re.sub(r"(?m)^(?=.*\S)", "# ", text[: lead.end()].rpartition("\n")[0])
        blank = "\n" * (("\n" in lead[0]) + body.count("\n", 0, body.find(inside[:1])))
        separator = next((s for s in ";," if s in inside), " ")
        return Listed(above + blank + inside, separator, flat=True)
    rows = INNERMOST.findall(body)
    if INNERMOST.sub("", body).strip("[({" + CLOSERS) or re.match(r"\([^\[(]*\)\s*\n", body):
        return None
    lines = "\n".join(" ".join(row.split()) for row in rows)
    return Listed(lines, "," if "," in lines else " ", flat=False)
