"""Copying chosen rows of a user's (n, 2) array."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import empty_coordinates
from exacthull.fast.jit import kernel
from exacthull.fast.memory import prefetch
from exacthull.fast.planar.records import point_at
from exacthull.fast.threads import run_tasks, split, task_count, thread_count
from exacthull.fast.tuning import PlanarTuning

_LOOK_AHEAD = 32


@kernel
def coordinates_at(points: Array, rows: Indices) -> Array:
    """The widened coordinates of some rows."""
    chosen: Array = empty_coordinates(points, (len(rows), 2))
    for index in range(len(rows)):
        prefetch(points, rows[min(index + _LOOK_AHEAD, len(rows) - 1)], 0)
        chosen[index, 0], chosen[index, 1] = point_at(points, rows[index])
    return chosen


def take_many(points: Array, rows: Indices, threads: int | None) -> Array:
    """`points[rows]`, for more rows than the caches hold."""
    taken = np.empty((len(rows), 2), points.dtype)
    threads = thread_count(threads)
    spans = split(len(rows), task_count(len(rows), PlanarTuning.task_rows, threads))
    run_tasks(lambda span: _take(points, rows, *span, taken), spans, threads)
    return taken


@kernel
def _take(points: Array, rows: Indices, start: int, stop: int, taken: Array) -> None:
    for index in range(start, stop):
        prefetch(points, rows[np.uint64(min(index + _LOOK_AHEAD, stop - 1))], 0)
        row = np.uint64(rows[np.uint64(index)])
        taken[np.uint64(index), 0], taken[np.uint64(index), 1] = points[row, 0], points[row, 1]
