"""Other libraries' tables, recognised without importing those libraries."""

from collections.abc import Mapping, Set, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exacthull.reference.errors import InputError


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
    values = as_numpy(column)
    if is_masked(values):
        return np.array(values.tolist(), dtype=object)
    return np.asarray(unrounded(column, values))


def unrounded(container: Any, values: NDArray[Any]) -> NDArray[Any]:
    """A container's array; or its own numbers as objects, if large integers may have been rounded.

    Dataframe libraries turn integers into floats where a null among them needs a NaN.
    """
    kind = str(getattr(container, "dtype", getattr(container, "type", "float"))).lower()
    is_converted = values.dtype.kind == "f" and not any(
        word in kind for word in ("float", "double")
    )
    if is_converted and not isinstance(container, np.ndarray) and (abs(values) >= 2**53).any():
        for method in "to_pylist", "to_list", "tolist":
            if hasattr(container, method):
                return np.fromiter(getattr(container, method)(), object)
    return values


def as_numpy(array: Any) -> NDArray[Any]:
    """An array of any library, with its mask. A tensor may have a gradient, or be on a GPU."""
    if hasattr(array, "detach"):  # torch
        array = array.detach().cpu()
        array = array.float() if str(array.dtype).endswith("bfloat16") else array
    values: NDArray[Any] = np.asanyarray(array)
    return values


def is_masked(array: NDArray[Any]) -> bool:
    """Whether some value is masked. numpy's own test would first import all of `numpy.ma`."""
    return hasattr(array, "mask") and np.ma.is_masked(array)


def dict_columns(table: Mapping[Any, Any]) -> list[NDArray[Any]]:
    """The values of a mapping from names to columns."""
    columns = list(table.values())
    is_columns = all(
        isinstance(c, Sized) and not isinstance(c, str | bytes | Mapping | Set) for c in columns
    )
    # Two or three named points would pass for columns.
    is_points = (
        is_columns
        and set(table) - set("xyz")
        and all(2 <= len(c) <= 3 and (type(c) is tuple or len(c) <= len(columns)) for c in columns)
    )
    if not columns or not is_columns or is_points:
        raise InputError(f"expected a sequence of points or a dict of columns, got {table!r:.40}")
    if len(lengths := set(map(len, columns))) > 1:
        raise InputError(
            f"row {min(lengths)}: the columns differ in length: {list(map(len, columns))}"
        )
    return [
        column_values(c) if hasattr(c, "__array__") else np.fromiter(c, object, len(c))
        for c in columns
    ]


def _is_pandas_frame(table: Any) -> bool:
    return hasattr(table, "iloc") and hasattr(table, "columns")
