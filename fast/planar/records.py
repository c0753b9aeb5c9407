"""The working form of planar points: an (m, 3) array of x, y and the input's row.

The row has the coordinates' type, float64 or int64, so that a point moves as one record.
Indices are cast to unsigned, which spares numba's test for negative ones.
"""

from typing import Any, TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import empty_coordinates, widened
from exacthull.fast.jit import inlined, kernel, routine
from exacthull.fast.predicates import Point

Records: TypeAlias = Array
Record: TypeAlias = tuple[Any, Any, Any]


@inlined
def load(records: Records, index: int) -> Record:
    """One record."""
    at = np.uint64(index)
    return records[at, 0], records[at, 1], records[at, 2]


@inlined
def store(records: Records, index: int, record: Record) -> None:
    """Overwrite one record."""
    at = np.uint64(index)
    records[at, 0], records[at, 1], records[at, 2] = record


@inlined
def copy_records(source: Records, start: int, stop: int, target: Records, to: int) -> int:
    """Copy a range to target[to:], and return where it ends. Within an array, only downwards."""
    for index in range(start, stop):
        store(target, to + index - start, load(source, index))
    return to + stop - start


@inlined
def point_at(points: Array, index: int) -> Point:
    """The widened x and y of a row, of a user's array or of records."""
    at = np.uint64(index)
    return widened(points[at, 0]), widened(points[at, 1])


@inlined
def record_at(points: Array, index: int) -> Record:
    """A row of a user's array as a record, or else a record as it is."""
    x, y = point_at(points, index)
    return x, y, np.int64(points[np.uint64(index), 2]) if points.shape[1] == 3 else index


@kernel
def gather(points: Array, rows: Indices) -> Records:
    """The records of some rows of a user's array."""
    records: Records = empty_coordinates(points, (len(rows), 3))
    for index in range(len(rows)):
        store(records, index, record_at(points, rows[index]))
    return records


@routine
def rows_of(records: Records, count: int) -> Indices:
    """The input's rows of the first records."""
    rows = np.empty(count, np.int64)
    for index in range(count):
        rows[index] = records[index, 2]
    return rows
