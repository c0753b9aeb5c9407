"""The boundary between a user's numbers and arrays. Nothing is rounded on the way in."""

from collections.abc import Sequence
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from exacthull.fast.tables import column_values, columns_of, is_one_array
from exacthull.reference.coordinates import as_rows, scaled_points, width_of, wrong_width
from exacthull.reference.errors import InputError

Array: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.int64]

_FLOAT64_HOLDS_INTEGERS_TO = 2**53
_KERNEL_DTYPES = frozenset(map(np.dtype, "df" + np.typecodes["AllInteger"]))
_FLOAT64, _INT64 = np.dtype(np.float64), np.dtype(np.int64)
_CHUNK_ROWS = 1 << 16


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
        if common.kind != "f" or all(map(_float64_holds_integers, columns)):
            return as_array(np.array(columns, dtype=common).T, width)
    return _from_rows(list(zip(*(_python_values(c) for c in columns), strict=True)), width)


def for_kernels(points: Array) -> Array | None:
    """The same values in a dtype that kernels read, or None where only the reference can."""
    if points.dtype in _KERNEL_DTYPES:
        return points
    native = points.dtype.newbyteorder("=")
    return points.astype(native) if native in _KERNEL_DTYPES else as_float64(points)


def for_kernels_together(vertices: Array, points: Array) -> tuple[Array, Array] | None:
    """Two arrays that kernels widen to comparable coordinates, or None if no dtype holds both."""
    readable = for_kernels(points)
    if readable is None:
        return None
    if readable.dtype == vertices.dtype:
        return vertices, readable
    floats = as_float64(vertices)
    if widened_dtype(readable) != _FLOAT64:
        readable = as_float64(readable)
    return None if floats is None or readable is None else (floats, readable)


def widened_dtype(points: Array) -> np.dtype[Any]:
    """The type in which kernels hold an array's coordinates: float64, or else int64."""
    return _INT64 if points.itemsize == 8 and points.dtype.kind != "f" else _FLOAT64


def as_float64(points: Array) -> Array | None:
    """The same values as float64, or None where that would round one, or they are objects."""
    if points.dtype.kind == "O" or not _float64_holds_integers(points):
        return None
    with np.errstate(all="ignore"):
        floats = points.astype(np.float64, copy=False)
    return floats if points.itemsize <= 8 or np.array_equal(floats, points) else None


def take_rows(points: Array, rows: Indices) -> Array:
    """`points[rows]`. `take` is several times faster, but first copies a strided array whole."""
    return points.take(rows, axis=0) if points.flags.carray else points[rows]


def require_finite(points: Array) -> None:
    """Raise InputError for the first row of a numeric array that holds NaN or infinity."""
    for start in range(0, len(points) if points.dtype.kind == "f" else 0, _CHUNK_ROWS):
        finite = np.isfinite(points[start : start + _CHUNK_ROWS])
        if not finite.all():
            row, axis = np.argwhere(~finite)[0] + (start, 0)
            cause = "NaN" if np.isnan(points[row, axis]) else "infinity"
            raise InputError(f"row {row}: {cause} is not a coordinate")


def _float64_holds_integers(values: Array) -> bool:
    if values.dtype.kind == "f" or values.itemsize < 8 or values.size == 0:
        return True
    return max(-int(values.min()), int(values.max())) <= _FLOAT64_HOLDS_INTEGERS_TO


def _python_values(column: Array) -> list[Any]:
    # tolist() would turn a date into an int.
    return column.tolist() if column.dtype.kind in "fiuOU" else list(column)


def _from_container(points: Any, width: int | None) -> Array:
    if hasattr(points, "__dask_graph__"):  # Its own conversion drops masks.
        points = points.compute()
    if not is_one_array(points) and (columns := columns_of(points)) is not None:
        return from_columns([column_values(column) for column in columns], width)
    if not hasattr(points, "__array__"):
        return _from_rows(as_rows(points), width)
    array = np.asanyarray(points)
    if isinstance(array, np.ma.MaskedArray):
        return _unmasked(array, width)
    return as_array(np.asarray(array), width)


def _unmasked(points: np.ma.MaskedArray[Any, Any], width: int | None) -> Array:
    mask = np.ma.getmaskarray(points)
    if points.dtype.kind not in "fiu":
        return _from_rows(as_rows(points), width)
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
    return _from_rows(as_rows(points), width)


def _from_rows(rows: Sequence[Sequence[Any]], width: int | None) -> Array:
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
        return np.float64 if max(-low, high) <= _FLOAT64_HOLDS_INTEGERS_TO else object
    if low >= -(2**63) and high < 2**63:
        return np.int64
    return np.uint64 if low >= 0 and high < 2**64 else object
