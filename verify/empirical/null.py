"""The statistic's law at the sample's own size, by seeded simulation, and what that costs.

Under the null hypothesis the law of the residuals does not depend on what is estimated, so standard
normal samples serve for every normal law. Costs are estimated seconds on one core.
"""

from collections.abc import Callable, Iterator

import numpy as np

from verify.empirical.pairs import HEIGHT, above_level, level
from verify.empirical.standardize import whiten
from verify.empirical.statistic import Floats, v_form
from verify.exact.spectrum import Estimate

BLOCK = 1 << 16  # floats in the largest array of a block of replicates


def pair_seconds(n: int, dim: int) -> float:
    return 3e-7 + n * (n + min(n, HEIGHT)) * (1.6e-9 + 3e-11 * dim) + 3e-9 * n * dim


def fourier_seconds(n: int, beta: float) -> float:
    return 4e-6 + 1.2e-5 * beta + 6e-8 * n


def by_fourier(n: int, dim: int, beta: float) -> bool:
    return dim == 1 and fourier_seconds(n, beta) < pair_seconds(n, dim)


def sample_seconds(n: int, dim: int, beta: float) -> float:
    """To draw one sample, standardize it and sum its statistic."""
    summing = fourier_seconds(n, beta) if by_fourier(n, dim, beta) else pair_seconds(n, dim)
    return 1e-6 * (dim > 1) + n * dim * (4e-8 + 3e-10 * dim) + summing


def simulated(
    n: int, dim: int, beta: float, estimate: Estimate, replicates: int, seed: int
) -> Iterator[Floats]:
    """T - level(beta, dim) for each replicate, a block at a time.

    The stream is not that of `default_rng(seed)`, from which the data under test may have come.
    """
    generator = np.random.default_rng([n, dim, seed])
    fourier = by_fourier(n, dim, beta)
    floats = 2 * (n + int(100 * beta) + 50) if fourier else n * max(dim, min(n, HEIGHT))
    rows = max(1, BLOCK // floats)
    for done in range(0, replicates, rows):
        block = whiten(generator.standard_normal((min(rows, replicates - done), dim, n)), estimate)
        yield v_form(block[:, 0], beta) - level(beta, dim) if fourier else above_level(block, beta)


def count_reaching(observed: float, blocks: Iterator[Floats], tick: Callable[[int], None]) -> int:
    """How many replicates are at least as large. A tie counts, which keeps the p-value valid."""
    reached = done = 0
    for block in blocks:
        reached += len(block) - int(np.count_nonzero(block < observed))
        done += len(block)
        tick(done)
    return reached
