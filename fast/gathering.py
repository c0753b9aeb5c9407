"""Copying chosen rows of a user's array, in any number of dimensions."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import empty_coordinates, widened
from exacthull.fast.jit import kernel
from exacthull.fast.memory import prefetch
from exacthull.fast.threads import run_tasks, split, thread_count
from exacthull.fast.tuning import Tuning

_LOOK_AHEAD = 32


@kernel
def coordinates_at(points: Array, rows: Indices) -> Array:
    """The widened coordinates of some rows."""
    chosen: Array = empty_coordinates(points, (len(rows), points.shape[1]))
    for index in range(len(rows)):
        for axis in range(points.shape[1]):
            chosen[index, axis] = widened(points[np.uint64(rows[index]), axis])
    return chosen


def take_many(points: Array, rows: Indices, threads: int | None) -> Array:
    """`points[rows]`, for more rows than the caches hold."""
    taken = np.empty((len(rows), points.shape[1]), points.dtype)
    spans = split(len(rows), len(rows) // Tuning.task_rows + 1)
    run_tasks(lambda span: _take(points, rows, *span, taken), spans, thread_count(threads))
    return taken


@kernel
def _take(points: Array, rows: Indices, start: int, stop: int, taken: Array) -> None:
    for index in range(start, stop):
        prefetch(points, rows[np.uint64(min(index + _LOOK_AHEAD, stop - 1))], 0)
        row = np.uint64(rows[np.uint64(index)])
        for axis in range(points.shape[1]):
            taken[np.uint64(index), axis] = points[row, axis]
