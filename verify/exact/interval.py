"""Intervals of integers at a fixed binary scale, rounded outward.

Each operation returns an interval that holds the result for every choice of points in its
operands, at the scale of the left operand. Long products and quotients dominate the cost, so an
upper end is found from the lower one and the widths, which are short.
"""

from fractions import Fraction
from math import isqrt

from verify.exact.numbers import Bounds
from verify.exact.verdicts import Undecided

LONG = 4000  # bits; past it, Python 3.11 divides more slowly than `divide`


def divide(a: int, b: int) -> tuple[int, int]:
    """divmod(a, b) for b > 0, mostly by products. Each step keeps a = q b + r."""
    length = a.bit_length() - b.bit_length()
    if length < LONG or b.bit_length() < LONG:
        return divmod(a, b)
    spare = b.bit_length() - length
    if spare > 0:  # the leading digits of b all but settle the quotient
        (q, r), mask = divide(a >> spare, b >> spare), (1 << spare) - 1
        more, r = divmod((r << spare) + (a & mask) - q * (b & mask), b)
        return q + more, r
    half = length // 2
    q, r = divide(a >> half, b)
    more, r = divide((r << half) + (a & (1 << half) - 1), b)
    return (q << half) + more, r


def root(n: int) -> int:
    """isqrt(n), with `divide` for its long division."""
    if n.bit_length() < 4 * LONG:
        return isqrt(n)
    k = n.bit_length() // 4
    low = root(n >> 2 * k)
    high = (low << k) + (divide(n - (low * low << 2 * k) >> k, low)[0] >> 1)  # Newton overshoots
    excess = high * high - n
    while excess > 0:
        high, excess = high - 1, excess - 2 * high + 1
    return high


class Interval:
    """The real numbers from lo / 2^bits to hi / 2^bits. Ceilings are written -(-a // b)."""

    __slots__ = ("bits", "hi", "lo")

    def __init__(self, lo: int, hi: int, bits: int) -> None:
        self.lo, self.hi, self.bits = lo, hi, bits

    @staticmethod
    def of(value: Fraction | int, bits: int) -> "Interval":
        return Interval(1 << bits, 1 << bits, bits).times(value.numerator, value.denominator)

    def bounds(self) -> Bounds:
        return Bounds(Fraction(self.lo, 1 << self.bits), Fraction(self.hi, 1 << self.bits))

    def sign(self) -> int:
        """1 or -1 if that is the sign of every point, and 0 if the interval cannot tell."""
        return (self.lo > 0) - (self.hi < 0)

    def at(self, bits: int) -> "Interval":
        """The same numbers at another scale."""
        if bits == self.bits:
            return self
        return Interval(self.lo << bits >> self.bits, -(-self.hi << bits >> self.bits), bits)

    def complement(self) -> "Interval":
        """1 - self."""
        one = 1 << self.bits
        return Interval(one - self.hi, one - self.lo, self.bits)

    def hull(self, other: "Interval") -> "Interval":
        other = other.at(self.bits)
        return Interval(min(self.lo, other.lo), max(self.hi, other.hi), self.bits)

    def __add__(self, other: "Interval") -> "Interval":
        other = other.at(self.bits)
        return Interval(self.lo + other.lo, self.hi + other.hi, self.bits)

    def __sub__(self, other: "Interval") -> "Interval":
        other = other.at(self.bits)
        return Interval(self.lo - other.hi, self.hi - other.lo, self.bits)

    def times(self, numerator: int, denominator: int = 1) -> "Interval":
        """Multiply by a ratio of integers, with denominator > 0."""
        low, high = self.lo * numerator, self.hi * numerator
        if numerator < 0:
            low, high = high, low
        if denominator > 1:
            low, high = low // denominator, -(-high // denominator)
        return Interval(low, high, self.bits)

    def __mul__(self, other: "Interval") -> "Interval":
        a, b, c, d = self.lo, self.hi, other.lo, other.hi
        if a >= 0 and c >= 0:
            low = a * c
            high = low + a * (d - c) + (b - a) * d  # equals b * d
        else:
            corners = (a * c, a * d, b * c, b * d)
            low, high = min(corners), max(corners)
        return Interval(low >> other.bits, -(-high >> other.bits), self.bits)

    def __truediv__(self, other: "Interval") -> "Interval":
        a, b, c, d = self.lo, self.hi, other.lo, other.hi
        if d < 0:
            a, b, c, d = -b, -a, -d, -c
        if c <= 0:
            raise Undecided("a denominator cannot be told from zero at this precision")
        under_a, under_b = d if a >= 0 else c, c if b >= 0 else d
        low, rest = divide(a << other.bits, under_a)
        rest += ((b - a) << other.bits) + low * (under_a - under_b)  # b 2^bits - low under_b
        return Interval(low, low - (-rest // under_b), self.bits)

    def __pow__(self, exponent: int) -> "Interval":
        """Raise to a whole power >= 0."""
        if exponent < 2:
            return self if exponent else Interval.of(1, self.bits)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def sqrt(self) -> "Interval":
        """The upper end comes from sqrt(a + w) <= sqrt(a) + w / (2 sqrt(a))."""
        if self.lo <= 0:
            raise Undecided("a radicand cannot be told from zero at this precision")
        low = root(self.lo << self.bits)
        width = (self.hi - self.lo) << self.bits
        return Interval(low, low + 1 - (-width // (2 * low)), self.bits)
