"""Arrays of other shapes and dtypes, and objects that convert to arrays."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from exacthull._input.rows import from_rows
from exacthull._input.tables import column_values, columns_of, is_one_array
from exacthull.fast.arrays import Array, as_float64, float64_holds_integers, require_finite
from exacthull.reference.coordinates import as_rows, wrong_width
from exacthull.reference.errors import InputError


def as_array(points: Any, width: int | None = None) -> Array:
    """The points as an (n, 2) or (n, 3) array, of objects if no dtype holds them exactly.

    An array is not copied, and its values are not read: NaN is left for the hull's own pass.
    """
    if type(points) is not np.ndarray:
        return _from_container(points, width)
    if points.dtype.kind not in "fiu":
        return _from_other_dtype(points, width)
    if points.ndim != 2:
        if points.shape == (0,):
            return points.reshape(0, width or 2)
        raise InputError(f"row 0: expected one point a row, got an array of shape {points.shape}")
    if points.shape[1] not in ((width,) if width else (2, 3)):
        raise wrong_width(0, points.shape[1], width, len(points))
    return points


def from_columns(columns: Sequence[Array], width: int | None = None) -> Array:
    """Columns side by side. numpy's own promotion would round int64 beside a float."""
    if columns and all(column.dtype.kind in "fiu" for column in columns):
        common = np.result_type(*columns)
        if common.kind != "f" or all(map(float64_holds_integers, columns)):
            return as_array(np.array(columns, dtype=common).T, width)
    return from_rows(list(zip(*(_python_values(c) for c in columns), strict=True)), width)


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


def _from_container(points: Any, width: int | None) -> Array:
    if hasattr(points, "__dask_graph__"):  # Its own conversion drops masks.
        points = points.compute()
    if not is_one_array(points) and (columns := columns_of(points)) is not None:
        return from_columns([column_values(column) for column in columns], width)
    if not hasattr(points, "__array__"):
        return from_rows(as_rows(points), width)
    array = np.asanyarray(points)
    if isinstance(array, np.ma.MaskedArray):
        return _unmasked(array, width)
    return as_array(np.asarray(array), width)


def _unmasked(points: np.ma.MaskedArray[Any, Any], width: int | None) -> Array:
    mask = np.ma.getmaskarray(points)
    if points.dtype.kind not in "fiu":
        return from_rows(as_rows(points), width)
    values = as_array(np.asarray(points), width)
    if mask.any():
        row = int(mask.any(axis=1).argmax())
        require_finite(values[:row])
        raise InputError(f"row {row}: a coordinate is masked")
    return values


def _from_other_dtype(points: Array, width: int | None) -> Array:
    if points.dtype.names and points.ndim == 1:
        return from_columns([points[name] for name in points.dtype.names], width)
    if points.dtype.kind != "O":
        hint = "; for the pixels of a mask, pass np.argwhere(mask)" if points.dtype == bool else ""
        raise InputError(f"row 0: values of dtype {points.dtype} are not real numbers{hint}")
    if points.ndim == 2 and len(points) == 0:
        return as_array(points.astype(np.float64), width)
    return from_rows(as_rows(points), width)
