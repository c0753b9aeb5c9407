"""The measures of convex rings of float64 points."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import cold, helper, inlined, kernel
from exacthull.fast.measures.balls import (
    ZERO,
    between,
    inverse,
    plus,
    root,
    rounded,
    rounded_half,
    times,
)
from exacthull.fast.measures.lanes import (
    LANES,
    ROWS,
    Estimates,
    at,
    least_but_zero,
    put,
    triple_at,
    whole_vectors,
)
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point, orientation

# The rows of the table: an edge's two ends, and what is computed from them.
_ENDS, _AREA, _LENGTH, _PLANE = 0, 4, 7, 10


@kernel
def measure_ring(ring: Array, planes: Array) -> Estimates:
    """The area and the perimeter. Unless `planes` is empty, each edge's line is written to it."""
    return _measure(ring, planes, np.zeros(ROWS * LANES))


@kernel
def measure_rings(points: Array, offsets: Indices, measures: Array) -> None:
    """Write the areas of many rings to the first row, and their perimeters to the second."""
    table = np.zeros(ROWS * LANES)
    for ring in range(len(offsets) - 1):
        found = _measure(points[offsets[ring] : offsets[ring + 1]], points[:0], table)
        measures[0, ring], measures[1, ring] = found[:2]


@helper
def _measure(ring: Array, planes: Array, table: Array) -> Estimates:
    """The area is that of the triangles from the first vertex to every edge."""
    cold()
    area, length, unsure, least = ZERO, ZERO, 0, 1.0
    for first in range(0, len(ring) if len(ring) > 1 else 0, LANES):
        count = min(LANES, len(ring) - first)
        for lane in range(count):
            a, b = _edge(ring, first + lane)
            table[at(_ENDS, lane)], table[at(_ENDS + 1, lane)] = a
            table[at(_ENDS + 2, lane)], table[at(_ENDS + 3, lane)] = b
        _compute(table, whole_vectors(count), point_at(ring, 0))
        for lane in range(count):
            if 0 < first + lane < len(ring) - 1:
                area = plus(area, triple_at(table, _AREA, lane))
            length = plus(length, triple_at(table, _LENGTH, lane))
        for lane in range(count if len(planes) else 0):
            x, y, offset = triple_at(table, _PLANE, lane)
            a, b = _edge(ring, first + lane)
            if np.isnan(offset) and orientation(a, b, (0.0, 0.0)) == 0:  # No ball can show a zero.
                offset = 0.0
            planes[first + lane, 0], planes[first + lane, 1], planes[first + lane, 2] = x, y, offset
            unsure += np.isnan(x + y + offset)
            least = least_but_zero(least_but_zero(least, x), y)
    return rounded_half(area) if len(ring) > 2 else 0.0, rounded(length), unsure, least


@inlined
def _edge(ring: Array, index: int) -> tuple[Point, Point]:
    return point_at(ring, index), point_at(ring, index + 1 if index + 1 < len(ring) else 0)


@inlined
def _compute(table: Array, count: int, apex: Point) -> None:
    for lane in range(count):
        ax, ay = table[at(_ENDS, lane)], table[at(_ENDS + 1, lane)]
        x, y = between(ay, table[at(_ENDS + 3, lane)]), between(table[at(_ENDS + 2, lane)], ax)
        put(
            table, _AREA, lane, plus(times(x, between(apex[0], ax)), times(y, between(apex[1], ay)))
        )
        length = root(plus(times(x, x), times(y, y)))
        put(table, _LENGTH, lane, length)
        offset, shrink = plus(times(x, (-ax, 0.0, 0.0)), times(y, (-ay, 0.0, 0.0))), inverse(length)
        put(
            table,
            _PLANE,
            lane,
            (rounded(times(x, shrink)), rounded(times(y, shrink)), rounded(times(offset, shrink))),
        )
