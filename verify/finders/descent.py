"""Guesses for the second route: a path of steepest descent, and how many eigenvalues to prove."""

import math
from fractions import Fraction

from flint import acb, arb, ctx

from verify.balls.bridge import precision
from verify.balls.laplace import Transform
from verify.exact.spectrum import Law, rank
from verify.finders.plans import LOG_2, rough_rho
from verify.finders.roots import bisect

MAX_CORNERS = 400


class Descent:
    """The integrand exp(s q) L(s) / s, with all unlisted eigenvalues replaced by a repeated one.

    The path starts at `a`, the saddle point of the smaller tail. It starts nearer to 0 if
    Chernoff's bound on that tail is already below the tolerance there, and then has no corners.
    """

    def __init__(self, transform: Transform, q: arb, tolerance: arb) -> None:
        self.q, self.tolerance, bits = q, tolerance, ctx.prec
        typical = transform.ceiling.min(transform.squares.abs_upper() / transform.total.abs_upper())
        terms = [*transform.leading, (typical, transform.total.mid() / typical.mid())]
        self.terms = [(value.mid(), m.mid()) for value, m in terms]
        side = 1 if q < sum(m * value for value, m in self.terms) else -1

        def point(y: arb) -> arb:
            return ((side * y.exp()).expm1() / (2 * self.terms[0][0])).mid()

        def short_of_start(y: arb, _: int) -> arb:
            with precision(bits):
                s = acb(point(y))
                falling = side * self.derivatives(s)[0].real < 0
                return arb(int(falling and self.height(s) > tolerance / 2**20))

        furthest = Fraction(6 if side > 0 else 3)
        self.a = point(bisect(short_of_start, Fraction(-300), furthest, 20)[1])

    def height(self, s: acb) -> arb:
        """|exp(s q) L(s)|."""
        logs = sum(m * (2 * s * value).log1p().real for value, m in self.terms)
        return (s.real * self.q - logs / 2).mid().exp()

    def derivatives(self, s: acb) -> tuple[acb, arb, arb]:
        """The slope of the integrand's logarithm, a bound on its second derivative, and the
        distance to the nearest singular point."""
        slope, largest = self.q - 1 / s, 1 / abs(s)
        bend = largest * largest
        for value, m in self.terms:
            y = value / (1 + 2 * s * value)
            size = abs(y)
            slope, bend, largest = slope - m * y, bend + 2 * m * size * size, largest.max(2 * size)
        return slope.mid(), bend.mid(), (1 / largest).mid()

    def corners(self, transform: Transform) -> list[acb]:
        """The path goes downhill, but rises at 45 degrees or more, until the rest is negligible
        or L is no longer known."""
        s, corners = acb(self.a), list[acb]()
        while self.height(s) > self.tolerance / 2**8 and len(corners) < MAX_CORNERS:
            slope, bend, distance = self.derivatives(s)
            lean = (-slope.real / abs(slope.imag)).max(arb(-1)).min(arb(0)) if corners else arb(0)
            step = (distance / 3).min(2 / bend.sqrt()).min(10 / abs(slope))
            s = (s + step * acb(lean, 1) / abs(acb(lean, 1))).mid()
            if corners and not transform.remainder(abs(s) + step) < 4:
                break
            corners.append(s)
        return corners

    def reach(self) -> arb:
        """The |s| up to which L(s) must be accurate."""
        return 2 * abs(self.a) + 1 / self.derivatives(acb(self.a))[1].sqrt()


def spectrum_size(law: Law, rough: Transform, reach: arb, bits: int) -> tuple[int, int]:
    """How many distinct eigenvalues, to how many digits, give log L within 2^-bits up to `reach`.

    The remainder is about the sum of (2 reach lambda)^3 / 6 over the eigenvalues left out. Both
    counts are rounded up, so that nearby requests can share one proof.
    """
    rho, dim = float(rough_rho(law.weight)), law.dim
    n, log_size = 0, float((2 * reach).log()) + dim * math.log1p(-rho)
    while True:
        squares = -dim * math.log1p(-rho * rho) - 2 * n * math.log(rho)  # all, in units of pole n
        if (ratio := rho * rho * (n + dim) / (n + 1)) < 1:
            squares = min(squares, math.log(math.comb(n + dim - 1, n) / (1 - ratio)))
        if 3 * log_size + squares < -bits * LOG_2:
            break
        n, log_size = n + 1, log_size + math.log(rho)
    altered = sum(rank(law.estimate, degree) > 0 for degree in range(3))
    count = n if dim == 1 else n + altered * n // 2
    value, m = rough.leading[0]
    cancelled = 1 + reach * (m * value + abs(rough.total)) + m * (reach * value) ** 2
    digits = 2 + (bits * LOG_2 + float(cancelled.log())) / math.log(10)
    return max(1, 4 * math.ceil(count / 4)), 7 * math.ceil(digits / 7)
