"""Quickhull (Barber, Dobkin and Huhdanpaa 1996)."""

from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from exacthull.reference.coordinates import Point
from exacthull.reference.spatial.algorithm import simplex
from exacthull.reference.spatial.facets import Edge, Facet, Triangle, facet_in
from exacthull.reference.spatial.predicates import Plane


@dataclass(eq=False)
class _Face:
    """A triangle of the hull so far, with points that are above it."""

    edges: list[Edge]
    plane: Plane
    outside: list[Point] = field(default_factory=list)


def quickhull(points: list[Point]) -> list[Facet]:
    """Grow a tetrahedron. The farthest point above a triangle replaces all those that it sees
    by a cone to their horizon, and their other points move to the cone or drop out.

    O(n log h) while the steps are balanced, and at least quadratic in the worst case.
    """
    face_of: dict[Edge, _Face] = {}
    waiting: deque[_Face] = deque()

    def add(triangles: Iterable[Triangle], orphans: Iterable[Point]) -> None:
        faces = [_Face([(a, b), (b, c), (c, a)], Plane.through(a, b, c)) for a, b, c in triangles]
        face_of.update((edge, face) for face in faces for edge in face.edges)
        for point in orphans:
            for face in faces:
                if face.plane.height(point) > 0:
                    face.outside.append(point)
                    break
        waiting.extend(faces)

    a, b, c, d = simplex(points)
    add([(a, b, c), (b, a, d), (c, b, d), (a, c, d)], points)
    while waiting:
        face = waiting.popleft()
        if face.outside:
            apex = max(face.outside, key=face.plane.height)
            visible, horizon = _seen_from(apex, face, face_of)
            orphans = [point for face in visible for point in face.outside]
            for face in visible:
                face.outside.clear()
                for edge in face.edges:
                    del face_of[edge]
            add([(a, b, apex) for a, b in horizon], orphans)
    return _merge_coplanar(dict.fromkeys(face_of.values()))


def _seen_from(
    apex: Point, start: _Face, face_of: dict[Edge, _Face]
) -> tuple[list[_Face], list[Edge]]:
    """The faces that the apex is above, which are connected, and the edges around them."""
    visible, found, horizon = [start], {start}, []
    for face in visible:
        for a, b in face.edges:
            neighbour = face_of[b, a]
            if neighbour.plane.height(apex) <= 0:
                horizon.append((a, b))
            elif neighbour not in found:
                found.add(neighbour)
                visible.append(neighbour)
    return visible, horizon


def _merge_coplanar(faces: Iterable[_Face]) -> list[Facet]:
    """One facet for each plane. A point that was once a corner may since have been flattened."""
    by_direction: dict[Point, list[_Face]] = defaultdict(list)
    for face in faces:
        normal = face.plane.normal
        length = max(max(normal), -min(normal))
        by_direction[tuple(Fraction(part, length) for part in normal)].append(face)
    return [
        facet_in(group[0].plane, (a for face in group for a, _ in face.edges))
        for group in by_direction.values()
    ]
