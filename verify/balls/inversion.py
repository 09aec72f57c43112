"""The tail of T = sum lambda_i N_i^2 by a contour integral, with every error bounded.

    P(T > q) - [a < 0] = (1 / pi) Im int_0^oo exp(-z q / 2) Delta(z)^(-1/2) (1 + i) / z dt

on the ray z = a + (1 + i) t, for any a other than 0 with a lambda_0 < 1 (docs/mathematics.md).
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from flint import acb, arb

from verify.balls.bridge import ball, bounds, complex_error, error, integrate
from verify.balls.determinant import Determinant
from verify.exact.numbers import Bounds
from verify.exact.verdicts import Undecided


@dataclass(frozen=True)
class Ray:
    """The ray z = start + (1 + i) t, or a steeper one, for t up to `end`.

    The integrand changes on the scale `width`. `kept` is the argument of `ray_end`.
    """

    start: float
    width: float
    end: float
    kept: int

    @property
    def radius(self) -> float:
        return abs(self.start) + 1.5 * self.end


def ray_end(law: Determinant, a: arb, end: arb, q: arb, kept: int) -> arb:
    """A bound on the integral from t = end on.

    On the ray, |1 - z lambda| / (1 - a lambda) is at least 1 / sqrt(2), which serves for the `kept`
    largest eigenvalues. For the others it is at least exp(-t lambda / (1 - a lambda)).
    """
    slope = (q - law.trace_after(kept) / (1 - a.max(arb(0)) * law.top)) / 2
    if not (slope > 0 and end > 0 and a * law.top < 1):
        raise Undecided("the end of the contour could not be bounded: ask for more digits")
    height = (-a * q / 2 - law.log_floor(acb(a)) / 2 - slope * end).exp()
    return height * arb(2) ** (arb(kept + 2) / 4) / (slope * end)


def invert(
    log: Callable[[acb], acb],
    floor: Callable[[acb], arb],
    direction: acb,
    ray: Ray,
    beyond: arb,
    bits: int,
) -> Bounds:
    """P(T > q), aiming at a relative 2^-bits in the smaller of it and its complement.

    `log` is z q + log Delta(z) on a narrow ball. `floor` is a lower bound on its real part on any
    ball, finite only where it is analytic. `beyond` bounds the integral past the end of the ray.
    """
    a, width = arb(ray.start), arb(ray.width)

    def integrand(t: acb, analytic: bool) -> acb:
        z = a + direction * t
        if not analytic and t.rel_accuracy_bits() > bits:
            value = (-log(z) / 2).exp() * direction / z
            if value.is_finite():
                return value
        return complex_error((-floor(z) / 2).exp() * direction.abs_upper() / z.abs_lower())

    tolerance = integrand(acb(width), False).abs_upper() * width * arb(2) ** -(bits + 6)
    if not tolerance.is_finite():
        raise Undecided("the contour could not be placed: ask for more digits")
    probe = a + direction * width
    if floor(probe) > log(probe).real:
        raise Undecided("the bound on the integrand is below the integrand: please report this")
    integral = integrate(integrand, arb(0), arb(ray.end), tolerance).imag
    found = bounds((integral + error(beyond)) / arb.pi())
    residue = int(ray.start < 0)
    return Bounds(max(found.lower + residue, Fraction(0)), min(found.upper + residue, Fraction(1)))


def survival(law: Determinant, q: Fraction, ray: Ray, bits: int) -> Bounds:
    """P(T > q) for q > 0, on the ray at 45 degrees."""
    point = ball(q)
    return invert(
        lambda z: z * point + law.log(z),
        lambda z: z.real.lower() * point + law.log_floor(z),
        acb(1, 1),
        ray,
        ray_end(law, arb(ray.start), arb(ray.end), point, ray.kept),
        bits,
    )
