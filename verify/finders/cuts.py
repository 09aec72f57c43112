"""Which sum to take for H_j, and how long it will run. A wrong guess costs time, never truth.

Only the standard library is imported, so the work in a certificate can be estimated anywhere.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

from verify.exact.series import Cut, Method
from verify.exact.slope import BLOCK, SLOPE_TERMS
from verify.exact.verdicts import Refused
from verify.finders.plans import LOG_2, decay_rate, log, terms_for

PAPER_BITS = 200  # gives the paper's widths: 1e-60 for the square root, below 1e-50 for a summand
BALANCE = 0.2785  # w exp(w) = 1 / e
REACH = 4.5  # the expansion gains nothing once j log(1 / x) is 2 pi e BALANCE = 4.76
LEAST_SLOPE_ACCURACY = 700  # bits; below it the slope saves too little to be worth trusting

Cost = tuple[float, float, float]


def microseconds(cost: Cost, bits: float) -> float:
    """a + b n + c n^(5/3) at n thousand bits; the power is that of long products, as measured."""
    n = bits / 1000
    return float(cost[0] + n * cost[1] + n ** (5 / 3) * cost[2])


@dataclass(frozen=True)
class Speed:
    """What each step of a sum costs, in one kind of arithmetic."""

    closed: Cost  # a closed form
    below: Cost  # a term with k < j
    above: Cost  # a term with k > j
    order: Cost  # an order of the expansion
    entry: Cost  # an entry in the expansion's triangle of moments

    def seconds(self, j: int, cut: Cut, rate: float) -> float:
        """The time for H_j at -log(x) = rate. The two ends of a `slope` cut each bear half."""
        bits = max(cut.bits, growth(j, cut.split, rate))
        total = (cut.split + 6) * microseconds(self.closed, bits)
        if cut.method == "slope":
            bits = max(bits, growth(j + BLOCK, cut.split, rate))
            total += (j + 2 * BLOCK) * microseconds(self.below, bits)
            total += cut.terms * microseconds(BLOCKED, bits)
            total = (total + SLOPE_TERMS * (j + 1) * SLOPE_MICROSECONDS) / 2
        elif cut.method == "expansion":
            orders = 2 * cut.terms + 4
            spread = math.log2(2 + j + orders * (1 + 1 / (rate * max(cut.split, 1))))
            bits += orders * spread / 2  # the moments are that long on average
            total += orders * microseconds(self.order, bits)
            total += orders * orders / 2 * microseconds(self.entry, bits)
        else:
            terms = cut.terms * (3 if cut.method == "series" else 1)
            total += j * microseconds(self.below, bits) + terms * microseconds(self.above, bits)
        return total / 1e6


# Measured with every core busy, which is about 1.6 times slower than with one.
INTEGERS = Speed((10, 8, 16), (6, 3, 5.5), (5, 2, 1.8), (12, 4, 3), (0.3, 0.25, 0))
BALLS = Speed((2.3, 1, 1.2), (1.9, 0.6, 0.4), (1.9, 0.3, 0.13), (4, 2, 2), (0.04, 0.04, 0))
BLOCKED = (5.5, 2, 1.1)  # a term of the method `slope`
SLOPE_MICROSECONDS = 10  # a term of the slope itself


def growth(j: int, split: int, rate: float) -> float:
    """log2 of the largest term in H_j, which is what cancellation costs in bits."""
    return (j + 1) * (split + 1) * rate / LOG_2


def nearness(rho: Fraction) -> int:
    """The extra bits needed if 1 - rho is below 1e-100, the least that `decay_rate` returns."""
    gap = rho.denominator - rho.numerator
    return max(0, rho.denominator.bit_length() - gap.bit_length() - 330) if gap > 0 else 0


def in_reach(j: int, rate: float) -> bool:
    """Whether the expansion is of use at -log(x) = rate."""
    return rate * (j + 0.25) < REACH


def is_narrow(j: int, points: tuple[Fraction, ...], accuracy: int) -> bool:
    """Whether the ends are so close that H_j at one follows from H_j at the other and its slope.

    The slope is about j^3.5, and is computed to six digits.
    """
    width = points[-1] - points[0]
    return width > 0 and log(width) / LOG_2 + 3 * math.log2(j + 1) + accuracy < 32


def plan_sum(
    j: int, slow: float, fast: float, accuracy: int, method: Method, terms: int | None, speed: Speed
) -> Cut:
    """A cut for one of the methods that take every term with k < j."""
    guard = max(accuracy, 0) + 12 + 4 * math.log2(2 + j + 1 / slow)

    def cut(split: int) -> Cut:
        needed = terms_for(accuracy + 2, slow * (split + 1))
        bits = math.ceil(guard + growth(j, split, fast))
        if method in ("split", "slope"):
            return Cut(method, needed if terms is None else terms, split, bits)
        needed = max(needed, j) if method == "lambert" else j + needed // 2 + 1
        return Cut(method, needed if terms is None else terms, 0, max(bits, PAPER_BITS))

    if method in ("lambert", "series"):
        return cut(0)
    split = math.sqrt(terms_for(accuracy, slow) / 2)  # the best split is at most about this
    best = cut(int(split))
    least = speed.seconds(j, best, fast)
    while split >= 1:
        smaller = cut(int(split := split / 1.25))
        if (seconds := speed.seconds(j, smaller, fast)) > least:
            break
        best, least = smaller, seconds
    return best


def plan_expansion(j: int, slow: float, fast: float, accuracy: int, terms: int | None) -> Cut:
    """A cut for the expansion, with M chosen to balance the two parts of its remainder.

    Let s = j log(1 / x). At order p, and relative to the terms of H_j, the remainder has a part
    (s / 2 pi)^p exp(s M) from k = 0 and a part (p / (2 pi e M))^p from large k. They are equal at
    M = BALANCE p / s.
    """
    s = fast * (j + 0.25)
    ratio = min(BALANCE / s, 2)
    relative = max(accuracy - 2.5 * math.log2(max(fast, 0.8 / (j + 1))), 8)
    if terms is None:
        nats = relative * LOG_2 + s + math.log(8 * math.sqrt(relative / ratio**3))
        terms = math.ceil(nats / math.log(2 * math.pi * math.e * ratio) / 2) - 1
    order = 2 * terms + 2
    split = math.ceil(ratio * order)
    lost = growth(j, split, fast) + order * math.log2(1 + fast * order / 17)
    guard = 16 + 3 * math.log2(2 / slow + 2)
    return Cut("expansion", terms, split, math.ceil(relative + lost + guard))


def plan_cut(
    j: int,
    rates: tuple[float, float],
    accuracy: int,
    method: Method | None = None,
    terms: int | None = None,
    speed: Speed = INTEGERS,
    narrow: bool = False,
) -> Cut:
    """A cut that should give H_j to 2^-accuracy wherever `decay_rate(rho)` is within `rates`.

    With no method named, it is the quickest of the split sum, the expansion and, for two ends that
    are `narrow`, the slope.
    """
    slow, fast = min(rates), max(rates)
    cuts = []
    if method != "expansion":
        cuts.append(plan_sum(j, slow, fast, accuracy, method or "split", terms, speed))
    if method is None and narrow and accuracy > LEAST_SLOPE_ACCURACY:
        cuts.append(plan_sum(j, slow, fast, accuracy, "slope", terms, speed))
    if method in (None, "expansion") and in_reach(j, fast):
        cuts.append(plan_expansion(j, slow, fast, accuracy, terms))
    if not cuts:
        raise Refused(
            f"the expansion is no use this far below rho_{j}: leave --method out, "
            f"or take rho above exp(-{REACH / 2} / (j + 1/4))"
        )
    return min(cuts, key=lambda cut: speed.seconds(j, cut, fast))


def cut_seconds(j: int, rho: Fraction, cut: Cut) -> float:
    """The checker's time for H_j and E_j at one point, whoever chose the cut."""
    rounding = 2.0 ** (2 - min(cut.bits, 1000))  # it makes 1 / x larger
    seconds = INTEGERS.seconds(j, cut, decay_rate(rho) + rounding)
    if cut.method == "expansion" and 0 < rho < 1:
        seconds += logarithm_seconds(rho, cut)
    return seconds + 2e-11 * rho.denominator.bit_length() ** 2 + 1e-11 * cut.bits**2  # fractions


def logarithm_seconds(rho: Fraction, cut: Cut) -> float:
    """The expansion's extra time: for log(rho) if rho is near 0, and for moments if near 1."""
    gain = max(4 * float(rho), 2 * (log(1 + rho) - log(1 - rho)) - 1e-9, 1e-100)
    orders = 2 * cut.terms + 4
    series = cut.bits * LOG_2 / gain * microseconds(INTEGERS.above, cut.bits)
    return (series + orders**2 * microseconds((0, 0.25, 0.1), orders * nearness(rho) / 2)) / 1e6
