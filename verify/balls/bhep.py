"""Tail probabilities of the limit law T = sum lambda_i N_i^2 in any dimension, by the first route.

    P(T > q) - [a < 0] = (1 / pi) Im int_0^oo exp(-z q / 2) Delta(z)^(-1/2) (1 + 2i) / z dt

on the ray z = a + (1 + 2i) t, for any a other than 0 with a lambda_0 < 1. As `dim` grows the law
becomes very narrow. The term z q then nearly cancels the linear part of log Delta(z), so the two
are computed together. docs/mathematics.md derives the bounds.
"""

from dataclasses import dataclass
from fractions import Fraction

from flint import acb, arb

from verify.balls.bridge import ball, bounds, complex_error, error, integrate, precision, rho_ball
from verify.balls.determinant import Sector
from verify.balls.levels import Levels
from verify.exact.bhep import harmonics
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Estimate, Weight, rank
from verify.exact.verdicts import Undecided

DIRECTION = acb(1, 2)
LEAST_LOG = -138_000  # a bound on a tail is kept above 2^-200000, so that its fraction is short


@dataclass(frozen=True)
class Contour:
    """The ray from a = `start`, for t up to `end`. The integrand changes on the scale `width`.

    The determinant gets `length` Taylor terms, and all is computed with `precision` bits. If `end`
    is 0, there is no integral: Chernoff's bound at a is used instead.
    """

    start: float
    precision: int
    width: float = 0
    end: float = 0
    length: int = 1


@dataclass(frozen=True)
class LimitLaw:
    """sum lambda_i N_i^2. `top` must be a proved upper bound on lambda_0, and should be close."""

    weight: Weight
    estimate: Estimate
    dim: int
    top: Fraction

    def survival(self, q: Fraction, contour: Contour, bits: int) -> Bounds:
        """Bound P(T > q) for q > 0, aiming at a relative 2^-bits in the smaller tail.

        A poor contour gives wide bounds or an error, never wrong bounds.
        """
        with precision(contour.precision):
            a, end, point = arb(contour.start), arb(contour.end), ball(q)
            exponent = Exponent(self, abs(a) + 3 * end, contour.length, bits if end else 32)
            if contour.end:
                found = bounds(exponent.integral(a, arb(contour.width), end, point, bits))
            else:
                log_bound = (-exponent.floor(acb(a), point) / 2).upper()
                found = bounds(error(log_bound.max(arb(LEAST_LOG)).min(arb(0)).exp()))
        lower, upper = (end + (contour.start < 0) for end in (found.lower, found.upper))
        return Bounds(max(lower, Fraction(0)), min(upper, Fraction(1)))

    def trace(self) -> arb:
        """The sum of the eigenvalues, which is the linear coefficient of -Delta(z)."""
        exponent = Exponent(self, arb(0), 1, 0)
        _, poles = exponent.levels.split(arb(0))
        return poles.trace + sum(m * sector.trace for sector, m in exponent.sectors)


class Exponent:
    """z q + log Delta(z). Only `log` needs the `length` Taylor terms and |z| <= radius."""

    def __init__(self, law: LimitLaw, radius: arb, length: int, bits: int) -> None:
        rho, dim, self.top = rho_ball(law.weight), law.dim, ball(law.top)
        # Sectors of rank 0 are left to `Levels`, unless there are only the two of one dimension.
        degrees = [degree for degree in range(3) if rank(law.estimate, degree)]
        altered = {d: harmonics(dim, range(d, d + 1)) for d in (degrees if dim > 1 else (0, 1))}
        self.sectors = [
            (Sector(rho, dim, degree, rank(law.estimate, degree), self.top, radius, length), m)
            for degree, m in altered.items()
        ]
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

    def integral(self, a: arb, width: arb, end: arb, q: arb, bits: int) -> arb:
        """P(T > q) - [a < 0], by quadrature up to t = end and a bound on the rest."""

        def integrand(t: acb, analytic: bool) -> acb:
            z = a + DIRECTION * t
            if not analytic and t.rel_accuracy_bits() > bits:
                value = (-self.log(z, q) / 2).exp() * DIRECTION / z
                if value.is_finite():
                    return value
            return complex_error((-self.floor(z, q) / 2).exp() * abs(DIRECTION) / z.abs_lower())

        beyond, probe = self.ray_end(a, end, q), a + DIRECTION * width
        tolerance = integrand(acb(width), False).abs_upper() * width * arb(2) ** -(bits + 6)
        if not (beyond.is_finite() and tolerance.is_finite()):
            raise Undecided("the contour could not be placed: ask for more digits")
        if self.floor(probe, q) > self.log(probe, q).real:
            raise Undecided("the bound on the integrand is below the integrand: please report this")
        return (integrate(integrand, arb(0), end, tolerance).imag + error(beyond)) / arb.pi()
