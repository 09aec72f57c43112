"""Finding rho_j with the split Lambert series (docs/mathematics.md)."""

import math
from fractions import Fraction

from flint import arb

from verify.balls.bridge import midpoint, precision
from verify.balls.plans import BALLS, plan_cut
from verify.balls.roots import secant


def split_sum(j: int, x: arb, terms: int, split: int) -> arb:
    """H_j(x) with its tail left out, which is enough for a guess."""
    one, total = arb(1), arb(0)
    lift = (one / x) ** j
    y, lifted = x, lift
    for _ in range(split):
        r = one / (one - y)
        a = (r - one) / 2
        total += lifted * r.sqrt() * (a * (3 * a + (1 - 2 * j)) + j * j)
        y *= x
        lifted *= lift
    # Horner's rule from the last term down: `rest` is the sum from k on, over c_k z^(k-j).
    rest, power, inverse = arb(0), x**terms, one / x
    for k in range(j + terms, -1, -1):
        rest *= y
        rest -= rest / (2 * k + 2)
        if k != j:
            rest += (k - j) * (k - j) / (one - power)
        power *= inverse
    return total + lifted * rest


def starting_point(j: int) -> float:
    """1 / (1 - rho_j), roughly: a fit to certified values."""
    return 2.3962938074286266 * j + 1.0990734519 - 0.0058 / (j + 0.24)


def find_pole(j: int, bits: int) -> Fraction:
    """rho_j to about 2^-bits. The unknown is y = 1 / (j (1 - rho)), which is near 2.4."""
    size = math.log2(j)

    def h(y: arb, wanted: int) -> arb:
        rate = -2 * math.log1p(-1 / (j * float(y)))
        cut = plan_cut(j, (rate, rate), wanted - int(2.5 * size), speed=BALLS)
        with precision(cut.bits):
            rho = 1 - 1 / (j * y)
            return split_sum(j, (rho * rho).mid(), cut.terms, cut.split)

    y, known = starting_point(j) / j, min(int(12 + 3 * size), int(29 + size), 46)
    root = secant(h, arb(y + 2.0**-known), arb(y), max(8, bits - int(size)), known)
    with precision(bits + 32):
        return midpoint(1 - 1 / (j * root))
