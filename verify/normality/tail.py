"""The limit law's tail for one column, in floating point, for batches of large samples.

An enclosure takes milliseconds. Here log P(T > t) is interpolated in log t between a few of them.
"""

import math
from fractions import Fraction
from functools import lru_cache, partial

import numpy as np
from numpy.polynomial import Chebyshev

from verify.certify.law import limit_law, survival
from verify.certify.work import MAX_WORK
from verify.exact.spectrum import Law
from verify.finders.plans import log
from verify.normality.settings import beta_of

BITS = 36
DEGREE = 14
TOLERANCE = 1e-8  # of the last two coefficients, and so about that of the logarithm
MOST_BETA = 10  # past it the law is narrow and its lower tail costly, so each value is enclosed
LEAST_LOG = math.log(math.ulp(0))


def log_tail(law: Law, u: float) -> float:
    """log P(T > exp(u)), from an enclosure."""
    return log(survival(limit_law(law), Fraction(math.exp(u)), BITS, MAX_WORK)[0].upper)


@lru_cache(maxsize=1024)
def piece(law: Law, start: float, width: float) -> Chebyshev | None:
    """The logarithm of the tail for log t from `start` on, or None if `width` is too wide."""
    function = partial(log_tail, law)
    if function(start) < LEAST_LOG:
        return Chebyshev([LEAST_LOG])
    fit = Chebyshev.interpolate(np.vectorize(function), DEGREE, [start, start + width])
    return fit if np.abs(fit.coef[-2:]).max() < TOLERANCE else None


def interpolated(law: Law, u: float, width: float = 2.0) -> float:
    """`log_tail`, from the widest piece around u that is accurate enough."""
    fit = piece(law, width * math.floor(u / width), width)
    return interpolated(law, u, width / 2) if fit is None else float(fit(u))


def limit_tail(law: Law, statistic: float) -> float:
    """P(T > statistic), to about seven digits. Never 0."""
    if statistic <= 0:
        return 1.0
    method = log_tail if beta_of(law.weight) > MOST_BETA else interpolated
    return math.exp(min(0, max(LEAST_LOG, method(law, math.log(statistic)))))
