"""Point location in a convex polygon: the twin of `reference.polygon.locate`."""

import numpy as np
from numpy.typing import NDArray

from exacthull.fast.arrays import Array, plain
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point, orientation, precedes
from exacthull.fast.tuning import PlanarTuning
from exacthull.reference.polygon import BOUNDARY, OUTSIDE

_TOGETHER = 64


def locate_all(ring: Array, points: Array) -> NDArray[np.int8]:
    """1, 0 or -1 for each finite point. Both arrays must widen to the same coordinates."""
    ring, places = plain(ring), np.empty(len(points), np.int8)
    for start, stop in PlanarTuning.stretches(len(points)):
        _locate_each(ring, plain(points[start:stop]), places[start:stop])
    return places


@kernel
def _locate_each(ring: Array, points: Array, places: Array) -> None:
    if len(ring) < 3:
        for row in range(len(points)):
            places[row] = _place_if_flat(ring, point_at(points, row)) if len(ring) else OUTSIDE
        return
    apex, second, last = point_at(ring, 0), point_at(ring, 1), point_at(ring, len(ring) - 1)
    wedges = np.empty(_TOGETHER, np.int64)
    for start in range(0, len(points), _TOGETHER):
        count = min(_TOGETHER, len(points) - start)
        _find_wedges(ring, points, start, wedges[:count])
        for lane in range(count):
            point, low = point_at(points, start + lane), wedges[lane]
            places[start + lane] = min(
                orientation(apex, second, point),
                orientation(point_at(ring, low), point_at(ring, low + 1), point),
                orientation(last, apex, point),
            )


@inlined
def _find_wedges(ring: Array, points: Array, start: int, wedges: Array) -> None:
    """Bisect the fan of diagonals from the first vertex, which must be the smallest.

    One point's steps wait for each other, so several points take each step together.
    """
    apex, width = point_at(ring, 0), len(ring) - 2
    wedges[:] = 1
    while width > 1:  # As many steps for every point, and no branch to mispredict.
        half = width // 2
        for lane in range(len(wedges)):
            middle, point = point_at(ring, wedges[lane] + half), point_at(points, start + lane)
            wedges[lane] += half & ~(orientation(apex, middle, point) >> 1)
        width -= half


@inlined
def _place_if_flat(ring: Array, point: Point) -> int:
    first, last = point_at(ring, 0), point_at(ring, len(ring) - 1)
    beyond = precedes(point, first) | precedes(last, point)
    return OUTSIDE if beyond or orientation(first, last, point) != 0 else BOUNDARY
