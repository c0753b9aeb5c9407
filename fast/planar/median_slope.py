"""Kirkpatrick and Seidel's (1986) bridge finder: prune and search by the median slope."""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import helper, routine
from exacthull.fast.planar.records import Record, Records, load, store
from exacthull.fast.planar.selection import median
from exacthull.fast.planar.steps import comes_first
from exacthull.fast.predicates import Point, cross_sign


@routine
def median_slope_bridge(pool: Records, size: int, x: float, segments: Array) -> tuple[int, int]:
    """The rows of the upper edge of pool[:size] over x. Each round drops a quarter of the pool.

    `segments` is room for size / 2 rows of four numbers.
    """
    while True:
        pairs = _pair_up(pool, size, segments)
        start = end = (0.0, 0.0)
        is_flatter = False
        if pairs:
            x0, y0, x1, y1 = median(segments, pairs)
            start, end = (x0, y0), (x1, y1)
            left, right = _touching(pool, size, start, end)
            if left[0] <= x < right[0]:
                return int(left[2]), int(right[2])
            is_flatter = right[0] <= x
        size = _prune(pool, size, start, end, is_flatter)


@helper
def _pair_up(pool: Records, size: int, segments: Array) -> int:
    """Order each pair of neighbours by x, and list those that are not vertical as segments."""
    pairs = 0
    for index in range(0, size - 1, 2):
        backwards = load(pool, index)[0] > load(pool, index + 1)[0]
        a, b = load(pool, index + backwards), load(pool, index + 1 - backwards)
        store(pool, index, a)
        store(pool, index + 1, b)
        at = np.uint64(pairs)
        segments[at, 0], segments[at, 1], segments[at, 2], segments[at, 3] = a[0], a[1], b[0], b[1]
        pairs += a[0] != b[0]
    return pairs


@helper
def _touching(pool: Records, size: int, start: Point, end: Point) -> tuple[Record, Record]:
    """The first and the last point on the highest line that is parallel to a segment."""
    left = right = load(pool, 0)
    for index in range(1, size):
        point = load(pool, index)
        side = cross_sign(start, end, left, point)
        if side > 0:
            left = right = point
        elif side == 0:
            if comes_first(point, left):
                left = point
            if point[0] > right[0] or (point[0] == right[0] and point[2] < right[2]):
                right = point
    return left, right


@helper
def _prune(pool: Records, size: int, start: Point, end: Point, is_flatter: bool) -> int:
    """Keep what may be an end of a bridge that is flatter, or else steeper, than a segment."""
    kept = 0
    for index in range(0, size - 1, 2):
        a, b = load(pool, index), load(pool, index + 1)
        if a[0] == b[0]:
            keeps_a = a[1] > b[1] or (a[1] == b[1] and a[2] < b[2])
            keeps_b = not keeps_a
        else:
            steeper = cross_sign(start, end, a, b)
            keeps_a, keeps_b = (not is_flatter) | (steeper < 0), is_flatter | (steeper > 0)
        store(pool, kept, a)
        store(pool, kept + keeps_a, b)
        kept += keeps_a + keeps_b
    if size % 2:
        store(pool, kept, load(pool, size - 1))
    return kept + size % 2
