"""The BHEP operator in the product Hermite basis, with no use of spherical harmonics."""

from itertools import product
from math import comb, prod

from flint import arb, arb_mat

from verify.balls.hermite import overlap
from verify.balls.matrices import Matrix
from verify.exact.spectrum import Estimate

REMOVED = {"none": (0,), "mean": (0, 1), "variance": (0, 2), "both": (0, 1, 2)}


def tensor_blocks(rho: arb, estimate: Estimate, dim: int, size: int) -> list[Matrix]:
    """The matrix on total degrees below `size`, in one block for each choice of parities.

    Since (s.t)^k / k! is the sum of s^K t^K / K! over multi-indices of size k, the directions
    removed are products of the paper's, and so are their overlaps.
    """
    a = [[overlap(n, k, rho) for k in range(3)] for n in range(size)]
    directions = [k for k in product(range(3), repeat=dim) if sum(k) in REMOVED[estimate]]
    blocks = []
    for parities in product((0, 1), repeat=dim):
        basis = [n for n in product(*(range(p, size, 2) for p in parities)) if sum(n) < size]
        overlaps = arb_mat(
            [[prod(a[i][j] for i, j in zip(n, k, strict=True)) for k in directions] for n in basis]
        )
        block = -overlaps * overlaps.transpose()
        for i, n in enumerate(basis):
            block[i, i] += (1 - rho) ** dim * rho ** sum(n)
        blocks.append(block.tolist())
    return blocks


def poles_after(rho: arb, dim: int, count: int) -> arb:
    """The sum of all poles but the `count` largest, with multiplicity. All of them sum to 1."""
    rest, n = arb(1), 0
    while count > 0:
        taken = min(count, comb(n + dim - 1, n))
        rest, count, n = rest - taken * (1 - rho) ** dim * rho**n, count - taken, n + 1
    return rest
