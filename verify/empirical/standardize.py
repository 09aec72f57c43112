"""Residuals of a sample with any number of columns, or the reason why it allows no test."""

import math
from collections.abc import Sequence
from itertools import compress

import numpy as np

from verify.empirical.statistic import Floats, largest, residuals
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import Refused, require

LEAST_VALUES = 4
ROUNDING = 3e-14  # relative, of a value that was computed and then saved with 15 digits
EXPLAINED = 1e-3  # a column that the others do not give this closely is never called dependent
NEARLY = 1e-5


def whiten(samples: Floats, estimate: Estimate) -> Floats:
    """Residuals of samples stacked as (count, dim, n), up to a rotation, which T ignores.

    QR works on the data, whose condition number is the square root of their covariance's.
    """
    rows = residuals(samples, estimate)
    if samples.shape[1] == 1 or estimate in ("none", "mean"):
        return rows
    white = math.sqrt(samples.shape[2]) * np.linalg.qr(rows.transpose(0, 2, 1)).Q.transpose(0, 2, 1)
    if estimate == "both":  # nearly dependent columns magnify what rounding left of the mean
        white -= white.mean(axis=2, keepdims=True)
    return np.asarray(white)


def listed(labels: Sequence[str]) -> str:
    shown = [*labels[:5], f"{len(labels) - 5} more"] if len(labels) > 6 else labels
    return f"columns {', '.join(shown[:-1])} and {shown[-1]}" if shown[1:] else f"column {shown[0]}"


def require_rows(n: int, labels: Sequence[str], estimate: Estimate) -> None:
    """Refuse so few rows that all samples would have the same residuals, up to a rotation."""
    dim = len(labels)
    least = max(LEAST_VALUES, {"both": dim + 2, "variance": dim + 1}.get(estimate, 0))
    if n >= least:
        return
    require(dim > 1, f"the test needs at least {least} values, and got {n}")
    remedy = "add rows"
    if n >= LEAST_VALUES:
        remedy += f", or leave out {listed(labels[n - least :])}"
    need = f"{listed(labels)} need at least {least} complete rows"
    raise Refused(f"too few rows: {need}, and have {n}: {remedy}")


def require_spread(columns: Floats, labels: Sequence[str], estimate: Estimate) -> None:
    for column, label in zip(columns, labels, strict=True):
        if estimate == "both" and column.min() == column.max():
            fault, cause = "constant", f": all {len(column)} values are equal, so there is no test"
        elif estimate == "variance" and not column.any():
            fault, cause = "constant at 0", ", so there is no variance to estimate"
        else:
            continue
        require(len(columns) > 1, f"the data are {fault}{cause}")
        raise Refused(f"the covariance is singular: column {label} is {fault}, so leave it out")


def magnitudes(columns: Floats, rows: Floats, offsets: Sequence[float]) -> Floats:
    """The size of each column's values as they were given, in its standard deviations."""
    top = largest(columns)
    sizes = np.ptp(rows, axis=1) / np.ptp(columns / top[:, None], axis=1)
    with np.errstate(over="ignore"):
        lost = sizes * (np.abs(offsets or 0) / top)
    # Values that differ only past the reach of rounding were exact.
    return np.asarray(sizes + np.where(ROUNDING * lost < 1, lost, 0))


def admit(
    columns: Floats,
    labels: Sequence[str],
    offsets: Sequence[float],
    rounding: float,
    estimate: Estimate,
) -> list[str]:
    """Refuse data of shape (dim, n) with too few rows, a constant column, or a dependent one.

    A column is dependent if it is a linear function of those before it, to within rounding. The
    result is a caution for the first column that is nearly so, if there is one.

    Rounding is judged against the size of the values, not their spread, since an offset costs
    digits. `offsets` are what the reader subtracted from the columns, and `rounding` is the
    relative precision of their original type.
    """
    require_rows(columns.shape[1], labels, estimate)
    require_spread(columns, labels, estimate)
    if len(columns) == 1 or estimate in ("none", "mean"):
        return []
    rows = residuals(columns, estimate)
    triangle = np.asarray(np.linalg.qr(rows.T, mode="r")) / math.sqrt(columns.shape[1])
    sizes = magnitudes(columns, rows, offsets) if estimate == "both" else largest(rows)
    cautions = []
    for j in range(1, len(columns)):
        if (left := abs(triangle[j, j])) > EXPLAINED:
            continue
        weights = np.abs(np.linalg.solve(triangle[:j, :j], triangle[:j, j]))
        weights[weights < max(1e-9, 5 * left) * min(1, weights.max())] = 0  # they only fit noise
        others = listed(list(compress(labels, weights)))
        require(
            left > max(ROUNDING, rounding) * (sizes[j] + weights @ sizes[:j]),
            f"the covariance is singular: column {labels[j]} is a linear function of {others}, "
            "so leave it out",
        )
        if left < NEARLY:
            cautions.append(
                f"Column {labels[j]} is a linear function of {others} but for {left:.0e} of its "
                "spread: if that is only rounding, leave it out"
            )
    return cautions[:1]
