"""The cells of one column as floats, with NaN for a gap."""

import math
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
OTHER_MARK = "has another decimal mark than the others: correct it, or give --decimal"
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


class Numbers(Column):
    """A column of numbers in one decimal mark. Each loses `origin` exactly, before rounding."""

    def __init__(self, is_gap: Gaps, mark: Mark, unit: str, origin: Decimal | None) -> None:
        super().__init__(is_gap)
        self.mark, self.unit, self.origin = mark, unit, origin
        self.grouped: tuple[int, str] | None = None  # the first cell with the other mark in it

    def result(self, values: Floats) -> Floats:
        return values.copy()

    def value(self, line: int, cell: str) -> float:
        unit, number = "", plain_number(cell, self.mark)
        doubtful = number is None or self.is_gap.codes
        if doubtful and (self.is_gap(cell, self.mark) or OVERFLOW.fullmatch(cell)):
            return math.nan
        if number is None and (found := quantity(cell)):
            number, unit = plain_number(found[0], self.mark), found[1]
        if number is None or unit != self.unit:
            raise BadLine(line, cell, self.why_not(cell))
        value = float(number)
        if math.isinf(value) or (abs(value) < TINY and Decimal(number)):
            raise BadLine(line, cell, "is beyond the range of floating point: rescale the data")
        if not self.grouped and OTHER[self.mark] in cell:
            self.grouped = line, cell
        return value if self.origin is None else float(Decimal(number) - self.origin)

    def why_not(self, cell: str) -> str:
        if INFINITE.fullmatch(cell):
            return "is infinite: remove it, or write NA"
        found = quantity(cell)
        if found and found[1] == self.unit:
            return OTHER_MARK
        if found and self.unit:
            return f"lacks the unit {self.unit!r} of the others: use one unit"
        if len(cell.split()) > 1 and all(map(quantity, cell.split()[:9])):
            return "is not a number: add --pool if all the values are one sample"
        return "is not a number: correct it or, if it marks a missing value, add --missing TEXT"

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
        underflow = any(cell.lower().partition("e")[0].strip("+-0. \t") for cell in small)
        coded = np.isin(values, [float(code) for code in self.is_gap.codes]).any()
        return None if underflow or coded or np.isinf(values).any() else values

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
