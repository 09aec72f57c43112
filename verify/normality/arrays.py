"""The arguments `axis` and `given` of `normality_test`, turned into samples."""

import math
from collections.abc import Sized
from dataclasses import dataclass
from typing import Any

import numpy as np

from verify.certify.arguments import whole
from verify.datafile import arrays
from verify.datafile.arrays import Given, as_array, as_data, as_floats, named_columns
from verify.datafile.request import Data, Factor, require_count
from verify.empirical.statistic import Floats
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import require
from verify.normality.results import Index


def is_gap(label: object) -> bool:
    return label is None or type(label).__name__ == "NAType" or label != label


def given_column(column: Any, where: str, *, categorical: bool) -> Floats | Factor:
    """A factor if the column holds text, truth values or categories, and otherwise floats.

    A gap gets the code -1 in a factor, and is NaN among floats.
    """
    objects = column.dtype.kind == "O" and any(isinstance(v, str | bool | np.bool_) for v in column)
    if not (categorical or objects or column.dtype.kind in "USTb"):
        floats = as_floats(column, where, shift=True, gaps=True)
        require(not np.isinf(floats).any(), f"a value{where} is not finite: remove its row")
        return floats
    if not categorical:
        arrays.refuse_mistyped(column, where, 'correct it, or for a factor use astype("category")')
    levels: dict[object, int] = {}
    codes = [-1 if is_gap(v) else levels.setdefault(v, len(levels)) for v in column.tolist()]
    return Factor(np.array(codes, dtype=np.intp), tuple(map(str, levels)))


def given_columns(given: Any, values: Any, n: int) -> Given:
    if hasattr(given, "iloc") and hasattr(values, "iloc") and not given.index.equals(values.index):
        require(
            set(given.index) != set(values.index),
            "the values and given have their rows in different orders: sort both by their index",
        )
    if isinstance(given, list | tuple):
        given = np.array(given, dtype=object)  # or one text would turn every number into text
    rows = len(given) if isinstance(given, Sized) and getattr(given, "shape", None) != () else 0
    require(
        rows == n and not isinstance(given, str | dict),
        f"given must be an array or a frame with one row for each of the {n} observations",
    )
    named = named_columns(given)
    types = given.dtypes if hasattr(given, "iloc") and given.ndim == 2 else None
    kinds = [getattr(given, "dtype", None)] * len(named) if types is None else types
    return tuple(
        given_column(column, f" of given column {name or k}", categorical=str(kind) == "category")
        for k, ((name, column), kind) in enumerate(zip(named, kinds, strict=True), start=1)
    )


def data_of(values: Any, given: Any, estimate: Estimate) -> Data:
    """The data for one test."""
    if given is None:
        return as_data(values, estimate)
    data = arrays.table_of(named_columns(values), shift=True, gaps=True)
    return arrays.complete_rows(data, given_columns(given, values, len(data.values)))


@dataclass(frozen=True)
class Slices:
    """A copy of the samples along an axis: the rows of a matrix, or a frame's columns."""

    samples: Any
    n: int
    shape: tuple[int, ...]
    labels: tuple[str, ...]
    given: Given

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


def slices_of(values: Any, axis: int, given: Any) -> Slices:
    is_frame = hasattr(values, "columns") or hasattr(values, "column_names")
    labels: tuple[str, ...] = ()
    if is_frame and whole(axis, "axis", -2, 1) in (0, -2):
        named = named_columns(values)
        require(bool(named), "there is no column to test")
        labels, samples = tuple(name for name, _ in named), [c.copy() for _, c in named]
        n, shape = len(samples[0]), (len(samples),)
    else:
        array = as_array(values)
        require(array.ndim > 0, "the values must be an array or a frame")
        array = np.moveaxis(array, whole(axis, "axis", -array.ndim, array.ndim - 1), -1)
        n, shape = array.shape[-1], array.shape[:-1]
        samples = array.copy().reshape(math.prod(shape), n)
    require_count(n)
    model = () if given is None else given_columns(given, values, n)
    return Slices(samples, n, shape, labels, model)
