"""The cells of one column as floats, with NaN for a gap."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from verify.datafile.cells import INFINITE, OTHER, Gaps, Mark, plain_number, quantity
from verify.datafile.request import BadLine, Factor, Tally
from verify.datafile.words import NO_LABEL, OVERFLOW

Floats = NDArray[np.float64]
TINY = 1e-307
PLAIN = {mark: b"0123456789eE+- \t" + mark.encode() for mark in OTHER}


class Column:
    """A column of labels, which are read as their positions in `levels`."""

    def __init__(self, is_gap: Gaps) -> None:
        self.is_gap = is_gap
        self.levels: dict[str, int] = {}
        self.marks: dict[str, Tally] = defaultdict(Tally)  # the cells that were taken as missing
        self.fault: BadLine | None = None  # the first cell that could not be read

    def code(self, label: str) -> float:
        if NO_LABEL.fullmatch(label) or label.casefold() in self.is_gap.marks:
            return math.nan
        return self.levels.setdefault(label, len(self.levels))

    def values(self, lines: Sequence[int], cells: Sequence[str]) -> Floats:
        codes = {cell: self.code(cell.strip()) for cell in dict.fromkeys(cells)}
        return np.fromiter(map(codes.__getitem__, cells), np.float64, len(cells))

    def read(self, lines: Sequence[int], cells: Sequence[str], *, sure: bool) -> Floats:
        """A bad cell raises, unless the lines are `sure` to be data. Then it is the fault."""
        try:
            return np.zeros(len(cells)) if self.fault else self.values(lines, cells)
        except BadLine as fault:
            if not sure:
                raise
            self.fault = fault.with_traceback(None)
            return np.zeros(len(cells))

    def result(self, values: Floats) -> Floats | Factor:
        return Factor(values.astype(np.intp), tuple(self.levels))

    def count_gaps(self, lines: Sequence[int], cells: Sequence[str], rows: list[int]) -> None:
        found = defaultdict(list)
        for row in rows:
            found[cells[row].strip()].append(lines[row])
        for mark, numbers in found.items():
            self.marks[mark].extend(numbers)


class Numbers(Column):
    """A column of numbers in one decimal mark. Each loses `origin` exactly, before rounding."""

    def __init__(self, is_gap: Gaps, mark: Mark, unit: str, origin: Decimal | None) -> None:
        super().__init__(is_gap)
        self.mark, self.unit, self.origin = mark, unit, origin
        self.grouped: tuple[int, str] | None = None  # the first cell with the other mark in it
        self.ungrouped = False  # whether there is a cell without

    def result(self, values: Floats) -> Floats:
        return values.copy()

    def has_slip(self, values: Floats) -> bool:
        """Whether a cell such as 13,100 stands among small values such as 12.5."""
        cell, sizes = self.grouped[1] if self.grouped else "", np.abs(values)
        if not re.fullmatch(r"-?[0-9]{1,3}[.,][0-9]{3}", cell):
            return False
        small = 20 * sizes[sizes < 1000].max(initial=0) < 1000 * abs(int(cell[:-4]))
        return bool(small and 4 * (sizes >= 1000).sum() < len(sizes))

    def value(self, line: int, cell: str) -> float:
        digits, unit, number = cell, "", plain_number(cell, self.mark)
        if (number is None or self.is_gap.codes) and self.is_gap(cell, self.mark):
            return math.nan
        if number is None and (found := quantity(cell)):
            digits, unit = found
            number = plain_number(digits, self.mark)
        if number is None and OVERFLOW.fullmatch(cell):
            return math.nan
        if number is None and INFINITE.fullmatch(cell):
            raise BadLine(line, cell, "is infinite: remove it, or write NA")
        if number is None or unit != self.unit:
            raise self.stranger(line, cell, unit if number else None)
        value = float(number)
        if math.isinf(value) or (abs(value) < TINY and Decimal(number)):
            raise BadLine(line, cell, "is beyond the range of floating point: rescale the data")
        if OTHER[self.mark] in digits:
            self.grouped = self.grouped or (line, cell)
        else:
            self.ungrouped = True
        return value if self.origin is None else float(Decimal(number) - self.origin)

    def stranger(self, line: int, cell: str, unit: str | None) -> BadLine:
        if unit is not None and self.unit:
            return BadLine(line, cell, f"lacks the unit {self.unit!r} of the others: use one unit")
        remedy = "correct it, name it with --missing, or give the data's lines with --lines"
        if len(cell.split()) > 1 and all(map(quantity, cell.split()[:9])):
            remedy = "add --pool if all the values are one sample"
        return BadLine(line, cell, f"is not a number like the others: {remedy}")

    def plain_values(self, cells: Sequence[str]) -> Floats | None:
        """All at once, if each is a bare number that needs no second look."""
        text = " ".join(cells)
        if self.unit or self.origin is not None or text.encode().translate(None, PLAIN[self.mark]):
            return None
        if self.mark == ",":
            cells = "\n".join(cells).replace(",", ".").split("\n")
        try:
            values = np.fromiter(map(float, cells), np.float64, len(cells))
        except ValueError:
            return None
        small = {cells[i] for i in np.flatnonzero(np.abs(values) < TINY).tolist()}
        if np.isinf(values).any() or any(
            cell.lower().partition("e")[0].strip("+-0. \t") for cell in small
        ):
            return None
        if self.is_gap.codes and np.isin(values, [float(c) for c in self.is_gap.codes]).any():
            return None
        self.ungrouped = True
        return values

    def values(self, lines: Sequence[int], cells: Sequence[str]) -> Floats:
        if (values := self.plain_values(cells)) is not None:
            return values
        # A few gaps need not slow down the rest.
        others = {i for i, cell in enumerate(cells) if not cell[-1:].isdigit()}
        plain = ["1" if i in others else cell for i, cell in enumerate(cells)]
        if len(others) < len(cells) and (values := self.plain_values(plain)) is not None:
            for i in sorted(others):
                values[i] = self.value(lines[i], cells[i].strip())
            return values
        return np.fromiter(map(self.value, lines, map(str.strip, cells)), np.float64, len(cells))
