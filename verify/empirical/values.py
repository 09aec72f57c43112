"""Accepting a caller's values as a sample, or saying what is wrong with them."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from verify.empirical.statistic import Floats
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import Refused, require

LEAST_VALUES = 4
MOST_VALUES = 20_000_000


def as_floats(array: Any, *, shift: bool) -> Floats:
    """With `shift`, exact numbers lose their offset before they are rounded to floats."""
    if array.dtype.kind in "iu" and shift:
        return np.asarray((array - array.min()).astype(f"u{array.itemsize}"), dtype=np.float64)
    if array.dtype.kind == "O":
        for position, value in enumerate(array, start=1):
            if not isinstance(value, Real | Decimal):
                raise Refused(f"value {position} is {str(value)[:20]!a}, not a number: remove it")
        if shift and all(isinstance(value, Integral | Fraction) for value in array):
            array = array - array[0]
    else:
        require(array.dtype.kind in "iuf", "the values must be real numbers: convert them first")
    try:
        with np.errstate(over="ignore"):
            return np.asarray(array, dtype=np.float64)
    except OverflowError:
        raise Refused("a value is too large for floating point: scale the values down") from None


def as_sample(values: Iterable[Any], estimate: Estimate) -> Floats:
    require(not np.ma.is_masked(values), "some values are masked: pass values.compressed()")
    try:
        array = np.asarray(values if hasattr(values, "__array__") else list(values))
    except (TypeError, ValueError):
        raise Refused("the values must be one sequence of numbers") from None
    require(array.ndim == 1, "the values must be one sequence of numbers: pass a single column")
    count = len(array)
    require(
        count >= LEAST_VALUES, f"the test needs at least {LEAST_VALUES} values, and got {count}"
    )
    require(count <= MOST_VALUES, f"the sample is past the limit of {MOST_VALUES:,} values")
    sample = as_floats(array, shift=estimate in ("mean", "both"))
    if not (finite := np.isfinite(sample)).all():
        position = int(finite.argmin())
        raise Refused(f"value {position + 1} is {sample[position]}, not finite: remove it")
    if estimate == "both" and sample.min() == sample.max():
        raise Refused(f"the data are constant: all {count} values are equal, so there is no test")
    if estimate == "variance" and not sample.any():
        raise Refused("the data are constant at 0, so there is no variance to estimate")
    return sample
