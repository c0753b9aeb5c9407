"""The hull of points that fit the cache, in one compiled call. Here three passes cost little.

Most points are dropped by `staircases`, and the rest go to the monotone chain.
"""

import math

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import difference
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.auto.box import bounding_box
from exacthull.fast.planar.monotone_chain import chain_rows
from exacthull.fast.planar.records import point_at, store
from exacthull.fast.planar.staircases import clear, include, is_outside, raise_staircases
from exacthull.fast.predicates import Point

_FEWEST_ROWS = 16


@kernel
def hull_in_cache(points: Array) -> Indices:
    """The hull's rows, for widened (n, 2) points. No rows if a point is not finite."""
    if len(points) >= _FEWEST_ROWS:
        (low, high), is_valid = bounding_box(points, 0, len(points))
        slabs = int(2 * math.sqrt(len(points)))
        scale = (slabs - 0.5) / difference(high[0], low[0])  # The half outweighs two roundings.
        if is_valid and 0 < scale < np.inf and 0 < difference(high[1], low[1]) < np.inf:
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
    clear(spans, low[1], high[1])
    for row in range(len(points)):
        point = point_at(points, row)
        include(spans, _slab(point, low, scale), point[1])
    raise_staircases(spans, low[1], high[1])


@inlined
def _keep_outside(points: Array, low: Point, scale: float, spans: Array, records: Array) -> int:
    count = 0
    for row in range(len(points)):
        x, y = point = point_at(points, row)
        store(records, count, (x, y, row))
        count += is_outside(spans, _slab(point, low, scale), y)
    return count
