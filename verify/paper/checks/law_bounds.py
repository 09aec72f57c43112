"""Checks of the error bounds of both routes to the limit law. remainders.py says why and how."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import get_args

from flint import acb, arb

from verify.balls.bhep import DIRECTION, BhepLaw, Exponent
from verify.balls.bridge import ball, midpoint, precision, require_positive, rho_ball
from verify.balls.determinant import Determinant, Sector
from verify.balls.inversion import ray_end
from verify.balls.laplace import Transform, mean_and_variance
from verify.balls.law import LimitLaw
from verify.balls.levels import Levels
from verify.certify.law import limit_law
from verify.certify.second_route import proved_transform
from verify.exact.spectrum import PARITIES, Estimate, Weight, rank
from verify.finders import bhep
from verify.finders.descent import Descent
from verify.finders.law import plan_contour
from verify.paper.checks.remainders import BITS, SHORT, require_covers
from verify.paper.checks.spectra import of_parity, spectrum
from verify.paper.compare import require_true
from verify.paper.recipes import BETA_1
from verify.paper.sources import Sources, ends, spot_check


def require_determinant_bounds(rho: arb, top: arb) -> None:
    long = Determinant(rho, "both", top, arb(4), 60)
    for estimate, length in product(get_args(Estimate), (5, 7)):
        sides = [Determinant(rho, estimate, arb(1), arb(4), n) for n in (length, 60)]
        for z in (acb(-3.9, 0.5), acb(1, 3)):
            require_covers(sides[0].log(z), sides[1].log(z), "the determinant's series")
    bare = [Sector(rho, 0, 0, arb(1), arb(4), n) for n in (5, 60)]  # here the bound is sharpest
    require_covers(bare[0].log(acb(-3.9, 0.5)), bare[1].log(acb(-3.9, 0.5)), "one sector's series")
    flat = Determinant(arb(7) / 8, "none", arb(1) / 8, arb(4), 60)  # many eigenvalues, all small
    for delta, z in product((long, flat), (acb(-3.9, 0.5), acb(1, 3), acb(0.5, 0.01))):
        require_positive(delta.log(z).real - delta.log_floor(z), "the lower bound on Delta holds")


def lower_sum(log: Callable[[acb], acb], start: acb, step: acb) -> arb:
    """A lower bound on the integral of |exp(-log(z) / 2) / z| along a ray where it decreases."""
    points = (start + step * i for i in range(1, 41))
    return abs(step) * sum((-log(z).real / 2).exp() / abs(z) for z in points)


def require_ray_ends(delta: Determinant, q: arb, a: arb, end: arb, counts: Sequence[int]) -> None:
    beyond = lower_sum(lambda z: z * q + delta.log(z), a + acb(1, 1) * end, acb(1, 1) / 4)
    for kept in counts:
        require_positive(ray_end(delta, a, end, q, kept) - beyond, "the ray's end is bounded")


@spot_check(
    f"the determinant's series and the end of the contour, {SHORT}; and the bounds on the "
    "determinant from below and on the trace",
    "arb",
)
def determinant_bounds(sources: Sources) -> None:
    for text in ("0.2", "0.4"):
        rho, q = Fraction(text), Fraction(1, 2)
        found = spectrum(sources, "both", text, 10)
        law = LimitLaw(Weight("rho", rho), "both", found[0].upper)
        delta = Determinant(ball(rho), "both", ball(law.top), arb(64), 20)
        require_determinant_bounds(delta.rho, delta.top)
        for count in range(5):
            rest = sum((ball(ends(value)) for value in found[count:]), arb(0))
            require_positive(delta.trace_after(count) - rest, "the rest of the trace is bounded")
        for start, end in product((arb(-1), arb(2)), (arb(2), arb(16))):
            require_ray_ends(delta, ball(q), start, end, (2, 4))
        contour = plan_contour(law, q, 16)
        early = replace(contour, ray=replace(contour.ray, end=contour.ray.end / 8))
        short, long = (law.survival(q, cut, 16) for cut in (early, contour))
        require_true(short.covers(long), "the bound on the rest of the contour covers it")
    with precision(4 * BITS):  # many eigenvalues of like size, so that each factor counts
        flat = Determinant(arb(9) / 10, "both", arb(1) / 10, arb(40), 60)
        require_ray_ends(flat, arb(2), arb(-1), arb(16), (2,))
        require_ray_ends(flat, arb(1), arb(-1), arb(4), (16,))


@spot_check(
    "the bounds on the determinant's argument hold the sum over certified eigenvalues, and the "
    "bound on P(T <= q) for small q exceeds it, at rho = 0.2",
    "arb",
)
def angle_and_small_values(sources: Sources) -> None:
    cases: tuple[Estimate, ...] = ("none", "both")  # their four sectors have ranks 0, 1 and 2
    for estimate, degree in product(cases, (0, 1)):
        found = spectrum(sources, estimate, "0.2", 10)
        values = of_parity(found, PARITIES[degree])
        sector = Sector(arb(1) / 5, degree, rank(estimate, degree), arb(1), arb(0), 1)
        for z in (acb(-3, 2), acb(40, 40), acb(300, 400)):
            angle = sum((1 - z * ball(value)).arg() for value in values)
            angle -= arb(0).union(2 * abs(z) * sector.first * sector.x**5 / (1 - sector.x))
            require_covers(sector.angle(z), angle, "the determinant's argument")
        law = LimitLaw(Weight("rho", Fraction(1, 5)), estimate, found[0].upper)
        q = law.top / 10 ** (1 + 3 * degree)
        below = 1 - law.survival(q, plan_contour(law, q, 8), 8).lower
        require_true(below < law.small_ball(q), "P(T <= q) is below its bound")


def require_narrow_law_bounds(law: BhepLaw, q: Fraction) -> None:
    contour = plan_contour(law, q, 16)
    length, bits = bhep.sizes(law, abs(contour.ray.start) + 6 * contour.ray.end, 16)
    with precision(bits):
        a, end, point = arb(contour.ray.start), arb(contour.ray.end), ball(q)
        exponent = Exponent(law, abs(a) + 6 * end, length, 16)
        z = a + DIRECTION * end
        beyond = lower_sum(lambda z: exponent.log(z, point), z, DIRECTION * end / 100)
        require_positive(exponent.ray_end(a, end, point) - beyond, "the ray's end is bounded")
        floor = exponent.floor(z + acb(arb(0, end / 16), arb(0, end / 16)), point)
        require_positive(exponent.log(z, point).real - floor, "the lower bound on Delta holds")
    early = replace(contour, ray=replace(contour.ray, end=contour.ray.end * 0.6))
    found = law.survival(q, contour, 32)
    require_true(law.survival(q, early, 32).covers(found), "a shorter ray gives wider bounds")
    rough = law.chernoff(q, contour.ray.start, bits)
    require_true(rough.covers(found), "Chernoff's bound holds")


@spot_check(
    "the bounds on the end of the ray, on the determinant from below and on the tails exceed what "
    "they bound, at beta = 1 and d = 2, 10, 50, with q near the mean",
    "arb",
)
def ray_in_several_dimensions(_: Sources) -> None:
    cases: list[tuple[int, Estimate, float]]  # d, the estimate, and (q - mean) / deviation
    cases = [(2, "both", 0.5), (10, "mean", -0.5), (50, "both", -0.1), (50, "variance", 0.3)]
    for dim, estimate, deviations in cases:
        with precision(4 * BITS):
            mean, variance = mean_and_variance(BETA_1, estimate, dim)
            q = midpoint(mean + deviations * variance.sqrt())
        top = limit_law(BETA_1, estimate, dim=dim).top
        require_narrow_law_bounds(BhepLaw(BETA_1, estimate, top, dim), q)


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
    for dim in (1, 5, 50):
        short = proved_transform(BETA_1, "both", dim, 2, 21, 60)
        long = proved_transform(BETA_1, "both", dim, 16, 21, 120)  # its own budget, so not shared
        mean, variance = mean_and_variance(BETA_1, "both", dim)
        for side in (-1, 1):
            s = acb(side, 1) / (8 * short.ceiling)
            require_covers(short.exponent(s, mean), long.exponent(s, mean), "log L")
            q, a = mean - side * variance.sqrt() / 2, side / (4 * variance.sqrt())
            require_path_bounds(long, q, a)
