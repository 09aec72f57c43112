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
PAIRS = ({"mean", DEVIATION}, {"mean", "standard error"}, {"minimum", "maximum"})


def statistics_of(values: Floats) -> dict[int, list[tuple[str, float]]]:
    """The statistics of a column without its last k values, for each k up to CLOSING."""
    start = values[: max(3, len(values) - CLOSING)]
    centre, low, high, found = float(start.mean()), float(start.min()), float(start.max()), {}
    parts = (start[i : i + SORTED] - centre for i in range(0, len(start), SORTED))
    squares, excess = sum(float(np.square(part).sum()) for part in parts), 0.0
    for n in range(len(start), len(values)):
        variance, mean = max(0, squares - excess * excess / n) / (n - 1), centre + excess / n
        found[len(values) - n] = [
            *[("sum", n * mean), ("mean", mean), (DEVIATION, math.sqrt(variance * (n - 1) / n))],
            *[(DEVIATION, math.sqrt(variance)), ("standard error", math.sqrt(variance / n))],
            *[("variance", variance), ("count", n), ("minimum", low), ("maximum", high)],
            ("median", float(np.median(values[:n])) if n <= SORTED else math.nan),
        ]
        value = float(values[n])
        squares, excess = squares + (value - centre) * (value - centre), excess + value - centre
        low, high = min(low, value), max(high, value)
    return found


class Match(NamedTuple):
    """How one cell compares with the values above it."""

    statistics: list[str]  # that it equals, to its printed digits
    close: bool  # its last digit is at most a third of the standard deviation
    precise: bool  # or at most a hundredth, so that it hardly equals a statistic by chance
    far: bool  # it is outside their range by half of that range, which also makes it precise
    finer: bool  # it has more decimals than any of them


def places(number: Decimal) -> int:
    return min(300, max(-300, -int(number.as_tuple().exponent)))


def is_sum(value: float, digit: float, total: float, largest: float) -> bool:
    """No ordinary value comes near the sum, unless the values are a few small counts."""
    steps = abs(value) / digit
    slack = 1.5 if steps > 100 else 0.51  # the terms may have been rounded after they were added
    agrees = abs(value - total) <= slack * digit + 1e-12 * abs(value)
    return agrees and steps >= 15 and abs(value) > (1.0 if steps >= 300 else 2.2) * largest


def compare(number: Decimal, found: list[tuple[str, float]], above: Sequence[Decimal]) -> Match:
    value, known, digit = float(number), dict(found), 10.0 ** -places(number)
    low, high, rare = known["minimum"], known["maximum"], above.count(number) < 2
    names = [name for name, target in found[1:] if abs(value - target) <= 0.51 * digit]
    names = ["sum"] if is_sum(value, digit, known["sum"], max(-low, high)) else names
    far = len(above) > 7 and max(low - value, value - high) > (high - low) / 2 > 0
    close, precise = (far or (rare and k * digit <= known[DEVIATION]) for k in (3, 100))
    decimals = max(map(places, above))
    finer = len(above) > 4 and decimals < 8 and places(number) > decimals + (not names)
    return Match(names, close, precise, far, finer)


def statistic_of(cells: Sequence[Match]) -> tuple[str, list[Match]]:
    """The statistic that most of a row's cells equal, and those cells. One sum is enough."""
    for name in dict.fromkeys(["sum", *(name for cell in cells for name in cell.statistics)]):
        agreeing = [cell for cell in cells if name in cell.statistics]
        if 2 * len(agreeing) > (0 if name == "sum" else len(cells)):
            return name, agreeing
    return "", []


def arithmetic(block: Sequence[Sequence[Match]], *, labelled: bool) -> list[str]:
    """The first row's statistic is a sign if it hardly agrees by chance, and two if confirmed."""
    (name, cells), *below = found = [statistic_of(cells) for cells in block]
    close = {name for name, cells in found if any(cell.close for cell in cells)}
    paired = any(name in pair and pair <= close for pair in PAIRS)
    precise = [cell for other, cells in below if other != name for cell in cells if cell.precise]
    # The least, greatest or middle row of one column is often that of the others too.
    precise += [cell for cell in cells if cell.precise][: 1 if name.endswith(("mum", "ian")) else 2]
    if not name or not (labelled or paired or precise or sum(cell.close for cell in cells) > 1):
        return ["holds the sum of the values above"] * 2 * (name == "sum")
    return [f"holds the {name} of the values above"] * (1 + (name == "sum" or len(precise) > 1))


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
        measured = [i for i in columns if len(columns[i]) > 3 and i not in serial - tested]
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

    def signs(self, cut: int) -> tuple[bool, list[str]]:
        """Whether the rows from the cut on are refused as a summary, and the signs of one."""
        block = self.block(cut)
        odd = {k for k in block if any(c.statistics or c.far or c.finer for c in block[k])}
        ordinary = (k > cut and k not in odd and not self.is_labelled(k, cut) for k in block)
        if cut not in block or len(block) > cut or any(ordinary):
            return False, []
        cells, labels, labelled = block[cut], self.labels_of(cut, cut), self.is_labelled(cut, cut)
        name, agreeing = statistic_of(cells)
        far = any(cell.far for cell in cells)
        sums = arithmetic(list(block.values()), labelled=labelled)
        looks = {
            "has a label unlike those above": labelled
            or ((name or far) and any(is_unusual(*pair) for pair in labels)),
            "is set off from the rows above": (
                far or name == "mean" or any(c.close for c in agreeing)
            )
            and self.is_set_off(cut),
            "has more decimals than the values above": any(cell.finer for cell in cells),
        }
        signs = sums + [sign for sign, shown in looks.items() if shown]
        numbered = name != "sum" and any(continues(*pair) for pair in labels)
        total = any(TOTAL.fullmatch(cell) and cell not in above for cell, above in labels)
        if numbered and len(signs) < 2 and not (labelled or self.is_set_off(cut)):
            return False, []
        return total or (len(signs) > 1 and bool(sums) and not numbered), signs

    def check(self, start: int) -> list[Caution]:
        """The summary begins where the signs are most, so that the remedy leaves out no data."""
        found = {cut: self.signs(cut) for cut in range(len(self.rows))[3:][-CLOSING:]}
        cut = max(found, key=lambda cut: (found[cut][0], len(found[cut][1])), default=0)
        if not cut or not found[cut][1]:
            return []
        row, signs = self.rows[cut], ", and ".join(list(dict.fromkeys(found[cut][1]))[:2])
        without, whole = (f"--lines {start}-{self.rows[k].end}" for k in (cut - 1, -1))
        if found[cut][0]:
            remedy = f"leave it out with {without}, or keep it as data with {whole}"
            raise BadLine(row.line, row.text, f"looks like a summary, since it {signs}: {remedy}")
        cause = f"was read as data, but it {signs}: if it is a summary, give {without}"
        return [caution(row.line, row.text, cause)]
