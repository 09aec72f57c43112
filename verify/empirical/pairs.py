"""The BHEP statistic by its double sum, in quadratic time and linear memory.

    T = (1/n) sum_jk exp(-beta^2 |y_j - y_k|^2 / 2) - 2 sum_j overlap(y_j) + n energy

Samples of residuals are stacked in an array of shape (count, dim, n).
"""

import math
from collections.abc import Callable

import numpy as np

from verify.empirical.statistic import Floats, log_energy, log_overlap

HEIGHT, WIDTH = 32, 2048  # of a tile of pairs, which stays within the cache
LEAST_EXPONENT = -600.0  # exp is slow where it underflows

Tick = Callable[[int, int], None] | None  # told the steps done and their total


def level(beta: float, dim: int) -> int:
    """The constant, 0 or 1, near which T lies for normal data at an extreme of beta or `dim`.

    For small beta all kernel values are near 1, and the 1s cancel in T. For large beta or many
    columns all are near 0, except the n terms with j = k, which add 1 to T. In both cases the
    constant is kept out of the sum, where it would swamp the digits that matter.
    """
    return int(log_energy(beta, dim) < -math.log(2))


def pair_sum(samples: Floats, beta: float, kernel: np.ufunc, tick: Tick) -> Floats:
    """The sum over j != k of kernel(-beta^2 |y_j - y_k|^2 / 2)."""
    count, _, n = samples.shape
    scaled = beta * samples
    half = -np.square(scaled).sum(axis=1, keepdims=True) / 2
    ones = np.ones_like(half)
    # The exponent is x.y - |x|^2 / 2 - |y|^2 / 2, so a tile of them is one matrix product.
    left = np.concatenate([scaled, half, ones], axis=1).transpose(0, 2, 1)
    right = np.concatenate([scaled, ones, half], axis=1)
    underflows = 4 * half.min() < LEAST_EXPONENT

    def tile(top: int, start: int, stop: int) -> Floats:
        exponents = left[:, top : top + HEIGHT] @ right[:, :, start:stop]
        if underflows:
            np.maximum(exponents, LEAST_EXPONENT, out=exponents)
        return np.asarray(kernel(exponents, out=exponents)).reshape(count, -1)

    strips = np.empty((count, math.ceil(n / HEIGHT)))
    for strip, top in enumerate(range(0, n, HEIGHT)):
        bottom = min(top + HEIGHT, n)
        square = tile(top, top, bottom)
        square[:, :: bottom - top + 1] = 0
        beside = (tile(top, start, start + WIDTH).sum(axis=1) for start in range(bottom, n, WIDTH))
        strips[:, strip] = square.sum(axis=1) + 2 * sum(beside)
        if tick:
            tick(n * n - (n - bottom) ** 2, n * n)
    return np.asarray(strips.sum(axis=1))


def above_level(samples: Floats, beta: float, tick: Tick = None) -> Floats:
    """T - level(beta, dim), for each sample."""
    _, dim, n = samples.shape
    kernel = np.exp if level(beta, dim) else np.expm1
    overlaps = kernel(log_overlap(np.square(samples).sum(axis=1), beta, dim)).sum(axis=1)
    pairs = pair_sum(samples, beta, kernel, tick)
    return np.asarray(pairs / n - 2 * overlaps + n * kernel(log_energy(beta, dim)))
