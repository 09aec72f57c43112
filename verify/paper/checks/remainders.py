"""Checks on the error bounds that other checks use.

Where a check uses one, the error is too small to see, and a wrong bound would pass. So each is
tried here at a short cut, where it matters, against the same quantity at a long one.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import get_args

from flint import acb, arb, arb_mat

from verify.balls import densities, gram, hermite, matrices, operator, rate
from verify.balls.bridge import ball, precision, show_close, show_positive
from verify.balls.determinant import Determinant, Sector
from verify.balls.inversion import ray_end
from verify.balls.law import LimitLaw
from verify.balls.quadrature import half_line, whole_line, whole_power
from verify.certify.poles import certify_point
from verify.certify.summation import Summation
from verify.exact.interval import Interval
from verify.exact.numbers import show
from verify.exact.series import Method
from verify.exact.spectrum import Estimate, Weight, secular_sums
from verify.exact.verdicts import Refuted, Undecided
from verify.finders.law import plan_contour
from verify.paper.checks.spectra import spectrum
from verify.paper.model import Evidence, Finding
from verify.paper.sources import Check, Sources, check, ends, require_true

BITS, LONG = 128, 200
WEIGHTS = (Fraction(3, 10), Fraction(7, 10))
SHORT = "at a short cut, against a long one"


def show_covers(short: arb | acb, long: arb | acb, subject: str) -> None:
    claim = f"the bound on the rest of {subject} covers it"
    if not (short.is_finite() and long.is_finite()):
        raise Undecided(f"a ball is not finite, so it is open whether {claim}")
    if not acb(short).overlaps(acb(long)):
        raise Refuted(f"not so: {claim}")
    if not acb(short).contains(acb(long)):
        raise Undecided(f"the long cut is too short to tell whether {claim}")


@check(f"the tail of a quadrature, {SHORT}", Evidence.INSTANCES, "arb")
def quadrature_tail(_: Sources) -> Finding:
    with precision(BITS):
        for power, decay, cut in product((0, 2, 6), (arb(1) / 2, arb(3)), (arb(3), arb(4))):

            def f(t: acb, power: int = power, decay: arb = decay) -> acb:
                return 5 * whole_power(t, power) * (-decay * t * t).exp()

            exponent = arb(power + 1) / 2
            whole = 5 * exponent.gamma() / decay**exponent
            for rule, exact in ((half_line, whole / 2), (whole_line, whole)):
                show_covers(rule(f, arb(5), power, decay, 100, cut=cut), exact, "an integral")
    return Finding()


@check(f"the tails of G, of E_j and of a product, {SHORT}", Evidence.INSTANCES, "arb")
def operator_tails(_: Sources) -> Finding:
    with precision(BITS):
        for rho, size in product(map(ball, WEIGHTS), (4, 6, 12)):
            short, long = operator.Operator(rho, size), operator.Operator(rho, LONG)
            points = acb(2), acb(0, 1), acb(short.poles[-1] * 1.25)
            for point, (p, q) in product(points, ((0, 0), (1, 1), (0, 2), (2, 2))):
                show_covers(short.g(p, q, point), long.g(p, q, point), f"G_{p}{q}")
            for j in range(size // 2):
                show_covers(short.criterion(j), long.criterion(j), f"E_{j}")
            for z in (acb(-3), acb(1, 2)):
                sides = (cut.unperturbed_determinant(z) for cut in (short, long))
                show_covers(next(sides), next(sides), "d(z)")
            sides = (cut.first_eigenfunction()[1][0] for cut in (short, long))
            show_covers(next(sides), next(sides), "A f")
    return Finding()


@check(f"the tail of the observation-space sum, {SHORT}", Evidence.INSTANCES, "arb")
def observation_tail(_: Sources) -> Finding:
    with precision(4 * BITS):
        for rho, terms in product(map(ball, WEIGHTS), (2, 5)):
            for omega in (arb(2), rho ** (2 * terms + 1) * 1.25):
                short, long = (operator.observation_secular(rho, n, omega) for n in (terms, LONG))
                show_covers(short, long, "the sum")
    return Finding()


@check(f"the tails of H_j' and of sum h^2 x^h, {SHORT}", Evidence.INSTANCES, "arb")
def slope_tails(_: Sources) -> Finding:
    with precision(BITS):
        for x in (arb(top) / 64 for top in (1, 16, 48, 63)):
            slope, squares = operator.lambert_slope(2, x, 2000), operator.square_series(x, 2000)
            for n in (1, 4, 10):
                show_covers(operator.lambert_slope(2, x, n), slope, "H_2'")
                show_covers(operator.square_series(x, n), squares, "the sum")
    return Finding()


@check(f"the tail of Mehler's series, {SHORT}", Evidence.INSTANCES, "arb")
def mehler_tail(_: Sources) -> Finding:
    with precision(BITS):
        for rho, side, u, terms in product(
            map(ball, WEIGHTS), (1, -1), map(arb, (0, 3)), (0, 2, 6)
        ):
            short, long = (hermite.mehler_sum(side * rho, u, side * u, n) for n in (terms, LONG))
            show_covers(short, long, "Mehler's series")
    return Finding()


@check(
    "the bound on the density ratio over an interval covers its values inside",
    Evidence.INSTANCES,
    "arb",
)
def ratio_range(_: Sources) -> Finding:
    with precision(BITS):
        for d, start, length in product((5, 9), range(4), (Fraction(1, 2), Fraction(2))):
            whole = densities.density_ratio(d, Fraction(start), start + length)
            for y in (start + length * Fraction(i, 4) for i in (1, 2, 3)):
                show_covers(whole, densities.density_ratio(d, y, y), "the interval")
    return Finding()


def show_gram_bounds(density: gram.Density, size: int, cut: int) -> None:
    """Of the long matrix, the short one leaves out the block `left`, and `side` next to it."""
    short, long = gram.Block(density, 2, size, cut), gram.Block(density, 2, size + 40, cut).matrix
    n, claim = len(short.matrix), f"for the {density.name} weight at {size} terms"
    side, left = arb_mat([row[n:] for row in long[:n]]), arb_mat([row[n:] for row in long[n:]])
    unit = arb_mat([[int(i == j) for j in range(left.nrows())] for i in range(left.nrows())])
    excess = (left - unit * short.rest).tolist()
    require_true(matrices.positive_pivots(excess) == 0, f"the block left out is bounded {claim}")
    squares = side * side.transpose()
    for i, bound in enumerate(short.coupling):
        show_positive(bound * bound - squares[i, i], f"the coupling is bounded {claim}")
    point = Fraction(float(short.rest) * 1.25)
    reduced = arb_mat(short.matrix) + side * (unit * ball(point) - left).solve(side.transpose())
    excess = (reduced - arb_mat(short.majorant(point))).tolist()
    require_true(matrices.positive_pivots(excess) == 0, f"the majorant is one {claim}")


@check(f"the rest of the Gram matrix, and of the kernel, {SHORT}", Evidence.INSTANCES, "arb")
def gram_rest(_: Sources) -> Finding:
    """The first cut leaves the inner integrals to matter, and the second the outer ones."""
    with precision(2 * BITS):
        for density in (gram.gaussian(WEIGHTS[0]), gram.LAPLACE, gram.CAUCHY):
            for size, cut in ((4, 30), (20, 4), (8, 5)):
                show_gram_bounds(density, size, cut)
        for t, terms in ((Fraction(1, 2), 5), (Fraction(3, 2), 5), (Fraction(10), 201)):
            short, long = (gram.kernel_series(1, t, t, n) for n in (terms, terms + 50))
            show_covers(short, long, "K_1")
    return Finding()


@check(f"the tail of g, {SHORT}", Evidence.INSTANCES, "arb")
def rate_tail(_: Sources) -> Finding:
    with precision(BITS):
        for s, cut in product((arb(1) / 2, arb(1)), (arb(9) / 8, arb(2), arb(4))):
            show_covers(rate.g(s, 40, cut), rate.g(s, 40), "g")
            start = s * (cut * cut - 1)
            closed = start.gamma_upper(3) / (s**3 * (1 - (-start).exp()))
            show_close(rate.tail_bound(s, cut), closed, 20, "the bound is the integral named")
    return Finding()


def show_determinant_bounds(rho: arb, top: arb) -> None:
    long = Determinant(rho, "both", top, arb(4), 60)
    for estimate, length in product(get_args(Estimate), (5, 7)):
        sides = [Determinant(rho, estimate, arb(1), arb(4), n) for n in (length, 60)]
        for z in (acb(-3.9, 0.5), acb(1, 3)):
            show_covers(sides[0].log(z), sides[1].log(z), "the determinant's series")
    bare = [Sector(rho, 0, 0, arb(1), arb(4), n) for n in (5, 60)]  # here the bound is sharpest
    show_covers(bare[0].log(acb(-3.9, 0.5)), bare[1].log(acb(-3.9, 0.5)), "one sector's series")
    flat = Determinant(arb(7) / 8, "none", arb(1) / 8, arb(4), 60)  # many weights, all small
    for delta, z in product((long, flat), (acb(-3.9, 0.5), acb(1, 3), acb(0.5, 0.01))):
        show_positive(delta.log(z).real - delta.log_floor(z), "the floor is below the determinant")


def beyond_the_ray(delta: Determinant, q: arb, start: arb, end: arb) -> arb:
    """The integral of the size of the integrand over ten more units of the ray. It falls there,
    so this sum is less."""

    def size(t: arb) -> arb:
        z = start + acb(1, 1) * t
        return (-(z * q + delta.log(z)).real / 2).exp() * arb(2).sqrt() / abs(z)

    return sum((size(end + arb(i) / 4) for i in range(1, 41)), arb(0)) / 4


def show_ray_ends(delta: Determinant, q: arb, start: arb, end: arb, counts: Sequence[int]) -> None:
    beyond = beyond_the_ray(delta, q, start, end)
    for kept in counts:
        show_positive(ray_end(delta, start, end, q, kept) - beyond, "the ray's end is bounded")


@check(
    f"the determinant's series and the end of the contour, {SHORT}; and the bounds on the "
    "determinant from below and on the trace",
    Evidence.INSTANCES,
    "arb",
)
def law_remainders(sources: Sources) -> Finding:
    for text in ("0.2", "0.4"):
        rho, q = Fraction(text), Fraction(1, 2)
        found = spectrum(sources, "both", text, 10)
        law = LimitLaw(Weight("rho", rho), "both", found[0].upper)
        with precision(2 * BITS):
            delta = Determinant(ball(rho), "both", ball(law.top), arb(64), 20)
            show_determinant_bounds(delta.rho, delta.top)
            for count in range(5):
                rest = sum((ball(ends(value)) for value in found[count:]), arb(0))
                show_positive(delta.trace_after(count) - rest, "the rest of the trace is bounded")
            for start, end in product((arb(-1), arb(2)), (arb(2), arb(16))):
                show_ray_ends(delta, ball(q), start, end, (2, 4))
        contour = plan_contour(law, q, 16)
        early = replace(contour, ray=replace(contour.ray, end=contour.ray.end / 8))
        short, long = (law.survival(q, cut, 16) for cut in (early, contour))
        require_true(short.covers(long), "the bound on the rest of the contour covers it")
    with precision(4 * BITS):  # many weights of like size, so that each factor of the bound counts
        flat = Determinant(arb(9) / 10, "both", arb(1) / 10, arb(40), 60)
        show_ray_ends(flat, arb(2), arb(-1), arb(16), (2,))
        show_ray_ends(flat, arb(1), arb(-1), arb(4), (16,))
    return Finding()


@check(f"the tails of the sums that count eigenvalues, {SHORT}", Evidence.INSTANCES, "integers")
def counting_tails(_: Sources) -> Finding:
    for rho, terms, dim in product(WEIGHTS, (4, 9), (1, 2, 3, 5, 10)):
        x, q = Interval.of(rho * rho, BITS), Interval.of(Fraction(5, 4) / rho**2, BITS)
        short, long = (secular_sums(x, q, n, dim)[1:] for n in (terms, 80))
        for rough, fine in zip(short, long, strict=True):
            require_true(rough.bounds().covers(fine.bounds()), "the bound covers the rest of T_r")
    return Finding()


def pole_sum(method: Method, indices: tuple[int, ...]) -> Check:
    def run(_: Sources) -> Finding:
        for j, rho, terms in product(indices, WEIGHTS, (4, 8)):
            rough = certify_point(j, rho, 12, Summation(method, terms)).statement.values.E
            fine = certify_point(j, rho, 40, Summation("lambert")).statement.values.E
            require_true(rough.covers(fine), f"the bound at N = {terms} covers E_{j}({show(rho)})")
        return Finding()

    title = f"the {method} sum with its remainder covers the value, at N = 4, 8 and rho = 0.3, 0.7"
    return Check(title, Evidence.INSTANCES, "integers", run)
