"""Tail probabilities of the limit law in `dim` >= 2 dimensions, by the first route.

As `dim` grows the law is nearly normal and very narrow. The integrand then does not decay at 45
degrees, so the ray is z = a + (1 + 2i) t. The term z q nearly cancels the linear part of
log Delta(z), so the two are computed together. docs/dimensions.md derives the bounds.
"""

from dataclasses import dataclass
from fractions import Fraction

from flint import acb, arb

from verify.balls.bridge import ball, bounds, precision, rho_ball
from verify.balls.determinant import Sector, sector_trace
from verify.balls.inversion import invert
from verify.balls.law import LEAST_LOG, Contour
from verify.balls.levels import Levels
from verify.exact.bhep import harmonics
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Estimate, Weight, rank
from verify.exact.verdicts import Undecided

DIRECTION = acb(1, 2)


@dataclass(frozen=True)
class BhepLaw:
    """sum lambda_i N_i^2. `top` must be a proved upper bound on lambda_0, and should be close."""

    weight: Weight
    estimate: Estimate
    top: Fraction
    dim: int

    def survival(self, q: Fraction, contour: Contour, bits: int) -> Bounds:
        """Bound P(T > q) for q > 0. A poor contour gives wide bounds or an error."""
        ray = contour.ray
        with precision(contour.precision):
            a, end, point = arb(ray.start), arb(ray.end), ball(q)
            exponent = Exponent(self, abs(a) + 3 * end, contour.length, bits)
            beyond = exponent.ray_end(a, end, point)
            if not beyond.is_finite():
                raise Undecided("the end of the contour could not be bounded: ask for more digits")
            return invert(
                lambda z: exponent.log(z, point),
                lambda z: exponent.floor(z, point),
                DIRECTION,
                ray,
                beyond,
                bits,
            )

    def chernoff(self, q: Fraction, a: float, bits: int) -> Bounds:
        """Chernoff's bound exp(-a q / 2) E exp(a T / 2). It bounds the upper tail if a > 0."""
        with precision(bits):
            log_bound = -Exponent(self, arb(0), 1, 32).floor(acb(a), ball(q)) / 2
            tail = bounds(log_bound.upper().max(arb(LEAST_LOG)).min(arb(0)).exp()).upper
        return Bounds(Fraction(0), tail) if a > 0 else Bounds(1 - tail, Fraction(1))


class Exponent:
    """z q + log Delta(z). Only `log` needs the `length` Taylor terms and |z| <= radius."""

    def __init__(self, law: BhepLaw, radius: arb, length: int, bits: int) -> None:
        rho, dim, self.top = rho_ball(law.weight), law.dim, ball(law.top)
        ranks = {degree: r for degree in range(3) if (r := rank(law.estimate, degree))}
        altered = {degree: harmonics(dim, range(degree, degree + 1)) for degree in ranks}
        self.sectors = []
        for degree, r in ranks.items():
            top = self.top.upper().min(sector_trace(rho, degree, r, dim).upper())
            self.sectors.append((Sector(rho, degree, r, top, radius, length, dim), altered[degree]))
        self.levels = Levels(rho, dim, altered, bits // 2 + 20)

    def log(self, z: acb, q: arb) -> acb:
        """Its value on a narrow ball with Im z > 0, with each factor's principal logarithm."""
        factors, rest = self.levels.split(z.abs_upper())
        total = rest.log(z, q) + sum(m * (1 - z * pole).log() for pole, m in factors)
        return total + sum(m * sector.log(z) for sector, m in self.sectors)

    def floor(self, z: acb, q: arb) -> arb:
        """A lower bound on the real part over the ball. It is NaN if that meets [1 / top, oo)."""
        if not (z.imag.abs_lower() > 0 or z.real * self.top < 1):
            return arb.nan()
        factors, rest = self.levels.split(z.abs_upper())
        total = rest.log(z, q).real + sum(m * (1 - z * d).abs_lower().log() for d, m in factors)
        return (total + sum(m * sector.log_floor(z, m) for sector, m in self.sectors)).lower()

    def ray_end(self, a: arb, end: arb, q: arb) -> arb:
        """A bound on the integral from t = end on, or NaN.

        With y = t lambda / (1 - a lambda), the logarithm of |1 - z lambda| / (1 - a lambda) is
        convex and negative up to y = 2/5, and positive after. So past `end` it is at least t / end
        times its negative part at `end`, which is itself at least -min(y, 1/8).
        """
        z, size = a + DIRECTION * end, abs(a) + 3 * end
        factors, rest = self.levels.split(size)
        drop = q * end + (rest.log(z, arb(0)) - rest.log(acb(a), arb(0))).real
        for pole, m in factors:
            drop += m * (abs(1 - z * pole) / (1 - a * pole)).log().min(arb(0))
        for sector, m in self.sectors:
            ceilings, far = sector.leading(size, m)
            drop -= m * (2 * far + sum((end * u / (1 - a * u)).min(arb(1) / 8) for u in ceilings))
        if not (drop > 0 and end > 0 and a * self.top < 1 and 2 * size * rest.first < 1):
            return arb.nan()
        drop = drop.lower()
        return (-(self.floor(acb(a), q) + drop) / 2).exp() * arb(5).sqrt() / drop
