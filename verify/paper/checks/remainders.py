"""Checks of the error bounds that other checks use. Those of the limit law are in law_bounds.py.

In normal use a remainder is too small to see, so a wrong bound on it would pass. Here each sum or
integral is truncated early, where its bound matters, and compared with a much longer one.
"""

from fractions import Fraction
from itertools import product

from flint import acb, arb, arb_mat

from verify.balls import densities, gram, hermite, matrices, operator, rate
from verify.balls.bridge import ball, precision, require_close, require_positive
from verify.balls.quadrature import half_line
from verify.certify import subdivision
from verify.certify.poles import certify_point
from verify.certify.summation import Summation
from verify.exact import expansion, slope
from verify.exact.interval import Interval
from verify.exact.numbers import show
from verify.exact.series import Method
from verify.exact.spectrum import secular_sums
from verify.exact.verdicts import Undecided
from verify.paper.compare import require_true
from verify.paper.sources import Sources, spot_check

BITS, LONG = 128, 200
WEIGHTS = (Fraction(3, 10), Fraction(7, 10))
SHORT = "truncated early and compared with a longer computation"


def require_covers(short: arb | acb | Interval, long: arb | acb | Interval, subject: str) -> None:
    """Return only if the short sum with its error bound contains the long one."""
    claim = f"the error bound for {subject} is valid"
    short, long = (ball(x.bounds()) if isinstance(x, Interval) else x for x in (short, long))
    if not (short.is_finite() and long.is_finite()):
        raise Undecided(f"a ball is not finite, so it cannot tell whether {claim}")
    require_true(acb(short).overlaps(acb(long)), claim)
    if not acb(short).contains(acb(long)):
        raise Undecided(f"the longer sum is too short to tell whether {claim}")


@spot_check(f"the tail of a quadrature, {SHORT}", "arb")
def quadrature_tail(_: Sources) -> None:
    for power, decay, cut in product((0, 2, 6), (arb(1) / 2, arb(3)), (arb(3), arb(4))):

        def f(t: acb, power: int = power, decay: arb = decay) -> acb:
            return 5 * t**power * (-decay * t * t).exp()

        exponent = arb(power + 1) / 2
        exact = 5 * exponent.gamma() / decay**exponent / 2
        require_covers(half_line(f, arb(5), power, decay, 100, cut=cut), exact, "an integral")


@spot_check(f"the tails of G, of E_j and of a product, {SHORT}", "arb")
def operator_tails(_: Sources) -> None:
    for rho, size in product(map(ball, WEIGHTS), (4, 6, 12)):
        short, long = operator.Operator(rho, size), operator.Operator(rho, LONG)
        points = acb(2), acb(0, 1), acb(short.poles[-1] * 1.25)
        for point, (p, q) in product(points, ((0, 0), (1, 1), (0, 2), (2, 2))):
            require_covers(short.g(p, q, point), long.g(p, q, point), f"G_{p}{q}")
        for j in range(size // 2):
            require_covers(short.criterion(j), long.criterion(j), f"E_{j}")
        for z in (acb(-3), acb(1, 2)):
            require_covers(short.unperturbed_determinant(z), long.unperturbed_determinant(z), "d")
        require_covers(short.first_eigenfunction()[1][0], long.first_eigenfunction()[1][0], "A f")


@spot_check(f"the tail of the observation-space sum, {SHORT}", "arb")
def observation_tail(_: Sources) -> None:
    with precision(4 * BITS):
        for rho, terms in product(map(ball, WEIGHTS), (2, 5)):
            for omega in (arb(2), rho ** (2 * terms + 1) * 1.25):
                short, long = (operator.observation_secular(rho, n, omega) for n in (terms, LONG))
                require_covers(short, long, "the sum")


@spot_check(f"the tails of H_j' and of sum h^2 x^h, {SHORT}", "arb")
def slope_tails(_: Sources) -> None:
    for x in (Fraction(top, 64) for top in (1, 16, 48, 63)):
        derivative = slope.slope(2, Interval.of(x, 2 * BITS), 2000)
        squares = operator.square_series(ball(x), 2000)
        for n in (1, 4, 10):
            require_covers(slope.slope(2, Interval.of(x, BITS), n), derivative, "H_2'")
            require_covers(operator.square_series(ball(x), n), squares, "the sum")


@spot_check(f"the tail of Mehler's series, {SHORT}", "arb")
def mehler_tail(_: Sources) -> None:
    for rho, side, u, terms in product(map(ball, WEIGHTS), (1, -1), map(arb, (0, 3)), (0, 2, 6)):
        short, long = (hermite.mehler_sum(side * rho, u, side * u, n) for n in (terms, LONG))
        require_covers(short, long, "Mehler's series")


@spot_check("the enclosure of the density ratio over an interval holds its values inside", "arb")
def ratio_range(_: Sources) -> None:
    for d, start, length in product((5, 9), range(4), (Fraction(1, 2), Fraction(2))):
        whole = densities.density_ratio(d, Fraction(start), start + length)
        for y in (start + length * Fraction(i, 4) for i in (1, 2, 3)):
            require_covers(whole, densities.density_ratio(d, y, y), "the interval")


def require_gram_bounds(density: gram.Density, size: int, cut: int) -> None:
    """`left` is the diagonal block that the short matrix omits, and `side` the block beside it."""
    short, long = gram.Block(density, 2, size, cut), gram.Block(density, 2, size + 40, cut).matrix
    n, claim = len(short.matrix), f"for the {density.name} weight at {size} terms"
    side, left = arb_mat([row[n:] for row in long[:n]]), arb_mat([row[n:] for row in long[n:]])
    unit = left**0  # the identity matrix
    excess = (left - unit * short.rest).tolist()
    require_true(matrices.positive_pivots(excess) == 0, f"the block left out is bounded {claim}")
    squares = side * side.transpose()
    for i, bound in enumerate(short.coupling):
        require_positive(bound * bound - squares[i, i], f"the coupling is bounded {claim}")
    point = Fraction(float(short.rest) * 1.25)
    reduced = arb_mat(short.matrix) + side * (unit * ball(point) - left).solve(side.transpose())
    excess = (reduced - arb_mat(short.majorant(point))).tolist()
    require_true(matrices.positive_pivots(excess) == 0, f"the majorant is an upper bound {claim}")


@spot_check(f"the rest of the Gram matrix, and of the kernel, {SHORT}", "arb")
def gram_rest(_: Sources) -> None:
    """With few terms the inner integrals matter, and with a small `cut` the outer ones do."""
    for density in (gram.gaussian(WEIGHTS[0]), gram.LAPLACE, gram.CAUCHY):
        for size, cut in ((4, 30), (20, 4), (8, 5)):
            require_gram_bounds(density, size, cut)
    for t, terms in ((Fraction(1, 2), 5), (Fraction(3, 2), 5), (Fraction(10), 201)):
        short, long = (gram.kernel_series(1, t, t, n) for n in (terms, terms + 50))
        require_covers(short, long, "K_1")


@spot_check(f"the tail of g, {SHORT}", "arb")
def rate_tail(_: Sources) -> None:
    for s, cut in product((arb(1) / 2, arb(1)), (arb(9) / 8, arb(2), arb(4))):
        require_covers(rate.g(s, 40, cut), rate.g(s, 40), "g")
        start = s * (cut * cut - 1)
        closed = start.gamma_upper(3) / (s**3 * (1 - (-start).exp()))
        require_close(rate.tail_bound(s, cut), closed, 20, "the bound equals its closed form")


@spot_check(f"the two tails of the method slope, {SHORT}", "integers")
def slope_method_tails(_: Sources) -> None:
    for j, rho in product((1, 3), (Fraction(7, 10), Fraction(9, 10))):
        x = Interval.of(rho * rho, BITS)
        short, long = (slope.blocked_sum(j, x, n, 1)[0] for n in (0, LONG))
        require_covers(short, long, "the sum in blocks")
        for terms in (2, 12):
            require_covers(slope.slope(j, x, terms), slope.slope(j, x, 2 * LONG), "the derivative")


@spot_check(f"the expansion at j = 1000, and its logarithm, {SHORT}", "arb")
def expansion_tails(_: Sources) -> None:
    for rho, terms in product((Fraction(999, 1000), Fraction(9996, 10000)), (0, 1, 3)):
        x = Interval.of(rho * rho, 2 * BITS)
        short, long = (expansion.expanded_sum(1000, rho, x, n, 6)[0] for n in (terms, 8))
        require_covers(short, long, "the expansion")
    for rho in WEIGHTS:
        short = expansion.decay_rate(rho, BITS, negligible=2 ** (BITS - 8))
        require_covers(short, -2 * ball(rho).log(), "the logarithm's series")


@spot_check(f"the tails of X_m and of its derivative, {SHORT}", "integers")
def crossing_tails(_: Sources) -> None:
    for m, rho, terms in product((1, 3), WEIGHTS, (1, 6)):
        sums = (subdivision.determinant(m, Interval.of(rho, BITS), n) for n in (terms, 80))
        for short, long in zip(*sums, strict=True):
            require_covers(short, long, f"X_{m}")


@spot_check(f"the trace that the product Hermite matrix omits, {SHORT}", "arb")
def tensor_trace(_: Sources) -> None:
    for rho, dim, size in product(map(ball, WEIGHTS), (2, 3), (2, 3)):
        short, long = (matrices.tensor_blocks(rho, "none", dim, n) for n in (size, 7))
        kept, more = (sum(b[i][i] for b in bs for i in range(len(b))) for bs in (short, long))
        bound = matrices.poles_after(rho, dim, sum(map(len, short)))
        require_positive(bound - (more - kept), "the trace left out is bounded")


@spot_check(f"the tails of the sums that count eigenvalues, {SHORT}", "integers")
def counting_tails(_: Sources) -> None:
    for rho, terms, dim in product(WEIGHTS, (4, 9), (1, 2, 3, 5, 10)):
        x, q = Interval.of(rho * rho, BITS), Interval.of(Fraction(5, 4) / rho**2, BITS)
        short, long = (secular_sums(x, q, n, dim)[1:] for n in (terms, 80))
        for rough, fine in zip(short, long, strict=True):
            require_covers(rough, fine, "T_r")


@spot_check(
    "the {method} sum with its remainder covers E_j, at N = 4, 8 and rho = 0.3, 0.7", "integers"
)
def criterion_tail(_: Sources, method: Method, indices: tuple[int, ...]) -> None:
    for j, rho, terms in product(indices, WEIGHTS, (4, 8)):
        rough = certify_point(j, rho, 12, Summation(method, terms)).statement.values.E
        fine = certify_point(j, rho, 40, Summation("lambert")).statement.values.E
        require_true(rough.covers(fine), f"the bound at N = {terms} covers E_{j}({show(rho)})")
