"""Whether the last rows sum up the others. Arithmetic and their look decide it together.

A value that equals the mean proves nothing by itself, and nor does a new label. A row is taken for
a summary if it has both; or if it is the sum, which no ordinary value comes near; or if the rows
agree with more statistics than chance would allow.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Literal

import numpy as np

from verify.datafile.cells import Mark, decimal_of
from verify.datafile.likeness import is_serial, label_is_like
from verify.datafile.shape import Table
from verify.datafile.splitting import Row
from verify.datafile.values import Floats
from verify.datafile.words import PERHAPS_TOTAL, TOTAL
from verify.exact.verdicts import Refused

CLOSING = 20  # at most so many rows
COMPARED = 30  # columns
SORTED = 100_000  # the most values whose quantiles are worth finding
CHANCE = 3e-4
MOMENTS = {"sum", "mean", "standard deviation", "variance", "standard error"}

# Unlike: its label breaks the pattern. Apart: it is set off, or its other cells are empty.
Look = Literal["ordinary", "unlike", "apart"]


class Statistics:
    """Of the start of a column. All but its last few values are summed only once."""

    def __init__(self, values: Floats) -> None:
        self.values, self.fixed = values, max(1, len(values) - CLOSING)
        start = values[: self.fixed]
        self.centre, self.low, self.high = float(start.mean()), start.min(), start.max()
        parts = (start[i : i + SORTED] - self.centre for i in range(0, len(start), SORTED))
        self.squares = sum(float(np.square(part).sum()) for part in parts)

    def of_first(self, n: int) -> list[tuple[str, float]]:
        rest = self.values[self.fixed : n]
        excess = float((rest - self.centre).sum())
        mean = self.centre + excess / n
        squares = self.squares + float(np.square(rest - self.centre).sum()) - excess * excess / n
        low, high = float(rest.min(initial=self.low)), float(rest.max(initial=self.high))
        found = [("sum", n * mean), ("mean", mean)]
        for variance in (max(squares, 0) / (n - 1), max(squares, 0) / n):
            found += [("standard deviation", math.sqrt(variance)), ("variance", variance)]
        found += [("standard error", math.sqrt(max(squares, 0) / (n - 1) / n)), ("count", n)]
        found += [("minimum", low), ("maximum", high), ("range", high - low)]
        if n <= SORTED:
            names = ("median", "lower quartile", "upper quartile")
            found += zip(names, np.quantile(self.values[:n], (0.5, 0.25, 0.75)), strict=True)
        return found


@dataclass(frozen=True)
class Match:
    """A cell against the values above it. `chance` is that of an ordinary value agreeing so."""

    statistics: list[str]
    chance: float
    beyond: bool  # far outside their range
    finer: bool  # with more decimals than any of them
    steps: float  # its size, in units of its last digit


def places(number: Decimal) -> int:
    return -int(number.as_tuple().exponent)


def last_digit(decimals: int) -> float:
    return 10.0 ** -min(300, max(-300, decimals))


def compare(number: Decimal, found: list[tuple[str, float]], above: Sequence[Decimal]) -> Match:
    """A statistic may be rounded, but hardly to two decimals fewer than the values have."""
    value, known, own = float(number), dict(found), max(map(places, above))
    low, high, spread = known["minimum"], known["maximum"], known["standard deviation"]
    beyond = max(low - value, value - high) > max(high - low, 0.5 * max(-low, high))
    beyond &= sum(map(bool, above)) > 3
    decimals = places(number) if beyond else max(places(number), own - 1)
    quantum = last_digit(decimals)
    # The terms of a sum may have been rounded after they were added.
    slack = {"sum": 1.5 * quantum} if abs(value) > 100 * quantum else {}
    agreeing = [
        name
        for name, target in found
        if abs(value - target) <= slack.get(name, 0.51 * quantum) + 1e-12 * abs(value)
    ]
    chance = max(above.count(number) / len(above), quantum / (2 * spread) if spread else 1)
    return Match(agreeing, min(chance, 1), beyond, places(number) > own, abs(value) / quantum)


class Ending:
    """The last rows of a table, with the whole of each column that is at hand."""

    def __init__(self, table: Table, rows: Sequence[Row], columns: dict[int, Floats], mark: Mark):
        self.table, self.rows = table, rows
        self.statistics = {
            i: Statistics(values) for i, values in columns.items() if len(values) > 3
        }
        self.numbers = {
            i: [None if table.is_gap(row.at(i)) else decimal_of(row.at(i), mark) for row in rows]
            for i in self.statistics
        }

    def matches(self, cut: int) -> list[dict[int, Match]]:
        """For each row from the cut on, how its cells compare with all that is above the cut."""
        result: list[dict[int, Match]] = [{} for _ in self.rows[cut:]]
        for index, statistics in self.statistics.items():
            numbers = self.numbers[index]
            above = [number for number in numbers[:cut] if number is not None]
            n = len(statistics.values) - sum(number is not None for number in numbers[cut:])
            if len(above) >= 3 and n >= statistics.fixed:
                found = statistics.of_first(n)
                for matches, number in zip(result, numbers[cut:], strict=True):
                    if number is not None:
                        matches[index] = compare(number, found, above)
        return result

    def look(self, position: int, cut: int, chosen: Sequence[int]) -> Look | None:
        """How the row compares with those above the cut, apart from the chosen cells."""
        row, above, closing = self.rows[position], self.rows[:cut], self.rows[cut:]
        width = min(COMPARED, max(row.width, self.table.width))
        labels = {i: [other.at(i) for other in above] for i in range(width) if i not in chosen}
        verdicts = {i: label_is_like(row.at(i), cells) for i, cells in labels.items()}
        if any(verdicts[i] and is_serial(cells) for i, cells in labels.items()):
            named = any(
                verdicts[i] is False and row.at(i) for i in labels if i in self.table.textual
            )
            return "apart" if named else "ordinary"
        for i, cells in labels.items():
            cell = row.at(i)
            # A new label on several rows is one more group.
            once = not cell or sum(other.at(i) == cell for other in closing) == 1
            worded = PERHAPS_TOTAL.fullmatch(cell) and cell not in cells
            if once and (worded or verdicts[i] is False):
                return "unlike"
        always = [i for i, cells in labels.items() if all(cells)]
        gapless = all(after.line == before.end + 1 for before, after in pairwise(above))
        if (gapless and closing[0].line > above[-1].end + 1) or (
            always and not any(map(row.at, always))
        ):
            return "apart"
        return "ordinary" if True in verdicts.values() else None

    def names_a_total(self, cut: int) -> bool:
        """A word in a column that numbers the rows, or one that can mean nothing else."""
        row, above = self.rows[cut], self.rows[:cut]
        return any(
            (TOTAL.fullmatch(cell) and sum(other.at(i) == cell for other in self.rows) <= 2)
            or (
                is_serial([other.at(i) for other in above])
                and self.table.kind(cell) == "name"
                and not any(map(str.isdigit, cell))
                and i == 0
            )
            for i, cell in enumerate(row.cells[:COMPARED])
        )

    def evidence(self, cut: int, chosen: Sequence[int]) -> str | None:
        """What the row at the cut seems to be, if from there on the rows are a summary."""
        block = [
            (position, cells, [cells[index] for index in chosen if index in cells])
            for position, cells in enumerate(self.matches(cut), start=cut)
            if any(index in cells for index in chosen)
        ]
        if not block or block[0][0] != cut:
            return None
        own = block[0][2]
        agreed = [name for match in own for name in match.statistics]
        what = f"the {agreed[0]} of the values" if agreed else "a summary of the rows"
        least = (
            12 if len(block) == 1 else 30 if len(block) < 4 else 300
        )  # small counts add up by chance
        summed = any("sum" in m.statistics and m.beyond and m.steps >= least for m in own)
        if summed or self.names_a_total(cut):
            return what
        if not agreed and not any(match.beyond for match in own):
            return None
        looks = [self.look(position, cut, chosen) for position, _, _ in block]
        if "ordinary" in looks:
            return None
        if set(looks) == {"unlike"} and (len(block) < 3 or min(m.chance for m in own) < 0.1):
            return what
        if any(match.finer and "mean" in match.statistics for match in own) and len(block) < cut:
            return what
        # With little or nothing to set them apart, the rows must each be another statistic.
        chance, seen, count = 1.0, set[str](), 0
        for _, cells, mine in block:
            shared = set.intersection(*(set(match.statistics) for match in cells.values())) - seen
            if not shared or len(block) >= cut:
                return None
            seen.add(min(shared))
            if shared & MOMENTS:
                chance *= math.prod(match.chance for match in cells.values())
                count += len(cells) + any(match.finer or match.beyond for match in mine)
        return what if (count > 1 and chance < CHANCE) or (looks[0] and chance < 0.02) else None


def refuse_leading_total(first: Row, cell: str, values: Floats, mark: Mark) -> None:
    """Statistical offices put the total first."""
    number, total, rest = decimal_of(cell, mark), abs(values[0]), values[1:]
    if number is None or np.count_nonzero(rest) < 4 or total < 2 * max(rest.max(), -rest.min()):
        return
    quantum = last_digit(places(number))
    if total >= 30 * quantum and abs(values[0] - rest.sum()) <= 0.51 * quantum + 1e-12 * total:
        raise Refused(
            f"line {first.line}: {first.text.strip()[:40]!r} looks like the sum of the values "
            f"below: leave it out with --lines {first.end + 1}-, or keep it as data with "
            f"--lines {first.line}-"
        )


def refuse_summaries(ending: Ending, chosen: Sequence[int], start: int) -> None:
    rows = ending.rows
    for cut in range(max(3, len(rows) - CLOSING), len(rows)):
        if what := ending.evidence(cut, chosen):
            raise Refused(
                f"line {rows[cut].line}: {rows[cut].text.strip()[:40]!r} looks like {what} "
                f"above: leave out a summary with --lines {start}-{rows[cut - 1].end}, or keep it "
                f"as data with --lines {start}-{rows[-1].end}"
            )
