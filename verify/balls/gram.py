"""The leading eigenvalues of the operator of Theorem S5, for a weight that need not be Gaussian.

The operator is the sum over k >= r of v_k (x) v_k, where v_k = exp(-t^2/2) t^k / sqrt(k!). So its
positive spectrum is that of the Gram matrix of the v_k, which has a block for each parity of k.
docs/mathematics.md derives the bound on the part that is left out.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import prod

from flint import acb, arb

from verify.balls.bridge import ball, error, require_positive
from verify.balls.matrices import Matrix, count_above, plus_diagonal
from verify.exact.verdicts import Undecided


@dataclass(frozen=True)
class Density:
    """An even probability density theta that is at most 1 and decreases for t >= 0.

    `value` gives it for t >= 0. `moments(n)` lists the integrals of t^(2p) exp(-t^2) theta(t)
    for p < n.
    """

    name: str
    value: Callable[[acb], acb]
    moments: Callable[[int], list[arb]]


def laplace_moments(count: int) -> list[arb]:
    """By parts, m_n = int_0^oo t^n exp(-t^2 - t) dt obeys 2 m_(n+1) + m_n = n m_(n-1)."""
    first = (arb(1) / 4).exp() * arb.pi().sqrt() / 2 * (arb(1) / 2).erfc()
    found = [first, (1 - first) / 2]
    for n in range(1, 2 * count - 2):
        found.append((n * found[n - 1] - found[n]) / 2)
    return found[::2]


def cauchy_moments(count: int) -> list[arb]:
    """Moments p and p + 1 add up to the integral of t^(2p) exp(-t^2) / pi."""
    found = [arb(1).exp() * arb(1).erfc()]
    for p in range(count - 1):
        found.append((p + arb(1) / 2).gamma() / arb.pi() - found[p])
    return found


def gaussian(rho: Fraction) -> Density:
    """The Epps-Pulley weight, for rho >= 1/5."""
    variance = rho / (1 - rho) ** 2

    def moments(count: int) -> list[arb]:
        mass, shrunk = ball(1 + 2 * variance).rsqrt(), variance / (1 + 2 * variance)
        return [mass * ball(prod(range(1, 2 * p, 2)) * shrunk**p) for p in range(count)]

    def value(t: acb) -> acb:
        return (-t * t / ball(2 * variance)).exp() / (2 * arb.pi() * ball(variance)).sqrt()

    return Density("Gaussian", value, moments)


LAPLACE = Density("Laplace", lambda t: (-t).exp() / 2, laplace_moments)
CAUCHY = Density("Cauchy", lambda t: 1 / (arb.pi() * (1 + t * t)), cauchy_moments)


class Block:
    """The Gram matrix of v_k for k = first, first + 2, ... below `size`, and bounds on the rest.

    Those bounds split each integral at t^2 = `cut`.
    """

    def __init__(self, density: Density, first: int, size: int, cut: int) -> None:
        indices, moments = range(first, size, 2), density.moments(size)
        roots = {k: arb.fac_ui(k).rsqrt() for k in indices}
        gram = [[moments[(k + n) // 2] * roots[k] * roots[n] for n in indices] for k in indices]
        height = density.value(acb(cut).sqrt()).real
        inside = arb(cut).gamma_lower(size) / arb.fac_ui(size - 1)  # P(Poisson(cut) >= size)
        outside = height * (2 * arb.pi()).sqrt()
        self.matrix, self.rest = gram, inside + outside
        far = [height * arb(cut).gamma_upper(k + arb(1) / 2) / arb.fac_ui(k) for k in indices]
        rows = range(len(gram))
        self.coupling = [(inside * gram[i][i]).sqrt() + (outside * far[i]).sqrt() for i in rows]

    def majorant(self, point: Fraction) -> Matrix:
        """A matrix with at least as many eigenvalues above the point as the whole block."""
        room = ball(point) - self.rest
        if not room > 0:
            raise Undecided("the part left out of the Gram matrix may reach the point")
        scale = sum(self.coupling, arb(0)) / room
        return plus_diagonal(self.matrix, [bound * scale for bound in self.coupling])

    def count_above(self, point: Fraction) -> int:
        least = count_above(self.matrix, point)
        if count_above(self.majorant(point), point) != least:
            raise Undecided("the Gram matrix is too small to count the eigenvalues above a point")
        return least


def kernel_series(first: int, s: Fraction, t: Fraction, terms: int) -> arb:
    """The sum of v_k(s) v_k(t) over k >= first. From `terms` on, each is at most half the last."""
    require_positive(ball(terms - 2 * abs(s * t)), "the terms left out decay")
    products = [ball(s * t) ** k / arb.fac_ui(k) for k in range(first, terms + 1)]
    return sum(products[:-1], error(2 * products[-1])) * ball(-(s * s + t * t) / 2).exp()
