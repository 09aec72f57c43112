"""Theorem S5 at weights that are not Gaussian."""

from fractions import Fraction
from itertools import pairwise

import numpy as np
from flint import arb

from verify.balls.bridge import require_close
from verify.balls.gram import CAUCHY, LAPLACE, Block, Density, gaussian
from verify.balls.quadrature import gaussian_moment
from verify.exact.spectrum import PARITIES
from verify.paper.checks.spectra import of_parity, spectrum
from verify.paper.compare import require_true
from verify.paper.model import Finding
from verify.paper.sources import Sources, spot_check

SIZE, CUT = 96, 58
ORDERS, LEADING = (1, 2, 3), 3


def blocks_of(density: Density, firsts: range, cut: int = CUT) -> dict[int, Block]:
    """Test the formula for the moments against quadrature, and build the Gram matrix's blocks."""
    moments = density.moments(8)
    for p in (0, 7):
        claim = f"moment {2 * p} of the {density.name} weight is right"
        require_close(moments[p], 2 * gaussian_moment(density.value, 2 * p, arb(1), 64), 12, claim)
    return {first: Block(density, first, SIZE, cut) for first in firsts}


def separators(pair: tuple[Block, Block]) -> list[Fraction]:
    """A guess at a point just below each of the leading eigenvalues."""
    values = [v for block in pair for v in np.linalg.eigvalsh(np.array(block.matrix, dtype=float))]
    leading = sorted(values, reverse=True)[: LEADING + 1]
    return [Fraction((3 * above + below) / 4) for above, below in pairwise(leading)]


def require_method_on_gaussian(sources: Sources) -> None:
    """Test the method on known eigenvalues, since most wrong Gram matrices would alternate too."""
    found, room = spectrum(sources, "both", "0.3"), Fraction(1, 10**5)
    blocks = blocks_of(gaussian(Fraction(3, 10)), range(3, 5), 30)
    for block, parity in zip(blocks.values(), reversed(PARITIES), strict=True):
        largest = of_parity(found, parity)[0]
        counts = [block.count_above(largest.lower * (1 + side * room)) for side in (1, -1)]
        require_true(counts == [0, 1], f"the Gram matrix has the largest {parity} eigenvalue")


@spot_check(
    f"for the weights exp(-|t|) / 2 and 1 / (pi (1 + t^2)) and r = 1, 2, 3, the {LEADING} largest "
    "eigenvalues are simple, and the n-th has parity (-1)^(r+n)",
    "arb",
    "the bound on the rest of the Gram matrix (docs/mathematics.md)",
)
def other_weights(sources: Sources) -> Finding:
    require_method_on_gaussian(sources)
    for density in (LAPLACE, CAUCHY):
        blocks = blocks_of(density, range(1, max(ORDERS) + 2))
        for r in ORDERS:
            pair = blocks[r], blocks[r + 1]  # v_k has the parity of k
            for n, point in enumerate(separators(pair)):
                counts = [block.count_above(point) for block in pair]
                claim = f"eigenvalue {n} has its parity, at r = {r} and the {density.name} weight"
                require_true(counts == [n // 2 + 1, (n + 1) // 2], claim)
    return Finding("At rho = 0.3 the same method finds the certified eigenvalues to 5 digits.")
