"""Points on the walls of their bounding box, of which voxels, rasters and machined parts have many.

No sieve drops them, as they are on the hull, and each would take Quickhull's slow exact path.
But a point that is no vertex of its wall's planar hull is no vertex at all.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.memory import lowest_bit
from exacthull.fast.sampling import sample_of
from exacthull.fast.spatial.algorithm import bounding_box, planar_ring
from exacthull.fast.spatial.intrinsics import assume
from exacthull.fast.spatial.predicates import Point, point_at
from exacthull.fast.tuning import SpatialTuning

_WALLS = 6
_SAMPLE_SIZE = 512


def thinned_rows(points: Array, threads: int | None) -> Indices | None:
    """The rows that remain once each crowded wall is down to its own hull; None if none is.

    The box is that of a sample: any plane would be right, and a crowded one shows in a sample.
    Equal points share a wall, so the lowest of them remains.
    """
    if len(points) < SpatialTuning.crowded_wall:
        return None
    sample = sample_of(points, min(len(points), _SAMPLE_SIZE))
    box = bounding_box(sample)
    others = np.bincount(_walls_of(sample, *box), minlength=_WALLS)[:_WALLS] - 1
    crowded = np.flatnonzero(
        others * len(points) >= SpatialTuning.crowded_wall * len(sample)
    ).tolist()
    if not crowded:
        return None
    walls = _walls_of(points, *box)
    remains = np.ones(len(points), np.bool_)
    for wall in crowded:
        rows = np.flatnonzero(walls == wall)
        remains[rows] = False
        remains[rows[planar_ring(points.take(rows, axis=0), wall // 2, threads)]] = True
    return np.flatnonzero(remains)


def _walls_of(points: Array, low: Array, high: Array) -> Array:
    """Walls 2i and 2i + 1 lie across axis i. A point takes its first, or the number after them."""
    walls = np.empty(len(points), np.uint8)
    _find_walls(points, tuple(low.tolist()), tuple(high.tolist()), walls)
    return walls


@kernel
def _find_walls(points: Array, low: Point, high: Point, walls: Array) -> None:
    assume(points.shape[1] == 3)
    for row in range(len(points)):
        point, on = point_at(points, row), 1 << _WALLS
        for axis in range(3):
            on |= ((point[axis] == low[axis]) | (point[axis] == high[axis]) << 1) << 2 * axis
        walls[row] = lowest_bit(on)
