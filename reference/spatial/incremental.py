"""A hull that grows by one point at a time, and the random order that makes it O(n log n).

Each point that is still outside waits at one face that it is above. Inserting a point replaces
the faces that it sees by a cone to their horizon. Their other points, the orphans, move to the
cone or drop out.
"""

import math
from collections.abc import Iterator
from random import Random

from exacthull.reference.coordinates import Point
from exacthull.reference.spatial.algorithm import simplex
from exacthull.reference.spatial.facets import Facet, facet_in
from exacthull.reference.spatial.homogeneous import WholePlane
from exacthull.reference.spatial.predicates import Plane

_NARROW_CONE = 12


class Face:
    """A triangle of the hull so far. Side i runs from corner i to the next."""

    def __init__(self, a: Point, b: Point, c: Point) -> None:
        kind = Plane if isinstance(a[0], int) else WholePlane
        self.corners, self.plane = (a, b, c), kind.through(a, b, c)
        self.across = [self] * 3  # The face beyond each side.
        self.outside: list[Point] = []


class OutOfPatience(Exception):
    """A hull has tried more faces than it was allowed."""


class GrowingHull:
    """A tetrahedron at first. The points must be distinct, and span space."""

    def __init__(self, points: list[Point], allowance: float = math.inf) -> None:
        a, b, c, d = simplex(points)
        front, back = Face(a, b, c), Face(c, b, a)
        front.across, back.across = [back] * 3, [front] * 3
        for point in points:
            (front if front.plane.height(point) > 0 else back).outside.append(point)
        self.faces = dict.fromkeys([front, back])
        self._allowance = allowance
        self.insert(d, back)

    def insert(self, apex: Point, start: Face) -> list[Face]:
        """Add a point that is above a face. Returns the new faces."""
        visible, horizon = _seen_from(apex, start)
        cone = _cone_over(horizon, apex)
        for face in visible:
            del self.faces[face]
            for point in face.outside:
                # A narrow cone is tried whole. In a wide one, the search keeps to the point's own
                # surroundings.
                near = cone.values() if len(cone) <= _NARROW_CONE else self._near(point, face, cone)
                for home in near:
                    if home.plane.height(point) > 0:
                        home.outside.append(point)
                        break
            self._spend(len(face.outside) + 1)
            face.outside = []
        self.faces |= dict.fromkeys(cone.values())
        return list(cone.values())

    def facets(self) -> list[Facet]:
        """Coplanar faces as one. A point that was once a corner may since have been flattened."""
        facets: list[Facet] = []
        found: set[Face] = set()
        for first in self.faces:
            if first not in found:
                found.add(first)
                flat = [first]
                for face in flat:
                    for other in face.across:
                        if other not in found and not any(map(first.plane.height, other.corners)):
                            found.add(other)
                            flat.append(other)
                corners = [corner for face in flat for corner in face.corners]
                facets.append(corners if len(flat) == 1 else facet_in(first.plane, corners))
        return facets

    def _near(
        self, point: Point, start: Face, cone: dict[tuple[Face, int], Face]
    ) -> Iterator[Face]:
        """The new faces beside the deleted ones that an orphan is above.

        The faces that a point is above are connected. So if it is still outside, they reach the
        horizon, and it is above the new face at some side where they do.
        """
        trail, found = [start], {start}
        for face in trail:
            self._spend(1)
            for side, other in enumerate(face.across):
                if (face, side) in cone:
                    yield cone[face, side]
                elif other not in found and other.plane.height(point) > 0:
                    found.add(other)
                    trail.append(other)

    def _spend(self, tests: int) -> None:
        self._allowance -= tests
        if self._allowance < 0:
            raise OutOfPatience


def in_random_order(points: list[Point]) -> list[Facet]:
    """O(n log n) expected time on any input (Clarkson and Shor 1989)."""
    hull = GrowingHull(points)
    homes = {point: face for face in hull.faces for point in face.outside}
    for point in Random().sample(points, len(points)):
        if point in homes and homes[point] in hull.faces:
            cone = hull.insert(point, homes[point])
            homes |= {orphan: face for face in cone for orphan in face.outside}
    return hull.facets()


def _seen_from(apex: Point, start: Face) -> tuple[list[Face], list[tuple[Face, int]]]:
    """The faces that the apex is above, which are connected, and their sides around them all."""
    visible, found, horizon = [start], {start}, []
    for face in visible:
        for side, other in enumerate(face.across):
            if other in found:
                continue
            if other.plane.height(apex) > 0:
                found.add(other)
                visible.append(other)
            else:
                horizon.append((face, side))
    return visible, horizon


def _cone_over(horizon: list[tuple[Face, int]], apex: Point) -> dict[tuple[Face, int], Face]:
    """A new face on each side of the horizon, joined to the hull and to its neighbours."""
    cone, leaving = {}, {}
    for face, side in horizon:
        a, b, beyond = face.corners[side], face.corners[side - 2], face.across[side]
        new = cone[face, side] = leaving[a] = Face(a, b, apex)
        new.across[0], beyond.across[beyond.corners.index(b)] = beyond, new
    for new in cone.values():
        after = leaving[new.corners[1]]
        new.across[1], after.across[2] = after, new
    return cone
