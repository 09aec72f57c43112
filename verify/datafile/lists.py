"""Lists in brackets, as JSON, Python, NumPy, R, MATLAB and Julia print them, turned into lines."""

import csv
import io
import json
import re
from collections import deque
from itertools import zip_longest
from typing import Any

from verify.datafile.cells import Mark
from verify.datafile.request import Request
from verify.datafile.source import Source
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


def from_json(text: str) -> Source:
    try:
        rows = json_rows(json.loads(text, parse_float=str, parse_int=str, parse_constant=str))
    except (ValueError, RecursionError):
        cause = "this looks like JSON, but not like a list, a list of records or an object of lists"
        raise Refused(f"{cause}: export the table as CSV") from None
    table = io.StringIO()
    cells = (["null" if cell is None else cell for cell in row] for row in rows)
    csv.writer(table, lineterminator="\n").writerows(cells)
    return Source(io.BytesIO(table.getvalue().encode()), separator=",")


def unbracket(text: str, mark: Mark | None) -> Source | None:
    """None if the brackets do not enclose everything, as in a column of (1.5), 2.5 and (3.5)."""
    if not (lead := LEAD.match(text)):
        return None
    if OBJECT.match(text, lead.end()):
        return from_json(text[lead.end() :].rstrip("`; \t\n"))
    body = DTYPE.sub("", WRAPPED.sub(r"\1", text[lead.end() :])).replace("'", '"')
    inside = body.lstrip("[({ \t\n").rstrip(CLOSERS)
    if not re.search(r"[\[\](){}]", inside):
        mixed = mark != "," and ";" in inside and "," in inside
        remedy = "add --decimal , if they are decimal commas, or else write a row to a line"
        require(not mixed, f"the list has commas and semicolons: {remedy}")
        above = re.sub(r"(?m)^(?=.*\S)", "# ", text[: lead.end()].rpartition("\n")[0])
        blank = "\n" * (("\n" in lead[0]) + body.count("\n", 0, body.find(inside[:1])))
        separator = next((s for s in ";," if s in inside), " ")
        return Source(io.BytesIO((above + blank + inside).encode()), separator=separator, flat=True)
    rows = INNERMOST.findall(body)
    if INNERMOST.sub("", body).strip("[({" + CLOSERS) or re.match(r"\([^\[(]*\)\s*\n", body):
        return None
    lines = "\n".join(" ".join(row.split()) for row in rows)
    return Source(io.BytesIO(lines.encode()), separator="," if "," in lines else " ")


def as_list(source: Source, request: Request) -> Source:
    """The source, or its lines without their brackets if it is a text file that is all one list."""
    if source.sheet is not None or not OPENING.match(next(source.pieces())[:4096]):
        return source
    if not CLOSING.search("".join(deque(source.pieces(), maxlen=3))):
        return source
    listed = unbracket("".join(source.pieces()), request.mark)
    # Unless the list is flat, its rows are not the file's lines, so --lines cannot refer to them.
    return listed if listed and (listed.flat or not request.first_line) else source
