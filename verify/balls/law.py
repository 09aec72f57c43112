"""The limit law at a given weight: rigorous tail probabilities, and guesses at quantiles."""

import math
from dataclasses import dataclass
from fractions import Fraction

from flint import arb

from verify.balls.bridge import ball, bounds, midpoint, precision
from verify.balls.determinant import Determinant
from verify.balls.inversion import survival
from verify.balls.plans import decay, determinant_bits, determinant_length, log, rough_rho
from verify.balls.roots import secant
from verify.balls.saddle import Ray, plan_ray, rough_quantile
from verify.balls.secular import rho_ball
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Estimate, Weight


@dataclass(frozen=True)
class LimitLaw:
    """sum lambda_i N_i^2. `top` must be a proved upper bound on lambda_0, and should be close."""

    weight: Weight
    estimate: Estimate
    top: Fraction

    def _plan(self, q: Fraction, bits: int) -> tuple[Ray, float, float]:
        rho = rough_rho(self.weight)
        ray = plan_ray(float(q), float(rho), float(self.top), bits)
        return ray, decay(rho), math.log(ray.radius) + log(1 - rho)

    def seconds(self, q: Fraction, bits: int) -> float:
        """About how long `survival` takes."""
        _, rate, log_reach = self._plan(q, bits)
        size = math.pow(determinant_bits(rate, log_reach, bits) / 1000, 1.6)
        terms = determinant_length(rate, log_reach, bits) * (0.6 + 2.5 * size)
        return 3 * (bits + 20) * (100 + terms + 200 * size + 30 / rate) / 1e6

    def survival(self, q: Fraction, bits: int) -> Bounds:
        """P(T > q), for q between 1e-200 and 1e6 times `top`."""
        ray, rate, log_reach = self._plan(q, bits)
        with precision(determinant_bits(rate, log_reach, bits)):
            rho, top, radius = rho_ball(self.weight), ball(self.top), arb(ray.radius)
            return survival(Determinant(rho, self.estimate, top, radius, bits), q, ray, bits)

    def small_ball(self, q: Fraction) -> Fraction:
        """An upper bound on P(T <= q), quick and good when q is tiny.

        The n largest eigenvalues are at least the pole d_(n+2), so T is at least d_(n+2) chi^2_n,
        and P(chi^2_n <= s) <= (s/2)^(n/2) / Gamma(n/2 + 1). The result is kept above 2^-200000.
        """
        with precision(64):
            rho, least = rho_ball(self.weight), arb(0)
            for n in sorted({int(1.2**power) for power in range(70)}):
                half = arb(n) / 2
                scaled = ball(q) / (2 * (1 - rho) * rho ** (n + 2))
                least = least.min((half * scaled.log() - (half + 1).lgamma()).upper())
            return bounds(least.max(arb(-138_000)).exp()).upper

    def rough_quantile(self, level: Fraction) -> Fraction:
        upper, rho = 2 * level >= 1, float(rough_rho(self.weight))
        tail = min(level, 1 - level, Fraction(1, 4))  # a saddle point says little about the middle
        return Fraction(rough_quantile(log(tail), upper, rho, float(self.top)))

    def find_quantile(self, level: Fraction, bits: int) -> Fraction:
        """The quantile to a relative 2^-bits. The log-odds are nearly linear in log q."""

        def log_odds_gap(log_q: arb, wanted: int) -> arb:
            found = self.survival(midpoint(log_q.exp()), wanted - 8)
            tail = (found.lower + found.upper) / 2
            return ball(tail * level / ((1 - tail) * (1 - level))).log()

        start = log(self.rough_quantile(level))
        log_q = secant(log_odds_gap, arb(start + 1 / 64), arb(start), bits, known=3)
        with precision(bits + 64):
            return midpoint(log_q.exp())
