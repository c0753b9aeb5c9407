"""From a user's object to an array. Nothing is rounded on the way in."""

from collections.abc import Sized
from typing import Any

import numpy as np

from exacthull._input.arrays import as_array
from exacthull._input.geometries import coordinates_of, geometries_in
from exacthull._input.rows import Gaps, is_scalar
from exacthull._input.tables import column_values
from exacthull.fast.arrays import Array, Indices, take_rows
from exacthull.reference.coordinates import WIDTHS


def checked_ndim(ndim: Any) -> int | None:
    """A user's `ndim` argument."""
    if ndim is not None and (ndim not in WIDTHS or isinstance(ndim, float)):
        raise ValueError(f"ndim must be 2 to {WIDTHS[-1]}, or None; got {ndim!r}")
    return None if ndim is None else int(ndim)


def read_points(points: Any, width: int | None = None, gaps: Gaps = None) -> Array:
    """Whatever a user passes as points, as an (n, d) array of the same exact values.

    An array is not copied, and its values are not read: NaN is left for the hull's own pass.
    """
    if type(points) is np.ndarray and points.ndim == 2:
        return as_array(points, width, gaps)
    if (geometries := geometries_in(points)) is not None:
        return coordinates_of(geometries, width, gaps)
    if isinstance(points, np.ndarray) and points.ndim == 3 and points.shape[1] == 1:
        points = points[:, 0]  # OpenCV's contours are (n, 1, 2).
    return as_array(points, width, gaps)


def read_valid_points(points: Any, width: int | None) -> tuple[Array, Indices | None]:
    """The same without the rows that lack a finite coordinate; and, if any do, the other rows."""
    gaps: list[int] = []
    array = read_points(points, width, gaps)
    is_valid = np.ones(len(array), np.bool_)
    is_valid[gaps] = False
    for column in array.T if array.dtype.kind == "f" else ():
        is_valid &= np.isfinite(column)
    if is_valid.all():
        return array, None
    rows = np.flatnonzero(is_valid)
    return take_rows(array, rows), rows


def bare_point(value: Any) -> Any:
    """The point, if `value` is one that stands alone, such as (x, y) or a series; else None."""
    if type(value).__name__ == "Point" and hasattr(value, "geom_type"):  # shapely
        return value
    if hasattr(value, "__array__"):
        shape = (
            value.shape
            if hasattr(value, "shape")
            else (len(value),)
            if isinstance(value, Sized)
            else ()
        )
        value = list(column_values(value)) if len(shape) == 1 and max(shape) in WIDTHS else None
    return value if isinstance(value, tuple | list) and value and is_scalar(value[0]) else None
