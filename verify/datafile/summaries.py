"""Whether the closing rows sum up the others, by their labels, decimals or arithmetic."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, compress, pairwise, starmap
from typing import NamedTuple

import numpy as np

from verify.datafile.cells import decimal_of
from verify.datafile.likeness import breaks_pattern, is_new_group, is_serial, stands_out
from verify.datafile.request import BadLine, Caution, caution
from verify.datafile.rows import Row
from verify.datafile.scanning import Scan
from verify.datafile.table import COMPARED
from verify.datafile.values import Floats
from verify.datafile.words import PERHAPS_TOTAL, TOTAL

CLOSING = 20  # rows are examined
SORTED = 100_000  # the most values whose median is worth finding
SUM = "sum"  # a total that is well beyond every value


def statistics_of(values: Floats) -> dict[int, dict[str, float]]:
    """The statistics of a column without its last k values, for each k up to CLOSING."""
    start = values[: max(3, len(values) - CLOSING)]
    centre, low, high, found = float(start.mean()), float(start.min()), float(start.max()), {}
    parts = (start[i : i + SORTED] - centre for i in range(0, len(start), SORTED))
    squares, excess = sum(float(np.square(part).sum()) for part in parts), 0.0
    for n, value in enumerate(values[len(start) :].tolist(), start=len(start)):
        variance, mean = max(0, squares - excess * excess / n) / (n - 1), centre + excess / n
        found[len(values) - n] = {
            "count": n,
            "mean": mean,
            "median": float(np.median(values[:n])) if n <= SORTED else math.nan,
            "standard deviation": math.sqrt(variance),
            "population standard deviation": math.sqrt(variance * (n - 1) / n),
            "standard error": math.sqrt(variance / n),
            "variance": variance,
            "minimum": low,
            "maximum": high,
            "total": n * mean,
        }
        squares, excess = squares + (value - centre) * (value - centre), excess + value - centre
        low, high = min(low, value), max(high, value)
    return found


def places(number: Decimal) -> int:
    return min(300, max(-300, -int(number.as_tuple().exponent)))


def is_sum(number: Decimal, total: float, largest: float) -> bool:
    """No ordinary value comes near the sum, unless the values are a few small counts."""
    value, digit = float(number), 10.0 ** -places(number)
    steps = abs(value) / digit
    slack = 1.5 if steps > 100 else 0.51  # the terms may have been rounded after they were added
    agrees = abs(value - total) <= slack * digit + 1e-12 * abs(value)
    return agrees and steps >= 15 and abs(value) > (1.5 if steps >= 300 else 2.2) * largest


def equalled(number: Decimal, statistics: dict[str, float]) -> list[str]:
    """The statistics that the number equals, to its printed digits."""
    largest = max(-statistics.get("minimum", 0), statistics.get("maximum", 0))
    if statistics and is_sum(number, statistics["total"], largest):
        return [SUM]
    error = 0.51 * 10.0 ** -places(number) + 1e-14 * abs(float(number))
    return [name for name, value in statistics.items() if abs(float(number) - value) <= error]


class Line(NamedTuple):
    """A row with its labels and its numbers, by column. The numbering counts among the labels."""

    row: Row
    labels: dict[int, str]
    numbers: dict[int, Decimal]


class Closing:
    """A row near the end, compared with the rows above a cut and with their statistics."""

    def __init__(self, line: Line, above: list[Line], known: dict[int, dict[str, float]]) -> None:
        *steps, last = (b.row.line - a.row.end for a, b in pairwise([*above, line]))
        self.set_off = last > max(steps)
        labels = [(cell, [up.labels[i] for up in above]) for i, cell in line.labels.items()]
        self.new_labels = [(label, others) for label, others in labels if label not in others]
        columns = ([up.numbers[i] for up in above if i in up.numbers] for i in line.numbers)
        self.numbers = list(zip(line.numbers.values(), columns, strict=True))
        # Its statistic is the one that most of its numbers equal. One sum is enough.
        found = [equalled(x, known[i]) for i, x in line.numbers.items()]
        names = list(chain(*found))
        common = (name for name in names if 2 * names.count(name) > len(found))
        self.statistic = SUM if SUM in names else next(common, "")
        self.agreeing = list(compress(self.numbers, (self.statistic in each for each in found)))

    def has_word(self, words: re.Pattern[str]) -> bool:
        return any(words.fullmatch(label) for label, _ in self.new_labels)

    def may_be_chance(self) -> bool:
        """Whether the row is so ordinary that it means nothing if it equals a statistic."""
        if self.set_off or self.statistic == SUM:
            return False
        if any(is_serial([*others[-4:], label]) for label, others in self.new_labels):
            return True
        if any(starmap(is_new_group, self.new_labels)):
            return False
        return all(len(x.as_tuple().digits) == 1 or up.count(x) > 1 for x, up in self.agreeing)

    def is_finer(self) -> bool:
        """Whether most of its numbers have more decimals than the rounded values above."""
        columns = ((x, others) for x, others in self.numbers if len(others) > 3)
        finer = sum(max(map(places, others)) < min(8, places(x)) for x, others in columns)
        return 2 * finer > len(self.numbers)

    def sign(self) -> str:
        if self.statistic and not self.may_be_chance():
            return f"holds the {self.statistic} of the values above"
        if self.has_word(PERHAPS_TOTAL) or any(starmap(breaks_pattern, self.new_labels)):
            return "has a label unlike those above"
        return "has more decimals than the values above" if self.is_finer() else ""

    def is_ordinary(self) -> bool:
        far = any(stands_out(str(x), list(map(str, others))) for x, others in self.numbers)
        return not (self.statistic or far or self.sign())

    def is_surely_summary(self) -> bool:
        if self.statistic == SUM or self.has_word(TOTAL):
            return True
        second_sign = self.has_word(PERHAPS_TOTAL) or self.is_finer()
        return bool(self.statistic) and second_sign and not self.may_be_chance()


def lines_of(scan: Scan, rows: list[Row], measured: set[int]) -> Iterator[Line]:
    """The rows that have a number in any of these columns."""
    labels = set(range(min(COMPARED, scan.table.width))) - measured
    for row in rows:
        filled = (i for i in measured if not scan.table.is_gap(row.at(i)))
        numbers = {i: x for i in filled if (x := decimal_of(row.at(i), scan.mark)) is not None}
        if numbers:
            yield Line(row, {i: row.at(i) for i in labels if scan.layout.tested}, numbers)


def check_closing(scan: Scan, rows: list[Row], columns: dict[int, Floats]) -> list[Caution]:
    """`rows` are the last of the table, and `columns` hold all the values of its measurements."""
    statistics = {i: statistics_of(values) for i, values in columns.items() if len(values) > 3}
    lines, tested = list(lines_of(scan, rows, set(statistics))), set(scan.layout.tested or columns)
    for cut in range(max(4, len(lines) - CLOSING, (len(lines) + 1) // 2), len(lines)):
        above, below = lines[:cut], lines[cut:]
        counts = Counter(i for line in below for i in line.numbers)
        known = {i: statistics[i].get(count, {}) for i, count in counts.items()}
        block = (Closing(line, above, known) for line in below if tested & set(line.numbers))
        if not (first := next(block, None)) or not (sign := first.sign()):
            continue
        rest = list(block)
        if any(later.is_ordinary() for later in rest):
            continue
        row, start = below[0].row, scan.layout.heading.start
        without = f"--lines {start}-{rows[rows.index(row) - 1].end}"
        if any(found.is_surely_summary() for found in (first, *rest)):
            keep = f"keep it as data with --lines {start}-{rows[-1].end}"
            cause = f"looks like a summary, since it {sign}: leave it out with {without}, or {keep}"
            raise BadLine(row.line, row.text, cause)
        cause = f"was read as data, but it {sign}: if it is a summary, give {without}"
        return [caution(row.line, row.text, cause)]
    return []
