"""Arrays in the forms that kernels read. Nothing is rounded on the way."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from exacthull.reference.errors import InputError

Array: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.int64]

FLOAT64_HOLDS_INTEGERS_TO = 2**53
_KERNEL_DTYPES = frozenset(map(np.dtype, "df" + np.typecodes["AllInteger"]))
_FLOAT64, _INT64 = np.dtype(np.float64), np.dtype(np.int64)
_CHUNK_ROWS = 1 << 16
_LONG_COLUMN = 1 << 10  # numpy copies such columns faster one by one than row by row.
_GOLDEN = (5**0.5 - 1) / 2


def for_kernels(points: Array) -> Array | None:
    """The same values in a dtype that kernels read, or None where only the reference can."""
    if points.dtype not in _KERNEL_DTYPES:
        native = points.dtype.newbyteorder("=")
        converted = points.astype(native) if native in _KERNEL_DTYPES else as_float64(points)
        return None if converted is None else for_kernels(converted)
    if points.flags.writeable or points.size == 0:
        return points if points.size else points.copy()
    # No kernel writes to its input, but numba would compile each again for a read-only array.
    interface = points.__array_interface__ | {"data": (points.ctypes.data, False)}
    return np.asarray(SimpleNamespace(__array_interface__=interface, owner=points))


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


def plain(points: Array) -> Array:
    """Widened as kernels do it, in C order. A small copy saves compiling for each dtype."""
    if points.flags.carray and (points.dtype is _FLOAT64 or points.dtype is _INT64):
        return points
    if points.dtype == np.uint64:
        points = (points ^ np.uint64(2**63)).view(np.int64)
    if points.flags.c_contiguous or len(points) < _LONG_COLUMN:
        return np.array(points, widened_dtype(points), order="C")
    return np.stack(list(points.T), axis=1, out=np.empty(points.shape, widened_dtype(points)))


def fits_float64(points: Array) -> bool:
    """Whether float64 holds all the values exactly. Objects never count as held."""
    if points.dtype.kind == "O" or not float64_holds_integers(points):
        return False
    if points.itemsize <= 8:
        return True
    with np.errstate(all="ignore"):
        return np.array_equal(points.astype(np.float64), points)


def as_float64(points: Array) -> Array | None:
    """The same values as float64, or None where it does not hold them."""
    return points.astype(np.float64, copy=False) if fits_float64(points) else None


def plain_floats(points: Array) -> Array | None:
    """The same in the one form that most kernels are compiled for."""
    if points.dtype is _FLOAT64 and points.flags.carray:
        return points
    return np.array(points, np.float64, order="C") if fits_float64(points) else None


def take_rows(points: Array, rows: Indices) -> Array:
    """`points[rows]`. `take` is several times faster, but first copies a strided array whole."""
    return points.take(rows, axis=0) if points.flags.carray else points[rows]


def end_to_end(parts: Sequence[Indices]) -> Indices:
    """Any number of arrays of indices as one."""
    return np.concatenate([np.empty(0, np.int64), *parts])


def offsets_of(sizes: Indices) -> Indices:
    """Where parts of these sizes start, and where the last one ends."""
    return np.concatenate([[0], sizes.cumsum()])


def read_only(array: Array) -> Array:
    """A view that numba refuses to compile a store into."""
    view = array.view()
    view.flags.writeable = False
    return view


def require_finite(points: Array) -> None:
    """Raise InputError for the first row of a numeric array that holds NaN or infinity."""
    for start in range(0, len(points) if points.dtype.kind == "f" else 0, _CHUNK_ROWS):
        finite = np.isfinite(points[start : start + _CHUNK_ROWS])
        if not finite.all():
            row, axis = np.argwhere(~finite)[0] + (start, 0)
            cause = "NaN" if np.isnan(points[row, axis]) else "infinity"
            raise InputError(f"row {row}: {cause} is not a coordinate")


def float64_holds_integers(values: Array) -> bool:
    """Whether the array has no integer that float64 might round."""
    if values.dtype.kind == "f" or values.itemsize < 8 or values.size == 0:
        return True
    return max(-int(values.min()), int(values.max())) <= FLOAT64_HOLDS_INTEGERS_TO


def spread_rows(count: int, size: int) -> Indices:
    """A row from each of `size` stretches, or every row, out of step with any raster."""
    index = np.arange(min(size, count))
    if count <= size:
        return index
    rows = (index + index * _GOLDEN % 1) * (count / size)
    return rows.astype(np.int64).clip(max=count - 1)
