"""Questions about a convex polyhedron, given as its vertices and its facets."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from exacthull.reference import polygon
from exacthull.reference.coordinates import Point
from exacthull.reference.polygon import BOUNDARY, INSIDE, OUTSIDE
from exacthull.reference.predicates import between
from exacthull.reference.rounding import sum_of_roots
from exacthull.reference.spatial.envelopes import Envelope
from exacthull.reference.spatial.facets import Facet, fan, shadow, viewing_axis
from exacthull.reference.spatial.predicates import (
    Plane,
    collinear,
    dot,
    minus,
    normal,
    orientation,
    total,
)


def volume(facets: Sequence[Facet]) -> Fraction:
    """The exact volume: that of the pyramids from one vertex to every facet."""
    return Fraction(sum(dot(_area_vector(f), minus(f[0], facets[0][0])) for f in facets), 6)


def surface_area(facets: Sequence[Facet], scale: int) -> float:
    """The area over `scale` squared, rounded once. A lone facet counts on both its sides."""
    squares = [dot(vector, vector) for vector in map(_area_vector, facets)]
    return sum_of_roots(squares, scale**2 * (2 if len(facets) > 1 else 1))


def centroid(vertices: Sequence[Point], facets: Sequence[Facet]) -> tuple[Fraction, ...]:
    """The centre of a solid's volume, by the same pyramids; or that of a flat hull."""
    if len(facets) > 1:
        pyramids = [(*triangle, vertices[0]) for facet in facets for triangle in fan(facet)]
        return polygon.mean(pyramids, [Plane.through(*p[:3]).height(p[3]) for p in pyramids])
    if facets:
        axis = viewing_axis(normal(*facets[0][:3]))
        return polygon.centroid(facets[0], [shadow(corner, axis) for corner in facets[0]])
    return polygon.centroid(vertices)


def locate(
    vertices: Sequence[Point], facets: Sequence[Facet], points: Iterable[Point]
) -> list[int]:
    """INSIDE, BOUNDARY or OUTSIDE for each point. Anything but a solid is all boundary."""
    if len(facets) > 1:
        corners, others = set(vertices), list(points)
        if corners.issuperset(others):
            return [BOUNDARY] * len(others)
        envelopes = Envelope(facets, 1), Envelope(facets, -1)
        return [BOUNDARY if point in corners else _in_solid(envelopes, point) for point in others]
    if facets:
        plane = Plane.through(*facets[0][:3])
        axis = viewing_axis(plane.normal)
        ring = [shadow(corner, axis) for corner in facets[0]]
        ring = ring if plane.normal[axis] > 0 else ring[::-1]
        return [
            OUTSIDE if plane.height(point) else min(polygon.locate(ring, shadow(point, axis)), 0)
            for point in points
        ]
    return [BOUNDARY if _on_segment(vertices, point) else OUTSIDE for point in points]


def _in_solid(envelopes: Iterable[Envelope], point: Point) -> int:
    """Inside is under the upper envelope, over the lower one, and clear of the upright walls."""
    place = INSIDE
    for envelope in envelopes:
        facet, is_on_rim = envelope.facet_at(point)
        if facet is None:
            return OUTSIDE
        place = min(
            place,
            -orientation(facet[0], facet[1], facet[2], point),
            BOUNDARY if is_on_rim else INSIDE,
        )
    return place


def _area_vector(facet: Facet) -> Point:
    """The outward normal whose length is twice the area."""
    return normal(*facet) if len(facet) == 3 else total([normal(*t) for t in fan(facet)])


def _on_segment(ends: Sequence[Point], point: Point) -> bool:
    return bool(ends) and collinear(ends[0], ends[-1], point) and between(ends[0], point, ends[-1])
