"""Questions about a convex polyhedron, given as its vertices and its facets."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from exacthull.reference import polygon
from exacthull.reference.coordinates import Point
from exacthull.reference.polygon import BOUNDARY, OUTSIDE
from exacthull.reference.predicates import between
from exacthull.reference.rounding import sum_of_roots
from exacthull.reference.spatial.facets import Facet, Triangle, fan, shadow, viewing_axis
from exacthull.reference.spatial.predicates import (
    Plane,
    collinear,
    cross,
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
        solid, corners = _Solid(vertices, facets), set(vertices)
        return [BOUNDARY if point in corners else solid.locate(point) for point in points]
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


class _Solid:
    """Space cut into cones, from the vertices' mean through each triangle of the surface.

    A walk leaves a cone through any wall that has the point behind it, until it is in the
    point's cone, whose triangle decides. On a convex surface no such walk can run in a circle
    (Edelsbrunner 1990). It starts from a triangle that lies in about the right direction.
    """

    def __init__(self, vertices: Sequence[Point], facets: Sequence[Facet]) -> None:
        self._count, self._sum = len(vertices), total(vertices)
        self._extent = [max(axis) - min(axis) for axis in zip(*vertices, strict=True)]
        self._resolution = math.isqrt(len(vertices)) // 3 + 1
        ray = {vertex: self._ray(vertex) for vertex in vertices}
        triangles = [t for facet in facets for t in fan([ray[corner] for corner in facet])]
        self._beyond = {(b, a): t for t in triangles for a, b in polygon.edges(t)}
        self._starts = {self._direction(total(t)): t for t in triangles}
        self._latest = triangles[0]

    def locate(self, point: Point) -> int:
        ray = self._ray(point)
        direction = self._direction(ray)
        triangle = self._walk(self._starts.get(direction, self._latest), ray)
        self._starts[direction] = self._latest = triangle
        return -orientation(*triangle, ray)

    def _walk(self, triangle: Triangle, ray: Point) -> Triangle:
        while True:
            a, b, c = triangle
            for wall in (a, b), (b, c), (c, a):
                if dot(cross(*wall), ray) < 0:
                    triangle = self._beyond[wall]
                    break
            else:
                return triangle

    def _ray(self, point: Point) -> Point:
        """From the mean to the point, scaled so that integers stay integers."""
        return minus(tuple(self._count * coordinate for coordinate in point), self._sum)

    def _direction(self, ray: Point) -> Point:
        """The cell in which a ray leaves the bounding box, roughly."""
        parts = [part * 2**20 // extent for part, extent in zip(ray, self._extent, strict=True)]
        longest = max(map(abs, parts)) or 1
        return tuple(self._resolution * part // longest for part in parts)


def _area_vector(facet: Facet) -> Point:
    """The outward normal whose length is twice the area."""
    return normal(*facet) if len(facet) == 3 else total([normal(*t) for t in fan(facet)])


def _on_segment(ends: Sequence[Point], point: Point) -> bool:
    return bool(ends) and collinear(ends[0], ends[-1], point) and between(ends[0], point, ends[-1])
