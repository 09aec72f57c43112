"""The Epps-Pulley statistic in linear time and memory.

T = n int |psi_n - phi_0|^2 against the weight, by the trapezoid rule. The integrand is never
negative, so there is none of the cancellation in the double sum. docs/mathematics.md has the steps.
"""

import math

import numpy as np
from numpy.typing import NDArray

from verify.exact.spectrum import Estimate
from verify.exact.verdicts import require

Floats = NDArray[np.float64]

REACH = 9  # a Gaussian is below 3e-18 this many standard deviations out
TAYLOR_TERMS = 18  # of exp(i y) for |y| <= 1
MAX_BINS = 1 << 25


def residuals(samples: Floats, estimate: Estimate) -> Floats:
    """Standardize each row. What is not estimated is taken to be mean 0, or variance 1."""
    scaled = estimate in ("variance", "both")
    if scaled:  # an exact power of two, so that no sum or square overflows or underflows
        _, exponent = np.frexp(np.abs(samples).max(axis=-1, keepdims=True))
        samples = np.ldexp(samples, -exponent)
    if estimate in ("mean", "both"):
        for _ in range(2):  # the second pass removes the rounding of a large offset
            samples = samples - samples.mean(axis=-1, keepdims=True)
    if scaled:
        samples = samples / np.sqrt(np.mean(samples * samples, axis=-1, keepdims=True))
    return samples


def characteristic(rows: Floats, period: float, nodes: int) -> NDArray[np.complex128]:
    """The conjugate of each row's psi_n at t = 2 pi k / period, for k < nodes.

    Values are binned so finely that t times the offset within a bin is at most 1. Each Taylor term
    in that offset is then one Fourier transform, so an outlier adds bins, not passes over data.
    """
    count, n = rows.shape
    unit = 1 << (4 * nodes).bit_length() - 3  # a few units make a size that transforms quickly
    bins = unit * math.ceil(math.pi * nodes / unit)
    position = rows * (bins / period)
    nearest = np.rint(position)
    offset = (position - nearest).ravel()
    index = (nearest.astype(np.int64) % bins + bins * np.arange(count)[:, None]).ravel()
    step = -2j * math.pi * np.arange(nodes) / bins
    total = np.zeros((count, nodes), dtype=np.complex128)
    power, factor = np.ones_like(offset), np.full(nodes, 1 / n, dtype=np.complex128)
    for order in range(1, TAYLOR_TERMS + 1):
        moments = np.bincount(index, power, count * bins).reshape(count, bins)
        total += np.fft.rfft(moments)[:, :nodes] * factor
        power *= offset
        factor *= step / order
    return total


def v_form(rows: Floats, beta: float) -> Floats:
    """T = n V_n(K_beta), for each row of residuals."""
    spread = max(float(rows.max()), 0) - min(float(rows.min()), 0)
    period = spread + REACH * math.sqrt(2 + 1 / beta**2)
    require(
        REACH * beta * period <= MAX_BINS,
        "the values are spread past the limit for this beta: estimate the variance, or lower beta",
    )
    step = 2 * math.pi / period
    t = step * np.arange(math.ceil(REACH * beta / step) + 1)
    gap = characteristic(rows, period, len(t)) - np.exp(-t * t / 2)
    weights = 2 * step * np.exp(-((t / beta) ** 2) / 2) / (beta * math.sqrt(2 * math.pi))
    return np.asarray(rows.shape[1] * ((gap.real**2 + gap.imag**2) * weights).sum(axis=1))


def u_form(rows: Floats, beta: float) -> Floats:
    """n U_n(K_beta), for each row of residuals. Divide by 1 - rho for the kernel K_rho."""
    n, spread = rows.shape[1], 1 + beta**2
    # K(x, x), grouped so that its constants do not cancel when beta is small.
    bump = np.expm1(-(beta**2) * rows * rows / (2 * spread) - math.log1p(beta**2) / 2)
    diagonal = math.expm1(-math.log1p(2 * beta**2) / 2) - 2 * bump.mean(axis=1)
    return np.asarray(n / (n - 1) * (v_form(rows, beta) - diagonal))
