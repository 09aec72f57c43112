"""Finding rho_j with the split Lambert series (docs/mathematics.md)."""

import math
from fractions import Fraction

from flint import arb

from verify.balls.bridge import midpoint, precision
from verify.finders.plans import BALLS, plan_cut
from verify.finders.roots import secant

# Only a place to start: a fit to certified values, in odd powers of j + 1/4.
FIT = (
    "2.3962938074286265369778872178088",
    "-0.0058016638644710101212856286",
    "-0.00018370983395575745062",
    "-7.6151502910815e-6",
)


def split_sum(j: int, x: arb, terms: int, split: int) -> arb:
    """H_j(x) with its tail left out, which is enough for a guess."""
    one, total = arb(1), arb(0)
    lift, linear, constant = (one / x) ** j, arb(j + 1), arb((2 * j + 1) ** 2) / 4
    y, lifted, quadratic = x, lift, arb(3) / 4
    for _ in range(split):
        r = one / (one - y)
        total += lifted * r.sqrt() * (r * (r * quadratic - linear) + constant)
        y *= x
        lifted *= lift
    # Horner's rule from the last term down: `rest` is the sum from k on, over c_k z^(k-j).
    rest, power, inverse = arb(0), x**terms, one / x
    for k in range(j + terms, -1, -1):
        rest *= y
        rest -= rest / (2 * k + 2)
        if k != j:
            rest += arb((k - j) * (k - j)) / (one - power)
        power *= inverse
    return total + lifted * rest


def starting_point(j: int) -> arb:
    """1 / (1 - rho_j), to about 20 + 8 log2(j) bits, and 100 at most."""
    shifted = arb(4 * j + 1) / 4
    return sum((arb(c) * shifted ** (1 - 2 * k) for k, c in enumerate(FIT)), arb(1) / 2).mid()


def find_pole(j: int, bits: int) -> Fraction:
    """rho_j to about 2^-bits. The unknown is y = 1 / (j (1 - rho)), which is near 2.4."""
    size = math.log2(j)

    def h(y: arb, wanted: int) -> arb:
        rate = -2 * math.log1p(-1 / (j * float(y)))
        cut = plan_cut(j, (rate, rate), wanted - int(2.5 * size), speed=BALLS)
        with precision(cut.bits):
            rho = 1 - 1 / (j * y)
            return split_sum(j, (rho * rho).mid(), cut.terms, cut.split)

    known = min(int(20 + 8 * size), 100)
    with precision(160):
        y = (starting_point(j) / j).mid()
        beside = (y + arb(2) ** -known).mid()
    root = secant(h, beside, y, max(8, bits - int(size)), known)
    with precision(bits + 32):
        return midpoint(1 - 1 / (j * root))
