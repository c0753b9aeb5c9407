"""Graham's scan (Graham 1972)."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.parallel.shares import SOLO
from exacthull.fast.planar.records import Records, load, point_at, record_at, store
from exacthull.fast.planar.sorting import in_order, merge_runs, sort_records
from exacthull.fast.planar.steps import rows_in, scanned
from exacthull.fast.predicates import Point


def graham(points: Array, threads: int | None) -> Indices:
    """Sort the points by their angle about the smallest, and scan them once."""
    x, y, _ = extremes(points, 2, SOLO)[0]
    path = np.empty((len(points), 3))
    sort_by_angle(points, (x, y), path, np.empty_like(path))
    return rows_in(path[: scanned(path, 0, len(path))])


@kernel
def sort_by_angle(points: Array, pivot: Point, path: Records, spare: Records) -> None:
    """Fill `path` counter-clockwise about a pivot that no point precedes, nearer points first.

    The points are first sorted by a rounded measure of the angle, which is quick. A merge sort
    with exact predicates then has the last word, so the rounding can only cost time. Where the
    first order was right, that takes n − 1 tests.
    """
    size = len(points)
    for index in range(size):
        x, y = point_at(points, index)
        run, rise = x / 4 - pivot[0] / 4, y / 4 - pivot[1] / 4  # Quartered, nothing overflows.
        distance = run + abs(rise)
        store(spare, index, (rise / distance if distance else -1.0, distance, float(index)))
    sort_records(spare, 0, size)
    for index in range(size):
        store(path, index, record_at(points, int(spare[index, 2])))

    width = 1
    while width < size:
        for middle in range(width, size, 2 * width):
            if not in_order(load(path, middle - 1), load(path, middle), pivot):
                merge_runs(path, middle - width, middle, min(middle + width, size), spare, pivot)
        width *= 2
