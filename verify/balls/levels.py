"""The eigenvalues that estimation leaves on the poles d_n = (1 - rho)^dim rho^n.

Their multiplicities m_n can be too large to list. The first few d_n enter as factors with an
exponent, and all the rest through their power sums, which have a closed form.
"""

import math
from dataclasses import dataclass

from flint import acb, acb_poly, arb, arb_poly

from verify.balls.bridge import complex_error


@dataclass(frozen=True)
class Rest:
    """The poles that are at most `first`. `trace` is their sum.

    Let S_p be the sum of (d_n / first)^p over them. Then `series` is the sum of S_p w^p / p for
    p = 2 to `terms`, and `next_sum` is S_(terms+1).
    """

    first: arb
    trace: arb
    series: acb_poly
    terms: int
    next_sum: arb

    def log(self, z: acb, q: arb) -> acb:
        """z q + sum m_n log(1 - z d_n). The linear terms nearly cancel, so they are added first."""
        size = z.abs_upper() * self.first
        left_out = 2 * size.upper() ** (self.terms + 1) * self.next_sum
        remainder = complex_error(left_out if 2 * size < 1 else arb.nan())
        return z * (q - self.trace) - self.series(z * self.first) + remainder


class Levels:
    """prod_n (1 - z d_n)^(m_n). `altered` gives the multiplicity of each sector left out."""

    def __init__(self, rho: arb, dim: int, altered: dict[int, int], terms: int) -> None:
        self.rho, self.dim, self.altered, self.terms = rho, dim, altered, terms
        self.first = (1 - rho) ** dim if dim > 1 else arb(0)  # in one dimension no pole is left
        self.rate = -float(rho.log())
        self.factors: list[tuple[arb, int]] = []
        self.rests: dict[int, Rest] = {}

    def multiplicity(self, n: int) -> int:
        lost = sum(m for degree, m in self.altered.items() if n in range(degree, n + 1, 2))
        return math.comb(n + self.dim - 1, n) - lost

    def power_sums(self, start: int, count: int) -> list[arb]:
        """sum_(n >= start) m_n (d_n / d_start)^p, for p = 1 to `count`.

        The tail of a negative binomial series is a finite binomial sum of positive terms.
        """
        binomial = arb_poly([math.comb(start + self.dim - 1, start + i) for i in range(self.dim)])
        sums, y = [], self.rho
        for _ in range(count):
            total = binomial(y / (1 - y)) / (1 - y)
            for degree, m in self.altered.items():
                total -= m * y ** max(degree - start, (degree - start) % 2) / (1 - y * y)
            sums.append(total)
            y *= self.rho
        return sums

    def split(self, size: arb) -> tuple[list[tuple[arb, int]], Rest]:
        """The (d_n, m_n) with size d_n above about 1/4, and the rest. Any split is valid."""
        stride = max(1, int(0.7 / self.rate))  # so that few different rests are needed
        needed = float((4 * size * self.first).max(arb(1)).log()) / self.rate
        start = stride * math.ceil(needed / stride)
        for n in range(len(self.factors), start):
            self.factors.append((self.first * self.rho**n, self.multiplicity(n)))
        if start not in self.rests:
            first, sums = self.first * self.rho**start, self.power_sums(start, self.terms + 1)
            series = acb_poly([0, 0, *(sums[p - 1] / p for p in range(2, self.terms + 1))])
            self.rests[start] = Rest(first, first * sums[0], series, self.terms, sums[-1])
        return [(pole, m) for pole, m in self.factors[:start] if m], self.rests[start]
