"""The bridge's linear program, with a basis of two input points in place of a line.

A constraint is then tested by one orientation, and the program in one variable that follows a
violation is a search for a tangent. Points are named by their rows, in an array that is permuted.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, inlined
from exacthull.fast.planar.records import Record, record_at
from exacthull.fast.predicates import orientation

_SMALL = 200  # Up to this many points, a sample saves nothing.


@helper
def lp_bridge(
    points: Array, rows: Indices, left: int, right: int, x: float, random: Array
) -> tuple[int, int]:
    """The bridge at x of `rows` and two more points, `left` at or before x and `right` after it.

    Shuffling all m rows would cost more than solving. So a sample of 4√m is solved, the rest is
    searched for violators, about √m/2 of them, and they join the sample. Each search finds an
    end of the true bridge, so the third finds nothing (Clarkson 1995).
    """
    size = len(rows)
    sampled = size if size <= _SMALL else int(4 * np.sqrt(size))
    _draw(rows, sampled, size, random)
    while True:
        start, end = _incremental(points, rows, sampled, left, right, x)
        before = sampled
        for index in range(before, size):
            row = rows[np.uint64(index)]
            if _overrules(record_at(points, row), start, end):
                rows[index], rows[sampled] = rows[sampled], row
                sampled += 1
        if sampled == before:
            return start[2], end[2]
        _draw(rows, sampled, sampled, random)


@helper
def _incremental(
    points: Array, rows: Indices, count: int, left: int, right: int, x: float
) -> tuple[Record, Record]:
    """Seidel's algorithm on the first rows. A violator is one end of the new bridge."""
    start, end = record_at(points, left), record_at(points, right)
    for seen in range(count):
        point = record_at(points, rows[np.uint64(seen)])
        if _overrules(point, start, end):
            if point[0] <= x:
                start, end = point, _tangent(points, rows, seen, point, right, x)
            else:
                start, end = _tangent(points, rows, seen, point, left, x), point
    return start, end


@helper
def _tangent(
    points: Array, rows: Indices, count: int, pivot: Record, first: int, x: float
) -> Record:
    """The other end of the bridge from `pivot`: `first`, or one of the first rows on its side."""
    best = record_at(points, first)
    rightwards = pivot[0] <= x
    for index in range(count):
        point = record_at(points, rows[np.uint64(index)])
        start, end = (pivot, best) if rightwards else (best, pivot)
        # The side of x is a coin toss, so it is asked second, of the few points that pass.
        if _overrules(point, start, end) and (point[0] > x) == rightwards:
            best = point
    return best


@inlined
def _overrules(point: Record, start: Record, end: Record) -> bool:
    """Whether the point is above the edge's line, on it beyond an end, or an end's lower row."""
    side = orientation(start, end, point)
    if side != 0:
        return side > 0
    before_start = (point[0] < start[0]) | ((point[0] == start[0]) & (point[2] < start[2]))
    after_end = (point[0] > end[0]) | ((point[0] == end[0]) & (point[2] < end[2]))
    return before_start | after_end  # type: ignore[no-any-return]


@helper
def _draw(rows: Indices, count: int, size: int, random: Array) -> None:
    """Bring `count` of the first `size` rows to the front, in random order."""
    for index in range(count):
        # Knuth's 64-bit linear congruential generator, of which the high bits are the good ones.
        random[0] = random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
        other = index + int((random[0] >> np.uint64(12)) * 2.0**-52 * (size - index))
        rows[index], rows[other] = rows[other], rows[index]
