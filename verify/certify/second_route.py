"""A second verdict on a quantile or p-value, from eigenvalues that the integer checker proves.

It bounds P(T <= q) where the first route bounds P(T > q), and it reads the statement for itself.
So the two routes share no step on the way from a statement to its verdict. The first route's
bounds only tell it how much accuracy is needed, and are then compared with its own.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

from flint import arb

from verify.balls.bridge import ball, precision
from verify.balls.laplace import UNKNOWN, Transform, mean_and_variance
from verify.certify.law import Claim, PValue, Quantile
from verify.certify.spectrum import certify_spectrum
from verify.certify.work import afford
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Law
from verify.exact.verdicts import Disagreement, Refused, Undecided, Verdict
from verify.finders.descent import Descent, spectrum_size
from verify.finders.plans import LOG_2, bits_for, log

MAX_BITS = 400  # more is never a modest cost
MOMENT_BITS = 2400  # the closed forms cancel, and a law can be a hundred digits narrower than 1


def compare_mean(law: Law, trace: Callable[[], arb]) -> None:
    """The first route's trace must be the mean of T. This is cheap even where the rest is not."""
    with precision(MOMENT_BITS):
        mean, _ = mean_and_variance(law)
        if not abs(trace() - mean) < mean / 2 ** (MOMENT_BITS // 2):
            raise Disagreement("the determinant's trace is not the mean of the limit law")


@lru_cache(maxsize=32)
def proved_transform(law: Law, count: int, digits: int, seconds: float) -> Transform:
    """The Laplace transform of T, with `count` distinct eigenvalues proved to `digits`."""
    spaces = certify_spectrum(law, count, digits, seconds).statement.eigenvalues
    with precision(MOMENT_BITS):
        return Transform.of(spaces, *mean_and_variance(law))


def distribution(claim: Claim, q: Fraction, tail: Fraction, bits: int, seconds: float) -> Bounds:
    """P(T <= q) for q > 0, aiming at an error of 2^-bits times `tail`.

    The accuracy is lowered until the eigenvalues, and the integral, each take at most `seconds`.
    """
    law = Law(claim.weight, claim.estimate, getattr(claim, "dim", 1))
    rough = proved_transform(law, 1, 12, math.inf)
    with precision(MOMENT_BITS // 4):
        reach = Descent(rough, ball(q), ball(tail / 2**bits)).reach()
    while bits >= 4:
        count, digits = spectrum_size(law, rough, reach, bits)
        try:
            afford(count * bits**2 / 10**7, seconds)  # the cost of the integral
            transform = proved_transform(law, count, digits, seconds)
        except Disagreement:
            raise
        except (Refused, Undecided):
            bits = bits * 7 // 8
            continue
        with precision(bits_for(digits) + 32):
            point, tolerance = ball(q), ball(tail / 2**bits)
            path = Descent(transform, point, tolerance)
            return transform.distribution(point, path.a, path.corners(transform), tolerance)
    return UNKNOWN


def distance(first: Iterable[Bounds], levels: Sequence[Fraction]) -> Fraction:
    """How near the first route's bounds on P(T > q) put P(T <= q) to any of the levels."""
    gaps = (abs(1 - end - level) for b in first for end in (b.lower, b.upper) for level in levels)
    return min(filter(None, gaps), default=Fraction(1))


def compare(
    claim: Claim, q: Fraction, first: Bounds, gap: Fraction, seconds: float
) -> tuple[Bounds, int]:
    """Bound P(T <= q) to within `gap`, and compare it with the first route's bounds on P(T > q).

    Also return how many significant digits of the smaller tail are confirmed.
    """
    tail = max(gap, min(first.upper, 1 - first.lower))
    needed = math.ceil(log(tail / gap) / LOG_2)
    for bits in (needed + 6, needed + 20):
        found = distribution(claim, q, tail, min(bits, MAX_BITS), seconds)
        width = found.upper - found.lower
        if not gap <= width < gap * 2**10:  # enough, or too far off for a second try
            break
    if found.upper + first.upper < 1 or found.lower + first.lower > 1:
        raise Disagreement("the two routes give different tail probabilities")
    return found, max(0, int(log(tail / width) / math.log(10)))


def judge_quantile(
    claim: Quantile, at_lower: Bounds, at_upper: Bounds, seconds: float
) -> tuple[Verdict, int]:
    """Decide P(T <= lower) < level < P(T <= upper). Also return the digits confirmed."""
    gap = distance([at_lower, at_upper], [claim.level])
    left, left_digits = compare(claim, claim.lower, at_lower, gap, seconds)
    right, right_digits = compare(claim, claim.upper, at_upper, gap, seconds)
    digits = min(left_digits, right_digits)
    if left.lower > claim.level or right.upper < claim.level:
        return Verdict.FAILS, digits
    return Verdict.HOLDS if left.upper < claim.level < right.lower else Verdict.UNDECIDED, digits


def judge_p_value(claim: PValue, first: Bounds, seconds: float) -> tuple[Verdict, int]:
    """Decide 1 - upper <= P(T <= statistic) <= 1 - lower. Also return the digits confirmed."""
    least, most = 1 - claim.upper, 1 - claim.lower
    found, digits = Bounds(Fraction(0), Fraction(0)), 0
    if claim.statistic > 0:
        gap = distance([first], [level for level in (least, most) if 0 < level < 1])
        found, digits = compare(claim, claim.statistic, first, gap, seconds)
    if found.upper < least or found.lower > most:
        return Verdict.FAILS, digits
    inside = least <= found.lower and found.upper <= most
    return Verdict.HOLDS if inside else Verdict.UNDECIDED, digits
