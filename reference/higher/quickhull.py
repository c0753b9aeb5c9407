"""Quickhull in any dimension (Barber, Dobkin and Huhdanpaa 1996), on homogeneous points.

The boundary is kept as simplices. A point replaces only those that it is strictly above, so no
simplex is flat. But neighbours may share a plane, and a corner may end up inside a face.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from random import Random

from exacthull.reference.higher.linear import Vector, cross, dot, facing_away, projected


def spanning(points: Sequence[Vector]) -> tuple[list[int], list[int]]:
    """As many affinely independent points as there are, and the first axes that show them so.

    On those axes the points have the hull that they have in full, and there it is solid.
    """
    corners: list[int] = [0] if points else []
    axes: list[int] = []
    for axis in range(len(points[0]) - 1 if points else 0):
        shadows = projected(points, [*axes, axis])
        plane = cross([shadows[corner] for corner in corners])
        distances = [-(-abs(dot(plane, shadow)) // shadow[0]) for shadow in shadows]
        if farthest := max(distances):
            corners.append(distances.index(farthest))
            axes.append(axis)
    return corners, axes


class Simplex:
    """Its outward plane, in lowest terms, and for each of its corners the neighbour opposite."""

    __slots__ = ("across", "outside", "plane")

    def __init__(self, plane: Sequence[int], corners: Iterable[int]) -> None:
        divisor = math.gcd(*plane)
        self.plane = tuple(part // divisor for part in plane)
        self.across = dict.fromkeys(corners, self)
        self.outside: list[int] = []


class Quickhull:
    """The boundary of the hull of distinct points, as it grows from a solid simplex of them."""

    def __init__(self, points: Sequence[Vector], corners: Sequence[int]) -> None:
        self._points = points
        self._seen_by: dict[int, Simplex] = {}
        first = []
        for opposite in corners:
            own = [corner for corner in corners if corner != opposite]
            plane = facing_away(cross([points[corner] for corner in own]), points[opposite])
            first.append(Simplex(plane, own))
        self.simplices = dict.fromkeys(first)
        _join(first)
        self._share_out(range(len(points)), first)

    def insertions(self) -> Iterator[tuple[int, int]]:
        """Grow to the hull. Each step yields how many simplices it made, and points it moved.

        A random point picks the simplex, so the crowded ones come first.
        """
        for point in Random(0).sample(list(self._seen_by), len(self._seen_by)):
            while simplex := self._seen_by.get(point):
                yield self._insert(self._farthest(simplex), simplex)

    def _farthest(self, simplex: Simplex) -> int:
        def height(point: int) -> Fraction:
            return Fraction(dot(simplex.plane, self._points[point]), self._points[point][0])

        return max(simplex.outside, key=height)

    def _insert(self, apex: int, start: Simplex) -> tuple[int, int]:
        heights = {start: dot(start.plane, self._points[apex])}
        visible, cone = [start], []
        for seen in visible:
            for corner, other in seen.across.items():
                if other not in heights:
                    heights[other] = dot(other.plane, self._points[apex])
                    visible += [other] if heights[other] > 0 else []
                if heights[other] <= 0:
                    # Of the planes through the ridge between the two, the one through the apex.
                    pairs = zip(seen.plane, other.plane, strict=True)
                    plane = [heights[seen] * b - heights[other] * a for a, b in pairs]
                    new = Simplex(plane, seen.across.keys() - {corner} | {apex})
                    (back,) = other.across.keys() - seen.across.keys()
                    new.across[apex], other.across[back] = other, new
                    cone.append(new)
        _join(cone)
        orphans = [point for seen in visible for point in seen.outside]
        for seen in visible:
            del self.simplices[seen]
        self.simplices |= dict.fromkeys(cone)
        self._share_out(orphans, cone)
        return len(cone), len(orphans)

    def _share_out(self, orphans: Iterable[int], cone: list[Simplex]) -> None:
        """A point that was above a replaced simplex is above a new one, or else in the hull."""
        for orphan in orphans:
            point = self._points[orphan]
            self._seen_by.pop(orphan, None)
            if simplex := next((new for new in cone if dot(new.plane, point) > 0), None):
                simplex.outside.append(orphan)
                self._seen_by[orphan] = simplex


def _join(simplices: list[Simplex]) -> None:
    """Make neighbours of those that share a ridge."""
    waiting: dict[frozenset[int], tuple[Simplex, int]] = {}
    for simplex in simplices:
        corners = frozenset(simplex.across)
        for corner in corners:
            other, its_corner = waiting.setdefault(corners - {corner}, (simplex, corner))
            if other is not simplex:
                simplex.across[corner], other.across[its_corner] = other, simplex
