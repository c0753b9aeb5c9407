"""Questions about a convex polygon, given as its vertices in counter-clockwise order."""

import math
from collections.abc import Sequence
from fractions import Fraction

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.predicates import between, cross, orientation

INSIDE, BOUNDARY, OUTSIDE = 1, 0, -1


def locate(ring: Sequence[Point], point: Point) -> int:
    """INSIDE, BOUNDARY or OUTSIDE, in O(log h). A point or a segment is all boundary.

    The diagonals from the first vertex cut the polygon into a fan of triangles. Bisection
    finds the one whose wedge holds the point, and that triangle's outer edge decides.
    """
    if not ring:
        return OUTSIDE
    apex, last = ring[0], ring[-1]
    if len(ring) < 3:
        on_segment = orientation(apex, last, point) == 0 and between(apex, point, last)
        return BOUNDARY if on_segment else OUTSIDE
    low, high = 1, len(ring) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if orientation(apex, ring[middle], point) >= 0:
            low = middle
        else:
            high = middle
    return min(
        orientation(apex, ring[1], point),
        orientation(ring[low], ring[high], point),
        orientation(last, apex, point),
    )


def area(ring: Sequence[Point]) -> Fraction:
    """The exact area."""
    return Fraction(sum(cross(ring[0], a, ring[0], b) for a, b in edges(ring)), 2)


def perimeter(ring: Sequence[Point], scale: int) -> float:
    """The length of the boundary over `scale`. Differences are exact before they are rounded."""
    try:
        return math.fsum(
            math.hypot(*((q - p) / scale for p, q in zip(a, b, strict=True)))
            for a, b in edges(ring)
        )
    except OverflowError:
        return math.inf


def edges(ring: Sequence[Point]) -> list[tuple[Point, Point]]:
    """Each vertex with the next one."""
    return list(zip(ring, [*ring[1:], *ring[:1]], strict=True))


def rounded(measure: Number) -> float:
    """The float nearest to a non-negative number: infinity beyond the largest."""
    try:
        return float(measure)
    except OverflowError:
        return math.inf
