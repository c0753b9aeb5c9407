"""The hulls of many small groups in one call.

On twenty points the time goes to mispredicted branches and to allocation. So each step before
the scan is free of branches on the data, and all the groups share their scratch arrays:

1. Drop the points inside the quadrilateral of four extremes (Akl and Toussaint 1978).
2. Sort the rest by counting how many precede each.
3. Lay them out as the closed path of `monotone_chain`, and scan it.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import difference
from exacthull.fast.groups.ranks import MOST_RANKED, sort_by_rank
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.monotone_chain import chain_in_cache
from exacthull.fast.planar.records import Records, load, point_at, store
from exacthull.fast.planar.scan import scan
from exacthull.fast.predicates import (
    CROSS_ABSOLUTE_ERROR,
    CROSS_RELATIVE_ERROR,
    Point,
    coincide,
    cross_estimate,
    orientation,
)


@kernel
def small_hulls(points: Array, starts: Indices, sizes: Indices) -> Indices:
    """Write the size of each group's hull, and return the hulls' rows end to end.

    The points are finite float64s or int64s.
    """
    rows, count, largest = np.empty(len(points), np.int64), 0, 0
    for group in range(len(sizes)):
        largest = max(largest, starts[group + 1] - starts[group])
    survivors = np.empty((largest, 3), points.dtype)
    xs, ys = np.zeros(MOST_RANKED, points.dtype), np.zeros(MOST_RANKED, points.dtype)
    ascending = np.empty((MOST_RANKED, 3), points.dtype)
    path = np.empty((MOST_RANKED + 1, 3), points.dtype)

    for group in range(len(sizes)):
        if starts[group] == starts[group + 1]:
            sizes[group] = 0
            continue
        kept = _throw_away(points, starts[group], starts[group + 1], survivors)
        if kept <= MOST_RANKED:
            sort_by_rank(survivors, kept, xs, ys, ascending)
            size = _chain(ascending, kept, path)
            for index in range(size):
                rows[np.uint64(count + index)] = load(path, index)[2]
        else:
            ring = chain_in_cache(survivors[:kept])
            size = len(ring)
            for index in range(size):
                rows[count + index] = ring[index]
        sizes[group] = size
        count += size
    return rows[:count]


@inlined
def _throw_away(points: Array, start: int, stop: int, survivors: Records) -> int:
    """Write the records of the points that may be vertices, in order. Returns their number.

    A point strictly left of each edge of a closed path through input points is one that the path
    winds round, so it is strictly inside the hull, however the path's corners were chosen.
    """
    left, bottom, right, top = _extremes(points, start, stop)
    # Rounding is monotone, so no product in an estimate exceeds this one, and the bound here is
    # at least the one that `cross_estimate` gives.
    box = difference(right[0], left[0]) * difference(top[1], bottom[1])
    bound = CROSS_RELATIVE_ERROR * (box + box) + CROSS_ABSOLUTE_ERROR
    if coincide(left, right):  # No edge may be left to refuse a point.
        bound = np.nan
    kept = 0
    for row in range(start, stop):
        point = point_at(points, row)
        inside = (
            _passes(left, bottom, point, bound)
            & _passes(bottom, right, point, bound)
            & _passes(right, top, point, bound)
            & _passes(top, left, point, bound)
        )
        store(survivors, kept, (point[0], point[1], row))
        kept += not inside
    return kept


@inlined
def _passes(a: Point, b: Point, point: Point, bound: float) -> bool:
    """Whether a point is surely left of the edge ab, or else there is no such edge."""
    return cross_estimate(a, b, a, point)[0] > (-bound if coincide(a, b) else bound)


@inlined
def _extremes(points: Array, start: int, stop: int) -> tuple[Point, Point, Point, Point]:
    """A leftmost, a lowest, a rightmost and a highest point."""
    least_x, least_y = most_x, most_y = point_at(points, start)
    left = bottom = right = top = start
    for row in range(start + 1, stop):
        x, y = point_at(points, row)
        if x < least_x:
            least_x, left = x, row
        if y < least_y:
            least_y, bottom = y, row
        if x > most_x:
            most_x, right = x, row
        if y > most_y:
            most_y, top = y, row
    return (
        point_at(points, left),
        point_at(points, bottom),
        point_at(points, right),
        point_at(points, top),
    )


@inlined
def _chain(ascending: Records, size: int, path: Records) -> int:
    """Write the hull of stably sorted records to the start of `path`. Returns its size."""
    last = size - 1
    while last > 0 and coincide(load(ascending, last - 1), load(ascending, last)):
        last -= 1
    left, right = load(ascending, 0), load(ascending, last)
    store(path, 0, left)
    if last == 0:
        return 1
    # A point is written to both sides, and kept by moving that side's end.
    stop, above = 1, 0
    for index in range(1, last):
        record = load(ascending, index)
        side = orientation(left, right, record)
        store(path, stop, record)
        store(ascending, above, record)
        stop += side < 0
        above += side > 0
    store(path, stop, right)
    for index in range(above):
        store(path, stop + above - index, load(ascending, index))
    stop += above + 1
    if stop == 2:
        return 2
    store(path, stop, left)
    return scan(path, 0, stop + 1) - 1
