"""The statistic's law at the sample's own size, by seeded simulation: its cost and its accuracy.

Under the null hypothesis the law of the residuals does not depend on what is estimated, so standard
normal samples serve for every normal law. Costs are estimated seconds on one core.
"""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from verify.empirical.design import Design
from verify.empirical.grid import LONGEST_SIDE, by_grid, grid_seconds
from verify.empirical.pairs import HEIGHT, Tick, above_level, level
from verify.empirical.standardize import whiten
from verify.empirical.statistic import Floats, v_form
from verify.exact.spectrum import Estimate

BLOCK = 1 << 16  # floats in the largest array of a block of replicates
SPREAD = 12.0  # the range of a large standardized normal sample
MOST_SHORT = 100_000  # replicates
MOST_KEPT = 1_000_000  # a longer simulation is not stored, so memory does not grow with it
CONFIDENCE = 0.99


def pair_seconds(n: int, dim: int) -> float:
    return 3e-7 + n * (n + min(n, HEIGHT)) * (1.6e-9 + 3e-11 * dim) + 3e-9 * n * dim


def fourier_seconds(n: int, dim: int, beta: float, spread: float) -> float:
    if dim == 1:
        return 4e-6 + 1.2e-5 * beta + 6e-8 * n
    return grid_seconds(n, dim, beta, spread) if dim in LONGEST_SIDE else np.inf


def by_fourier(n: int, dim: int, beta: float, spread: float = SPREAD) -> bool:
    return fourier_seconds(n, dim, beta, spread) < pair_seconds(n, dim)


def sample_seconds(n: int, dim: int, beta: float, spread: float = SPREAD) -> float:
    """To draw one sample, standardize it and sum its statistic."""
    summing = min(fourier_seconds(n, dim, beta, spread), pair_seconds(n, dim))
    return 1e-6 * (dim > 1) + n * dim * (4e-8 + 3e-10 * dim) + summing


def block_length(n: int, dim: int, beta: float) -> int:
    """How many samples to take at once, so that the arrays stay in the processor's cache."""
    fourier = by_fourier(n, dim, beta)
    floats = 2 * (n + int(100 * beta) + 50) if fourier else n * max(dim, min(n, HEIGHT))
    return max(1, BLOCK // floats)


def excess(samples: Floats, beta: float, spread: float = SPREAD, tick: Tick = None) -> Floats:
    """T - level(beta, dim), by the quicker method, for residuals of shape (count, dim, n)."""
    _, dim, n = samples.shape
    if not by_fourier(n, dim, beta, spread):
        return above_level(samples, beta, tick)
    if dim == 1:
        return v_form(samples[:, 0], beta) - level(beta, dim)
    return np.array([by_grid(sample, beta, tick) - level(beta, dim) for sample in samples])


# The place for a simulation, by its key. The last 64 short ones are kept, and two long ones.
SLOTS: dict[str, Callable[[Hashable], list[Floats]]]
SLOTS = {"short": lru_cache(64)(lambda key: []), "long": lru_cache(2)(lambda key: [])}


@dataclass(frozen=True)
class Null:
    """A simulation of normal samples. With a design, each is replaced by its residuals."""

    n: int
    dim: int
    beta: float
    estimate: Estimate
    replicates: int
    seed: int
    design: Design | None = None

    @property
    def key(self) -> Hashable:
        model = self.design and self.design.fingerprint
        return self.n, self.dim, self.beta, self.estimate, self.replicates, self.seed, model

    @property
    def seconds_each(self) -> float:
        fitting = self.dim * self.design.seconds if self.design else 0
        return sample_seconds(self.n, self.dim, self.beta) + fitting

    def samples(self) -> Iterator[Floats]:
        """The standardized replicates, in blocks of shape (count, dim, n).

        The stream is not that of `default_rng(seed)`, from which the data under test may have come.
        """
        generator = np.random.default_rng([self.n, self.dim, self.seed])
        length = block_length(self.n, self.dim, self.beta)
        for done in range(0, self.replicates, length):
            count = min(length, self.replicates - done)
            block = generator.standard_normal((count, self.dim, self.n))
            yield whiten(self.design.project(block) if self.design else block, self.estimate)

    def statistics(self, tick: Callable[[int], None] = lambda _: None) -> Iterator[Floats]:
        """T - level(beta, dim) for each replicate, a block at a time."""
        done = 0
        for block in self.samples():
            yield excess(block, self.beta)
            tick(done := done + len(block))

    def count_reaching(self, observed: Floats, tick: Callable[[int], None]) -> NDArray[np.intp]:
        """For each observed T - level, how many replicates are at least as large.

        A tie counts, which keeps the p-value valid.
        """
        slot = SLOTS["short" if self.replicates <= MOST_SHORT else "long"](self.key)
        if not slot and self.replicates <= MOST_KEPT:
            slot[:] = [np.sort(np.concatenate(list(self.statistics(tick))))]
        reached = np.zeros(len(observed), dtype=np.intp)
        for run in slot or map(np.sort, self.statistics(tick)):
            reached += len(run) - run.searchsorted(observed)
        tick(self.replicates)
        return reached


def upper_end(hits: int, trials: int) -> float:
    """The p at which at most `hits` successes have probability (1 - CONFIDENCE) / 2."""
    if hits == trials:
        return 1.0
    # For p above hits / trials, the terms more than ten standard deviations down add nothing.
    window = 60 + 10 * math.isqrt(min(hits, trials - hits))
    k = np.arange(hits, max(0, hits - window), -1)
    choose = math.lgamma(trials + 1) - math.lgamma(hits + 1) - math.lgamma(trials - hits + 1)
    low, high = hits / trials, 1.0
    while low < (p := (low + high) / 2) < high:
        last = math.exp(choose + hits * math.log(p) + (trials - hits) * math.log1p(-p))
        tail = last * (1 + np.cumprod(k / (trials - k + 1) * ((1 - p) / p)).sum())
        low, high = (p, high) if tail > (1 - CONFIDENCE) / 2 else (low, p)
    return high


def confidence_interval(hits: int, trials: int) -> tuple[float, float]:
    """Clopper and Pearson's interval for a probability, from a count of successes."""
    return 1 - upper_end(trials - hits, trials), upper_end(hits, trials)
