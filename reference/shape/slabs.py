"""Whether points in space lie between two parallel planes that are a given distance apart.

Their width is the distance from the origin to the boundary of the hull of all their differences. A
polytope grows inside that hull, at its nearest facet, until that is too far away or cannot be
pushed any farther (the expanding polytope of van den Bergen 2001).
"""

from collections.abc import Collection
from fractions import Fraction
from functools import partial
from itertools import combinations

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.spatial.algorithm import simplex
from exacthull.reference.spatial.predicates import Plane, cross, dot, minus, normal
from exacthull.reference.spatial.quickhull import guarded_quickhull


def fits_in_slab(points: Collection[Point], width: Number) -> bool:
    """Whether one plane is within half of the width of all the points."""
    corners = simplex(list(points))
    if len(corners) < 4:
        return True
    differences = {minus(a, b) for a in corners for b in corners if a != b}
    direction, reach = _narrowest_way(*corners)
    while reach**2 <= width**2 * dot(direction, direction):
        height = partial(dot, direction)
        low, high = min(points, key=height), max(points, key=height)
        if (height(high) - height(low)) ** 2 <= width**2 * dot(direction, direction):
            return True
        differences |= {minus(high, low), minus(low, high)}
        planes = (Plane.through(*facet[:3]) for facet in guarded_quickhull(list(differences)))
        direction, reach = min(planes, key=lambda p: Fraction(p.offset**2, dot(p.normal, p.normal)))
    return False


def _narrowest_way(a: Point, b: Point, c: Point, d: Point) -> Plane:
    """The first nearest facet, without a hull: it is square to a face or to two opposite edges."""
    directions = [normal(*face) for face in combinations((a, b, c, d), 3)]
    directions += [cross(minus(p, a), minus(q, r)) for p, q, r in ((b, c, d), (c, d, b), (d, b, c))]
    volume = dot(directions[0], minus(d, a))  # The tetrahedron's extent along each of them.
    return Plane(
        max(directions, key=lambda direction: dot(direction, direction)), max(volume, -volume)
    )
