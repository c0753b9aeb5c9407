"""Polygons in place of a hull's facets, each flat to within a tolerance t, and wider than t.

Facets are joined into patches, and the patches' borders are straightened. A sliver may be left that
no neighbour can take. Then only its ends stay, and all begins again with the hull of what remains.
"""

from collections import defaultdict
from collections.abc import Sequence

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.polygon import edges
from exacthull.reference.shape.nearest import nearest
from exacthull.reference.shape.patches import area_of, borders_of_patches, ends_of_sliver
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.predicates import dot
from exacthull.reference.spatial.quickhull import GUARDED_QUICKHULL


def merged_facets(facets: Sequence[Facet], tolerance: Number) -> list[Facet]:
    """Polygons that close up as the facets do. They depend on the points, and not on their rows."""
    if len(facets) == 1:
        sides = merged_facets([facets[0], facets[0][::-1]], tolerance)
        return [side for side in sides if dot(area_of(side), area_of(facets[0])) > 0]
    corners = {corner for facet in facets for corner in facet}
    while corners and not ends_of_sliver(corners, tolerance):
        rings = _straightened(borders_of_patches(facets, tolerance), tolerance)
        if not (middles := _middles_of_slivers(rings, facets, tolerance)):
            return rings
        corners -= middles
        rest = sorted(corners)
        facets = [[rest[row] for row in ring] for ring in GUARDED_QUICKHULL.polytope(rest).facets]
        facets += [facets[0][::-1]] if len(facets) == 1 else []
    return []


def _straightened(rings: list[Facet], tolerance: Number) -> list[Facet]:
    """Without the corners at which the border of just two polygons goes straight on.

    Each edge keeps the corners that it stands for, so that errors do not add up. A round takes no
    two neighbours, so that a straight border is halved.
    """
    passed: dict[Point, dict[Point, list[Point]]] = defaultdict(dict)
    for a, b in (edge for ring in rings for edge in edges(ring)):
        passed[a][b] = []
    while True:
        touched: set[Point] = set()
        for corner in sorted(corner for corner, ends in passed.items() if len(ends) == 2):
            (a, before), (b, after) = passed[corner].items()
            if corner in touched or b in passed[a]:
                continue
            between = [corner, *before, *after]
            if all(nearest([a, b], point).square <= tolerance**2 for point in between):
                del passed[corner], passed[a][corner], passed[b][corner]
                passed[a][b] = passed[b][a] = between
                touched |= {a, b}
        if not touched:
            return [[corner for corner in ring if corner in passed] for ring in rings]


def _middles_of_slivers(
    rings: list[Facet], facets: Sequence[Facet], tolerance: Number
) -> set[Point]:
    """The vertices about each sliver that are within the tolerance of the segment of its ends."""
    neighbours = defaultdict(list)
    for a, b in (edge for facet in facets for edge in edges(facet)):
        neighbours[a].append(b)
    ends: set[Point] = set()
    middles: set[Point] = set()
    for ring in rings:
        if middles.isdisjoint(ring) and (segment := ends_of_sliver(ring, tolerance)):
            ends.update(segment)
            waiting, seen = [*ring], set(ring)
            for vertex in waiting:
                if nearest(segment, vertex).square <= tolerance**2:
                    middles |= {vertex} - ends
                    waiting += set(neighbours[vertex]) - seen
                    seen.update(neighbours[vertex])
    return middles
