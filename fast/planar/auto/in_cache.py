"""The hull of points that fit the cache, in one compiled call. Here three passes cost little.

Most points are dropped by the slabs of Gamby and Katajainen (2019). If slabs on both sides of a
point reach at least as high as it does, and on both sides at least as low, it is no vertex. The
slab is computed in floats, but it never decreases with x, and all else is a comparison.
"""

import math

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import difference
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.auto.box import bounding_box
from exacthull.fast.planar.monotone_chain import chain_rows
from exacthull.fast.planar.records import point_at, store
from exacthull.fast.predicates import Point

_FEWEST_ROWS = 16


@kernel
def hull_in_cache(points: Array) -> Indices:
    """The hull's rows, for widened (n, 2) points. No rows if a point is not finite."""
    if len(points) >= _FEWEST_ROWS:
        low, high = bounding_box(points, 0, len(points))
        slabs = int(2 * math.sqrt(len(points)))
        scale = (slabs - 0.5) / difference(high[0], low[0])  # The half outweighs two roundings.
        if 0 < scale < np.inf and 0 < difference(high[1], low[1]) < np.inf:
            spans = np.empty((slabs, 4), points.dtype)
            records = np.empty((len(points), 3), points.dtype)
            _measure_slabs(points, low, high, scale, spans)
            points = records[: _keep_outside(points, low, scale, spans, records)]
    return chain_rows(points)


@inlined
def _slab(point: Point, low: Point, scale: float) -> np.uint64:
    return np.uint64(int(difference(point[0], low[0]) * scale))


@inlined
def _measure_slabs(points: Array, low: Point, high: Point, scale: float, spans: Array) -> None:
    """Each slab's own least and greatest y, then the floor and ceiling that the others give it."""
    for slab in range(len(spans)):
        spans[slab, 0], spans[slab, 1] = high[1], low[1]  # Any point reaches these.
    for row in range(len(points)):
        point = point_at(points, row)
        at = _slab(point, low, scale)
        spans[at, 0], spans[at, 1] = min(spans[at, 0], point[1]), max(spans[at, 1], point[1])
    floor, ceiling = high[1], low[1]
    for slab in range(len(spans)):
        spans[slab, 2], spans[slab, 3] = floor, ceiling
        floor, ceiling = min(floor, spans[slab, 0]), max(ceiling, spans[slab, 1])
    floor, ceiling = high[1], low[1]
    for slab in range(len(spans) - 1, -1, -1):
        spans[slab, 2], spans[slab, 3] = max(spans[slab, 2], floor), min(spans[slab, 3], ceiling)
        floor, ceiling = min(floor, spans[slab, 0]), max(ceiling, spans[slab, 1])


@inlined
def _keep_outside(points: Array, low: Point, scale: float, spans: Array, records: Array) -> int:
    """The first and the last slab have their floor above their ceiling, and so keep all."""
    count = 0
    for row in range(len(points)):
        x, y = point = point_at(points, row)
        at = _slab(point, low, scale)
        store(records, count, (x, y, row))
        count += (y < spans[at, 2]) | (y > spans[at, 3])
    return count
