"""Points against a convex solid: a walk through the cones from its centre to its triangles.

The reference's `polyhedron` explains the walk. Floats only choose where it starts.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exacthull.fast.arrays import Array, Indices, as_float64
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.spatial.cube_map import FINEST_RULING, onto_cube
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

    def locate(self, points: Array) -> NDArray[np.int8]:
        """For finite rows that float64 holds: 1 inside, 0 on the boundary, -1 outside."""
        places = np.empty(len(points), np.int8)
        for start, stop in SpatialTuning.stretches(len(points)):
            rows = slice(start, stop)
            _walk(self, np.require(points[rows], np.float64, ("C", "A", "W")), places[rows])
        return places


def build_locator(coordinates: Array, triangles: Indices) -> Locator | None:
    """None unless the corners are floats, and their rounded mean is strictly inside."""
    if (floats := as_float64(coordinates)) is None:
        return None
    corners = np.array(floats, order="C")
    with np.errstate(all="ignore"):
        centre, extents = (corners / len(corners)).sum(axis=0), np.ptp(corners, axis=0)
    triangles = np.array(triangles, order="C")
    ruling = min(math.isqrt(len(corners)) + 4, FINEST_RULING)
    locator = Locator(
        corners,
        triangles,
        np.roll(neighbours(triangles, len(corners)), 1, axis=1),
        tuple(centre.tolist()),
        tuple(extents.tolist()),
        np.full((6, ruling, ruling), -1, np.int64),
    )
    return locator if np.isfinite(centre).all() and _seed(locator) else None


@kernel
def _seed(locator: Locator) -> bool:
    """Give each direction a start close by, and say whether the centre is strictly inside."""
    starts: Any = locator.starts.flat
    for triangle in range(len(locator.triangles)):
        a, b, c = _corners(locator, triangle)
        if orientation(a, b, c, locator.centre) >= 0:
            return False
        middle = (a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3
        starts[_direction(locator, middle)] = triangle
    triangle = 0
    for cell in range(locator.starts.size):
        triangle = starts[cell] = triangle if starts[cell] < 0 else starts[cell]
    return True


@kernel
def _walk(locator: Locator, points: Array, places: NDArray[np.int8]) -> None:
    corners, triangles, beyond, centre, _, _ = locator
    starts: Any = locator.starts.flat
    for row in range(len(points)):
        point = point_at(points, row)
        cell = _direction(locator, point)
        triangle, side = starts[cell], 0
        while side < 3:
            a = point_at(corners, triangles[triangle, side])
            b = point_at(corners, triangles[triangle, side + 1 if side < 2 else 0])
            if orientation(centre, a, b, point) < 0:
                triangle, side = beyond[triangle, side], 0
            else:
                side += 1
        starts[cell] = triangle
        a, b, c = _corners(locator, triangle)
        places[row] = -orientation(a, b, c, point)


@inlined
def _corners(locator: Locator, triangle: int) -> tuple[Point, Point, Point]:
    corners, triangles = locator.corners, locator.triangles
    return (
        point_at(corners, triangles[triangle, 0]),
        point_at(corners, triangles[triangle, 1]),
        point_at(corners, triangles[triangle, 2]),
    )


@inlined
def _direction(locator: Locator, point: Point) -> int:
    (x, y, z), extents = minus(point, locator.centre), locator.extents
    ray = np.float32(x / extents[0]), np.float32(y / extents[1]), np.float32(z / extents[2])
    return int(onto_cube(ray[0], ray[1], ray[2], locator.starts.shape[1])[0])
