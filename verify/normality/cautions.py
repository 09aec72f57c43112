"""The caution that is given when a test rejects only because of one value or row."""

import math
from dataclasses import replace

import numpy as np

from verify.datafile.request import Caution, Data
from verify.empirical.statistic import Floats


def most_extreme(residuals: Floats) -> tuple[int, float]:
    """The row farthest from the centre, and its Mahalanobis distance."""
    if len(residuals) == 1:  # without an array as long as the sample
        row = max(residuals.argmin(), residuals.argmax(), key=lambda k: abs(residuals[0, k]))
    else:
        row = np.einsum("ij,ij->j", residuals, residuals).argmax()
    return int(row), float(np.linalg.norm(residuals[:, row]))


def least_without(statistic: float, n: int, dim: int, beta: float, distance: float) -> float:
    """A lower bound on the statistic of a plain sample after a row at this distance is left out.

    sqrt(T / n) is a norm. Leaving the row out moves it by at most 2 / n, and standardizing the
    other rows again by at most beta times their root mean square displacement.
    """
    displacement = (distance + math.sqrt(dim) + distance**2 * n / (n - 1)) / (n - 1)
    return (n - 1) * max(0, math.sqrt(statistic / n) - 2 / n - beta * displacement) ** 2


def without_row(data: Data, row: int) -> Data:
    kept = np.ones(len(data.values), dtype=bool)
    kept[row] = False
    return replace(data, values=data.values[kept], given=tuple(c[kept] for c in data.given))


def values_in(data: Data, row: int) -> list[float]:
    """A row as the user gave it, with any offset that the reader took off added back."""
    return [float(value) for value in np.atleast_1d(data.values[row]) + (data.offsets or 0)]


def deciding_row(data: Data, row: int, contrast: str) -> Caution:
    """`contrast` says what the test gives with the row and without it."""
    line = data.line_of(row)
    place = f"on line {line}" if data.first_line else f"in row {line}"
    shown = ", ".join(f"{value:.15g}" for value in values_in(data, row))
    subject = f"the value {shown}" if len(data.labels) == 1 else f"the observation ({shown})"
    remedy = "Check that it is right; it has not been left out"
    return Caution((line,), f"{subject} {place} decides the result: {contrast}. {remedy}")
