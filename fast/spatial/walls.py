"""Points on the walls of their bounding box, of which voxels, rasters and machined parts have many.

No sieve drops them, as they are on the hull, and each would take Quickhull's slow exact path.
But a point that is no vertex of its wall's planar hull is no vertex at all.
"""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.spatial.algorithm import bounding_box, planar_ring
from exacthull.fast.spatial.predicates import point_at
from exacthull.fast.spatial.tuning import SpatialTuning

_WALLS = 6


def thinned_rows(points: Array, threads: int | None) -> Indices | None:
    """The rows that remain once each crowded wall is down to its own hull; None if none is.

    Equal points share a wall, so the lowest of them remains.
    """
    if len(points) < SpatialTuning.crowded_wall:
        return None
    walls, counts = np.empty(len(points), np.uint8), np.zeros(_WALLS + 1, np.int64)
    _find_walls(points, *bounding_box(points), walls, counts)
    crowded = np.flatnonzero(counts[:_WALLS] >= SpatialTuning.crowded_wall).tolist()
    if not crowded:
        return None
    remains = np.ones(len(points), np.bool_)
    for wall in crowded:
        rows = np.flatnonzero(walls == wall)
        remains[rows] = False
        remains[rows[planar_ring(points.take(rows, axis=0), wall // 2, threads)]] = True
    return np.flatnonzero(remains)


@kernel
def _find_walls(points: Array, low: Array, high: Array, walls: Array, counts: Indices) -> None:
    """Walls 2i and 2i + 1 lie across axis i. A point takes its first, or the number after them."""
    for row in range(len(points)):
        point, on = point_at(points, row), 1 << _WALLS
        for axis in range(3):
            on |= ((point[axis] == low[axis]) | (point[axis] == high[axis]) << 1) << 2 * axis
        walls[row] = trailing_zeros(on)
    for wall in walls:
        counts[wall] += 1
