"""The judge of hulls in any dimension. It builds no hull, and trusts no algorithm that does.

A closed surface of simplices on input points is the hull if and only if it is convex at every
ridge, goes round an inner point once, and leaves no point outside (Mehlhorn et al. 1999).
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from exacthull.reference.checker import check_vertices, claimed_rows, reject
from exacthull.reference.coordinates import Rows, as_rows
from exacthull.reference.errors import WrongHull
from exacthull.reference.higher.algorithm import Polytope
from exacthull.reference.higher.body import Body
from exacthull.reference.higher.faces import Corners, not_extreme
from exacthull.reference.higher.linear import (
    Vector,
    cross,
    dot,
    facing_away,
    homogeneous,
    projected,
    weights_of,
)
from exacthull.reference.polygon import OUTSIDE

Points: TypeAlias = Mapping[int, Vector]


def check_higher(
    points: Rows, vertices: Iterable[Any], witness: Polytope, *, canonical: bool = False
) -> None:
    """Raise WrongHull unless `vertices` are the rows of the extreme points, in any order.

    The witness is a whole hull, found by any means. It is checked before it is believed.
    """
    exact = homogeneous(as_rows(points))
    check_vertices(exact, vertices, witness.vertices, lambda: _check(exact, witness), canonical)


def check_polytope(points: Rows, polytope: Polytope) -> None:
    """Raise WrongHull unless these are the hull's vertices and maximal facets, triangulated."""
    _check(homogeneous(as_rows(points)), polytope)


def _check(points: list[Vector], polytope: Polytope) -> None:
    axes, vertices, facets, simplices = polytope
    rows = claimed_rows(points, vertices)
    if not rows:
        if points:
            reject("a vertex is missing: the hull leaves out {}", range(len(points)))
        return
    _check_lists(polytope)
    if axes:
        _check_surface(
            dict(zip(rows, projected(map(points.__getitem__, rows), axes), strict=True)), simplices
        )
    if inner := not_extreme(map(frozenset, facets)):
        reject("not a vertex: inside a face, at {}", sorted(inner))
    position = {row: place for place, row in enumerate(rows)}
    corners = [[tuple(map(position.__getitem__, simplex)) for simplex in own] for own in simplices]
    body = Body([points[row] for row in rows], axes, corners)
    if stray := [row for row in rows if not body.spans(points[row])]:
        reject("the hull is not as flat as its axes say, at {}", stray)
    if outside := [row for row, point in enumerate(points) if body.locate(point) == OUTSIDE]:
        reject("a vertex is missing: the hull leaves out {}", outside)


def _check_lists(polytope: Polytope) -> None:
    axes, vertices, facets, simplices = polytope
    if len(facets) != len(simplices) or bool(axes) != bool(facets):
        raise WrongHull("the lists of axes, facets and simplices do not match")
    if vertices != (sorted({row for facet in facets for row in facet}) or vertices[:1]):
        reject("the vertices are not the facets' corners in order: {}", vertices)
    for facet, own in zip(facets, simplices, strict=True):
        is_pulled = all(
            len(s) == len(axes) and s[0] == facet[0] and s == tuple(sorted(s)) for s in own
        )
        if not (own and is_pulled and facet == sorted({row for simplex in own for row in simplex})):
            reject("the simplices do not match their facet: {}", facet)


def closed_surface(points: Points, simplices: Iterable[Corners]) -> dict[Corners, Vector]:
    """The simplices' planes, facing away from the points' mean, if they close up without a fold."""
    centre = _sum(points.values())
    planes: dict[Corners, Vector] = {}
    sides: dict[Corners, list[bool]] = defaultdict(list)  # Of a ridge, as the centre sees them.
    for simplex in simplices:
        plane = cross([points[corner] for corner in simplex])
        if (turn := dot(plane, centre)) == 0:
            reject("a simplex is flat, or its plane halves the hull: {}", simplex)
        divisor = math.gcd(*plane)
        planes[simplex] = facing_away(tuple(part // divisor for part in plane), centre)
        for i in range(len(simplex)):
            sides[simplex[:i] + simplex[i + 1 :]].append((turn > 0) == (i % 2 == 0))
    for ridge, own in sides.items():
        if sorted(own) != [False, True]:
            reject("the surface is open or folded at the ridge of {}", ridge)
    return planes


def _check_surface(points: Points, facets: list[list[Corners]]) -> None:
    planes = closed_surface(points, [simplex for own in facets for simplex in own])
    facet_in: dict[Vector, int] = {}
    beside: dict[Corners, Vector] = {}
    for facet, own in enumerate(facets):
        for simplex in own:
            plane = planes[simplex]
            if facet_in.setdefault(plane, facet) != facet or len(facet_in) != facet + 1:
                reject("a facet is not maximal, or not flat, at {}", simplex)
            for i, corner in enumerate(simplex):
                ridge = simplex[:i] + simplex[i + 1 :]
                if dot(beside.setdefault(ridge, plane), points[corner]) > 0:
                    reject("the surface is dented at the ridge of {}", ridge)
    _check_winding(points, planes)


def _check_winding(points: Points, planes: dict[Corners, Vector]) -> None:
    """The ray from the centre through the middle of the first simplex must meet no other.

    If no point is above the first, any meeting is on the way there, and leaves that middle on or
    above the other's plane. This spares nearly every simplex its determinant.
    """
    first, *others = planes
    centre, target = _sum(points.values()), _sum(points[corner] for corner in first)
    if all(dot(planes[first], point) <= 0 for point in points.values()):
        others = [simplex for simplex in others if dot(planes[simplex], target) >= 0]
    for simplex in others:
        if min(weights_of(target, [centre, *(points[corner] for corner in simplex)])[1:]) >= 0:
            reject("the surface goes round more than once, as at {}", simplex)


def _sum(points: Iterable[Vector]) -> Vector:
    """A mean of homogeneous points."""
    return tuple(map(sum, zip(*points, strict=True)))
