"""The options that say how to read a data file, and the lines that say how it was read."""

import csv
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

from verify.console.options import keywords
from verify.console.output import labelled
from verify.datafile.request import Data, Request, Sample
from verify.exact.verdicts import Refused, require


def line_range(text: str) -> tuple[int | None, int | None]:
    ends = re.fullmatch(r"\s*([0-9]{0,12})\s*[-:\u2013]\s*([0-9]{0,12})\s*|([0-9]{1,12})", text)
    if not ends or not any(ends.groups()):
        raise ArgumentTypeError(f"{text[:30]!r} is not a range of lines: write 2-13, 2- or -13")
    first, last = (int(end) if end else None for end in (ends[1] or ends[3], ends[2] or ends[3]))
    if 0 in (first, last) or (first and last and last < first):
        raise ArgumentTypeError(f"the range {text} is empty: count from 1, the smaller end first")
    return first, last


def column_list(text: str) -> tuple[str, ...]:
    """Read A,B,C. A name with a comma in it goes in double quotes."""
    names = next(csv.reader([" ".join(text.splitlines())], skipinitialspace=True), [])
    if not names or not all(map(str.strip, names)):
        raise ArgumentTypeError(f"{text[:30]!r} is not a list of columns: write it like x,y,z")
    return tuple(names)


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", default="-", metavar="FILE", help="- for standard input")
    group = parser.add_argument_group("reading the file")
    add, add_one_of = group.add_argument, group.add_mutually_exclusive_group().add_argument
    text = "its name, or its number from 1; repeat it for one test of each column"
    add_one_of("--column", action="append", default=[], metavar="NAME", help=text)
    add_one_of("--each", action="store_true", help="one test of each numeric column")
    text = "several columns, to test jointly"
    add_one_of("--columns", type=column_list, metavar="A,B,C", help=text)
    text = "all the values are one sample, wrapped over lines"
    add_one_of("--pool", action="store_true", help=text)
    add("--by", metavar="NAME", help="one test of each group in this column")
    text = "test the residuals of a linear model in these columns; a text column is a factor"
    add("--given", type=column_list, action="extend", default=[], metavar="X,G", help=text)
    add("--sheet", metavar="NAME", help="of a workbook: its name, or its number")
    add("--lines", type=line_range, metavar="A-B", help="the lines that hold the data, from 1")
    text = "your own mark for a missing value, such as 9999 or BDL; may be repeated"
    add("--missing", action="append", default=[], metavar="TEXT", help=text)
    text = "the decimal mark, if the file is ambiguous"
    add("--decimal", choices=(".", ","), dest="mark", metavar="MARK", help=text)
    add("--header", action=BooleanOptionalAction, help="whether a doubtful first row is names")


def file_name(options: Namespace) -> str:
    return "standard input" if options.file == "-" else str(options.file)


def request_from(options: Namespace) -> Request:
    first_line, last_line = options.lines or (None, None)
    return Request(
        **keywords(options, "mark", "header", "pool", "sheet", "each", "by"),
        columns=options.columns or tuple(options.column),
        missing=tuple(options.missing),
        first_line=first_line,
        last_line=last_line,
        separately=options.each or len(options.column) > 1,
        given=tuple(options.given),
    )


def read_samples(options: Namespace) -> list[Sample]:
    """One sample for each column and group. A refusal of the whole file names the file."""
    from verify.datafile.reading import samples_in

    request = request_from(options)
    try:
        if options.file != "-":
            with Path(options.file).open("rb") as file:
                return samples_in(file, request)
        piped = sys.stdin is not None and not sys.stdin.isatty()
        require(piped, "name a file, or pipe the values in")
        return samples_in(sys.stdin.buffer, request)
    except OSError as error:
        cause = f"cannot read it ({error.strerror}): check the path"
    except Refused as refusal:
        cause = str(refusal)
    raise Refused(f"{file_name(options)}: {cause}")


def column_title(name: str, number: int | None) -> str:
    """A name that is itself a number must not be mistaken for the column's place."""
    if not name:
        return str(number)
    return f"'{name[:40]}'" + (f" (number {number})" if number and name.isdigit() else "")


def gaps(data: Data) -> str:
    """How many rows were left out, where they are, and which marks were taken as missing."""
    count, marks = data.missing.count, list(data.missing_marks.items())[:8]
    what = "value" if len(data.names) == 1 and not data.given else "row"
    listed = ", ".join(f"{n} {repr(mark[:20]) if mark else 'empty'}" for mark, n in marks)
    return f"{count} {what}{'s' if count > 1 else ''} left out, on {data.missing} ({listed})"


def notes(data: Data, origin: str, missing: list[str]) -> list[str]:
    """Where the data are, what is missing, and which other lines were skipped."""
    if data.sheet is not None:
        origin += f" on sheet '{data.sheet}'"
    if data.mark == ",":
        origin += ", with decimal commas"
    skipped = [f"{lines} ({reason})" for reason, lines in data.skipped.items()]
    if data.header_line is not None:
        short = ", one name short: column 1 was taken for row names" if data.row_names else ""
        skipped.insert(0, f"line {data.header_line} (header{short})")
    parts = {"data": origin, "missing": "; ".join(missing), "skipped": "; ".join(skipped)}
    return [line for k, text in parts.items() for line in labelled(k, text)]


def reading_notes(data: Data) -> list[str]:
    what, columns = ("rows", "columns") if len(data.names) > 1 else ("values", "column")
    origin = f"{len(data.values)} {what}{' pooled' if data.pooled else ''}"
    origin += f" from lines {data.first_line} to {data.last_line}"
    pairs = zip_longest(data.names, data.numbers)
    if shown := [column_title(*pair) for pair in pairs if any(pair)]:
        origin += f" of {columns} {', '.join(shown)}"
    if any(data.units):
        origin += f", in {', '.join(unit or 'no unit' for unit in data.units)}"
    return notes(data, origin, [gaps(data)] if data.missing.count else [])


def reading_keys(data: Data) -> dict[str, Any]:
    """The same account, for JSON."""
    return {
        "missing": data.missing.count,
        "missing_marks": data.missing_marks,
        "column": ",".join(data.names) if any(data.names) else "",
        "columns": list(data.names),
        **keywords(data, "first_line", "last_line", "header_line"),
        "skipped": [
            {"reason": reason, "count": lines.count, "lines": [list(run) for run in lines.runs]}
            for reason, lines in data.skipped.items()
        ],
        "units": list(data.units),
        "sheet": data.sheet,
    }


def batch_account(samples: Sequence[Sample]) -> tuple[list[str], dict[str, Any]]:
    """How the file was read for several tests, as lines of text and as keys for JSON.

    Gaps are counted by column, not by group. What differs between columns is keyed by the column.
    """
    columns = {sample.column: sample.data for sample in samples if sample.data}
    first = next(iter(columns.values()))
    missing = [f"{name[:40]!r}: {gaps(d)}" for name, d in columns.items() if d.missing.count]
    shared = ("first_line", "last_line", "header_line", "skipped", "sheet")
    keys = {key: reading_keys(first)[key] for key in shared}
    for key in ("missing", "missing_marks", "units"):
        keys[key] = {column: reading_keys(data)[key] for column, data in columns.items()}
    return notes(first, f"lines {first.first_line} to {first.last_line}", missing), keys
