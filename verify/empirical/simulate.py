"""Seeded simulations under the normal null."""

import math
from collections.abc import Callable, Iterator, Sequence
from statistics import NormalDist

import numpy as np

from verify.empirical.statistic import Floats, residuals, u_form, v_form
from verify.exact.spectrum import Estimate

SEED = 1983
BLOCK = 1 << 16  # values drawn at a time, so that memory stays flat and within the cache
FALSE_ALARM = 0.001


def normal_blocks(n: int, replications: int, tick: Callable[[int], None]) -> Iterator[Floats]:
    generator, rows = np.random.default_rng([SEED, n]), max(1, BLOCK // n)
    for done in range(0, replications, rows):
        yield generator.standard_normal((min(rows, replications - done), n))
        tick(min(done + rows, replications))


def null_statistics(
    n: int,
    replications: int,
    betas: Sequence[float],
    estimate: Estimate,
    tick: Callable[[int], None],
    *,
    u: bool = False,
) -> Floats:
    """The statistic, with a row for each beta. The rows share their samples, as in Table 3."""
    form = u_form if u else v_form
    blocks = (residuals(block, estimate) for block in normal_blocks(n, replications, tick))
    return np.concatenate([[form(block, beta) for beta in betas] for block in blocks], axis=1)


def standard_errors_allowed(comparisons: int) -> float:
    """Bonferroni's bound: true claims fail one of these comparisons once in a thousand runs."""
    return NormalDist().inv_cdf(1 - FALSE_ALARM / (2 * comparisons))


def projection_remainder(
    n: int, replications: int, estimate: Estimate, removed: Estimate, tick: Callable[[int], None]
) -> float:
    """The root mean square remainder in Lemma 3 for r(x) = x^3 + cos x, projecting out the scores
    that `removed` names. Here <r, q_1> = 3 and <r, q_2> = -exp(-1/2) / sqrt(2)."""
    location = 3 * (removed in ("mean", "both"))
    scale = -math.exp(-0.5) / 2 * (removed in ("variance", "both"))
    total = 0.0
    for x in normal_blocks(n, replications, tick):
        r = residuals(x, estimate)
        projected = x * x * x + np.cos(x) - location * x - scale * (x * x - 1)
        total += float(np.square((r * r * r + np.cos(r) - projected).sum(axis=1)).sum())
    return math.sqrt(total / (n * replications))


def small_kernel(n: int, replications: int, tick: Callable[[int], None]) -> Floats:
    """n U_n + gamma_0 + gamma_1 for a kernel of rank two, whose limit by Theorem 3 is chi^2_2.

    Its functions are sin and cos, centred and normalized. Their projections are orthogonal, and
    each gamma is the reciprocal of the squared norm of one.
    """
    e = math.exp(-1)
    variances, explained = ((1 - e * e) / 2, (1 - e) ** 2 / 2), (e, e / 2)
    gammas = [
        variance / (variance - part) for variance, part in zip(variances, explained, strict=True)
    ]
    found = []
    for block in normal_blocks(n, replications, tick):
        r = residuals(block, "both")
        functions = (np.sin(r), np.cos(r) - math.sqrt(e))
        pairs = [np.square(f.sum(axis=1)) - np.square(f).sum(axis=1) for f in functions]
        terms = zip(gammas, pairs, variances, strict=True)
        found.append(
            sum(gamma * (pair / (variance * (n - 1)) + 1) for gamma, pair, variance in terms)
        )
    return np.concatenate(found)
