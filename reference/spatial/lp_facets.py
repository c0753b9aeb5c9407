"""Facets by linear programming (Mortensen 2015, §3.2.2).

Mortensen's program finds the lowest plane z = ax + by + c over a given (x, y), and so cannot find
a vertical facet. Here the ray starts inside the hull, at the origin, and may have any direction.
A plane is v·p = 1, and has no point above it if v·p ≤ 1 for all p. These v form the polar
polytope. It is bounded, and its vertices are the hull's facets, of every slope alike.
"""

import math
from collections.abc import Sequence

from exacthull.reference.coordinates import Point
from exacthull.reference.lp.solve import solve_lp
from exacthull.reference.spatial.algorithm import simplex
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.gift_wrapping import wrap
from exacthull.reference.spatial.predicates import Plane, minus, total


def lp_facets(points: list[Point], *, seed: int = 0) -> list[Facet]:
    """Find each facet by one linear program in three variables.

    The first is the facet that a ray upwards meets. Each next one is, of the planes that hold
    an edge of a known facet, the one that leans farthest from another corner of that facet.
    O(nh) expected, and O(k log k) for each facet whose plane holds k points.
    """
    centre = total(simplex(points))
    original = {minus(tuple(4 * part for part in point), centre): point for point in points}
    centred = list(original)
    reflected = [minus((0, 0, 0), point) for point in centred]

    def optimal_plane(objective: Point, through: Sequence[Point]) -> Plane:
        bounds = [-1] * len(reflected) + [1] * len(through)
        # Of several optima the solver returns the least, which is a vertex too.
        v = solve_lp(objective, [*reflected, *through], bounds, seed=seed).point
        assert v is not None
        denominator = math.lcm(*(part.denominator for part in v))
        return Plane(tuple(int(part * denominator) for part in v), denominator)

    first = optimal_plane((0, 0, -1), through=[])
    facets = wrap(centred, first, lambda a, b, c: optimal_plane(c, through=[a, b]))
    return [[original[corner] for corner in facet] for facet in facets]
