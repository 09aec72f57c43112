"""The Epps-Pulley statistic in linear time and memory.

T = n int |psi_n - phi_0|^2 against the weight, by the trapezoid rule. The integrand is never
negative, so there is none of the cancellation in the double sum. docs/mathematics.md has the steps.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from verify.exact.spectrum import Estimate
from verify.exact.verdicts import require

Floats = NDArray[np.float64]

REACH = 9  # a Gaussian is below 3e-18 this many standard deviations out
TAYLOR_TERMS = 18  # of exp(i y) for |y| <= 1
MAX_BINS = 1 << 25
MOST_HELD = 1 << 22  # sums over bins held at once; more bins take more passes over the data
CHUNK = 1 << 15
TOO_SPREAD = (
    "the values are spread past the limit for this beta: estimate the variance, or lower beta"
)


def chunks(rows: Floats) -> Iterator[Floats]:
    """Views along the last axis, so that no temporary array is as long as a large sample."""
    return (rows[..., start : start + CHUNK] for start in range(0, rows.shape[-1], CHUNK))


def mean_of(function: Callable[[Floats], Floats], rows: Floats) -> Floats:
    sums = [function(chunk).sum(axis=-1) for chunk in chunks(rows)]
    return np.asarray(np.stack(sums, axis=-1).sum(axis=-1) / rows.shape[-1])


def largest(rows: Floats) -> Floats:
    return np.asarray(np.maximum(rows.max(axis=-1), -rows.min(axis=-1)))


def residuals(samples: Floats, estimate: Estimate) -> Floats:
    """Standardize each row. What is not estimated is taken to be mean 0, or variance 1."""
    if estimate == "none":
        return samples
    # An exact power of two, so that no sum or square overflows or underflows.
    exponent = np.frexp(largest(samples))[1][..., None]
    rows = np.ldexp(samples, -exponent)
    if estimate != "variance":
        for _ in range(2):  # the second pass removes the rounding of a large offset
            rows -= rows.mean(axis=-1, keepdims=True)
    if estimate == "mean":
        with np.errstate(over="ignore"):  # an infinite spread is refused later
            return np.ldexp(rows, exponent, out=rows)
    rows /= np.sqrt(mean_of(np.square, rows))[..., None]
    return rows


def binned_powers(rows: Floats, period: float, bins: int) -> Iterator[Floats]:
    """For each Taylor term, row and bin, the sum of that power of the offsets within the bin."""
    count = len(rows)
    together = max(1, MOST_HELD // (count * bins))
    for first in range(0, TAYLOR_TERMS, together):
        sums = np.zeros((min(together, TAYLOR_TERMS - first), count * bins))
        for chunk in chunks(rows):
            position = chunk * (bins / period)
            nearest = np.rint(position)
            offset = (position - nearest).ravel()
            index = (nearest.astype(np.int64) % bins + bins * np.arange(count)[:, None]).ravel()
            power = np.ones_like(offset)
            for order in range(first + len(sums)):
                if order >= first:
                    np.add.at(sums[order - first], index, power)
                power *= offset
        yield from sums.reshape(-1, count, bins)


def characteristic(rows: Floats, period: float, nodes: int) -> NDArray[np.complex128]:
    """The conjugate of each row's psi_n at t = 2 pi k / period, for k < nodes.

    Values are binned so finely that t times the offset within a bin is at most 1. Each Taylor term
    in that offset is then one Fourier transform, so an outlier adds bins, not passes over data.
    """
    count, n = rows.shape
    unit = 1 << (4 * nodes).bit_length() - 3  # a few units make a size that transforms quickly
    bins = unit * math.ceil(math.pi * nodes / unit)
    step = -2j * math.pi * np.arange(nodes) / bins
    total = np.zeros((count, nodes), dtype=np.complex128)
    factor = np.full(nodes, 1 / n, dtype=np.complex128)
    for order, sums in enumerate(binned_powers(rows, period, bins), start=1):
        total += np.fft.rfft(sums)[:, :nodes] * factor
        factor *= step / order
    return total


def period_for(spread: float, beta: float) -> float:
    return spread + REACH * math.sqrt(2 + 1 / beta**2)


def v_parts(rows: Floats, beta: float) -> tuple[Floats, Floats]:
    """T = n V_n(K_beta) for each row of residuals, and the part of it that comes from sines."""
    period = period_for(max(float(rows.max()), 0) - min(float(rows.min()), 0), beta)
    require(REACH * beta * period <= MAX_BINS, TOO_SPREAD)
    step = 2 * math.pi / period
    t = step * np.arange(math.ceil(REACH * beta / step) + 1)
    gap = characteristic(rows, period, len(t)) - np.exp(-t * t / 2)
    weights = 2 * step * np.exp(-((t / beta) ** 2) / 2) / (beta * math.sqrt(2 * math.pi))
    n, odd = rows.shape[1], gap.imag**2
    return n * ((gap.real**2 + odd) * weights).sum(axis=1), n * (odd * weights).sum(axis=1)


def v_form(rows: Floats, beta: float) -> Floats:
    return v_parts(rows, beta)[0]


def log_overlap(squares: Floats, beta: float, dim: int) -> Floats:
    """log E exp(-beta^2 |x - Z|^2 / 2) for a standard normal Z, where |x|^2 = `squares`."""
    return -(beta**2) / (2 + 2 * beta**2) * squares - dim * math.log1p(beta**2) / 2


def log_energy(beta: float, dim: int) -> float:
    """log E exp(-beta^2 |Z - Z'|^2 / 2) for independent standard normal Z and Z'."""
    return -dim * math.log1p(2 * beta**2) / 2


def u_from_v(v: Floats, samples: Floats, beta: float) -> Floats:
    """n U_n from n V_n, for residuals of shape (count, dim, n)."""
    _, dim, n = samples.shape
    # K(x, x), grouped so that its constants do not cancel when beta is small.
    bump = mean_of(lambda x: np.expm1(log_overlap(np.square(x).sum(axis=1), beta, dim)), samples)
    return np.asarray(n / (n - 1) * (v - (math.expm1(log_energy(beta, dim)) - 2 * bump)))


def u_form(rows: Floats, beta: float) -> Floats:
    """n U_n(K_beta), for each row of residuals. Divide by 1 - rho for the kernel K_rho."""
    return u_from_v(v_form(rows, beta), rows[:, None], beta)
