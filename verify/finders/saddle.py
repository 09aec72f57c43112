"""Saddle points in one dimension, in floats. They give the contour and a rough quantile.

The spectrum is modelled as top, top rho, top rho^2, ..., and q and a are in units of `top`.
"""

import math
from collections.abc import Callable

from verify.balls.inversion import Ray
from verify.finders.plans import LOG_2


def root_from_zero(increasing: Callable[[float], float], direction: float) -> float:
    """The zero of an increasing function, given that its sign is that of `direction`."""
    near, far = 0.0, direction / 8
    while increasing(far) * direction < 0 and abs(far) < 300:
        near, far = far, 2 * far
    for _ in range(20):
        middle = (near + far) / 2
        near, far = (middle, far) if increasing(middle) * direction < 0 else (near, middle)
    return far


def model_sums(a: float, rho: float) -> tuple[float, float, float]:
    """With y = a lambda: the sums of -log(1 - y), of y / (1 - y) and of its square."""
    logs = ratios = squares = 0.0
    while abs(a) > 0.01:
        ratio = a / (1 - a)
        logs, ratios, squares = logs - math.log1p(-a), ratios + ratio, squares + ratio * ratio
        a *= rho
    linear, quadratic = a / (1 - rho), a * a / (1 - rho * rho)
    return logs + linear + quadratic / 2, ratios + linear + quadratic, squares + quadratic


def saddle(q: float, rho: float, upper: bool) -> tuple[float, float, float]:
    """The saddle point for the upper or lower tail, its width, and the logarithm of that tail."""

    def slope(v: float) -> float:
        a = -math.expm1(-v)
        return (model_sums(a, rho)[1] - 2) / a - q

    a = -math.expm1(-root_from_zero(slope, 1 if upper else -1))
    logs, _, squares = model_sums(a, rho)
    curvature = 1 + squares / 2
    estimate = (logs - a * q - math.log(2 * math.pi * curvature)) / 2
    return a, abs(a) / math.sqrt(curvature), estimate


def plan_ray(q: float, rho: float, top: float, bits: int) -> Ray:
    a, width, _ = saddle(q / top, rho, upper=q / top > 1 / (1 - rho))
    kept = max(0, math.ceil(math.log(q * (1 - max(a, 0)) / 2.1) / math.log(rho)))
    slack = 24 + 2 * abs(math.log2(1 - a)) + 1 / (10 * (1 - rho))  # what the bound on Delta loses
    return Ray(a / top, width / top, 4 * LOG_2 * (bits + kept / 4 + slack) / q, kept)


def rough_quantile(log_tail: float, upper: bool, rho: float, top: float) -> float:
    """The q at which the upper or the lower tail has about this logarithm."""
    mean, direction = 1 / (1 - rho), 1 if upper else -1

    def excess(v: float) -> float:
        return (log_tail - saddle(mean * math.exp(v), rho, upper)[2]) * direction

    return top * mean * math.exp(root_from_zero(excess, -math.copysign(1, excess(0))))
