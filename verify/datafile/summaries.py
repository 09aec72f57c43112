"""Whether the last rows sum up the others. Arithmetic and their look decide it together.

Each sign of a summary has a weight: 2 for what one ordinary row in a hundred would show, and so on.
The rows are refused when the weights reach ENOUGH. So a value that equals the mean proves nothing
by itself, and nor does a new label. The two together do, and so do two statistics, or one statistic
in two columns.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

import numpy as np

from verify.datafile.cells import Mark, decimal_of
from verify.datafile.likeness import is_serial, label_is_like
from verify.datafile.shape import Table
from verify.datafile.splitting import Row, is_rule
from verify.datafile.values import Floats
from verify.datafile.words import PERHAPS_TOTAL, TOTAL
from verify.exact.verdicts import Refused

CLOSING = 20  # at most so many rows
COMPARED = 30  # columns
SORTED = 100_000  # the most values whose quantiles are worth finding

ENOUGH = 3.0
AGREES = 2.0  # at most, however many digits agree
OUTLYING, FAR, FINER, COARSER = 1.2, 1.5, 1.5, 1.0  # a value against those above it
UNNUMBERED, UNLIKE, APART, ORDINARY = 2.5, 1.8, 1.2, -math.inf  # a row against those above it
STRAY = -1.2  # a value that is no statistic
# The rarer statistics give chance more ways to agree, and so count for less.
RARITY = {
    "mean": 0,
    "standard deviation": 0,
    "minimum": 0.3,
    "maximum": 0.3,
    "count": 0.6,
}
RARE = 0.7
FOLLOWING = ("variance", "standard error", "range")  # hardly ever the first of a summary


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
    """A cell against the values above it: the statistics that it may be, and what that weighs."""

    statistics: list[str]
    weight: float
    outlying: float
    is_sum: bool


def places(number: Decimal) -> int:
    return -int(number.as_tuple().exponent)


def last_digit(decimals: int) -> float:
    return 10.0 ** -min(300, max(-300, decimals))


def is_sum(value: float, quantum: float, total: float, largest: float) -> bool:
    """No ordinary value comes near the sum, unless the values are a few small counts."""
    steps = abs(value) / quantum
    slack = 1.5 if steps > 100 else 0.51  # the terms may have been rounded after they were added
    agrees = abs(value - total) <= slack * quantum + 1e-12 * abs(value)
    return agrees and steps >= 15 and abs(value) > (1.0 if steps >= 300 else 2.2) * largest


def compare(number: Decimal, found: list[tuple[str, float]], above: Sequence[Decimal]) -> Match:
    value, known, quantum = float(number), dict(found), last_digit(places(number))
    low, high, spread = known["minimum"], known["maximum"], known["standard deviation"]
    slack = 0.51 * quantum + 1e-12 * abs(value)
    # A value that is picked from the others is not rounded.
    agreeing = [
        name
        for name, target in found
        if abs(value - target) <= (1e-12 * abs(value) if name.endswith("mum") else slack)
    ]
    repeats = (above.count(number) - 1) / len(above)
    chance = min(1, max(repeats, quantum / (2 * spread) if spread else 1, 10**-AGREES))
    distance = max(low - value, value - high) / (high - low) if high > low else 0
    outlying = (FAR if distance > 2 else OUTLYING if distance > 0.5 else 0) * (len(above) > 7)
    weight = outlying - math.log10(chance)
    decimals = [places(other) for other in above]
    if places(number) > max(decimals) + (len(above) < 8):
        weight += FINER * (2 * decimals.count(max(decimals)) > len(above) or max(decimals) < 4)
    elif len(above) > 7 and places(number) <= 0 < min(decimals):
        weight += COARSER
    summed = is_sum(value, quantum, known["sum"], max(-low, high))
    return Match(["sum"] if summed else agreeing, weight, outlying, summed)


def marks(label: str) -> set[object]:
    """Its case, and the spaces and punctuation in it."""
    return {(label.isupper(), label.islower()), *(c for c in label if not c.isalnum())}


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
        self.serial = [
            i for i in columns if is_serial([row.at(i) for row in rows[: len(rows) // 2]])
        ]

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

    def look(self, position: int, cut: int, chosen: Sequence[int]) -> float:
        """What it weighs that the row differs from those above the cut, the chosen cells apart."""
        row, above, closing = self.rows[position], self.rows[:cut], self.rows[cut:]
        width = min(COMPARED, max(row.width, self.table.width))
        labels = {i: [other.at(i) for other in above] for i in range(width) if i not in chosen}
        verdicts = {i: label_is_like(row.at(i), cells) for i, cells in labels.items()}
        serial = [verdicts[i] for i, cells in labels.items() if is_serial(cells)]
        gapless = all(after.line == before.end + 1 for before, after in pairwise(above))
        set_off = closing[0].line > above[-1].end + 1 or is_rule(above[-1].text)
        weights = [
            UNLIKE * (gapless and set_off and len(above) > 7) or APART * (gapless and set_off)
        ]
        for i, cells in labels.items():
            cell, textual = row.at(i), i not in self.table.numeric
            if cell in cells or (cell and sum(other.at(i) == cell for other in closing) > 1):
                continue  # a new label on several rows is one more group
            if PERHAPS_TOTAL.fullmatch(cell) or (
                verdicts[i] is False and (cell or not any(serial))
            ):
                weights.append(UNLIKE)
            elif textual and cell and len(above) > 7 and verdicts[i] is None:
                odd = not marks(cell) <= set().union(*map(marks, filter(None, cells)))
                weights.append(APART * (odd or len(cell) > 2 + max(map(len, cells))))
        always = [i for i, cells in labels.items() if all(cells)]
        weights.append(APART * bool(always and not any(map(row.at, always))))
        if True in serial:
            return APART if UNLIKE in weights[1:] else ORDINARY
        if False in serial and len(above) > 7:
            return UNNUMBERED
        return max(weights) or (ORDINARY if True in verdicts.values() else 0)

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

    def evidence(self, cut: int, chosen: Sequence[int]) -> tuple[float, str]:
        """What the signs of a summary from the cut on weigh, and its first statistic."""
        block = {
            position: cells
            for position, cells in enumerate(self.matches(cut), start=cut)
            if any(index in cells for index in chosen)
        }
        if cut not in block:
            return 0, ""
        summed = len(block) == 1 and any(match.is_sum for match in block[cut].values())
        least = ENOUGH if summed or self.names_a_total(cut) else 0
        total, name = self.look(cut, cut, chosen), self.arithmetic(block[cut], chosen, set())[1]
        leads = name and (name not in FOLLOWING or len(block) == 1)
        if len(block) > cut or not (leads or total > APART * bool(name)):
            return least, name
        seen: set[str] = set()
        for position, cells in block.items():
            look = self.look(position, cut, chosen)
            if look == ORDINARY:
                return least, name
            weight, statistic = self.arithmetic(cells, chosen, seen)
            seen.add(statistic)
            if not statistic and look > APART:  # no statistic of ours, but no ordinary row either
                outlying = max(cells[i].outlying for i in chosen if i in cells)
                weight = 0.9 * outlying * (position == cut)
            total += weight
        return max(least, total), name

    def arithmetic(
        self, cells: dict[int, Match], chosen: Sequence[int], seen: set[str]
    ) -> tuple[float, str]:
        """The statistic that explains the row best, of those that no row before it is."""
        measured = [match for i, match in cells.items() if i in chosen or i not in self.serial]
        names = {name for i in chosen if i in cells for name in cells[i].statistics} - seen
        summed = any(match.is_sum for match in measured)
        weights = [
            (
                sum(match.weight if name in match.statistics else STRAY for match in measured)
                - (0 if summed else RARITY.get(name, RARE)),
                name,
            )
            for name in names
        ]
        return max([(STRAY, ""), *weights])


def refuse_lone_total(values: Floats, line: int, without: str | None, keep: str) -> None:
    """Refuse a first value that is the sum of the rest, with the ranges that would settle it."""
    value, rest = float(values[0]), values[1:]
    if len(rest) > 3 and abs(value) >= 2 * (largest := max(rest.max(), -rest.min())):
        quantum = last_digit(max(0, places(Decimal(repr(value)).normalize())))
        if abs(value) >= 30 * quantum and is_sum(value, quantum, rest.sum(), largest):
            remedy = f"leave out its line with --lines {without}" if without else "remove it"
            raise Refused(
                f"line {line}: {value:.12g} looks like the sum of the other values: {remedy}, "
                f"or keep it as data with --lines {keep}"
            )


def refuse_summaries(ending: Ending, chosen: Sequence[int], start: int) -> None:
    """The summary begins where the signs weigh most, so that the remedy drops no data."""
    rows = ending.rows
    found = {cut: ending.evidence(cut, chosen) for cut in range(len(rows))[3:][-CLOSING:]}
    cut = max(found, key=lambda cut: found[cut][0], default=0)
    if cut and found[cut][0] >= ENOUGH:
        what = f"the {found[cut][1]} of the values" if found[cut][1] else "a summary of the rows"
        raise Refused(
            f"line {rows[cut].line}: {rows[cut].text.strip()[:40]!r} looks like {what} above: "
            f"leave out a summary with --lines {start}-{rows[cut - 1].end}, or keep it as data "
            f"with --lines {start}-{rows[-1].end}"
        )
