"""The BHEP statistic of two or three columns, in time linear in the number of rows.

As for one column, T = n int |psi_n - phi_0|^2 is taken against the weight by the trapezoid rule.
FINUFFT gives the characteristic function psi_n on the grid. docs/testing-data.md has the steps.
"""

import math
from functools import reduce
from itertools import product

import numpy as np

from verify.empirical.pairs import Tick, pair_sum
from verify.empirical.statistic import REACH, Floats, log_overlap, period_for

TOLERANCE = 1e-12  # of psi_n
LONGEST_SIDE = {2: 1024, 3: 96}  # of a block of nodes; FINUFFT then needs about 100 MB


def node_blocks(period: float, beta: float, dim: int, *, half: bool) -> list[Floats]:
    """The nodes on one axis, in blocks of equal length. `half` leaves out the negative ones."""
    step = 2 * math.pi / period
    last = math.ceil(REACH * beta / step)
    first = 0 if half else -last
    count = math.ceil((last - first + 1) / LONGEST_SIDE[dim])
    side = math.ceil((last - first + 1) / count)
    return list(step * np.arange(first, first + count * side).reshape(count, side))


def grid_seconds(n: int, dim: int, beta: float, spread: float) -> float:
    """An estimate, for residuals whose range is `spread`."""
    side = REACH * beta * period_for(spread, beta) / math.pi
    across = side / LONGEST_SIDE[dim]
    blocks = math.ceil(across / 2) * math.pow(math.ceil(across), dim - 1)
    return 5e-3 + math.pow(side, dim) * 2e-7 + blocks * n * (3e-7 if dim == 2 else 1.5e-6)


def integral(points: Floats, n: int, beta: float, tick: Tick) -> float:
    """n int |psi - phi_0|^2, where psi is the sum of exp(i t.y) / n over the points y."""
    import finufft

    dim = len(points)
    periods = [period_for(max(y.max(), 0) - min(y.min(), 0), beta) for y in points]
    steps = 2 * math.pi / np.array(periods)
    # The integrand is even, so half of the first axis is enough.
    axes = [node_blocks(period, beta, dim, half=not k) for k, period in enumerate(periods)]
    sides = tuple(len(blocks[0]) for blocks in axes)
    plan = finufft.Plan(1, sides, eps=TOLERANCE, isign=1, nthreads=1, upsampfac=2.0)
    plan.setpts(*np.ascontiguousarray(points * steps[:, None]))
    total, blocks = 0.0, list(product(*axes))
    for done, nodes in enumerate(blocks, start=1):
        centre = np.array([t[len(t) // 2] for t in nodes])
        squares = reduce(np.add.outer, [t * t for t in nodes])
        gap = plan.execute(np.exp(1j * (centre @ points))) / n - np.exp(-squares / 2)
        terms = (gap.real**2 + gap.imag**2) * np.exp(-squares / (2 * beta**2))
        total += np.where(nodes[0] == 0, 1, 2) @ terms.reshape(sides[0], -1).sum(axis=1)
        if tick:
            tick(done, len(blocks))
    return float(n * total * np.prod(steps / (beta * math.sqrt(2 * math.pi))))


def by_grid(points: Floats, beta: float, tick: Tick = None) -> float:
    """T for residuals of shape (dim, n).

    Outliers would need a very fine grid. So their terms are taken from the double sum instead,
    in which only the few points near them count.
    """
    dim, n = len(points), len(points[0])
    distances = np.abs(points).max(axis=0)
    rank = max(0, n - 5 * math.isqrt(n))
    inner = np.partition(distances, rank)[rank]
    outer, far = distances > inner, distances > inner + REACH / beta
    if not far.any():
        return integral(points, n, beta, tick)

    def pairs(chosen: Floats) -> float:
        count = chosen.shape[1]
        return count + float(pair_sum(chosen[None], beta, np.exp, None)[0]) if count else 0

    with_far = pairs(points[:, outer]) - pairs(points[:, outer & ~far])
    overlaps = np.exp(log_overlap(np.square(points[:, far]).sum(axis=0), beta, dim)).sum()
    return integral(points[:, ~far], n, beta, tick) + with_far / n - 2 * float(overlaps)
