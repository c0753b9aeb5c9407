"""Other libraries' containers of points, recognised without importing those libraries."""

from typing import Any

import numpy as np

from exacthull._geometries import coordinates_of, geometries_in
from exacthull.fast.arrays import Array, as_array, from_columns


def read_points(points: Any, width: int | None = None) -> Array:
    """Whatever a user passes as points, as an (n, 2) or (n, 3) array of the same exact values."""
    if type(points) is np.ndarray and points.ndim == 2:
        return as_array(points, width)
    if (geometries := geometries_in(points)) is not None:
        return coordinates_of(geometries, width)
    if isinstance(points, np.ndarray):
        is_contour = points.ndim == 3 and points.shape[1] == 1  # OpenCV's are (n, 1, 2).
        return as_array(points[:, 0] if is_contour else points, width)
    if _is_one_array(points) or (columns := columns_of(points)) is None:
        return as_array(points, width)
    return from_columns([column_values(column) for column in columns], width)


def columns_of(table: Any) -> list[Any] | None:
    """The columns of a dataframe. As one array, it would round big integers beside floats."""
    if hasattr(table, "get_columns"):  # polars
        return list(table.get_columns())
    if hasattr(table, "column_names"):  # pyarrow
        return list(table.columns)
    if _is_pandas_frame(table):
        return [table.iloc[:, index] for index in range(len(table.columns))]
    return None


def _is_pandas_frame(table: Any) -> bool:
    return hasattr(table, "iloc") and hasattr(table, "columns")


def _is_one_array(table: Any) -> bool:
    dtypes = set(table.dtypes) if _is_pandas_frame(table) else set()
    return len(dtypes) == 1 and isinstance(dtypes.pop(), np.dtype)


def column_values(column: Any) -> Array:
    """A column of any library as an array."""
    if str(getattr(column, "dtype", "")) in ("Int128", "UInt128"):  # polars; numpy has no such type
        return np.array(column.to_list(), dtype=object)
    return np.asarray(column)
