"""Point location in a convex polygon: the twin of `reference.polygon.locate`."""

import numpy as np
from numpy.typing import NDArray

from exacthull.fast.arrays import Array, plain
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point, orientation, precedes
from exacthull.fast.tuning import PlanarTuning
from exacthull.reference.polygon import BOUNDARY, OUTSIDE


def locate_all(ring: Array, points: Array) -> NDArray[np.int8]:
    """1, 0 or -1 for each finite point. Both arrays must widen to the same coordinates."""
    ring, places = plain(ring), np.empty(len(points), np.int8)
    for start, stop in PlanarTuning.stretches(len(points)):
        _locate_each(ring, plain(points[start:stop]), places[start:stop])
    return places


@kernel
def _locate_each(ring: Array, points: Array, places: Array) -> None:
    for row in range(len(points)):
        places[row] = locate(ring, point_at(points, row)) if len(ring) else OUTSIDE


@inlined
def locate(ring: Array, point: Point) -> int:
    """Bisect the fan of diagonals from the first vertex, which must be the smallest."""
    apex, last = point_at(ring, 0), point_at(ring, len(ring) - 1)
    if len(ring) < 3:
        beyond = precedes(point, apex) | precedes(last, point)
        return OUTSIDE if beyond or orientation(apex, last, point) != 0 else BOUNDARY
    low, wedges = 1, len(ring) - 2
    while wedges > 1:  # As many steps for every point, and no branch to mispredict.
        half = wedges // 2
        low += half & ~(orientation(apex, point_at(ring, low + half), point) >> 1)
        wedges -= half
    high = low + 1
    return min(
        orientation(apex, point_at(ring, 1), point),
        orientation(point_at(ring, low), point_at(ring, high), point),
        orientation(last, apex, point),
    )
