"""The Fredholm determinant Delta(z) = prod (1 - z lambda_i), without computing the eigenvalues.

Its Taylor coefficients are in closed form (Proposition 11). Interlacing then gives what a
polynomial cannot: the branch of the logarithm, and a bound on wide balls. docs/mathematics.md
derives all three. Too few terms or bits only widen the balls.
"""

import math

from flint import acb, acb_poly, arb, arb_poly

from verify.balls.bridge import complex_error, precision
from verify.exact.spectrum import RANK, Estimate, Parity

ANGLE_BITS = 40


def secular_series(x: arb, parity: Parity, rank: int, length: int) -> arb_poly:
    """The ratio of the corrected to the unperturbed determinant, as a series in w = z d_first."""
    if rank == 0:
        return arb_poly([1])
    powers = [x ** (p + 1) for p in range(length)]
    ratios = [1 / (1 - y) for y in powers]
    zeroth = [r.sqrt() for r in ratios]  # sum_k c_k y^k; the next two have factors k and k^2
    if parity == "odd":
        return arb_poly([s * r for s, r in zip(zeroth, ratios, strict=True)]) * (1 / zeroth[0]) ** 3
    if rank == 1:
        return arb_poly(zeroth) * (1 / zeroth[0])
    means = [y * r / 2 for y, r in zip(powers, ratios, strict=True)]
    first = arb_poly([s * a for s, a in zip(zeroth, means, strict=True)])
    second = arb_poly([s * a * (a + r) for s, a, r in zip(zeroth, means, ratios, strict=True)])
    return (arb_poly(zeroth) * second - first * first) * (2 * (1 - x) ** 3 / x)


class Sector:
    """The determinant of one parity. Its k-th eigenvalue lies in [u_(k+rank), u_k], where u_k is
    the k-th pole or `top`, whichever is less."""

    def __init__(
        self, rho: arb, parity: Parity, rank: int, top: arb, radius: arb, length: int
    ) -> None:
        self.rank, self.top, self.radius, self.x = rank, top, radius, rho * rho
        self.first = (1 - rho) * rho if parity == "odd" else 1 - rho
        self.rate = -float(self.x.log())
        self.ceilings: list[arb] = []
        reach = radius * self.first
        euler = [arb(1)]  # the coefficients of prod (1 - w x^k), which dominate ours
        for n in range(length):
            euler.append(-euler[n] * self.x**n / (1 - self.x ** (n + 1)))
        product = arb_poly(euler[:length]) * secular_series(self.x, parity, rank, length)
        self.polynomial = acb_poly([acb(c) for c in product.coeffs()[:length]])
        halves = 2 * reach * self.x**length < 1 - self.x ** (length + 1)
        self.remainder = complex_error(2 * euler[length] * reach**length if halves else arb.nan())

    def _leading(self, size: arb) -> tuple[list[arb], arb]:
        """The u_k that matter at |z| <= size, and a bound < 1/2 on |z| times the rest's sum."""
        total = size * self.first / (1 - self.x)
        count = max(self.rank, math.ceil(float((8 * total + 1).log()) / self.rate))
        while len(self.ceilings) < count:
            self.ceilings.append((self.first * self.x ** len(self.ceilings)).min(self.top))
        rest = total * self.x**count
        return self.ceilings[:count], rest if 2 * rest < 1 else arb.nan()

    def log(self, z: acb) -> acb:
        """The sum of the principal log(1 - z lambda), for a narrow ball with Im z > 0."""
        with precision(ANGLE_BITS):
            ceilings, rest = self._leading(z.abs_upper())
            angles = [(1 - z * u).arg() for u in ceilings]
            least = sum(angles[self.rank :], arb(0))
            angle = least.union(sum(angles[: self.rank], least) - 2 * rest)
        if not (z.imag > 0 and z.abs_upper() <= self.radius and angle.rad() < 3):
            return acb(arb.nan(), arb.nan())
        turn = acb(0, angle.mid())  # the true angle is within 3 < pi of this one
        return ((self.polynomial(z * self.first) + self.remainder) / turn.exp()).log() + turn

    def log_floor(self, z: acb) -> arb:
        """A lower bound on log |Delta| over the ball. It is finite only off [1 / top, oo)."""
        with precision(ANGLE_BITS + 40):
            size = z.abs_upper()
            nearest = (1 - self.top * z.real.upper().max(arb(0))).lower()
            if size > 0:
                nearest = nearest.max((z.imag.abs_lower() / size).lower())
            if not nearest > 0:
                return arb.nan()
            ceilings, rest = self._leading(size)
            product = (nearest / (1 - z * self.top).abs_upper()) ** self.rank
            for u in ceilings:
                product *= (1 - z * u).abs_lower().max(nearest)
            return product.log() - 2 * rest


class Determinant:
    """Delta for |z| <= radius, given any upper bound `top` on the largest eigenvalue."""

    def __init__(self, rho: arb, estimate: Estimate, top: arb, radius: arb, length: int) -> None:
        self.rho, self.top = rho, top
        self.sectors = [Sector(rho, p, RANK[p][estimate], top, radius, length) for p in RANK]

    def log(self, z: acb) -> acb:
        return self.sectors[0].log(z) + self.sectors[1].log(z)

    def log_floor(self, z: acb) -> arb:
        return self.sectors[0].log_floor(z) + self.sectors[1].log_floor(z)

    def trace_after(self, count: int) -> arb:
        """An upper bound on the sum of all eigenvalues but the `count` largest."""
        return self.rho**count
