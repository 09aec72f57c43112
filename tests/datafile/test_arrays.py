import array
import itertools
import math
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from types import MappingProxyType

import numpy as np
import pytest
from files import HEIGHTS, MASSES

from verify import Refused
from verify.datafile.arrays import as_data
from verify.sample import epps_pulley

FLOATS = [float(height) for height in HEIGHTS]
SMALL = [1, 5, 2, 9, 30, 4, 70]
BYTES = [-100, 3, 5, 120, 7, -128, 127]


class Frame:
    """As much of a pandas frame as the reader uses."""

    iloc, ndim = None, 2

    def __init__(self, **columns):
        self.items = {name: np.array(column) for name, column in columns.items()}.items


@pytest.mark.parametrize(
    "values",
    [
        dict(enumerate(FLOATS)),
        dict(enumerate(FLOATS)).items(),
        Counter(MASSES),
        MappingProxyType(dict(enumerate(FLOATS))),
        bytes(MASSES),
        bytearray(MASSES),
        memoryview(bytes(MASSES)),
        "12345",
        [{"x": value} for value in FLOATS],
    ],
)
def test_mappings_and_bytes_are_refused(values):
    with pytest.raises(Refused, match=r"not a sample"):
        epps_pulley(values)


@pytest.mark.parametrize(
    "values",
    [
        np.array(FLOATS)[:, None],
        [[value] for value in FLOATS],
        Frame(height=FLOATS),
        np.array([(value,) for value in FLOATS], dtype=[("height", float)]),
        [Decimal(height) for height in HEIGHTS],
        dict(enumerate(FLOATS)).values(),
        memoryview(array.array("d", FLOATS)),
        map(np.float64, FLOATS),
    ],
)
def test_one_column_is_read_in_any_wrapping(values):
    assert epps_pulley(values) == pytest.approx(0.4571612205, abs=5e-11)


@pytest.mark.parametrize(
    "values",
    [
        [Decimal(10**17) + k for k in SMALL],
        [Decimal(f"1{'0' * 40}.{k:02}") for k in SMALL],
        [Decimal(10**17 + 1), Fraction(10**17 + 5), *(np.int64(10**17 + k) for k in SMALL[2:])],
        [np.uint64(10**17 + 1), *(np.int64(10**17 + k) for k in SMALL[1:])],
        [1e17, *(10**17 + k - 1 for k in SMALL[1:])],
        [10**400 + k for k in SMALL],
        [[10**17 + k] for k in SMALL],
    ],
)
def test_exact_numbers_lose_their_offset_before_they_are_rounded(values):
    assert epps_pulley(values) == pytest.approx(0.4919079248, abs=5e-11)


def test_numpy_scalars_do_not_wrap_around():
    values = np.array([np.int8(k) for k in BYTES], dtype=object)
    assert epps_pulley(values) == pytest.approx(epps_pulley([float(k) for k in BYTES]), rel=1e-12)
    assert epps_pulley(values) == pytest.approx(0.0339, abs=5e-5)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ([Decimal("NaN"), 1, 2, 3], "value 1 is nan"),
        ([1, Decimal("sNaN"), 2, 3], "value 2 is nan"),
        ([1, 2, Decimal("-Infinity"), 3], "value 3 is -inf"),
        ([Decimal("1e999999999"), 1, 2, 3], "range"),
        ([Decimal(k).scaleb(-400) for k in SMALL], "range"),
        (np.array([FLOATS]), "too few rows"),
        (np.zeros((4, 2, 2)), "one sequence"),
        ([[1, 2], [3], [4, 5], [6, 7]], "equal length"),
        (Frame(tree=list("abcd"), x=[1, 2, 3, 4]), "column 'tree'"),
        ([[1, 2], [3, math.inf], [4, 5], [6, 7]], "value 2 of column '2' is inf"),
        (range(20_000_001), "20,000,000"),
        (range(10**30), "20,000,000"),
        (itertools.repeat(1.0), "20,000,000"),
    ],
)
def test_what_is_no_sample_is_refused_with_the_cause(values, cause):
    with pytest.raises(Refused, match=cause):
        as_data(values, "both")


def test_rows_with_a_gap_are_left_out_and_counted():
    frame = Frame(a=[1.5, math.nan, 3.5, 4.5], b=[10**18 + 1, 10**18 + 2, None, 10**18 + 7])
    data = as_data(frame, "both")
    assert data.values.tolist() == [[1.5, 0], [4.5, 6]]
    assert (data.names, data.missing.count, data.offsets) == (("a", "b"), 2, (0, 1e18))
    masked = as_data(np.ma.masked_equal([[1, 2], [9, 4], [5, 6]], 9), "none")
    assert (masked.values.tolist(), masked.missing.runs) == ([[1, 2], [5, 6]], [(2, 2)])


def test_a_list_of_masked_rows_keeps_its_mask():
    rows = list(np.ma.masked_equal([[1, 2], [9, 4], [5, 6]], 9))
    assert as_data(rows, "none").values.tolist() == [[1, 2], [5, 6]]


def test_dependence_is_judged_by_the_precision_of_the_type_given():
    pairs = np.column_stack([FLOATS, MASSES])
    assert epps_pulley(pairs.astype(np.float32)) == pytest.approx(epps_pulley(pairs), rel=1e-5)
    with pytest.raises(Refused, match="column '3' is a linear function"):
        epps_pulley(np.column_stack([pairs, pairs.sum(axis=1) / 3]).astype(np.float32))
