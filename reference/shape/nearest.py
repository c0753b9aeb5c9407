"""The nearest point of a simplex, and so the distance from a hull's boundary."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.polygon import edges
from exacthull.reference.shape.vectors import coefficients, combined, dot, minus
from exacthull.reference.spatial.facets import Facet


class Nearest(NamedTuple):
    """A mean of some corners, with positive weights, and the square of its distance."""

    square: Fraction
    corners: list[Point]
    weights: list[Number]


def nearest(simplex: Sequence[Point], point: Point) -> Nearest:
    """The foot of the perpendicular on the simplex's span, if that is within the simplex.

    Else the nearest point is on one of the faces that the foot is beyond.
    """
    first, *others = simplex
    sides, offset = [minus(other, first) for other in others], minus(point, first)
    products = [dot(side, offset) for side in sides]
    later, whole = coefficients(sides, products)
    weights = [whole - sum(later), *later]
    if min(weights) > 0:
        return Nearest(
            Fraction(dot(offset, offset) * whole - dot(later, products), whole), [*simplex], weights
        )
    faces = ([*simplex[:i], *simplex[i + 1 :]] for i, weight in enumerate(weights) if weight <= 0)
    return min((nearest(face, point) for face in faces), key=lambda found: found.square)


def way_to(found: Nearest, point: Point) -> Point:
    """The vector from a point to its nearest one, times the sum of the weights."""
    return combined(found.weights, [minus(corner, point) for corner in found.corners])


def squared_distance(simplices: Iterable[Sequence[Point]], point: Point) -> Fraction:
    """From the nearest of one or more simplices."""
    return min(nearest(simplex, point).square for simplex in simplices)


def boundary_simplices(vertices: Sequence[Point], facets: Sequence[Facet]) -> list[Sequence[Point]]:
    """Simplices that make up the boundary of a hull with points. A flat one is all boundary."""
    if not facets:
        return [vertices]
    return (
        [*edges(vertices)]
        if len(vertices[0]) == 2
        else [t for facet in facets for t in _ears(facet)]
    )


def farthest_of(
    points: Sequence[Point], names: Sequence[int], pairs: Iterable[tuple[int, int]]
) -> tuple[Number, list[int]]:
    """The squared length and the ends' names of the longest pair; of several, the first by name."""
    ways = ((minus(points[i], points[j]), sorted((names[i], names[j]))) for i, j in pairs)
    shortfall, pair = min((-dot(way, way), pair) for way, pair in ways)
    return -shortfall, pair


def _ears(ring: Facet) -> Iterator[Sequence[Point]]:
    """A polygon cut at every second corner, again and again. So most of the pieces are small."""
    while len(ring) > 2:
        yield from (
            (ring[i - 1], ring[i], ring[(i + 1) % len(ring)]) for i in range(1, len(ring), 2)
        )
        ring = ring[::2]
