"""The safety net: a caution when one value, or one row, decides that a test rejects."""

from dataclasses import replace

import numpy as np

from verify.datafile.request import Caution, Data, Factor
from verify.empirical.statistic import Floats
from verify.exact.verdicts import Refused


def most_extreme(residuals: Floats) -> int:
    """The row farthest from the centre: for several columns, in Mahalanobis distance."""
    return int(np.einsum("ij,ij->j", residuals, residuals).argmax())


def without_row(data: Data, row: int) -> Data:
    given = tuple(
        Factor(np.delete(c.codes, row), c.levels) if isinstance(c, Factor) else np.delete(c, row)
        for c in data.given
    )
    return replace(data, values=np.delete(data.values, row, axis=0), given=given)


def values_in(data: Data, row: int) -> list[float]:
    """A row as the user gave it, with any offset that the reader took off added back."""
    return [float(value) for value in np.atleast_1d(data.values[row]) + (data.offsets or 0)]


def deciding_row(data: Data, row: int, pvalue: float, without: float | Refused) -> Caution:
    """`without` is the p-value of the other rows, or the reason why they have none."""
    line = data.line_of(row)
    place = f"on line {line}" if data.first_line else f"in row {line}"
    shown = ", ".join(f"{value:.15g}" for value in values_in(data, row))
    subject = f"the value {shown}" if len(data.labels) == 1 else f"the observation ({shown})"
    other = (
        f"without it there is no test ({str(without).partition(':')[0]})"
        if isinstance(without, Refused)
        else f"p = {without:.3g} without it"
    )
    return Caution(
        (line,),
        f"{subject} {place} decides the result: p = {pvalue:.3g} with it, and {other}. "
        "Check that it is right; it has not been left out",
    )
