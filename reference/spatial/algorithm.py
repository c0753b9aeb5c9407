"""What surrounds every spatial algorithm: input handling, flat input and the final order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from exacthull.reference.coordinates import Number, Point, Rows, lowest_rows, scaled_points
from exacthull.reference.options import checked_options
from exacthull.reference.spatial.facets import Facet, facet_in, viewing_axis
from exacthull.reference.spatial.predicates import Plane, cross, dot, minus


class Polytope(NamedTuple):
    """A hull in rows of the input, in the one order that every algorithm gives.

    The vertices ascend. Each facet starts at its lowest row, and the facets are sorted.
    A polygon has one facet; a segment, a point and the empty hull have none.
    """

    vertices: list[int]
    facets: list[list[int]]


@dataclass(frozen=True)
class SpatialAlgorithm:
    """A function from points to the rows of their hull, with its cost and its source.

    `body` is the algorithm proper. It is given distinct exact points that span space, and
    returns the maximal facets in any order, each counter-clockwise from outside.
    """

    body: Callable[..., list[Facet]]
    cost: str
    source: str

    def __call__(self, points: Rows, **options: Any) -> list[int]:
        """The hull's rows, ascending."""
        return self.polytope(points, **options).vertices

    def polytope(self, points: Rows, **options: Any) -> Polytope:
        """The hull's rows and its facets."""
        options = checked_options(self.body, options)
        rows = lowest_rows(scaled_points(points, 3)[0])
        distinct = list(rows)
        corners = simplex(distinct)
        if len(corners) < 3:
            return Polytope(sorted(rows[end] for end in corners), [])
        facets = self.body(distinct, **options) if len(corners) == 4 else [_flat(corners, distinct)]
        rings = sorted(from_lowest([rows[point] for point in facet]) for facet in facets)
        return Polytope(sorted({row for ring in rings for row in ring}), rings)


def simplex(points: Sequence[Point]) -> list[Point]:
    """As many affinely independent points as there are, each far from the span of the others.

    The first two are the lexicographic extremes. If there are four, the last is below the
    triangle of the first three.
    """
    if len(points) < 2:
        return list(points)
    a, b = min(points), max(points)
    along = minus(b, a)

    def distance_from_line(point: Point) -> Number:
        area = cross(along, minus(point, a))
        return dot(area, area)

    c = max(points, key=distance_from_line)
    if distance_from_line(c) == 0:
        return [a, b]
    base = Plane.through(a, b, c)
    d = max(points, key=lambda point: base.height(point) ** 2)
    if base.height(d) == 0:
        return [a, b, c]
    return [a, b, c, d] if base.height(d) < 0 else [b, a, c, d]


def _flat(triangle: list[Point], points: list[Point]) -> Facet:
    """A polygon has no outside, so it runs counter-clockwise as seen from its viewing axis."""
    plane = Plane.through(*triangle)
    ring = facet_in(plane, points)
    return ring if plane.normal[viewing_axis(plane.normal)] > 0 else ring[::-1]


def from_lowest(ring: list[int]) -> list[int]:
    """A ring of rows, turned to begin at its lowest."""
    start = ring.index(min(ring))
    return ring[start:] + ring[:start]
