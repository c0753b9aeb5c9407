"""Marriage before conquest (Kirkpatrick and Seidel 1986; Mortensen 2015, §3.1.4 and §3.5)."""

from functools import partial
from random import Random
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices, read_only
from exacthull.fast.jit import helper, kernel
from exacthull.fast.lp.bridge import lp_bridge
from exacthull.fast.planar.median_slope import median_slope_bridge
from exacthull.fast.planar.records import point_at, record_at, store
from exacthull.fast.planar.scan import outermost
from exacthull.fast.planar.selection import median
from exacthull.fast.planar.steps import in_instalments, visits_per_call
from exacthull.fast.predicates import orientation

# (first, last, low, high): the rows of two vertices, and rows[low:high] lie between them.
Call: TypeAlias = tuple[int, int, int, int]
# Room for a call's x, records and segments. Pages that are never used cost nothing.
Room: TypeAlias = tuple[Array, Array, Array]


def kirkpatrick_seidel(points: Array, threads: int | None, *, prune: bool) -> Indices:
    """Find the edge over the median x first, drop all under it, and only then recurse."""
    return _marriage_before_conquest(points, prune, None)


def kirkpatrick_seidel_lp(points: Array, threads: int | None, *, prune: bool, seed: int) -> Indices:
    """`kirkpatrick_seidel`, with each bridge found by a randomised linear program."""
    random = np.array([Random(seed).getrandbits(64)], np.uint64)
    return _marriage_before_conquest(points, prune, random)


def _marriage_before_conquest(points: Array, prune: bool, random: Array | None) -> Indices:
    """The lower hull is the upper one of the turned points."""
    size = len(points)
    room = np.empty(size), np.empty((size, 3)), np.empty((size // 2, 4))

    def upper_hull(points: Array) -> Indices:
        """Counter-clockwise, and so from the right."""
        rows = np.arange(size, dtype=np.int64)
        first, last, *_ = call = _first_call(points, rows, prune)
        conquer = partial(_conquer, points, rows, prune, random, room, visits_per_call())
        return np.append(in_instalments(conquer, call) if first != last else rows[:0], last)[::-1]

    lower, upper = upper_hull(read_only(-points)), upper_hull(points)
    # The two halves share an end wherever the hull has no vertical edge.
    return np.concatenate([lower, upper[(upper != lower[0]) & (upper != lower[-1])]])


@kernel
def _first_call(points: Array, rows: Indices, prune: bool) -> Call:
    first, last = outermost(points, 0, len(points))
    for row in range(len(points)):
        if points[row, 0] == points[first, 0] and points[row, 1] > points[first, 1]:
            first = row
    return first, last, 0, _move_up_those_between(points, rows, (first, last, 0, len(rows)), prune)


@kernel
def _conquer(
    points: Array,
    rows: Indices,
    prune: bool,
    random: Array | None,
    room: Room,
    visits: int,
    call: Call,
) -> tuple[list[Call], Indices]:
    """The calls left open after so many visits to points, and the vertices before them.

    Bridges come from linear programs if there is a `random` state, and else by median slopes.
    """
    xs, pool, segments = room
    listed, count = np.empty(call[3] - call[2] + 1, np.int64), 0
    stack = [call]
    while stack and visits > 0:
        first, last, low, high = stack.pop()
        size = high - low
        if size == 0:
            listed[count] = first
            count += 1
            continue
        visits -= size
        # The two vertices would come first and last, so they do not move the median.
        for index in range(size):
            xs[index] = points[np.uint64(rows[low + index]), 0]
        x = median(xs, size)
        if random is None:
            for index in range(size):
                store(pool, index, record_at(points, rows[low + index]))
            store(pool, size, record_at(points, first))
            store(pool, size + 1, record_at(points, last))
            left, right = median_slope_bridge(pool, size + 2, x, segments)
        if random is not None:
            left, right = lp_bridge(points, rows[low:high], first, last, x, random)

        middle = stop = low
        if first != left:
            middle = _move_up_those_between(points, rows, (first, left, low, high), prune)
        if right != last:
            stop = _move_up_those_between(points, rows, (right, last, middle, high), prune)
            stack.append((right, last, middle, stop))
        stack.append((left, right, low, low))
        if first != left:
            stack.append((first, left, low, middle))
    return stack, listed[:count]


@helper
def _move_up_those_between(points: Array, rows: Indices, call: Call, prune: bool) -> int:
    """Move up the rows between two vertices, or with `prune` those above their chord."""
    first, last, stop, high = call
    start, end = point_at(points, first), point_at(points, last)
    for index in range(stop, high):
        row = rows[np.uint64(index)]
        point = point_at(points, row)
        passes = (start[0] < point[0]) & (point[0] < end[0])
        if prune:
            passes &= orientation(start, end, point) > 0
        rows[np.uint64(index)], rows[np.uint64(stop)] = rows[np.uint64(stop)], row
        stop += passes
    return stop
