"""Elimination by a polygon of extremes (Akl and Toussaint 1978; Devroye and Toussaint 1981)."""

from functools import partial
from typing import Literal

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.parallel.shares import SOLO
from exacthull.fast.planar.plane_sweep import sweep_survivors
from exacthull.fast.planar.records import Records, point_at
from exacthull.fast.planar.steps import rows_in, sees
from exacthull.fast.predicates import Point

_MOST_INNER_CORNERS = 3  # On one side of an octagon.


def akl_toussaint(points: Array, threads: int | None) -> Indices:
    """Drop what the quadrilateral of the extremes in x and y covers, and sweep the rest."""
    return sweep_survivors(points, outside_polygon(points, 4))


def throw_away(points: Array, threads: int | None) -> Indices:
    """Drop what the octagon of the extremes in x, y, x + y and x − y covers, and sweep the rest."""
    return sweep_survivors(points, outside_polygon(points, 8))


def outside_polygon(points: Array, directions: Literal[4, 8]) -> Indices:
    """The rows of the extremes, and of the points outside the polygon that they span."""
    corners = extremes(points, directions, SOLO)
    if len(corners) == 1:
        return rows_in(corners)
    ring = corners.tolist()
    east = ring.index(max(ring))
    lower, upper = corners[: east + 1], np.array([*ring[east:], ring[0]])
    outside = partial(
        _outside, points, lower, _joints(lower, np.inf), upper, _joints(upper, -np.inf)
    )
    return np.concatenate([rows_in(corners), *SOLO.over(len(points), outside)])


def _joints(path: Records, never_passed: float) -> Point:
    """The x of a path's inner corners, padded to a fixed number."""
    return (*path[1:-1, 0].tolist(), *[never_passed] * _MOST_INNER_CORNERS)[:_MOST_INNER_CORNERS]


@kernel
def _outside(
    points: Array,
    lower: Records,
    lower_joints: Point,
    upper: Records,
    upper_joints: Point,
    start: int,
    stop: int,
) -> Indices:
    """A point is tested against two edges: the one under it and the one over it."""
    rows, count = np.empty(stop - start, np.int64), 0
    for row in range(start, stop):
        point = point_at(points, row)
        under = over = 0
        for joint in range(_MOST_INNER_CORNERS):
            under += lower_joints[joint] < point[0]
            over += upper_joints[joint] > point[0]
        rows[np.uint64(count)] = row
        count += _edge_sees(lower, under, point) | _edge_sees(upper, over, point)
    return rows[:count].copy()


@inlined
def _edge_sees(path: Records, edge: int, point: Point) -> bool:
    return sees(point_at(path, edge), point_at(path, edge + 1), point)
