"""Questions about a convex polygon, given as its vertices in counter-clockwise order."""

from collections.abc import Sequence
from fractions import Fraction

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.predicates import between, cross, orientation
from exacthull.reference.rounding import sum_of_roots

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
    """The length of the boundary over `scale`, rounded once."""
    return sum_of_roots([(b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2 for a, b in edges(ring)], scale)


def centroid(ring: Sequence[Point], shadows: Sequence[Point] | None = None) -> tuple[Fraction, ...]:
    """The centre of a polygon's area, of a segment, or of a point.

    It is the mean of the centres of a fan of triangles, by their areas. For a polygon in space,
    its `shadows` on a plane give those areas in the same proportions.
    """
    if len(ring) < 3:
        return mean([ring], [1])
    flat, middles = shadows or ring, range(1, len(ring) - 1)
    return mean(
        [(ring[0], ring[i], ring[i + 1]) for i in middles],
        [cross(flat[0], flat[i], flat[0], flat[i + 1]) for i in middles],
    )


def mean(simplices: Sequence[Sequence[Point]], weights: Sequence[Number]) -> tuple[Fraction, ...]:
    """The weighted mean of the centres of simplices that have equally many corners."""
    return tuple(
        Fraction(
            sum(w * corner[axis] for s, w in zip(simplices, weights, strict=True) for corner in s),
            len(simplices[0]) * sum(weights),
        )
        for axis in range(len(simplices[0][0]))
    )


def outward(a: Point, b: Point) -> Point:
    """The normal of an edge of a counter-clockwise polygon."""
    return b[1] - a[1], a[0] - b[0]


def edges(ring: Sequence[Point]) -> list[tuple[Point, Point]]:
    """Each vertex with the next one."""
    return list(zip(ring, [*ring[1:], *ring[:1]], strict=True))
