"""The second route to the limit law: P(T <= q) from its largest eigenvalues, mean and variance.

With L(s) = E exp(-s T) = prod (1 + 2 s lambda)^(-1/2), and a path from a real a upwards,

    P(T <= q) - [a < 0] = (1 / pi) Im int exp(s q) L(s) / s ds.

The path is a polygon, followed by a vertical line. docs/mathematics.md derives each bound. To stay
independent of the first route, this file imports nothing from it and has its own quadrature.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from flint import acb, arb

from verify.balls.bridge import ball, bounds
from verify.exact.bhep import Eigenspace
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Eigenvalue, Law
from verify.exact.verdicts import Disagreement

MAX_NODES = 200
UNKNOWN = Bounds(Fraction(0), Fraction(1))


def mean_and_variance(law: Law) -> tuple[arb, arb]:
    """Those of T, as Gaussian integrals of the covariance kernel (Henze and Wagner, 1997)."""
    weight, estimate, d = law
    value = weight.value
    b = ball(value**2 if weight.parameter == "beta" else value / (1 - value) ** 2)
    m, v = {"none": (0, 0), "mean": (1, 0), "variance": (0, 1), "both": (1, 1)}[estimate]
    p, w, pairs = 1 + 2 * b, (1 + b) * (1 + 3 * b), v * d * (d + 2)
    u, c = b / p, b * b / w
    mean = 1 - p.rsqrt() ** d * (1 + m * d * u + pairs * u**2 / 2)
    squares = (
        (1 + 4 * b).rsqrt() ** d
        + (1 + (m + v) * d * u**2 + 3 * pairs * u**4 / 4) / p**d
        - w.rsqrt() ** d * (2 + (2 * m + v) * d * c + pairs * c**2)
    )
    return mean, 2 * squares


def within(size: arb) -> arb:
    """The ball from -size to size."""
    return size.union(-size)


@dataclass(frozen=True)
class Transform:
    """L(s). `leading` holds the largest eigenvalues with their multiplicities. The others are at
    most `ceiling`, add up to `total`, and have squares that add up to `squares`."""

    leading: Sequence[tuple[arb, arb]]
    ceiling: arb
    total: arb
    squares: arb

    @staticmethod
    def of(spaces: Sequence[Eigenspace | Eigenvalue], mean: arb, variance: arb) -> "Transform":
        leading = [(ball(Bounds(e.lower, e.upper)), ball(e.multiplicity)) for e in spaces]
        ceiling = ball(spaces[-1].lower)
        total = mean - sum(m * value for value, m in leading)
        squares = variance / 2 - sum(m * value * value for value, m in leading)
        if total < 0 or squares < 0 or squares > ceiling * total:
            raise Disagreement("the eigenvalues do not fit the mean and variance of the limit law")
        return Transform(leading, ceiling, total, squares)

    def remainder(self, size: arb) -> arb:
        """A bound for |s| <= size on what -s total + s^2 squares omits of log L, or NaN."""
        ratio = 2 * size * self.ceiling
        bound = 2 * size * size * self.squares.abs_upper() * ratio / (3 * (1 - ratio))
        return bound if ratio < 1 else arb.nan()

    def exponent(self, s: acb, q: arb) -> acb:
        """s q + log L(s), for Im s > 0 or for a real s > -1 / (2 lambda_0)."""
        twice, omitted = 2 * s, within(self.remainder(s.abs_upper()))
        listed = sum(m * (twice * value).log1p() for value, m in self.leading)
        return s * (q - self.total) + s * s * self.squares - listed / 2 + acb(omitted, omitted)

    def disc_bound(self, centre: acb, radius: arb, q: arb) -> arb:
        """A bound on the integrand over a disc. It is finite only if that is analytic there."""
        slope, bend = q - self.total + 2 * centre * self.squares, self.squares.abs_upper()
        for value, m in self.leading:
            y = value / (1 + 2 * centre * value)
            size = y.abs_upper()
            if not 2 * radius * size < 1:
                return arb.nan()
            slope, bend = slope - m * y, bend + m * size * size / (1 - 2 * radius * size)
        growth = radius * slope.abs_upper() + radius * radius * bend
        growth += self.remainder(centre.abs_upper() + radius)
        gap = centre.abs_lower() - radius
        height = (self.exponent(centre, q).real.upper() + growth).exp()
        return (height / gap).upper() if gap > 0 else arb.nan()

    def side(self, start: acb, end: acb, q: arb, tolerance: arb) -> arb:
        """Im of the integral along a segment, by Gauss-Legendre with a bound on its error.

        The disc of three times the segment's half-length holds its Bernstein ellipse of size 5.8.
        """
        centre, half, size = (start + end) / 2, (end - start) / 2, arb(29) / 5
        height = self.disc_bound(centre, 3 * half.abs_upper(), q)
        nodes, bound = 2, 64 * height * half.abs_upper() / (15 * (size - 1) * size**3)
        while bound > tolerance and nodes < MAX_NODES:
            nodes, bound = nodes + 1, bound / (size * size)
        total = acb(0)
        for k in range(nodes):
            node, weight = arb.legendre_p_root(nodes, k, weight=True)
            s = centre + half * node
            total += weight * self.exponent(s, q).exp() / s
        return (total * half).imag + within(bound)

    def vertical_bound(self, start: acb, q: arb) -> arb:
        """A bound on the integral from `start` straight up, where every factor of |L| falls."""
        first = self.leading[0][0]
        length = (2 * abs(1 + 2 * start * first) / (first * start.imag)).sqrt()
        return (self.exponent(start, q).real.upper().exp() * length).upper()

    def distribution(self, q: arb, a: arb, corners: Sequence[acb], tolerance: arb) -> Bounds:
        """P(T <= q), whatever the path. With no corners, Chernoff's bound at a is used."""
        if corners:
            share = tolerance / len(corners)
            total = sum(self.side(*ends, q, share) for ends in pairwise([acb(a), *corners]))
            value = (total + within(self.vertical_bound(corners[-1], q))) / arb.pi()
        else:
            value = within(self.exponent(acb(a), q).real.upper().exp().max(tolerance))
        admissible = 1 + 2 * a * self.leading[0][0] > 0 and all(s.imag > 0 for s in corners)
        if not (admissible and value.is_finite() and value.rad() < 1):
            return UNKNOWN
        found, pole = bounds(value), int(a < 0)
        return Bounds(max(found.lower + pole, Fraction(0)), min(found.upper + pole, Fraction(1)))
