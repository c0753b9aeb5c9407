"""The smallest rectangle about a convex ring: the twin of `reference.shape.calipers`."""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import helper, inlined, kernel
from exacthull.fast.measures.balls import (
    ZERO,
    Ball,
    between,
    inverse,
    minus,
    plus,
    rounded,
    sign,
    times,
)
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point, cross_sign


@kernel
def smallest_rectangle(ring: Array, corners: Array) -> tuple[float, int, int, int, int]:
    """Write the corners, and return the area and the calipers, for three or more float64 points.

    The area is NaN unless all is sure, which a tie between two edges seldom is.
    """
    ahead = across = behind = 0
    least, best, doubt = ZERO, (0, 0, 0, 0), 0.0
    for edge in range(len(ring)):
        a, b = point_at(ring, edge), point_at(ring, _next(ring, edge))
        turned_a, turned_b = (a[1], -a[0]), (b[1], -b[0])
        ahead = _farthest(ring, ahead, turned_a, turned_b)
        across = _farthest(ring, across if edge else ahead, a, b)
        behind = _farthest(ring, behind if edge else across, turned_b, turned_a)
        length, height = (
            _along(a, b, point_at(ring, behind), point_at(ring, ahead)),
            _along(turned_b, turned_a, a, point_at(ring, across)),
        )
        area = times(times(length, height), inverse(_along(a, b, a, b)))
        gain = sign(minus(least, area)) if edge else 1.0
        doubt += gain
        if gain > 0:
            least, best = area, (edge, ahead, across, behind)

    edge, ahead, across, behind = best
    a, b = point_at(ring, edge), point_at(ring, _next(ring, edge))
    x, y, shrink = between(a[0], b[0]), between(a[1], b[1]), inverse(_along(a, b, a, b))
    height = _along((b[1], -b[0]), (a[1], -a[0]), a, point_at(ring, across))
    for corner in range(4):
        s = _along(a, b, a, point_at(ring, ahead if 0 < corner < 3 else behind))
        t = height if corner > 1 else ZERO
        offsets = minus(times(s, x), times(t, y)), plus(times(s, y), times(t, x))
        for axis in range(2):
            corners[corner, axis] = rounded(plus((a[axis], 0.0, 0.0), times(offsets[axis], shrink)))
            doubt += corners[corner, axis]
    return np.nan if np.isnan(doubt) else rounded(least), edge, ahead, across, behind


@helper
def _farthest(ring: Array, at: int, a: Point, b: Point) -> int:
    """From a vertex on, the first that is farthest left of the direction ab."""
    while cross_sign(a, b, point_at(ring, at), point_at(ring, _next(ring, at))) > 0:
        at = _next(ring, at)
    return at


@helper
def _along(a: Point, b: Point, c: Point, d: Point) -> Ball:
    """(b − a)·(d − c)."""
    return plus(
        times(between(a[0], b[0]), between(c[0], d[0])),
        times(between(a[1], b[1]), between(c[1], d[1])),
    )


@inlined
def _next(ring: Array, at: int) -> int:
    return at + 1 if at + 1 < len(ring) else 0
