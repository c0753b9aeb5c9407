"""Other libraries' containers of points, recognised without importing those libraries."""

from typing import Any

import numpy as np

from exacthull.fast.arrays import Array, as_array, from_columns


def read_points(points: Any, width: int | None = None) -> Array:
    """Whatever a user passes as points, as an (n, 2) or (n, 3) array of the same exact values."""
    if type(points) is not np.ndarray and (columns := _columns(points)) is not None:
        return from_columns([_column_values(column) for column in columns], width)
    return as_array(points, width)


def _columns(table: Any) -> list[Any] | None:
    """The columns of a dataframe. As one array, it would round big integers beside floats."""
    if hasattr(table, "get_columns"):  # polars
        return list(table.get_columns())
    if hasattr(table, "column_names"):  # pyarrow
        return list(table.columns)
    if hasattr(table, "iloc") and hasattr(table, "columns"):  # pandas
        dtypes = set(table.dtypes)
        if len(dtypes) == 1 and isinstance(dtypes.pop(), np.dtype):
            return None  # It is one array already.
        return [table.iloc[:, index] for index in range(len(table.columns))]
    return None


def _column_values(column: Any) -> Array:
    if str(getattr(column, "dtype", "")) in ("Int128", "UInt128"):  # polars; numpy has no such type
        return np.array(column.to_list(), dtype=object)
    return np.asarray(column)
