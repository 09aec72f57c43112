"""Whether the closing rows sum up the others.

A summary shows in its arithmetic, in its label and in its look. One sign gets a caution. Two are
refused, if one of them is the arithmetic and the row does not continue the numbering.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from verify.datafile.cells import Mark, decimal_of
from verify.datafile.likeness import breaks_pattern, continues, is_serial, is_unusual
from verify.datafile.request import BadLine, Caution, caution
from verify.datafile.rows import Row
from verify.datafile.table import COMPARED, Table
from verify.datafile.values import Floats
from verify.datafile.words import PERHAPS_TOTAL, TOTAL

CLOSING = 20  # rows are examined
SORTED = 100_000  # the most values whose median is worth finding
DEVIATION = "standard deviation"
# How many units of its last digit the standard deviation must span, before it is a sign that a
# value equals a statistic: by itself, with the next row, or with a second column or the label.
ALONE, IN_TWO_ROWS, IN_TWO_COLUMNS = 100, 10, 3


def statistics_of(values: Floats) -> dict[int, list[tuple[str, float]]]:
    """The statistics of a column without its last k values, for each k up to CLOSING."""
    start = values[: max(3, len(values) - CLOSING)]
    centre, low, high, found = float(start.mean()), float(start.min()), float(start.max()), {}
    parts = (start[i : i + SORTED] - centre for i in range(0, len(start), SORTED))
    squares, excess = sum(float(np.square(part).sum()) for part in parts), 0.0
    for n in range(len(start), len(values)):
        variance, mean = max(0, squares - excess * excess / n) / (n - 1), centre + excess / n
        median = float(np.median(values[:n])) if n <= SORTED else math.nan
        row = [("sum", n * mean), ("count", n), ("mean", mean), ("median", median)]
        row += [(DEVIATION, math.sqrt(variance * k / n)) for k in (n - 1, n)]
        row += [("standard error", math.sqrt(variance / n)), ("variance", variance)]
        found[len(values) - n] = [*row, ("minimum", low), ("maximum", high), ("total", n * mean)]
        value = float(values[n])
        squares, excess = squares + (value - centre) * (value - centre), excess + value - centre
        low, high = min(low, value), max(high, value)
    return found


class Match(NamedTuple):
    """How one cell compares with the values above it."""

    statistics: list[str]  # that it equals, to its printed digits
    units: float  # see ALONE; unbounded if the value is far, and 0 if it is a common one
    far: bool  # it is outside their range by half of that range
    finer: bool  # it has more decimals than any of them


def places(number: Decimal) -> int:
    return min(300, max(-300, -int(number.as_tuple().exponent)))


def is_sum(value: float, digit: float, total: float, largest: float) -> bool:
    """No ordinary value comes near the sum, unless the values are a few small counts."""
    steps = abs(value) / digit
    slack = 1.5 if steps > 100 else 0.51  # the terms may have been rounded after they were added
    agrees = abs(value - total) <= slack * digit + 1e-12 * abs(value)
    return agrees and steps >= 15 and abs(value) > (1.5 if steps >= 300 else 2.2) * largest


def compare(number: Decimal, found: list[tuple[str, float]], above: Sequence[Decimal]) -> Match:
    value, known, digit = float(number), dict(found), 10.0 ** -places(number)
    low, high, rare = known["minimum"], known["maximum"], above.count(number) < 2
    names = [name for name, target in found[1:] if abs(value - target) <= 0.51 * digit]
    # A total that lies among the values is a statistic like any other. The sum stands out.
    names = ["sum"] if is_sum(value, digit, known["sum"], max(-low, high)) else names
    far = len(above) > 7 and max(low - value, value - high) > (high - low) / 2 > 0
    units = math.inf if far else known[DEVIATION] / digit * rare
    decimals = max(map(places, above))
    finer = len(above) > 4 and decimals < 8 and places(number) > decimals + (not names)
    return Match(names, units, far, finer)


def statistic_of(cells: Sequence[Match]) -> tuple[str, list[Match]]:
    """The statistic that most of a row's cells equal, and those cells. One sum is enough."""
    for name in dict.fromkeys(["sum", *(name for cell in cells for name in cell.statistics)]):
        agreeing = [cell for cell in cells if name in cell.statistics]
        if 2 * len(agreeing) > (0 if name == "sum" else len(cells)):
            return name, agreeing
    return "", []


def arithmetic(block: Sequence[Sequence[Match]], *, labelled: bool) -> list[str]:
    """The first row's statistic is a sign if it hardly agrees by chance, and two if confirmed."""
    found = [statistic_of(cells) for cells in block]
    (name, cells), rows = found[0], dict(found)
    if not name or name == "sum":
        return ["holds the sum of the values above"] * 2 * bool(name)
    tied = labelled or name == "count" or (len(block[0]) == 1 and "sum" in rows)
    if not tied and all(cell.units < IN_TWO_ROWS for cell in cells):
        rows = {name: cells}  # too coarse a value to be tied to the rows below
    sure = sum(cell.units >= ALONE for other in rows for cell in rows[other])
    # The least, greatest or middle row of one column is often that of the others too.
    picked = name in ("minimum", "maximum", "median")
    twice = sure > 1 and (len(rows) > 1 or not picked)
    in_rows = sum(any(cell.units >= IN_TWO_ROWS for cell in row) for row in rows.values())
    in_columns = sum(cell.units >= IN_TWO_COLUMNS for cell in cells)
    once = sure or in_rows > 1 or in_columns + (labelled and not picked) > 1
    return [f"holds the {name} of the values above"] * (bool(once) + twice)


class Ending:
    """The last rows of a table, with all the values of each column that is at hand."""

    def __init__(
        self,
        table: Table,
        rows: list[Row],
        columns: dict[int, Floats],
        tested: set[int],
        mark: Mark,
    ) -> None:
        self.rows, self.tested = rows, tested
        indices = range(min(COMPARED, max(row.width for row in rows)))
        upper = rows[: max(3, len(rows) // 2)]
        serial = {i for i in indices if is_serial([row.at(i) for row in upper])}
        counters = serial - tested if tested <= serial else serial
        measured = [i for i in columns if len(columns[i]) > 3 and i not in counters]
        self.labels = [i for i in indices if i in serial or i not in measured]
        self.statistics = {i: statistics_of(columns[i]) for i in measured}
        self.numbers = {
            i: [None if table.is_gap(row.at(i)) else decimal_of(row.at(i), mark) for row in rows]
            for i in measured
        }

    def block(self, cut: int) -> dict[int, list[Match]]:
        """Each row from the cut on that has a tested value, compared with all above the cut."""
        found: dict[int, dict[int, Match]] = {k: {} for k in range(cut, len(self.rows))}
        for index, numbers in self.numbers.items():
            above = [number for number in numbers[:cut] if number is not None]
            below = {k: number for k in found if (number := numbers[k]) is not None}
            if above and (statistics := self.statistics[index].get(len(below))):
                for k, number in below.items():
                    found[k][index] = compare(number, statistics, above)
        return {k: list(cells.values()) for k, cells in found.items() if self.tested & set(cells)}

    def labels_of(self, k: int, cut: int) -> list[tuple[str, list[str]]]:
        """Each label of row k, with those above the cut."""
        return [(self.rows[k].at(i), [row.at(i) for row in self.rows[:cut]]) for i in self.labels]

    def is_labelled(self, k: int, cut: int) -> bool:
        """Whether row k has a word such as Mean, or breaks the pattern of the labels."""
        labels = self.labels_of(k, cut)
        if any(PERHAPS_TOTAL.fullmatch(cell) and cell not in above for cell, above in labels):
            return True
        broken = any(breaks_pattern(*pair) for pair in labels)
        return broken and not any(continues(*pair) for pair in labels)

    def is_set_off(self, cut: int) -> bool:
        """Whether a line without values is just above this row, and hardly anywhere else."""
        rows = enumerate(self.rows[: cut + 1])
        valued = [row for k, row in rows if any(n[k] is not None for n in self.numbers.values())]
        *others, last = (after.line > before.end + 1 for before, after in pairwise(valued))
        return last and 10 * sum(others) <= len(others)

    def has_data_below(self, cut: int, block: dict[int, list[Match]]) -> bool:
        """Whether a later row is ordinary, or holds a statistic that an earlier one holds."""
        seen = {statistic_of(block[cut])[0], ""}
        for k, cells in list(block.items())[1:]:
            name, odd = statistic_of(cells)[0], any(cell.far or cell.finer for cell in cells)
            if name in seen and not odd and not self.is_labelled(k, cut):
                return True
            seen.add(name)
        return False

    def signs(self, cut: int) -> tuple[bool, list[str]]:
        """Whether the rows from the cut on are refused as a summary, and the signs of one."""
        block = self.block(cut)
        if cut not in block or len(block) > cut or self.has_data_below(cut, block):
            return False, []
        cells, labels, labelled = block[cut], self.labels_of(cut, cut), self.is_labelled(cut, cut)
        name, agreeing = statistic_of(cells)
        notable = name == "mean" or any(cell.units >= IN_TWO_COLUMNS for cell in agreeing)
        notable |= any(cell.far for cell in cells)
        unusual = (notable or name) and any(is_unusual(*pair) for pair in labels)
        looks = {
            "has a label unlike those above": labelled or unusual,
            "is set off from the rows above": notable and self.is_set_off(cut),
            "has more decimals than the values above": any(cell.finer for cell in cells),
        }
        sums = arithmetic(list(block.values()), labelled=labelled)
        signs = sums + [sign for sign, shown in looks.items() if shown]
        if name != "sum" and any(continues(*pair) for pair in labels):
            return False, signs if len(signs) > len(sums) else []
        total = any(TOTAL.fullmatch(cell) and cell not in above for cell, above in labels)
        return total or (len(signs) > 1 and bool(sums)), signs

    def check(self, start: int) -> list[Caution]:
        """The summary begins at the first row with a sign, so the remedy leaves all of it out."""
        found = {cut: self.signs(cut) for cut in range(len(self.rows))[3:][-CLOSING:]}
        if not (cut := next((cut for cut, (_, signs) in found.items() if signs), 0)):
            return []
        row, signs = self.rows[cut], ", and ".join(list(dict.fromkeys(found[cut][1]))[:2])
        without, whole = (f"--lines {start}-{self.rows[k].end}" for k in (cut - 1, -1))
        if any(refused for refused, _ in found.values()):
            remedy = f"leave it out with {without}, or keep it as data with {whole}"
            raise BadLine(row.line, row.text, f"looks like a summary, since it {signs}: {remedy}")
        cause = f"was read as data, but it {signs}: if it is a summary, give {without}"
        return [caution(row.line, row.text, cause)]
