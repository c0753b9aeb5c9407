"""A closed surface on a few points, as exact planes.

A point that is strictly below every face of a closed surface is one that the surface winds round,
so it is strictly inside the hull of the corners. That holds whether or not the surface is convex.
So the screen does not rely on the hull algorithm that proposes it, and can serve `verify`.
"""

import math
from collections import Counter

from exacthull.fast.screen.planes import ExactPlane
from exacthull.reference.coordinates import Point
from exacthull.reference.errors import WrongHull
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.polygon import edges, outward
from exacthull.reference.spatial.algorithm import simplex
from exacthull.reference.spatial.facets import fan
from exacthull.reference.spatial.predicates import Plane
from exacthull.reference.spatial.quickhull import guarded_quickhull


def enclosure(
    points: list[Point], most_planes: float = math.inf
) -> tuple[set[Point], list[ExactPlane]]:
    """The corners and planes of the hull of distinct points; no planes if it is flat.

    Above three dimensions, where few corners make many planes, it ends on reaching `most_planes`.
    """
    if len(points[0]) > 3:
        return _higher_enclosure(points, most_planes)
    if len(points[0]) == 2:
        ring = monotone_chain(points)
        lines = [(outward(a, b), a[1] * b[0] - a[0] * b[1]) for a, b in edges(ring)]
        return set(ring), lines if len(ring) > 2 else []
    facets = guarded_quickhull(points) if len(simplex(points)) == 4 else []
    sides = Counter(side for facet in facets for side in edges(facet))
    if sides != Counter({(b, a): count for (a, b), count in sides.items()}):
        raise RuntimeError("the screen's surface is not closed")
    planes = (Plane.through(*triangle) for facet in facets for triangle in fan(facet))
    return {a for a, _ in sides}, [(normal, -offset) for normal, offset in planes]


def _higher_enclosure(
    points: list[Point], most_planes: float
) -> tuple[set[Point], list[ExactPlane]]:
    from exacthull.reference.higher import checker, linear, quickhull

    exact = linear.homogeneous(points)
    first, axes = quickhull.spanning(exact)
    if len(axes) < len(points[0]):
        return set(), []
    hull = quickhull.Quickhull(exact, first)
    for _ in hull.insertions():
        if len(hull.simplices) >= most_planes:
            break
    simplices = [tuple(sorted(simplex.across)) for simplex in hull.simplices]
    corners = {corner: exact[corner] for simplex in simplices for corner in simplex}
    try:
        planes = checker.closed_surface(corners, simplices).values()
    except WrongHull as fault:
        raise RuntimeError(f"the screen cannot be trusted: {fault}") from fault
    return {points[corner] for corner in corners}, [(plane[1:], plane[0]) for plane in planes]
