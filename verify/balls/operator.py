"""The secular functions as the paper defines them, from the overlaps of Proposition 3.

They share no formula with the sums that find and count eigenvalues, and so can test those.
"""

from flint import acb, acb_mat, arb, arb_poly

from verify.balls.bridge import complex_error, error, require_positive
from verify.balls.hermite import location_score, overlap


class Operator:
    """The operator on the first `size` Hermite functions, with bounds on what that leaves out.

    The corrected operator is positive, so a_(n,k)^2 is at most the pole d_n. The poles that are
    left out add up to rho^size.
    """

    def __init__(self, rho: arb, size: int) -> None:
        self.rho, self.size = rho, size
        self.poles = [(1 - rho) * rho**n for n in range(size + 1)]
        self.a = [[overlap(n, k, rho) for k in range(3)] for n in range(size)]

    def beyond(self, point: arb | acb) -> arb:
        """A bound on sum |v_k|^2 / |point - kappa_k| over the coordinates left out."""
        distance = point.abs_lower() - self.poles[-1]
        require_positive(distance, "the point lies beyond the poles left out")
        return self.rho**self.size / distance

    def g(self, p: int, q: int, point: acb, skip: int | None = None) -> acb:
        """G_pq at a point, leaving out the term n = skip."""
        kept = (n for n in range(p % 2, self.size, 2) if n != skip)
        total = sum((self.a[n][p] * self.a[n][q] / (point - self.poles[n]) for n in kept), acb(0))
        return total + complex_error(self.beyond(point))

    def matrix(self, order: tuple[int, ...], point: acb, skip: int | None = None) -> acb_mat:
        """I + G for these directions. For (0, 2) at kappa_j, leaving out n = 2j, it is H_j."""
        return acb_mat([[int(p == q) + self.g(p, q, point, skip) for q in order] for p in order])

    def secular(self, directions: tuple[int, ...], at: arb | acb) -> acb:
        """F_even for the directions (0,), F_odd for (1,), and D_even for (0, 2)."""
        return self.matrix(directions, acb(at)).det()

    def bordered(self, j: int) -> acb:
        """The determinant of Proposition 4 at kappa_j."""
        h, v = self.matrix((0, 2), acb(self.poles[2 * j]), 2 * j), self.a[2 * j]
        a, b = acb(-v[0]), acb(-v[2])
        return acb_mat([[h[0, 0], h[0, 1], a], [h[1, 0], h[1, 1], b], [a, b, acb(0)]]).det()

    def unperturbed_determinant(self, z: acb) -> acb:
        return product_with_tail(z, self.poles[:-1], self.rho**self.size)

    def slope(self, j: int) -> arb:
        """b_j, as Theorem 5 prints it."""
        return self.rho / arb(2).sqrt() - arb(2).sqrt() * (1 - self.rho * self.rho) / self.rho * j

    def criterion(self, j: int) -> arb:
        """E_j, as Theorem 5 prints it. The terms left out are at most 1 + b_j^2 times `beyond`."""
        b, kappa, total = self.slope(j), self.poles[2 * j], arb(0)
        for k, a in enumerate(self.a[::2]):
            if k != j:
                size = a[0] * (self.slope(k) - b)
                total += size * size / (kappa - self.poles[2 * k])
        return (1 + b * b) * (1 + error(self.beyond(kappa))) + total

    def first_eigenfunction(self) -> tuple[list[acb], list[acb]]:
        """The even coordinates of f (Section S13), and those of A f - kappa_1 f."""
        kappa, v = acb(self.poles[2]), [(a[0], a[2]) for a in self.a[::2]]
        b, h = self.slope(1), self.matrix((0, 2), kappa, 2)
        hq = [h[i, 1] - h[i, 0] * b for i in range(2)]
        along = (v[1][0] * hq[0] + v[1][1] * hq[1]) / (v[1][0] * v[1][0] + v[1][1] * v[1][1])
        gaps = [pole - kappa for pole in self.poles[:-1:2]]
        f = [along if k == 1 else a * (self.slope(k) - b) / gaps[k] for k, (a, _) in enumerate(v)]
        # A coordinate left out is at most |q| |v_k| / (kappa_1 - kappa_k).
        rest = complex_error((1 + b * b).sqrt() * self.beyond(kappa))
        seen = [sum((c * pair[i] for c, pair in zip(f, v, strict=True)), rest) for i in range(2)]
        return f, [gaps[k] * f[k] - p * seen[0] - q * seen[1] for k, (p, q) in enumerate(v)]


def product_with_tail(z: acb, values: list[arb], rest: arb) -> acb:
    """prod (1 - z lambda) over these values and further positive ones, whose sum is <= `rest`."""
    product = 1 + complex_error((z.abs_upper() * rest).expm1())
    for value in values:
        product *= 1 - z * value
    return product


def observation_secular(rho: arb, terms: int, omega: arb) -> arb:
    """sum d_j^2 / (omega - rho^(2j+1)) of Proposition S5. Its tail uses sum d_j^2 = 1."""
    squares = [location_score(j, rho) ** 2 for j in range(terms)]
    distance = omega - rho ** (2 * terms + 1)
    require_positive(distance, "the point lies beyond the poles left out")
    total = sum((d / (omega - rho ** (2 * j + 1)) for j, d in enumerate(squares)), arb(0))
    return total + error((1 - sum(squares, arb(0))) / distance)


def square_series(x: arb, terms: int) -> arb:
    """sum h^2 x^h over h >= 1. Past n = terms it is at most 2 n^2 x^n / (1 - x)^3."""
    total = arb_poly([h * h for h in range(terms)])(x)
    return total + error(2 * terms * terms * x**terms / (1 - x) ** 3)
