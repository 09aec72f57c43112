"""Splitting a file into rows of cells, and finding out what separates the cells."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from verify.datafile.cells import PATTERNS, Mark, is_missing, is_numeric
from verify.exact.verdicts import Refused, require

SAMPLE_LINES = 2000
Row = tuple[int, list[str]]  # the number of a line, and its cells


def rows_of(text: str, separator: str) -> Iterator[Row]:
    """The separator " " is any run of white space, and "" leaves each line whole."""
    lines: Iterator[str] = io.StringIO(text, newline=None)
    if not separator:
        for line, whole in enumerate(map(str.strip, lines), start=1):
            yield line, [whole.strip('" ') or (whole and "NA")]  # "" is an empty cell, not a blank
        return
    if separator == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    reader, line = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True), 1
    try:
        for cells in reader:
            yield line, [cell.strip() for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise Refused(f"line {line} cannot be split ({error}): check its quotes") from None


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number their rows, from 0 or from 1."""
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def comma_is_decimal(lines: Sequence[str], mark: Mark | None, column: str | None) -> bool:
    """Whether lines such as 1,5 hold one number each. They might as well hold two."""
    single = [bool(PATTERNS[","].fullmatch(line)) for line in lines]
    if mark == "." or not any(single):
        return False
    first = single.index(True)
    data = [line for line in lines[first:] if not is_missing(line)]
    if 2 * sum(single) <= len(data):
        return False
    if mark == ",":
        return True
    if counts_up([line.partition(",")[0] for line in data]):
        return False
    if first > 0 and "," in re.sub(r'"[^"]*"|\([^)]*\)', "", lines[first - 1]):
        return False  # a header with several names
    if any("," not in line and is_numeric(line) for line in data):
        return True
    require(
        first > 0 or column is not None,
        f"lines such as {data[0][:20]!a} are ambiguous: add --decimal , for decimal commas, "
        "or --column 1 or 2 for two columns",
    )
    return column not in ("1", "2")


def find_separator(text: str, mark: Mark | None, column: str | None) -> str:
    """Judge by the later lines that have digits, which are past any title."""
    stripped = (line.strip(" \n") for line in io.StringIO(text, newline=None))
    lines = list(islice(filter(None, stripped), SAMPLE_LINES))
    with_digits = [line[:10_000] for line in lines if re.search("[0-9]", line)]
    body = [re.sub(r'"[^"]*"', "0", line) for line in with_digits[len(with_digits) // 2 :]]

    def mostly(found: Iterator[bool]) -> bool:
        return 2 * sum(found) > len(body)

    for separator in "\t;|":
        if mostly(separator in line for line in body):
            return separator
    spaced = mostly(" " in line for line in body)
    if spaced and mostly(all(map(is_numeric, line.split()[:50])) for line in body):
        return " "
    if mostly("," in line for line in body):
        return "" if comma_is_decimal(lines, mark, column) else ","
    return " " if spaced else ""
