"""The measures of convex surfaces on float64 points, given as the arrays of a `Surface`."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import cold, helper, inlined, kernel
from exacthull.fast.measures.balls import (
    ZERO,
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
from exacthull.fast.measures.vectors import cross, dot, vector
from exacthull.fast.predicates import orientation as planar_orientation
from exacthull.fast.spatial.predicates import Point, orientation, point_at

# The rows of the table: a triangle's corners, what is computed from them, and the facet whose first
# triangle it is, or -1.
_A, _B, _C, _VOLUME, _AREA, _NORMAL, _OFFSET, _FACET = 0, 3, 6, 9, 12, 15, 18, 19
_ORIGIN = 0.0, 0.0, 0.0


@kernel
def measure_surface(points: Array, starts: Indices, corners: Indices, planes: Array) -> Estimates:
    """The volume and the area. Unless `planes` is empty, each facet's plane is written to it."""
    return _measure(points, starts, corners, planes, np.zeros(ROWS * LANES))


@kernel
def measure_surfaces(
    points: Array,
    offsets: Indices,
    firsts: Indices,
    starts: Indices,
    corners: Indices,
    measures: Array,
) -> None:
    """Write the volumes of `Surfaces` to the first row, and their areas to the second."""
    table = np.zeros(ROWS * LANES)
    for hull in range(len(offsets) - 1):
        own_starts = starts[firsts[hull] : firsts[hull + 1] + 1]
        found = _measure(points[offsets[hull] :], own_starts, corners, points[:0], table)
        measures[0, hull], measures[1, hull] = found[:2]


@helper
def _measure(
    points: Array, starts: Indices, corners: Indices, planes: Array, table: Array
) -> Estimates:
    """The volume is that of the pyramids from the first vertex. A lone facet has two sides."""
    cold()
    volume, area, unsure, least = ZERO, ZERO, 0, 1.0
    facets, facet, second = len(starts) - 1, 0, starts[0] + 1
    while facet < facets:
        count = 0
        while count < LANES and facet < facets:
            put(table, _A, count, point_at(points, corners[np.uint64(starts[facet])]))
            put(table, _B, count, point_at(points, corners[np.uint64(second)]))
            put(table, _C, count, point_at(points, corners[np.uint64(second + 1)]))
            table[at(_FACET, count)] = facet if second == starts[facet] + 1 else -1
            count, second = count + 1, second + 1
            if second + 1 == starts[facet + 1]:
                facet, second = facet + 1, second + 2
        _compute(table, whole_vectors(count), point_at(points, 0))
        for lane in range(count):
            volume = plus(volume, triple_at(table, _VOLUME, lane))
            area = plus(area, triple_at(table, _AREA, lane))
        for lane in range(count if len(planes) else 0):
            row = np.int64(table[at(_FACET, lane)])
            if row >= 0:
                (x, y, z), offset = triple_at(table, _NORMAL, lane), table[at(_OFFSET, lane)]
                if np.isnan(x + y + z + offset):
                    x, y, z, offset = _with_zeros(table, lane)
                    unsure += np.isnan(x + y + z + offset)
                planes[row, 0], planes[row, 1], planes[row, 2], planes[row, 3] = x, y, z, offset
                least = least_but_zero(least_but_zero(least_but_zero(least, x), y), z)
    if facets < 2:
        return 0.0, rounded(area), unsure, least
    return rounded(times(volume, inverse((6.0, 0.0, 0.0)))), rounded_half(area), unsure, least


@inlined
def _compute(table: Array, count: int, apex: Point) -> None:
    for lane in range(count):
        a = triple_at(table, _A, lane)
        normal = x, y, z = cross(
            vector(a, triple_at(table, _B, lane)), vector(a, triple_at(table, _C, lane))
        )
        put(table, _VOLUME, lane, dot(normal, vector(apex, a)))
        length = root(dot(normal, normal))
        put(table, _AREA, lane, length)
        shrink = inverse(length)
        put(
            table,
            _NORMAL,
            lane,
            (rounded(times(x, shrink)), rounded(times(y, shrink)), rounded(times(z, shrink))),
        )
        table[at(_OFFSET, lane)] = rounded(times(dot(normal, vector(a, _ORIGIN)), shrink))


@helper
def _with_zeros(table: Array, lane: int) -> tuple[float, float, float, float]:
    """Upright facets and those through the origin are common, and no ball can show a zero."""
    cold()
    a, b, c = triple_at(table, _A, lane), triple_at(table, _B, lane), triple_at(table, _C, lane)
    for axis in range(3):
        i, j, cell = (axis + 1) % 3, (axis + 2) % 3, at(_NORMAL + axis, lane)
        if (
            np.isnan(table[cell])
            and planar_orientation((a[i], a[j]), (b[i], b[j]), (c[i], c[j])) == 0
        ):
            table[cell] = 0.0
    (x, y, z), offset = triple_at(table, _NORMAL, lane), table[at(_OFFSET, lane)]
    return x, y, z, 0.0 if np.isnan(offset) and orientation(a, b, c, _ORIGIN) == 0 else offset
