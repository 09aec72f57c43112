"""A caller's sequence, array or frame as columns of floats, or what is wrong with it."""

import math
from collections.abc import ItemsView, Mapping, Sized
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Rational, Real
from typing import Any

import numpy as np

from verify.datafile.cells import is_numeric
from verify.datafile.request import MOST_VALUES, Data, Factor, Tally, require_count
from verify.datafile.values import Floats
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import Refused, require

Given = tuple[Floats | Factor, ...]

NARROW = 1e-3  # a spread below this share of the offset would lose digits to rounding
MAX_EXPONENT = 5000  # of a Decimal that is made exact
SHAPE = "the values must be one sequence of numbers, or rows of equal length"
RANGE = "a value is beyond the range of floating point: rescale the values"


def refuse_containers(values: object) -> None:
    """These can be iterated, but not over what they hold."""
    remedy = "pass its values(), or the one entry that holds the sample"
    require(not isinstance(values, Mapping | ItemsView), f"a mapping is not a sample: {remedy}")
    held = values.obj if isinstance(values, memoryview) and values.format in "Bbc" else values
    is_text = isinstance(held, str | bytes | bytearray)
    require(not is_text, "text or bytes are not a sample: convert them to real numbers first")


def is_narrow(floats: Floats) -> bool:
    known = floats[np.isfinite(floats)]
    return bool(known.size) and float(known.max()) - float(known.min()) <= NARROW * abs(known[0])


def as_array(values: Any) -> Any:
    refuse_containers(values)
    try:
        if isinstance(values, Sized):
            require_count(len(values))
        nullable = type(getattr(values, "dtype", None)).__name__.startswith(("Int", "UInt"))
        if nullable and getattr(values, "hasnans", False):
            return np.asarray(values.astype(object))  # pandas would round them to make room for NaN
        if hasattr(values, "__array__"):
            return np.asanyarray(values) if np.ma.isMA(values) else np.asarray(values)
        items = values if isinstance(values, list) else list(islice(values, MOST_VALUES + 1))
        require_count(len(items))
        if items and isinstance(items[0], Mapping | bytes | bytearray):
            refuse_containers(items[0])
        if any(issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, items))):
            return np.ma.stack(items)
        array = np.asarray(items)
    except Refused:
        raise
    except OverflowError:  # of len()
        require_count(MOST_VALUES + 1)
        raise
    except (TypeError, ValueError):
        raise Refused(SHAPE) from None
    if array.dtype.kind == "f" and ((array >= 2.0**53) | (array <= -(2.0**53))).any():
        return np.asarray(items, dtype=object)  # NumPy has rounded integers that stood among floats
    return array


def named_columns(values: Any) -> list[tuple[str, Any]]:
    """A frame is taken column by column, so that each keeps its own type."""
    if hasattr(values, "iloc") and getattr(values, "ndim", None) == 2:
        return [(str(name), as_array(column)) for name, column in values.items()]
    names = getattr(values, "column_names", None) or getattr(values, "columns", None)
    if isinstance(names, list) and all(isinstance(name, str) for name in names):
        return [(name, as_array(values[name])) for name in names]
    array = as_array(values)
    if array.dtype.names and array.ndim == 1:
        return [(name, array[name]) for name in array.dtype.names]
    require(array.ndim in (1, 2), SHAPE)
    if array.ndim == 1:
        return [("", array)]
    rows, width = array.shape
    cause = f"there are {width} columns and too few rows ({rows})"
    require(width <= max(rows, 1), f"{cause}: give each observation a row, or pass one sequence")
    return [("", column) for column in array.T]


def exactly(value: Any) -> Any:
    """NumPy's integers would wrap around, and a Decimal would round to its context."""
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        require(not value or abs(value.adjusted()) <= MAX_EXPONENT, RANGE)
    return Fraction(*value.as_integer_ratio()) if hasattr(value, "as_integer_ratio") else value


def rounded(value: Any) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf
    except ValueError:  # a signalling NaN
        return math.nan


def refuse_mistyped(column: Any, where: str, remedy: str) -> None:
    """One bad cell makes pandas read a whole column of numbers as text. Name that cell."""
    texts = {k: value for k, value in enumerate(column, start=1) if isinstance(value, str)}
    bad = [k for k, text in texts.items() if not is_numeric(text.strip())]
    if bad and len(set(texts.values())) > 4 * len(bad) + 4:
        raise Refused(f"value {bad[0]}{where} is {texts[bad[0]][:20]!r}, not a number: {remedy}")


def from_objects(column: Any, where: str, *, shift: bool, gaps: bool) -> Floats:
    floats = np.full(len(column), math.nan)
    for position, value in enumerate(column):
        if isinstance(value, Real | Decimal) and not isinstance(value, np.timedelta64):
            floats[position] = rounded(value)
        elif not (gaps and (value is None or type(value).__name__ == "NAType")):  # of pandas
            refuse_mistyped(column, where, "correct it, and convert the column to numbers")
            cause = f"value {position + 1}{where} is {str(value)[:20]!r}, not a number: remove it"
            raise Refused(f"{cause}, or leave the column out" if gaps else cause)
    known = ~np.isnan(floats)
    beyond = [value for value in column[np.isinf(floats)] if value not in (math.inf, -math.inf)]
    if shift and (beyond or is_narrow(floats)) and len(beyond) == np.isinf(floats).sum():
        origin = exactly(column[known][0])
        column = np.array([exactly(value) - origin for value in column[known]], dtype=object)
        floats[known] = [rounded(value) for value in column]
        require(not np.isinf(floats).any(), RANGE)
    else:
        column = column[known]
        require(not beyond, RANGE)
    require(bool((np.abs(floats[known]) > 1e-307).any()) or not any(column), RANGE)
    return floats


def as_floats(column: Any, where: str, *, shift: bool, gaps: bool) -> Floats:
    """A gap becomes NaN. With `shift`, exact numbers lose their offset before they are rounded."""
    require(column.ndim == 1, SHAPE)
    if np.ma.is_masked(column):
        require(gaps, "some values are masked: pass values.compressed()")
        floats = np.full(len(column), math.nan)
        floats[~column.mask] = as_floats(column.compressed(), where, shift=shift, gaps=gaps)
        return floats
    column, kind = np.asarray(column), column.dtype.kind
    if kind == "O" or (kind == "f" and column.itemsize > 8):
        return from_objects(column.astype(object), where, shift=shift, gaps=gaps)
    require(kind in "iuf", f"the values{where} must be real numbers: convert them first")
    if kind in "iu" and shift and len(column):
        column = (column - column.min()).astype(f"u{column.itemsize}")
    return np.asarray(column, dtype=np.float64)


def offset(column: Any, floats: Floats) -> float:
    """What the column lost when it became these floats."""
    if (gaps := np.isnan(floats)).all():
        return 0.0
    row = int(gaps.argmin())
    return rounded(column[row]) - float(floats[row])


def table_of(named: list[tuple[str, Any]], *, shift: bool, gaps: bool) -> Data:
    """The columns side by side. If `gaps` are allowed, each becomes NaN."""
    require(bool(named), SHAPE)
    require_count(len(named) * len(named[0][1]))
    names, several = tuple(name for name, _ in named), len(named) > 1
    labels = tuple(name or str(number) for number, name in enumerate(names, start=1))
    columns = []
    for label, (_, column) in zip(labels, named, strict=True):
        where = f" of column {label!r}" if several else ""
        columns.append(floats := as_floats(column, where, shift=shift, gaps=gaps))
        if (wrong := np.isinf(floats) if gaps else ~np.isfinite(floats)).any():
            row = int(wrong.argmax())
            hint = ", as pandas' dropna() does" if np.isnan(floats[row]) else ""
            raise Refused(f"value {row + 1}{where} is {floats[row]}, not finite: remove it{hint}")
    offsets = tuple(offset(old, new) for (_, old), new in zip(named, columns, strict=True))
    types = [column.dtype for _, column in named if column.dtype.kind == "f"]
    rounding = max((float(np.finfo(kind).eps) for kind in types), default=0.0)
    table = np.column_stack(columns) if several else columns[0]
    return Data(table, names, labels, offsets=offsets if any(offsets) else (), rounding=rounding)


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
        refuse_mistyped(column, where, 'correct it, or for a factor use astype("category")')
    levels: dict[object, int] = {}
    codes = [-1 if is_gap(v) else levels.setdefault(v, len(levels)) for v in column.tolist()]
    return Factor(np.array(codes, dtype=np.intp), tuple(map(str, levels)))


def given_columns(given: Any, values: Any, n: int) -> Given:
    if given is None:
        return ()
    if hasattr(given, "iloc") and hasattr(values, "iloc") and not given.index.equals(values.index):
        cause = "the values and given have their rows in different orders: sort both by their index"
        require(set(given.index) != set(values.index), cause)
    if isinstance(given, list | tuple):
        given = np.array(given, dtype=object)  # or one text would turn every number into text
    rows = len(given) if isinstance(given, Sized) and getattr(given, "shape", None) != () else 0
    cause = f"given must be an array or a frame with one row for each of the {n} observations"
    require(rows == n and not isinstance(given, str | dict), cause)
    named = named_columns(given)
    types = given.dtypes if hasattr(given, "iloc") and given.ndim == 2 else None
    kinds = [getattr(given, "dtype", None)] * len(named) if types is None else types
    return tuple(
        given_column(column, f" of given column {name or k}", categorical=str(kind) == "category")
        for k, ((name, column), kind) in enumerate(zip(named, kinds, strict=True), start=1)
    )


def complete_rows(data: Data, given: Given) -> Data:
    """Add the given columns to the data, and leave out each row that has a gap in any column."""
    kept = np.asarray(~np.isnan(data.values.reshape(-1, len(data.labels))).any(axis=1))
    for column in given:
        kept &= column.codes >= 0 if isinstance(column, Factor) else ~np.isnan(column)
    missing = Tally((np.flatnonzero(~kept) + 1).tolist())
    if missing.count:
        data = replace(data, values=data.values[kept], missing=missing, rows=kept)
    return replace(data, given=tuple(column[kept] for column in given))


def as_data(values: Any, estimate: Estimate, given: Any = None) -> Data:
    """A lone column must have no gap. Otherwise the rows with a gap are left out and counted."""
    plain = type(values) is np.ndarray and values.ndim == 1 and values.dtype == np.float64
    if plain and given is None and len(values) <= MOST_VALUES and np.isfinite(values).all():
        return Data(values)
    named = named_columns(values)
    gaps = len(named) > 1 or given is not None
    data = table_of(named, shift=estimate in ("mean", "both"), gaps=gaps)
    return complete_rows(data, given_columns(given, values, len(data.values))) if gaps else data
