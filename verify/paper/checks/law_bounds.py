"""Checks of the error bounds of both routes to the limit law. remainders.py says why and how."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import product

from flint import acb, arb

from verify.balls.bhep import DIRECTION, Exponent, LimitLaw
from verify.balls.bridge import ball, midpoint, precision, require_positive, rho_ball
from verify.balls.determinant import Sector
from verify.balls.laplace import Transform, mean_and_variance
from verify.balls.levels import Levels
from verify.certify.law import limit_law
from verify.certify.second_route import proved_transform
from verify.exact.spectrum import PARITIES, Estimate, Law, rank
from verify.finders.bhep import plan_contour, sizes
from verify.finders.descent import Descent
from verify.paper.checks.remainders import SHORT, require_covers
from verify.paper.checks.spectra import of_parity, spectrum
from verify.paper.compare import require_true
from verify.paper.recipes import BETA_1
from verify.paper.sources import Sources, spot_check

SECTORS: list[tuple[Estimate, int]] = [("none", 0), ("none", 1), ("both", 0), ("both", 1)]
# A dimension, what is estimated, and how many standard deviations q is above the mean.
NEAR_THE_MEAN: list[tuple[int, Estimate, float]] = [(1, "both", 0.5), (1, "none", -0.5)]
NEAR_THE_MEAN += [(2, "both", 0.5), (10, "mean", -0.5), (50, "both", -0.1), (50, "variance", 0.3)]


@spot_check(f"the determinant's series, {SHORT}; and the bound on it from below", "arb")
def determinant_bounds(_: Sources) -> None:
    """With rho near 1 there are many eigenvalues, all small, and the bounds are sharpest."""
    for rho, (estimate, degree) in product((arb(2) / 5, arb(31) / 32), SECTORS):
        shape = rho, 1, degree, rank(estimate, degree), 1 - rho, arb(4)
        long, *shorter = (Sector(*shape, length) for length in (60, 7, 9))
        for z, short in product((acb(-3.9, 0.5), acb(1, 3), acb(0.5, 0.01)), shorter):
            require_covers(short.log(z), long.log(z), "the determinant's series")
            require_positive(long.log(z).real - long.log_floor(z, 1), "Delta is above its bound")


@spot_check("the determinant's argument is within its bounds, at rho = 0.2", "arb")
def angle_bounds(sources: Sources) -> None:
    """Here the argument is summed over certified eigenvalues."""
    for estimate, degree in SECTORS:
        values = of_parity(spectrum(sources, estimate, "0.2", 10), PARITIES[degree])
        sector = Sector(arb(1) / 5, 1, degree, rank(estimate, degree), arb(1), arb(0), 1)
        for z in (acb(-3, 2), acb(40, 40), acb(300, 400)):
            angle = sum((1 - z * ball(value)).arg() for value in values)
            angle -= arb(0).union(2 * abs(z) * sector.first * sector.x**5 / (1 - sector.x))
            require_covers(sector.angle(z), angle, "the determinant's argument")


def lower_sum(log: Callable[[acb], acb], start: acb, step: acb) -> arb:
    """A lower bound on the integral of |exp(-log(z) / 2) / z| along a ray where it decreases."""
    points = (start + step * i for i in range(1, 41))
    return abs(step) * sum((-log(z).real / 2).exp() / abs(z) for z in points)


def require_ray_bounds(law: LimitLaw, q: Fraction) -> None:
    contour = plan_contour(law, q, 16)
    length, bits = sizes(law, abs(contour.start) + 6 * contour.end, 16)
    with precision(bits):
        a, end, point = arb(contour.start), arb(contour.end), ball(q)
        exponent = Exponent(law, abs(a) + 6 * end, length, 16)
        z = a + DIRECTION * end
        beyond = lower_sum(lambda z: exponent.log(z, point), z, DIRECTION * end / 100)
        require_positive(exponent.ray_end(a, end, point) - beyond, "the ray's end is bounded")
        floor = exponent.floor(z + acb(arb(0, end / 16), arb(0, end / 16)), point)
        require_positive(exponent.log(z, point).real - floor, "the lower bound on Delta holds")
    found = law.survival(q, contour, 32)
    for share, claim in ((0.6, "a shorter ray gives wider bounds"), (0, "Chernoff's bound holds")):
        rough = law.survival(q, replace(contour, end=share * contour.end), 32)
        require_true(rough.covers(found), claim)


@spot_check(
    "the bounds on the end of the ray, on the determinant from below and on the tails exceed what "
    "they bound, at beta = 1 and d = 1, 2, 10, 50, with q near the mean",
    "arb",
)
def ray_bounds(_: Sources) -> None:
    for dim, estimate, deviations in NEAR_THE_MEAN:
        mean, variance = mean_and_variance(law := Law(BETA_1, estimate, dim))
        q = midpoint(mean + deviations * variance.sqrt())
        require_ray_bounds(limit_law(law), q)


@spot_check(f"the series for the small poles at d = 2, 10, 50, {SHORT}", "arb")
def small_poles(_: Sources) -> None:
    for dim, terms in product((2, 10, 50), (1, 2, 5)):
        levels = [Levels(rho_ball(BETA_1), dim, {0: 1, 1: dim}, n) for n in (terms, 80)]
        for z in (acb(-3, 1) / levels[0].first, acb(0.24) / levels[0].first):
            short, long = (each.split(abs(z))[1].log(z, arb(0)) for each in levels)
            require_covers(short, long, "the series")


def require_path_bounds(transform: Transform, q: arb, a: arb) -> None:
    """Test each bound on a one-segment path from a, and compare with the route's own path."""
    corner, radius, tolerance = a + abs(a) * acb(-1, 3) / 8, abs(a) / 2, arb(2) ** -16
    rough, fine = (transform.side(acb(a), corner, q, arb(2) ** -bits) for bits in (-40, 40))
    require_covers(rough, fine, "the Gauss-Legendre sum")
    for centre in (corner, acb(0, 8 * radius)):
        bound = transform.disc_bound(centre, radius, q)
        for s in (centre + radius * acb(arb(i) / 4).exp_pi_i() for i in range(8)):
            value = abs(transform.exponent(s, q).exp() / s)
            require_positive(bound - value, "the integrand is below its bound on a disc")
    above = lower_sum(lambda s: -2 * transform.exponent(s, q), corner, acb(0, radius))
    require_positive(transform.vertical_bound(corner, q) - above, "the vertical line is bounded")
    path = Descent(transform, q, tolerance)
    found = transform.distribution(q, path.a, path.corners(transform), tolerance)
    for corners in ([], [corner]):
        wide = transform.distribution(q, a, corners, tolerance)
        require_true(wide.covers(found), "a shorter path gives wider bounds")


@spot_check(
    "the second route's bounds on the unlisted eigenvalues, on its quadrature, on the end of its "
    "path and on the tails exceed what they bound, at beta = 1 and d = 1, 5, 50",
    "arb",
)
def second_route_bounds(_: Sources) -> None:
    for law in (Law(BETA_1, "both", dim) for dim in (1, 5, 50)):
        short, long = (proved_transform(law, count, 21, 60) for count in (2, 16))
        mean, variance = mean_and_variance(law)
        for side in (-1, 1):
            s = acb(side, 1) / (8 * short.ceiling)
            require_covers(short.exponent(s, mean), long.exponent(s, mean), "log L")
            q, a = mean - side * variance.sqrt() / 2, side / (4 * variance.sqrt())
            require_path_bounds(long, q, a)
