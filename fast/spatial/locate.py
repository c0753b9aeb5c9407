"""Points against a convex solid: a walk through the cones from its centre to its triangles.

A walk leaves a cone through any wall that has the point behind it, until it is in the point's
cone, whose triangle decides. Floats only choose where it starts. That takes a few steps as a rule,
but thousands among the long triangles of a cylinder: so it soon gives way to the `envelopes`.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.spatial.cube_map import FINEST_RULING, onto_cube
from exacthull.fast.spatial.envelopes import Envelope, corners_of, envelopes, place_by
from exacthull.fast.spatial.predicates import Point, minus, orientation, point_at
from exacthull.fast.spatial.triangles import neighbours
from exacthull.fast.tuning import SpatialTuning


class Locator(NamedTuple):
    """A solid, prepared for many queries."""

    corners: Array
    triangles: Indices
    beyond: Indices  # for each side of each triangle, the triangle across it
    centre: Point
    extents: Point
    # For each direction, the triangle in which a walk last ended. Threads may race for an
    # entry, as any triangle is a valid start.
    starts: Indices
    upper: Envelope
    lower: Envelope
    can_walk: bool = False  # Whether the centre, a rounded mean, is strictly inside.

    def locate(self, points: Array) -> NDArray[np.int8]:
        """For finite rows that float64 holds: 1 inside, 0 on the boundary, -1 outside."""
        places = np.empty(len(points), np.int8)
        steps = SpatialTuning.longest_walk if self.can_walk else 0
        for start, stop in SpatialTuning.stretches(len(points)):
            rows = slice(start, stop)
            _walk(self, np.require(points[rows], np.float64, ("C", "A", "W")), steps, places[rows])
        return places


def build_locator(coordinates: Array, triangles: Indices) -> Locator:
    """For a solid whose corners float64 holds."""
    corners, triangles = (
        np.array(coordinates, np.float64, order="C"),
        np.array(triangles, order="C"),
    )
    with np.errstate(all="ignore"):
        centre, extents = (corners / len(corners)).sum(axis=0), np.ptp(corners, axis=0)
    beyond = np.roll(neighbours(triangles, len(corners)), 1, axis=1)
    ruling = min(math.isqrt(len(corners)) + 4, FINEST_RULING)
    locator = Locator(
        corners,
        triangles,
        beyond,
        tuple(centre.tolist()),
        tuple(extents.tolist()),
        np.full((6, ruling, ruling), -1, np.int64),
        *envelopes(corners, triangles, beyond),
    )
    return locator._replace(can_walk=bool(np.isfinite(centre).all()) and _seed(locator))


@kernel
def _seed(locator: Locator) -> bool:
    """Give each direction a start close by, and say whether the centre is strictly inside."""
    starts: Any = locator.starts.flat
    for triangle in range(len(locator.triangles)):
        a, b, c = corners_of(locator.corners, locator.triangles, triangle)
        if orientation(a, b, c, locator.centre) >= 0:
            return False
        middle = (a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3
        starts[_direction(locator, middle)] = triangle
    triangle = 0
    for cell in range(locator.starts.size):
        triangle = starts[cell] = triangle if starts[cell] < 0 else starts[cell]
    return True


@kernel
def _walk(locator: Locator, points: Array, steps: int, places: NDArray[np.int8]) -> None:
    corners, triangles, beyond, centre = locator[:4]
    starts: Any = locator.starts.flat
    for row in range(len(points)):
        point = point_at(points, row)
        cell = _direction(locator, point)
        triangle, side, left = starts[cell], 0, steps
        while side < 3 and left:
            a = point_at(corners, triangles[triangle, side])
            b = point_at(corners, triangles[triangle, side + 1 if side < 2 else 0])
            if orientation(centre, a, b, point) < 0:
                triangle, side, left = beyond[triangle, side], 0, left - 1
            else:
                side += 1
        if left:
            starts[cell] = triangle
            a, b, c = corners_of(corners, triangles, triangle)
            places[row] = -orientation(a, b, c, point)
        else:
            places[row] = min(
                place_by(locator.upper, corners, point), place_by(locator.lower, corners, point)
            )


@inlined
def _direction(locator: Locator, point: Point) -> int:
    (x, y, z), extents = minus(point, locator.centre), locator.extents
    ray = np.float32(x / extents[0]), np.float32(y / extents[1]), np.float32(z / extents[2])
    return int(onto_cube(ray[0], ray[1], ray[2], locator.starts.shape[1])[0])
