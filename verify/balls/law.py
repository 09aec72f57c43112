"""Tail probabilities of the limit law in one dimension, by the first route."""

from dataclasses import dataclass
from fractions import Fraction

from flint import arb

from verify.balls.bridge import ball, bounds, precision, rho_ball
from verify.balls.determinant import Determinant
from verify.balls.inversion import Ray, survival
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Estimate, Weight

LEAST_LOG = -138_000  # a bound on a tail is kept above 2^-200000, so that its fraction is short


@dataclass(frozen=True)
class Contour:
    """A ray, the number of Taylor terms of the determinant, and the working precision in bits."""

    ray: Ray
    length: int
    precision: int


@dataclass(frozen=True)
class LimitLaw:
    """sum lambda_i N_i^2. `top` must be a proved upper bound on lambda_0, and should be close."""

    weight: Weight
    estimate: Estimate
    top: Fraction

    def survival(self, q: Fraction, contour: Contour, bits: int) -> Bounds:
        """Bound P(T > q). A poor contour gives wide bounds or an error, never wrong bounds."""
        with precision(contour.precision):
            rho, top, radius = rho_ball(self.weight), ball(self.top), arb(contour.ray.radius)
            delta = Determinant(rho, self.estimate, top, radius, contour.length)
            return survival(delta, q, contour.ray, bits)

    def small_ball(self, q: Fraction) -> Fraction:
        """An upper bound on P(T <= q), quick and good when q is tiny.

        The n largest eigenvalues are at least the pole d_(n+2), so T is at least d_(n+2) chi^2_n,
        and P(chi^2_n <= s) <= (s/2)^(n/2) / Gamma(n/2 + 1).
        """
        with precision(64):
            rho, least = rho_ball(self.weight), arb(0)
            for n in sorted({int(1.2**power) for power in range(70)}):
                half = arb(n) / 2
                scaled = ball(q) / (2 * (1 - rho) * rho ** (n + 2))
                least = least.min((half * scaled.log() - (half + 1).lgamma()).upper())
            return bounds(least.max(arb(LEAST_LOG)).exp()).upper
