"""Facets: convex polygons in space, counter-clockwise as seen from outside."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias, TypeVar

from exacthull.reference.coordinates import Point
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.spatial.predicates import Plane

Corner = TypeVar("Corner")
Facet: TypeAlias = list[Point]
Edge: TypeAlias = tuple[Point, Point]


def facet_in(plane: Plane, points: Iterable[Point]) -> Facet:
    """The hull of those points that lie in the plane, counter-clockwise from above it."""
    axis = viewing_axis(plane.normal)
    lifted = {shadow(point, axis): point for point in points if plane.height(point) == 0}
    ring = [lifted[corner] for corner in monotone_chain(list(lifted))]
    return ring if plane.normal[axis] > 0 else ring[::-1]


def viewing_axis(normal: Point) -> int:
    """The first of z, y and x from which a plane is not seen edge-on."""
    return next(axis for axis in (2, 1, 0) if normal[axis])


def shadow(point: Point, axis: int) -> Point:
    """A point in the plane, as it looks from the positive end of an axis."""
    return point[(axis + 1) % 3], point[(axis + 2) % 3]


def fan(ring: Sequence[Corner]) -> list[tuple[Corner, Corner, Corner]]:
    """A convex polygon cut into triangles at its first corner.

    >>> fan([7, 2, 5, 3])
    [(7, 2, 5), (7, 5, 3)]
    """
    return [(ring[0], ring[i], ring[i + 1]) for i in range(1, len(ring) - 1)]
