"""Other libraries' tables, recognised without importing those libraries."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def columns_of(table: Any) -> list[Any] | None:
    """The columns of a dataframe. As one array, it would round big integers beside floats."""
    if hasattr(table, "get_columns"):  # polars
        return list(table.get_columns())
    if type(getattr(table, "dtype", None)).__name__ == "Struct":  # polars, a series of records
        return columns_of(table.struct.unnest())
    if hasattr(table, "column_names"):  # pyarrow
        return list(table.columns)
    if _is_pandas_frame(table):
        return [table.iloc[:, index] for index in range(len(table.columns))]
    return None


def is_one_array(table: Any) -> bool:
    """Whether a dataframe has one numpy dtype, so that it can be read whole, with no copy."""
    dtypes = set(table.dtypes) if _is_pandas_frame(table) else set()
    return len(dtypes) == 1 and isinstance(dtypes.pop(), np.dtype)


def column_values(column: Any) -> NDArray[Any]:
    """A column of any library as an array."""
    if str(getattr(column, "dtype", "")) in ("Int128", "UInt128"):  # polars; numpy has no such type
        return np.array(column.to_list(), dtype=object)
    if hasattr(getattr(column, "type", None), "index_type"):
        # pyarrow would turn a null into one of the dictionary's entries.
        column = column.cast(column.type.value_type)
    return np.asarray(column)


def _is_pandas_frame(table: Any) -> bool:
    return hasattr(table, "iloc") and hasattr(table, "columns")
