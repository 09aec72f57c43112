"""The Fredholm determinant Delta(z) = prod (1 - z lambda_i), without computing the eigenvalues.

Its Taylor coefficients are in closed form (Proposition 11). The eigenvalues interlace the poles,
which gives the branch of its logarithm, and a lower bound on its size over a wide ball.
docs/mathematics.md derives all three. Too few terms or bits only widen the balls.
"""

import math

from flint import acb, acb_poly, arb, arb_poly

from verify.balls.bridge import complex_error, precision

ANGLE_BITS = 40


def secular_series(x: arb, alpha: arb, rank: int, length: int) -> arb_poly:
    """The ratio of the corrected to the unperturbed determinant, as a series in w = z d_first."""
    if rank == 0:
        return arb_poly([1])
    powers = [x ** (p + 1) for p in range(length)]
    ratios = [1 / (1 - y) for y in powers]
    # sum_k (alpha)_k y^k / k!, over its value at y = x; the next two have factors k and k^2
    zeroth = [((1 - x) * r).sqrt() ** (2 * alpha) for r in ratios]
    if rank == 1:
        return arb_poly(zeroth)
    means = [alpha * y * r for y, r in zip(powers, ratios, strict=True)]
    first = arb_poly([s * a for s, a in zip(zeroth, means, strict=True)])
    second = arb_poly([s * a * (a + r) for s, a, r in zip(zeroth, means, ratios, strict=True)])
    return (arb_poly(zeroth) * second - first * first) * ((1 - x) ** 2 / (alpha * x))


class Sector:
    """The determinant of one sector, for |z| <= radius.

    `top` is any upper bound on its eigenvalues, and is lowered to their sum if that is less. The
    k-th eigenvalue lies in [u_(k+rank), u_k], where u_k is the k-th pole or `top` if that is less.
    """

    def __init__(
        self, rho: arb, dim: int, degree: int, rank: int, top: arb, radius: arb, length: int
    ) -> None:
        self.rank, self.radius, self.x = rank, radius, rho * rho
        self.first, alpha = (1 - rho) ** dim * rho**degree, arb(dim) / 2 + degree
        self.rate = -float(self.x.log())
        self.ceilings: list[arb] = []
        reach = radius * self.first
        euler = [arb(1)]  # the coefficients of prod (1 - w x^k), which dominate ours
        for n in range(length):
            euler.append(-euler[n] * self.x**n / (1 - self.x ** (n + 1)))
        secular = secular_series(self.x, alpha, rank, max(2, length))
        self.trace = self.first * (1 / (1 - self.x) - secular[1])
        self.top = top.upper().min(self.trace.upper())
        product = arb_poly(euler[:length]) * secular
        self.polynomial = acb_poly([acb(c) for c in product.coeffs()[:length]])
        halves = 2 * reach * self.x**length < 1 - self.x ** (length + 1)
        self.remainder = complex_error(2 * euler[length] * reach**length if halves else arb.nan())

    def leading(self, size: arb, copies: int = 1) -> tuple[list[arb], arb]:
        """The u_k that are not small for |z| <= size, and a bound on |z| times the others' sum.

        The bound is below 1/2, or NaN. For a sector with many `copies` it is made smaller.
        """
        total = size * self.first / (1 - self.x)
        count = max(self.rank, math.ceil(float((8 * copies * total + 1).log()) / self.rate))
        while len(self.ceilings) < count:
            self.ceilings.append((self.first * self.x ** len(self.ceilings)).min(self.top))
        rest = total * self.x**count
        return self.ceilings[:count], rest if 2 * rest < 1 else arb.nan()

    def angle(self, z: acb) -> arb:
        """A rough ball around the sum of the principal arg(1 - z lambda), for Im z > 0."""
        with precision(ANGLE_BITS):
            ceilings, rest = self.leading(z.abs_upper())
            angles = [(1 - z * u).arg() for u in ceilings]
            least = sum(angles[self.rank :], arb(0))
            return least.union(sum(angles[: self.rank], least) - 2 * rest)

    def log(self, z: acb) -> acb:
        """The sum of the principal log(1 - z lambda), for a narrow ball with Im z > 0."""
        angle = self.angle(z)
        if not (z.imag > 0 and z.abs_upper() <= self.radius and angle.rad() < 3):
            return acb(arb.nan(), arb.nan())
        turn = acb(0, angle.mid())  # the true angle is within 3 < pi of this one
        return ((self.polynomial(z * self.first) + self.remainder) / turn.exp()).log() + turn

    def log_floor(self, z: acb, copies: int) -> arb:
        """A lower bound on log |Delta| over the ball. It is NaN if that meets [1 / top, oo)."""
        with precision(ANGLE_BITS + 40):
            size = z.abs_upper()
            nearest = (1 - self.top * z.real.upper().max(arb(0))).lower()
            if size > 0:
                nearest = nearest.max((z.imag.abs_lower() / size).lower())
            if not nearest > 0:
                return arb.nan()
            ceilings, rest = self.leading(size, copies)
            product = (nearest / (1 - z * self.top).abs_upper()) ** self.rank
            for u in ceilings:
                product *= (1 - z * u).abs_lower().max(nearest)
            return product.log() - 2 * rest
