"""The limit law's tail for one column, in floating point, for batches of large samples.

An enclosure takes milliseconds. Here log P(T > t) is interpolated in log t between a few of them.
"""

import math
from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.polynomial import Chebyshev

from verify.certify.law import limit_law, survival
from verify.certify.work import MAX_WORK
from verify.exact.spectrum import Estimate, Weight
from verify.finders.plans import log

BITS = 36
DEGREE = 14
TOLERANCE = 1e-8  # of the last two coefficients, and so about that of the logarithm
LEAST_LOG = math.log(math.ulp(0))


@lru_cache(maxsize=1024)
def piece(weight: Weight, estimate: Estimate, start: float, width: float) -> Chebyshev | None:
    """The logarithm of the tail for log t from `start` on, or None if `width` is too wide."""
    law = limit_law(weight, estimate, BITS)

    def log_tail(u: float) -> float:
        return log(survival(law, Fraction(math.exp(u)), BITS, MAX_WORK)[0].upper)

    if log_tail(start) < LEAST_LOG:
        return Chebyshev([LEAST_LOG])
    fit = Chebyshev.interpolate(np.vectorize(log_tail), DEGREE, [start, start + width])
    return fit if np.abs(fit.coef[-2:]).max() < TOLERANCE else None


def limit_tail(weight: Weight, estimate: Estimate, statistic: float) -> float:
    """P(T > statistic), to about seven digits. Never 0."""
    if statistic <= 0:
        return 1.0
    u, width = math.log(statistic), 2.0
    while (fit := piece(weight, estimate, width * math.floor(u / width), width)) is None:
        width /= 2
    return math.exp(min(0, max(LEAST_LOG, float(fit(u)))))
