"""Rows of Python's numbers as an array, in a dtype that holds them as they are."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np

from exacthull.fast.arrays import FLOAT64_HOLDS_INTEGERS_TO, Array
from exacthull.reference.coordinates import scaled_points, width_of


def from_rows(rows: Sequence[Sequence[Any]], width: int | None) -> Array:
    width = width or width_of(rows)
    if set(map(len, rows)) - {width}:
        scaled_points(rows, width)  # Raises, for the first bad row of any kind.
    values = list(chain.from_iterable(rows))
    dtype = _exact_dtype(values)
    if dtype is object:
        scaled_points(rows, width)
    return np.fromiter(values, dtype, len(values)).reshape(len(rows), width)


def _exact_dtype(values: list[Any]) -> type:
    """A dtype that holds all the values as they are."""
    types = set(map(type, values))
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
    integers = [int(value) for value in values if type(value) in integer_types]
    low, high = min(integers), max(integers)
    if float_types:
        return np.float64 if max(-low, high) <= FLOAT64_HOLDS_INTEGERS_TO else object
    if low >= -(2**63) and high < 2**63:
        return np.int64
    return np.uint64 if low >= 0 and high < 2**64 else object
