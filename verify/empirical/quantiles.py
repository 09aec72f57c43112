"""The numbers behind a Q-Q plot: ordered residuals, their quantiles, and a simulated band.

For one column the residuals are plotted against normal quantiles. For d columns their squared
lengths are plotted against the quantiles of chi-square with d degrees of freedom.
"""

from dataclasses import replace
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from verify.empirical.null import Null
from verify.empirical.statistic import Floats

MOST_DRAWN = 1500
BAND_VALUES = 20_000_000  # simulated for a band, unless its fewest replicates need more


def heights(residuals: Floats) -> Floats:
    """What is plotted for each row, from residuals of shape (..., dim, n)."""
    return residuals[..., 0, :] if residuals.shape[-2] == 1 else np.square(residuals).sum(axis=-2)


def drawn_ranks(n: int) -> NDArray[np.intp]:
    """All ranks of a small sample. Of a large one, the extremes and a thinned middle."""
    if n <= MOST_DRAWN:
        return np.arange(n)
    lower = np.geomspace(1, n / 2, MOST_DRAWN // 2).astype(np.intp) - 1
    return np.union1d(lower, n - 1 - lower)


def quantiles(ranks: NDArray[np.intp], n: int, dim: int) -> Floats:
    """At Blom's plotting positions, and as accurate as a picture needs."""
    levels = (ranks + 0.625) / (n + 0.25)
    if dim == 1:
        return np.array([NormalDist().inv_cdf(level) for level in levels])
    edges = np.linspace(0, np.sqrt(dim) + 8, 10_001)
    radii = (edges[:-1] + edges[1:]) / 2
    mass = np.cumsum(radii ** (dim - 1) * np.exp(-radii * radii / 2))
    return np.asarray(np.interp(levels, mass / mass[-1], edges[1:]) ** 2)


def band(null: Null, ranks: NDArray[np.intp]) -> tuple[Floats, Floats]:
    """At each rank, the range that holds 95% of normal samples of this size and design."""
    count = next((b for b in (999, 199) if b * null.n * null.dim <= BAND_VALUES), 39)
    blocks = replace(null, replicates=count).samples()
    ordered = np.sort(np.concatenate([np.sort(heights(b))[:, ranks] for b in blocks]), axis=0)
    outside = (count + 1) // 40
    return ordered[outside - 1], ordered[-outside]
