"""The argument `axis` of `normality_test`, turned into samples."""

import math
from typing import Any

import numpy as np

from verify.certify.arguments import whole
from verify.datafile.arrays import as_array, given_columns, named_columns
from verify.datafile.request import require_count
from verify.empirical.statistic import Floats
from verify.exact.verdicts import require
from verify.normality.results import Index


class Slices:
    """A copy of the samples along an axis: the rows of a matrix, or a frame's columns."""

    def __init__(self, values: Any, axis: int, given: Any) -> None:
        is_frame = hasattr(values, "columns") or hasattr(values, "column_names")
        self.labels: tuple[str, ...] = ()
        if is_frame and whole(axis, "axis", -2, 1) in (0, -2):
            named = named_columns(values)
            require(bool(named), "there is no column to test")
            self.labels = tuple(name for name, _ in named)
            self.samples: Any = [column.copy() for _, column in named]
            self.n, self.shape = len(self.samples[0]), (len(named),)
        else:
            array = as_array(values)
            require(array.ndim > 0, "the values must be an array or a frame")
            array = np.moveaxis(array, whole(axis, "axis", -array.ndim, array.ndim - 1), -1)
            self.n, self.shape = array.shape[-1], array.shape[:-1]
            self.samples = array.copy().reshape(math.prod(self.shape), self.n)
        require_count(self.n)
        self.given = given_columns(given, values, self.n)

    def index(self, k: int) -> Index:
        """The place of the k-th sample in the arrays of the result."""
        return k if len(self.shape) == 1 else tuple(map(int, np.unravel_index(k, self.shape)))

    def floats(self) -> Floats:
        """All the samples, with NaN for any that cannot become floats without loss."""
        if type(self.samples) is np.ndarray and self.samples.dtype == np.float64:
            return self.samples
        table = np.full((len(self.samples), self.n), math.nan)
        for k, sample in enumerate(self.samples):
            if sample.dtype.kind in "iuf" and sample.itemsize <= 8:
                table[k] = np.ma.filled(sample.astype(float), math.nan)
        table[np.abs(table) >= 2.0**53] = math.nan
        return table
