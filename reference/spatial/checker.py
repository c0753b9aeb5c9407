"""The judge of spatial hulls. It trusts no hull algorithm.

A closed surface on input points is the hull if and only if it is convex at every edge, goes
round an inner point once, and leaves no point outside (Mehlhorn et al. 1999).
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from exacthull.reference.checker import check_vertices, claimed_rows, reject
from exacthull.reference.coordinates import Point, Rows, scaled_points
from exacthull.reference.polygon import OUTSIDE, edges
from exacthull.reference.spatial.algorithm import Polytope
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.polyhedron import locate
from exacthull.reference.spatial.predicates import Plane, dot, normal, orientation, total


def check_spatial(
    points: Rows, vertices: Iterable[Any], witness: Polytope, *, canonical: bool = False
) -> None:
    """Raise WrongHull unless `vertices` are the rows of the extreme points, in any order.

    Vertices alone prove nothing, so the caller brings a whole hull, found by any means, as a
    witness. It is checked before it is believed.
    """
    exact = scaled_points(points, 3)[0]
    check_vertices(
        exact, vertices, witness.vertices, lambda: _check_polytope(exact, witness), canonical
    )


def check_polytope(points: Rows, polytope: Polytope) -> None:
    """Raise WrongHull unless these are the hull's vertices and its maximal, outward facets."""
    _check_polytope(scaled_points(points, 3)[0], polytope)


def _check_polytope(points: list[Point], polytope: Polytope) -> None:
    rows, rings = claimed_rows(points, polytope.vertices), polytope.facets
    if (rings or len(rows) > 2) and (stray := set(rows) ^ {row for ring in rings for row in ring}):
        reject("the vertices and the facets' corners differ at {}", sorted(stray))
    vertices, facets = [points[row] for row in rows], [[points[i] for i in r] for r in rings]
    for facet, ring in zip(facets, rings, strict=True):
        if not _is_convex_polygon(facet):
            reject("a facet is not a flat, strictly convex polygon: {}", ring)
    if len(facets) > 1:
        _check_edges(points, rings)
        _check_wraps_once(vertices, facets, rings)
    places = locate(vertices, facets, points)
    if outside := [row for row, place in enumerate(places) if place == OUTSIDE]:
        reject("a vertex is missing: the hull leaves out {}", outside)


def _is_convex_polygon(facet: Facet) -> bool:
    if len(facet) < 3:
        return False
    plane = Plane.through(*facet[:3])
    corners = [(facet[i - 2], facet[i - 1], facet[i]) for i in range(len(facet))]
    return (
        all(plane.height(corner) == 0 for corner in facet)
        and all(dot(normal(*corner), plane.normal) > 0 for corner in corners)
        # A star turns left everywhere too, but it has a smallest corner on each of its laps.
        and sum(before > at < after for before, at, after in corners) == 1
    )


def _check_edges(points: list[Point], rings: list[list[int]]) -> None:
    """Each edge is run once each way, and the surface bends strictly inwards there."""
    sides = [(ring[i - 2], ring[i - 1], ring[i]) for ring in rings for i in range(len(ring))]
    uses = Counter((a, b) for a, b, _ in sides)
    following = {(a, b): c for a, b, c in sides}
    for a, b, _ in sides:
        if uses[a, b] != 1 or uses[b, a] != 1:
            reject("the surface is not closed at the edge of {}", [a, b])
    for a, b, c in sides:
        if orientation(points[a], points[b], points[c], points[following[b, a]]) >= 0:
            reject("the surface is flat, dented or inside out at the edge of {}", [a, b])


def _check_wraps_once(
    vertices: Sequence[Point], facets: Sequence[Facet], rings: Sequence[list[int]]
) -> None:
    """Every facet faces away from the vertices' mean, and a ray from there meets only one."""
    # Scaled, so that the mean and the ray's target within the first facet are whole.
    centre = tuple(3 * part for part in total(vertices))
    target = tuple(len(vertices) * part for part in total(facets[0][:3]))
    for number, (facet, ring) in enumerate(zip(facets, rings, strict=True)):
        scaled = [tuple(3 * len(vertices) * part for part in corner) for corner in facet]
        if Plane.through(*scaled[:3]).height(centre) >= 0:
            reject("a facet faces inwards: {}", ring)
        if number and all(orientation(centre, a, b, target) >= 0 for a, b in edges(scaled)):
            reject("the surface goes round more than once, as at {}", ring)
