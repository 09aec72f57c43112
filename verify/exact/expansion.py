"""H_j minus its closed forms, summed by an expansion whose length does not depend on j."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from verify.exact.interval import Interval


def decay_rate(rho: Fraction, bits: int, negligible: int = 0) -> Interval:
    """a = -log(rho^2) = 4 (t + t^3 / 3 + ...), where t = (1 - rho) / (1 + rho) and 0 < rho < 1."""
    zero, t = Interval.of(0, bits), Interval.of((1 - rho) / (1 + rho), bits)
    total, power, square, n = zero, t, t * t, 1
    while power.lo > negligible:
        total, power, n = total + power.times(1, n), power * square, n + 2
    tail = (power / square.complement()).hull(zero)
    return (total + tail).times(4)


def bernoulli(count: int) -> Iterator[tuple[int, int]]:
    """B_2n / (2n)! as numerator and denominator, for n = 1..count, by Seidel's triangle."""
    row, factorial = [0, 1], 1  # row 2n - 1, which ends in a tangent number, and (2n - 1)!
    for n in range(1, count + 1):
        yield row[-1] if n % 2 else -row[-1], factorial * 4**n * (4**n - 1)
        for _ in range(2):
            row = [0, *accumulate(reversed(row))]
        factorial *= 2 * n * (2 * n + 1)


def moments(j: int, z: Interval, last: int) -> Iterator[Interval]:
    """m_p = sqrt(1 - z) sum_k c_k (k - j)^p z^k, for p = 0..last and 0 <= z < 1.

    Entry n of row p is that sum with the further factor k (k - 1) ... (k - n + 1). For speed it is
    held as the integers c and r: the interval from c - r to c + r, at one more bit.
    """
    odds, row = z / z.complement(), [Interval.of(1, z.bits)]
    for n in range(last):
        row.append((row[n] * odds).times(2 * n + 1, 2))
    c, r = [entry.lo + entry.hi for entry in row], [entry.hi - entry.lo for entry in row]
    for length in range(last, -1, -1):
        yield Interval(c[0] - r[0], c[0] + r[0], z.bits + 1).at(z.bits)
        c = [c[n + 1] + c[n] * (n - j) for n in range(length)]
        r = [r[n + 1] + r[n] * abs(n - j) for n in range(length)]


def expanded_sum(
    j: int, rho: Fraction, x: Interval, terms: int, split: int
) -> tuple[Interval, Interval]:
    """sum_{k != j} c_k h^2 z^h / (x^-h - 1) and its remainder, for h = k - j and z = x^M, M >= 1.

    With b_n = B_2n / (2n)! and p = 2N + 2, the sum is z^-j / sqrt(1 - z) times

        m_1 / a - m_2 / 2 + sum_{n=1..N} b_n a^(2n-1) m_(2n+1) + R,
        |R| <= |b_(N+1)| a^(2N) (m_p + a^2 m_(p+2)) / 2.
    """
    one, a, z = Interval.of(1, x.bits), decay_rate(rho, x.bits), x**split
    *kept, (top, bottom) = bernoulli(terms + 1)
    m = list(moments(j, z, 2 * terms + 4))
    total, bound = Interval.of(0, x.bits), (m[-3] + m[-1] * a * a).times(top, 2 * bottom)
    for n in range(terms, 0, -1):  # Horner's rule, since a^(2N) is too small for a fixed scale
        total, bound = (total + m[2 * n + 1].times(*kept[n - 1])) * a * a, bound * a * a
    factor = (one / x) ** (j * split) / z.complement().sqrt()
    tail = factor * bound.hull(bound.times(-1))
    return factor * ((m[1] + total) / a - m[2].times(1, 2)) + tail, tail
