"""Rows of Python's numbers as an array, in a dtype that holds them as they are."""

from collections.abc import Iterator, Sequence, Sized
from decimal import Decimal
from itertools import chain, islice
from numbers import Number
from typing import Any, TypeAlias

import numpy as np

from exacthull._input.tables import as_numpy
from exacthull.fast.arrays import FLOAT64_HOLDS_INTEGERS_TO, Array
from exacthull.reference.coordinates import as_rows, exact_ratios, is_missing, width_of

# Where it is a list, a row that lacks a finite coordinate is noted in it and given a stand-in.
Gaps: TypeAlias = list[int] | None


def from_iterable(points: Any, width: int | None, gaps: Gaps) -> Array:
    """Any iterable of points."""
    if gaps is not None and isinstance(points, list | tuple | Iterator | np.ndarray):
        points = list(points)
        blank = (None,) * (width or next((len(p) for p in points if isinstance(p, Sized)), 2))
        points = [blank if _is_gap(point) else point for point in points]
    if isinstance(points, list | tuple) and points and hasattr(points[0], "detach"):
        points = [as_numpy(point) for point in points]  # Much quicker than number by number.
    return from_rows(as_rows(points), width, gaps)


def from_rows(rows: Sequence[Sequence[Any]], width: int | None, gaps: Gaps = None) -> Array:
    """Sequences of numbers, or of arrays and tensors of one number each."""
    width = width or width_of(rows)
    values = list(chain.from_iterable(rows))
    types = set(map(type, values))
    is_ragged = bool(set(map(len, rows)) - {width})
    if any(map(_may_wrap, types)):
        values = _unwrapped(values)
        types = set(map(type, values))
    if gaps is not None and (is_ragged or types != {float}):
        values = _filled(values, list(map(len, rows)), gaps)
        types = set(map(type, values))
    dtype = _exact_dtype(values, types)
    if is_ragged or dtype is object:  # This raises, for the first bad row of any kind.
        numbers = iter(values)
        exact_ratios([tuple(islice(numbers, len(row))) for row in rows], width)
    return np.fromiter(values, dtype, len(values)).reshape(len(rows), width)


def is_scalar(value: Any) -> bool:
    """Whether a value is one number, perhaps as an array or a tensor without axes."""
    if isinstance(value, np.void):  # A record.
        return False
    return isinstance(value, Number) or (
        getattr(value, "ndim", None) == 0 and hasattr(value, "__array__")
    )


def _may_wrap(kind: type) -> bool:
    return hasattr(kind, "__array__") and not issubclass(kind, np.generic)


def _unwrapped(values: list[Any]) -> list[Any]:
    return [
        as_numpy(value)[()] if _may_wrap(type(value)) and is_scalar(value) else value
        for value in values
    ]


def _filled(values: list[Any], lengths: list[int], gaps: list[int]) -> list[Any]:
    """A number that is there stands in for those that are not, so that the dtype is as without."""
    is_gap = list(map(_is_gap, values))
    gaps += np.repeat(np.arange(len(lengths)), lengths)[np.array(is_gap, np.bool_)].tolist()
    stand_in = next(
        (v for v, gap in zip(values, is_gap, strict=True) if not gap and is_scalar(v)), 0.0
    )
    return [stand_in if gap else value for value, gap in zip(values, is_gap, strict=True)]


def _is_gap(value: Any) -> bool:
    if isinstance(value, Decimal):
        return not value.is_finite()
    return not np.isfinite(value) if isinstance(value, float | np.floating) else is_missing(value)


def _exact_dtype(values: list[Any], types: set[type]) -> type:
    """A dtype that holds all the values as they are."""
    if any(issubclass(kind, np.timedelta64) for kind in types):
        return object
    if len(types) == 1 and issubclass(only := next(iter(types)), np.integer | np.floating):
        return only
    integer_types = {kind for kind in types if issubclass(kind, int | np.integer)}
    float_types = {kind for kind in types if issubclass(kind, float | np.float32 | np.float16)}
    if types == float_types:
        return np.float64
    if types != integer_types | float_types:
        return object
    integers = values if types == {int} else [int(v) for v in values if type(v) in integer_types]
    low, high = min(integers), max(integers)
    if float_types:
        return np.float64 if max(-low, high) <= FLOAT64_HOLDS_INTEGERS_TO else object
    if low >= -(2**63) and high < 2**63:
        return np.int64
    return np.uint64 if low >= 0 and high < 2**64 else object
