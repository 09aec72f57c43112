"""Least-squares residuals of a linear model with an intercept, numeric columns and factors.

A factor is held as one code for each row, never as indicator columns, so memory does not grow with
its number of levels.
"""

import hashlib
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from verify.empirical.standardize import EXPLAINED, ROUNDING
from verify.empirical.statistic import Floats, largest, residuals
from verify.exact.verdicts import Refused, require

CONVERGED = 1e-13  # group means, relative to the values
NEGLIGIBLE = 1e-10  # of a column's spread: the least that counts as left unexplained
MOST_STEPS = 5000


def squares(rows: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", rows, rows)[:, None])


class Design:
    """The model for n rows. Each column is an array of floats, or a factor's integer codes."""

    def __init__(self, n: int, columns: Sequence[Floats | NDArray[np.intp]]) -> None:
        codes = [np.unique(c, return_inverse=True)[1] for c in columns if c.dtype.kind == "i"]
        self.n, self.factors = n, codes or [np.zeros(n, dtype=np.intp)]  # the intercept
        self.counts = [np.bincount(factor) for factor in self.factors]
        numeric = [c.astype(float) for c in columns if c.dtype.kind == "f" and c.min() < c.max()]
        room = np.empty((min(n, len(numeric)), n))
        self.basis = room[:0]  # orthonormal, and orthogonal to the factors
        self.noise = NEGLIGIBLE  # what rounding may leave of a column that the model explains
        for column in numeric:
            rest, noise = self.unexplained(column)
            if rest.std() > noise:  # otherwise it is redundant
                room[len(self.basis)] = rest / np.linalg.norm(rest)
                self.basis, self.noise = room[: len(self.basis) + 1], noise
        # An upper bound, since one factor may be nested in another.
        self.parameters = 1 + sum(len(count) - 1 for count in self.counts) + len(self.basis)
        steps = self.centred(np.random.default_rng(0).standard_normal((1, n)))[1]
        self.seconds = n * (1e-8 * (steps + 1) * len(self.factors) + 2e-9 * len(self.basis))
        model = (*self.factors, self.basis)
        self.fingerprint = tuple(hashlib.sha256(part.tobytes()).digest() for part in model)

    def group_means(self, rows: Floats) -> Floats:
        """For each value, the mean of its group, summed over the factors."""
        total = np.zeros(rows.shape)
        for codes, counts in zip(self.factors, self.counts, strict=True):
            groups = codes + len(counts) * np.arange(len(rows))[:, None]
            sums = np.bincount(groups.ravel(), rows.ravel()).reshape(len(rows), -1)
            total += (sums / counts).take(groups)
        return total

    def centred(self, rows: Floats) -> tuple[Floats, int]:
        """Each row less its fit to the factors, by conjugate gradients, and the steps taken.

        One factor needs one step, which subtracts the group means.
        """
        goal = CONVERGED**2 * squares(rows)
        direction, before = np.zeros(rows.shape), np.ones_like(goal)
        for step in range(MOST_STEPS):
            means = self.group_means(rows)
            if not (active := squares(means) > goal).any():
                return rows, step
            slope = np.where(active, (rows * means).sum(axis=1, keepdims=True), 0)
            direction = means + slope / before * direction
            rows = rows - slope / np.where(active, squares(direction), 1) * direction
            before = np.where(active, slope, 1)
        raise Refused("the factors overlap too little to be fitted together: leave one out")

    def project(self, samples: Floats) -> Floats:
        """The residuals of each sample, along the last axis."""
        rows = self.centred(samples.reshape(-1, self.n))[0]
        if len(self.basis):
            rows = rows - rows @ self.basis.T @ self.basis
        return rows.reshape(samples.shape)

    def unexplained(self, column: Floats) -> tuple[Floats, float]:
        """A column's residuals, and the size of their rounding, both in its standard deviations."""
        standard = residuals(column, "both")
        size = np.ptp(standard) / np.ptp(column / largest(column))
        noise = min(EXPLAINED, max(self.noise, float(ROUNDING * size)))
        return self.project(self.project(standard)), noise  # twice, to remove the rounding

    def require_freedom(self, least: int) -> None:
        """Refuse a model that leaves fewer than `least` degrees of freedom.

        `parameters` may count too many, so in doubt the rank of random residuals decides.
        """
        if self.n - self.parameters >= least:
            return
        probes = self.project(np.random.default_rng(0).standard_normal((least, self.n)))
        freedom = int(np.linalg.matrix_rank(probes, tol=1e-8 * math.sqrt(self.n)))
        require(
            freedom >= least,
            f"too few degrees of freedom: the model leaves {freedom} in {self.n} rows, and the "
            f"test needs {least}: add rows, or give fewer columns or groups",
        )

    def fit(self, columns: Floats, labels: Sequence[str]) -> tuple[Floats, float]:
        """The residuals of the columns under test, and their relative rounding."""
        self.require_freedom(max(3, len(columns) + 1))
        found, rounding = np.empty(columns.shape), 0.0
        for k, label in enumerate(labels):
            found[k], noise = self.unexplained(columns[k])
            require(
                found[k].std() > noise,
                f"the model fits column {label} perfectly, so there are no residuals to test: "
                "leave out the given column from which it was computed",
            )
            rounding = max(rounding, noise / found[k].std())
        return found, rounding
