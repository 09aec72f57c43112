"""Seeded simulations under the normal null."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from statistics import NormalDist

import numpy as np

from verify.empirical.statistic import Floats, residuals, u_form, v_form
from verify.exact.spectrum import Estimate

SEED = 1983
BLOCK = 1 << 16  # values drawn at a time, so that memory stays flat and within the cache
FALSE_ALARM = 0.001

Function = Callable[[Floats], Floats]
Blocks = Iterable[Floats]


def normal_blocks(n: int, replications: int) -> Iterator[Floats]:
    """Standard normal samples of size n, as the rows of arrays."""
    generator, rows = np.random.default_rng([SEED, n]), max(1, BLOCK // n)
    for done in range(0, replications, rows):
        yield generator.standard_normal((min(rows, replications - done), n))


def null_statistics(blocks: Blocks, betas: list[float], estimate: Estimate, form: str) -> Floats:
    """The U or V form, with a row for each beta. The rows share their samples, as in Table 3."""
    statistic, rows = u_form if form == "U" else v_form, (residuals(x, estimate) for x in blocks)
    return np.concatenate([[statistic(r, beta) for beta in betas] for r in rows], axis=1)


def standard_errors_allowed(comparisons: int) -> float:
    """Bonferroni's bound: true claims fail one of these comparisons once in a thousand runs."""
    return NormalDist().inv_cdf(1 - FALSE_ALARM / (2 * comparisons))


def kernel_scale(n: int, rho: float) -> list[float]:
    """For three samples, the ratio of n U_n(K_rho), summed from its definition, to `u_form`."""
    mixed, ratios = 1 - rho + rho * rho, []
    for r in residuals(np.random.default_rng(SEED).standard_normal((3, n)), "both"):
        single = np.exp(-rho / (2 * mixed) * r * r) / math.sqrt(mixed)
        kernel = np.exp(-rho / (2 * (1 - rho) ** 2) * np.subtract.outer(r, r) ** 2) / (1 - rho)
        kernel += 1 / math.sqrt(1 + rho * rho) - np.add.outer(single, single)
        direct = (kernel.sum() - kernel.trace()) / (n - 1)
        ratios.append(float(direct / u_form(r[None], math.sqrt(rho) / (1 - rho))[0]))
    return ratios


def scores(x: Floats) -> tuple[Floats, Floats]:
    """The normalized scores q_1 and q_2, of location and of scale."""
    return x, (x * x - 1) / math.sqrt(2)


def normal_mean(f: Function) -> float:
    nodes, weights = np.polynomial.hermite_e.hermegauss(60)
    return float(weights @ f(nodes) / weights.sum())


def among(estimate: Estimate, location: float, scale: float) -> tuple[float, float]:
    """The two coefficients, with 0 in place of one whose parameter is not estimated."""
    return location * (estimate in ("mean", "both")), scale * (estimate in ("variance", "both"))


def projection(r: Function, removed: Estimate) -> tuple[float, float]:
    """The multiples of q_1 and q_2 that the projection of Lemma 3 subtracts from r."""
    location = normal_mean(lambda x: r(x) * scores(x)[0])
    return among(removed, location, normal_mean(lambda x: r(x) * scores(x)[1]))


def cubic(x: Floats) -> Floats:
    return x * x * x + np.cos(x)


def wave(t: float) -> Function:
    """1 + cos tx + sin tx, which has both the real and the imaginary part of exp(itx)."""
    return lambda x: 1 + math.sqrt(2) * np.sin(t * x + math.pi / 4)


def summand_corrections(t: float, removed: Estimate) -> tuple[float, float]:
    """The multiples of q_1 and q_2 that the paper's summand zeta(t; x) subtracts from `wave`."""
    normal = math.exp(-t * t / 2)
    return among(removed, t * normal, -t * t / 2 * normal * math.sqrt(2))


def first_order(blocks: Blocks, estimate: Estimate, r: Function, taken: Sequence[float]) -> Floats:
    """Simulate the terms of Lemma 3. The result has a column for each sample, and four rows.

    The first row is the remainder when the multiples `taken` of the scores are subtracted from r.
    The next two are the sums of each score, divided by sqrt(n). The last is the mean of r^2 over
    the residuals.
    """
    found = []
    for x in blocks:
        values, root = r(residuals(x, estimate)), math.sqrt(x.shape[1])
        sums = np.sum(scores(x), axis=2) / root
        remainder = (values - r(x)).sum(axis=1) / root + np.array(taken) @ sums
        found.append([remainder, *sums, np.mean(values * values, axis=1)])
    return np.concatenate(found, axis=1)


def small_kernel_terms(r: Floats) -> list[tuple[float, Floats]]:
    """Each gamma_k, with r_k at these points, for a kernel of rank two.

    Its functions are sin and cos, centred and normalized. Their projections are orthogonal, and
    each gamma is the reciprocal of the squared norm of one.
    """
    e = math.exp(-1)
    variances, explained = ((1 - e * e) / 2, (1 - e) ** 2 / 2), (e, e / 2)
    terms = zip((np.sin(r), np.cos(r) - math.sqrt(e)), variances, explained, strict=True)
    return [(variance / (variance - part), f / math.sqrt(variance)) for f, variance, part in terms]


def small_kernel_statistic(r: Floats) -> Floats:
    """n U_n + gamma_0 + gamma_1, for each row of residuals. By Theorem 3 it tends to chi^2_2."""
    total = np.zeros(len(r))
    for gamma, f in small_kernel_terms(r):
        pairs = np.square(f.sum(axis=1)) - np.square(f).sum(axis=1)
        total += gamma * (pairs / (r.shape[1] - 1) + 1)
    return total


def small_kernel_by_pairs(r: Floats) -> float:
    """`small_kernel_statistic` for one sample, summed pair by pair from its definition."""
    terms = small_kernel_terms(r)
    kernel = np.sum([gamma * np.outer(f, f) for gamma, f in terms], axis=0)
    return float(len(r) * kernel[np.triu_indices(len(r), 1)].mean() + sum(g for g, _ in terms))
