"""Gift wrapping (Chand and Kapur 1970; Mortensen 2015, §3.2.1)."""

from collections.abc import Callable

from exacthull.reference.coordinates import Point
from exacthull.reference.polygon import edges
from exacthull.reference.spatial.facets import Edge, Facet, facet_in
from exacthull.reference.spatial.predicates import Plane, collinear


def gift_wrapping(points: list[Point]) -> list[Facet]:
    """Fold a plane over each edge of each facet until it meets the points again.

    All the points that it meets are hulled in the plane, and give the next facet.
    O(nh) for h vertices, and O(k log k) for each facet whose plane holds k points.
    """
    return wrap(points, _first_plane(points), lambda a, b, _: fold(points, a, b))


def wrap(
    points: list[Point], first: Plane, neighbour: Callable[[Point, Point, Point], Plane]
) -> list[Facet]:
    """Grow a surface from one facet, until no edge lacks a facet on its other side.

    `neighbour(a, b, c)` is the plane of the facet that has the edge ab, where the known facet
    has the edge ba and another corner c.
    """
    facets: list[Facet] = []
    missing: dict[Edge, Point] = {}
    plane = first
    while True:
        facet = facet_in(plane, points)
        facets.append(facet)
        for i, (a, b) in enumerate(edges(facet)):
            if missing.pop((a, b), None) is None:
                missing[b, a] = facet[i - 1]
        if not missing:
            return facets
        (a, b), c = next(reversed(missing.items()))
        plane = neighbour(a, b, c)


def fold(points: list[Point], a: Point, b: Point) -> Plane:
    """The plane through a, b and one more point, in that order, that has no point above it.

    Seen along the line ab, the points must span less than a half turn. Then "above" orders them.
    """
    plane = Plane.through(a, b, next(c for c in points if not collinear(a, b, c)))
    for point in points:
        if plane.height(point) > 0:
            plane = Plane.through(a, b, point)
    return plane


def _first_plane(points: list[Point]) -> Plane:
    """Fold over the vertical through the smallest point, then over an edge of what that meets."""
    x, y, z = smallest = min(points)
    wall = fold(points, smallest, (x, y, z + 1))
    a, b, *_ = facet_in(wall, points)
    return fold(points, a, b)
