"""Arrays of other shapes and dtypes, and objects that convert to arrays."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from exacthull._input.rows import Gaps, from_iterable, from_rows
from exacthull._input.tables import (
    as_numpy,
    column_values,
    columns_of,
    dict_columns,
    is_masked,
    is_one_array,
    unrounded,
)
from exacthull.fast.arrays import Array, as_float64, float64_holds_integers, require_finite
from exacthull.reference.coordinates import as_rows, checked_width
from exacthull.reference.errors import InputError


def as_array(points: Any, width: int | None = None, gaps: Gaps = None) -> Array:
    """The points as an (n, d) array, of objects if no dtype holds them exactly."""
    if type(points) is not np.ndarray:
        return _from_container(points, width, gaps)
    if points.dtype.kind not in "fiu":
        return _from_other_dtype(points, width, gaps)
    if points.ndim != 2:
        if points.shape == (0,):
            return points.reshape(0, width or 2)
        raise InputError(f"row 0: expected one point a row, got an array of shape {points.shape}")
    checked_width(len(points), points.shape[1], width)
    return points


def from_columns(columns: Sequence[Array], width: int | None = None, gaps: Gaps = None) -> Array:
    """Columns side by side. numpy's own promotion would round int64 beside a float."""
    if any(column.ndim != 1 for column in columns):
        raise InputError("row 0: expected one number a row in each column")
    if columns and all(column.dtype.kind in "fiu" for column in columns):
        common = np.result_type(*columns)
        if common.kind != "f" or all(map(float64_holds_integers, columns)):
            return as_array(np.array(columns, dtype=common).T, width)
    return from_rows(list(zip(*(_python_values(c) for c in columns), strict=True)), width, gaps)


def concatenated(arrays: Sequence[Array]) -> Array:
    """Arrays end to end, in a dtype that holds them all. numpy's would round int64 to float64."""
    arrays = [part for part in arrays if len(part)] or arrays[:1]
    if len(arrays) == 1:
        return arrays[0]
    if np.result_type(*{part.dtype for part in arrays}).kind == "f" and any(
        part.dtype.kind != "f" and as_float64(part) is None for part in arrays
    ):
        arrays = [part.astype(object) for part in arrays]
    return np.concatenate(arrays)


def _python_values(column: Array) -> list[Any]:
    # tolist() would turn a date into an int.
    return column.tolist() if column.dtype.kind in "fiuOU" else list(column)


def _from_container(points: Any, width: int | None, gaps: Gaps) -> Array:
    if hasattr(points, "__dask_graph__"):  # Its own conversion drops masks.
        points = points.compute()
    if not is_one_array(points) and (columns := columns_of(points)) is not None:
        return from_columns([column_values(column) for column in columns], width, gaps)
    if not hasattr(points, "__array__"):
        if isinstance(points, Mapping):
            return from_columns(dict_columns(points), width, gaps)
        return from_iterable(points, width, gaps)
    array = as_numpy(points)
    if not is_masked(array):
        return as_array(np.asarray(unrounded(points, array)), width, gaps)
    if array.dtype.kind not in "fiu":
        return from_rows(as_rows(array), width, gaps)
    values = as_array(np.asarray(array), width)
    masked = np.flatnonzero(np.ma.getmaskarray(array).any(axis=1))
    if gaps is None:
        require_finite(values[: masked[0]])
        raise InputError(f"row {masked[0]}: a coordinate is masked")
    gaps += masked.tolist()
    return values


def _from_other_dtype(points: Array, width: int | None, gaps: Gaps) -> Array:
    if points.dtype.names and points.ndim == 1:
        return from_columns([points[name] for name in points.dtype.names], width, gaps)
    if points.dtype.kind != "O":
        hint = "; for the pixels of a mask, pass np.argwhere(mask)" if points.dtype == bool else ""
        raise InputError(f"row 0: values of dtype {points.dtype} are not real numbers{hint}")
    if points.ndim == 2 and len(points) == 0:
        return as_array(points.astype(np.float64), width)
    return from_iterable(points.tolist(), width, gaps)
