"""Gift wrapping (Chand and Kapur 1970): one compiled pass over the points for each facet."""

from itertools import chain

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, kernel
from exacthull.fast.spatial.facets import surface_of_rings
from exacthull.fast.spatial.predicates import Point, collinear, orientation, point_at
from exacthull.fast.spatial.surface import Surface


def gift_wrapping(points: Array, simplex: Indices) -> Surface:
    """The hull of points that span space.

    They are sorted once. Those in any one plane are then in order for a monotone chain.
    """
    rows = np.lexsort(points.T[::-1])
    ordered = points[rows]
    is_first = np.concatenate([[True], (ordered[1:] != ordered[:-1]).any(axis=1)])
    rows, ordered = rows[is_first], ordered[is_first]
    met, ring = np.empty(len(rows), np.int64), np.empty(2 * len(rows), np.int64)

    # Fold over the vertical through the smallest point, to meet a first edge.
    x, y, z = ordered[0].tolist()
    _fold(ordered, (x, y, z), (x, y, 0.0 if z else 1.0), met, ring)
    missing = {(int(ring[0]), int(ring[1]))}
    known: set[tuple[int, int]] = set()
    facets = []
    while missing:
        a, b = (tuple(ordered[end].tolist()) for end in missing.pop())
        facet = ring[: _fold(ordered, a, b, met, ring)].tolist()
        facets.append(facet)
        edges = set(zip(facet, facet[1:] + facet[:1], strict=True))
        known |= edges
        missing -= edges
        missing |= {(b, a) for a, b in edges if (b, a) not in known}
    starts = np.cumsum([0, *map(len, facets)])
    return surface_of_rings(
        starts, rows[np.fromiter(chain.from_iterable(facets), np.int64)], len(points)
    )


@kernel
def _fold(points: Array, a: Point, b: Point, met: Indices, ring: Indices) -> int:
    """Fold a plane over ab until no point is above it, and hull the points that it meets.

    Writes their ring, counter-clockwise from above, and returns its length.
    """
    first = 0
    while collinear(a, b, point_at(points, first)):
        first += 1
    c = point_at(points, first)
    for row in range(first + 1, len(points)):
        if orientation(a, b, c, point_at(points, row)) > 0:
            c = point_at(points, row)

    count = below = 0
    for row in range(len(points)):
        if orientation(a, b, c, point_at(points, row)) == 0:
            met[count] = row
            count += 1
        else:
            below = row
    return _monotone_chain(points, met, count, point_at(points, below), ring)


@helper
def _monotone_chain(points: Array, met: Indices, count: int, below: Point, ring: Indices) -> int:
    """Scan there and back. A left turn, seen from above, is one that leaves `below` below it."""
    length = floor = 0
    for step in range(2 * count - 1):
        row = met[min(step, 2 * count - 2 - step)]
        while length >= floor + 2:
            before, at = point_at(points, ring[length - 2]), point_at(points, ring[length - 1])
            if orientation(before, at, point_at(points, row), below) < 0:
                break
            length -= 1
        if step == count - 1:
            floor = length
        ring[length] = row
        length += 1
    return length - 1
