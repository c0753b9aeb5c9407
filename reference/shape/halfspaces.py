"""From a hull to half-spaces n·x + c ≤ 0, and back by linear programming and duality."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from exacthull.reference.coordinates import Number, Point, lowest_rows, scaled_points
from exacthull.reference.errors import InputError
from exacthull.reference.lp.program import without_denominators
from exacthull.reference.lp.solve import solve_lp
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.polygon import edges, outward
from exacthull.reference.shape.vectors import coefficients, combined, dot, minus
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.homogeneous import WholePlane
from exacthull.reference.spatial.predicates import cross, normal
from exacthull.reference.spatial.quickhull import guarded_quickhull

Halfspace: TypeAlias = tuple[Point, Number]


def halfspaces_of(vertices: Sequence[Point], facets: Sequence[Facet]) -> list[Halfspace]:
    """Half-spaces whose intersection is exactly a hull that is not empty, be it flat or not."""
    first, width = vertices[0], len(vertices[0])
    if len(facets) > 1:
        sides = [(normal(*facet[:3]), facet[0]) for facet in facets]
    elif facets and width == 2:
        sides = [(outward(a, b), a) for a, b in edges(vertices)]
    elif facets:
        up = normal(*facets[0][:3])
        sides = [(cross(minus(b, a), up), a) for a, b in edges(facets[0])]
        sides += [(up, first), (_opposite(up), first)]
    else:
        along, last = minus(vertices[-1], first), vertices[-1]
        sides = [(along, last), (_opposite(along), first)]
        for across in (_rejected(axis, [along] if any(along) else []) for axis in _axes(width)):
            sides += [(across, first), (_opposite(across), first)]
    return [(direction, -dot(direction, point)) for direction, point in sides]


def corners_of(halfspaces: Sequence[Halfspace], width: int) -> list[Point]:
    """The vertices of an intersection of half-spaces, sorted. Raises InputError if it is unbounded.

    Seen from a point inside, the half-space a·y ≤ b is the point a/b, and each facet of the hull of
    those points is a vertex (Preparata and Muller 1979). A flat region is taken in its own span.
    """
    simplex = _spanning_corners(halfspaces, width)
    if len(simplex) < 3:
        return sorted(simplex)
    centre = combined([Fraction(1, len(simplex))] * len(simplex), simplex)
    if len(simplex) > width:
        centre, basis = _shortened(centre, simplex), _axes(width)
    else:
        basis = [minus(corner, simplex[0]) for corner in simplex[1:]]
    duals = [
        tuple(Fraction(dot(direction, axis)) / room for axis in basis)
        for direction, offset in halfspaces
        if (room := -offset - dot(direction, centre))
    ]
    exact, scale = scaled_points(duals)
    distinct = list(lowest_rows(exact))
    planes: list[tuple[Point, Number]]
    if len(basis) == 2:
        planes = [(out := outward(a, b), dot(out, a)) for a, b in edges(monotone_chain(distinct))]
    else:
        planes = [WholePlane.through(*facet[:3]) for facet in guarded_quickhull(distinct)]
    return sorted(
        combined([1, *(Fraction(part * scale, offset) for part in out)], [centre, *basis])
        for out, offset in planes
    )


def _spanning_corners(halfspaces: Sequence[Halfspace], width: int) -> list[Point]:
    """As many affinely independent points of the region as there are; for a segment, its ends.

    The region is pushed both ways in a direction square to all those before. Either it is flat
    that way, or that gives one more point.
    """
    normals, offsets = [_opposite(n) for n, _ in halfspaces], [c for _, c in halfspaces]
    simplex: list[Point] = []
    known: list[Point] = []
    while len(known) < width:
        direction = next(rest for axis in _axes(width) if any(rest := _rejected(axis, known)))
        ends: list[Point] = []
        for objective in direction, _opposite(direction):
            solution = solve_lp(objective, normals, offsets)
            if solution.status == "unbounded":
                raise InputError("the half-spaces leave an unbounded region")
            if solution.point is None:
                return []
            ends.append(solution.point)
        simplex = simplex or ends[:1]
        beyond = [end for end in ends if dot(direction, minus(end, simplex[0]))][:1]
        simplex += beyond
        known.append(without_denominators(minus(beyond[0], simplex[0])) if beyond else direction)
    return simplex


def _shortened(centre: Point, simplex: list[Point]) -> Point:
    """A point of few digits that is strictly inside a simplex too. Every dual inherits them."""
    sides, grid = [minus(corner, simplex[0]) for corner in simplex[1:]], 1
    while True:
        point = tuple(Fraction(round(part * grid), grid) for part in centre)
        weights, whole = coefficients(sides, [dot(minus(point, simplex[0]), s) for s in sides])
        if min(weights) > 0 and sum(weights) < whole:
            return point
        grid = 2 * grid**2


def _rejected(vector: Point, others: Sequence[Point]) -> Point:
    """A multiple of the part of a vector that is square to some independent others."""
    weights, whole = coefficients(others, [dot(vector, other) for other in others])
    return combined([whole, *_opposite(weights)], [vector, *others])


def _axes(width: int) -> list[Point]:
    return [tuple(int(i == j) for j in range(width)) for i in range(width)]


def _opposite(vector: Sequence[Number]) -> Point:
    return tuple(-part for part in vector)
