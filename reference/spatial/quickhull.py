"""Quickhull (Barber, Dobkin and Huhdanpaa 1996)."""

import math
from collections import deque

from exacthull.reference.coordinates import Point
from exacthull.reference.spatial.algorithm import SpatialAlgorithm
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.incremental import GrowingHull, OutOfPatience, in_random_order

PATIENCE = 4


def quickhull(points: list[Point]) -> list[Facet]:
    """Grow a tetrahedron. Of each face in turn, insert the farthest point above it.

    O(n log h) while the steps are balanced, and at least quadratic in the worst case.
    """
    return _farthest_first(GrowingHull(points))


def guarded_quickhull(points: list[Point]) -> list[Facet]:
    """Quickhull, but where it falls behind n log n, start again and insert in random order."""
    try:
        return _farthest_first(GrowingHull(points, PATIENCE * len(points) * math.log2(len(points))))
    except OutOfPatience:
        return in_random_order(points)


def _farthest_first(hull: GrowingHull) -> list[Facet]:
    waiting = deque(hull.faces)
    while waiting:
        face = waiting.popleft()
        if face.outside:
            waiting += hull.insert(max(face.outside, key=face.plane.height), face)
    return hull.facets()


GUARDED_QUICKHULL = SpatialAlgorithm(
    guarded_quickhull, "O(n log n) expected", "Clarkson and Shor 1989"
)
