"""Fewer vertices, whose hull is still within a tolerance of them all.

Each vertex is tried once, and goes if all that have gone stay within the tolerance of the rest. The
hull only shrinks, so one that cannot go now never could: in the end none can.

A vertex that has gone has a witness, a few remaining ones whose hull is near enough. Only the loss
of one of those calls for a new search. The order is scattered, so that that is seldom.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import combinations

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.polygon import edges
from exacthull.reference.shape.nearest import nearest, way_to
from exacthull.reference.shape.vectors import dot
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.quickhull import GUARDED_QUICKHULL

_GOLDEN = 0x9E3779B97F4A7C15


def simplified(vertices: Sequence[Point], facets: Sequence[Facet], tolerance: Number) -> set[Point]:
    """The vertices that stay. They depend on the points alone, and not on their rows."""
    skeleton = _Skeleton(vertices, facets)
    witnesses: dict[Point, list[Point]] = {}
    reliant: dict[Point, set[Point]] = {vertex: set() for vertex in vertices}
    for _, vertex in sorted((rank * _GOLDEN % 2**64, v) for rank, v in enumerate(sorted(vertices))):
        found = {}
        for point in vertex, *reliant[vertex]:
            start = [corner for corner in witnesses.get(point, ()) if corner != vertex]
            if not (witness := skeleton.witness(point, vertex, start, tolerance)):
                break
            found[point] = witness
        else:
            skeleton.remove(vertex)
            for point, witness in found.items():
                for corner in witnesses.get(point, ()):
                    reliant[corner].discard(point)
                for corner in witness:
                    reliant[corner].add(point)
            witnesses |= found
    return set(skeleton.neighbours)


class _Skeleton:
    """The remaining vertices, joined by all the edges of their hull and by a few chords."""

    def __init__(self, vertices: Sequence[Point], facets: Sequence[Facet]) -> None:
        self.neighbours: dict[Point, set[Point]] = {vertex: set() for vertex in vertices}
        self._join(
            (edge for facet in facets for edge in edges(facet))
            if facets
            else combinations(vertices, 2)
        )

    def witness(
        self, point: Point, without: Point, start: list[Point], tolerance: Number
    ) -> list[Point]:
        """Other vertices than one whose hull is within the tolerance of a point; none if none is.

        A simplex takes in a vertex that is farther towards the point, until it is near enough or
        there is none (Gilbert, Johnson and Keerthi 1988). A linear function has no false minimum
        on a convex hull's edges, so it is enough to look at the neighbours of any one corner.
        """
        simplex = start or sorted(self.neighbours[without], key=self._degree)[:1]
        while simplex and (found := nearest(simplex, point)).square > tolerance**2:
            away, corner = way_to(found, point), min(found.corners, key=self._degree)
            steps = self.neighbours[corner]
            if without in steps:
                steps = (steps | self.neighbours[without]) - {without}
            best = min(steps, key=partial(dot, away))
            if dot(away, best) >= dot(away, corner):
                return []
            simplex = [*found.corners, best]
        return found.corners if simplex else []

    def remove(self, vertex: Point) -> None:
        """The new edges are among those of the hull of its neighbours."""
        link = sorted(self.neighbours.pop(vertex))
        for other in link:
            self.neighbours[other].remove(vertex)
        if len(link) <= 4:
            self._join(combinations(link, 2))
        else:
            rings = GUARDED_QUICKHULL.polytope(link).facets
            self._join(edge for ring in rings for edge in edges([link[row] for row in ring]))

    def _degree(self, vertex: Point) -> int:
        return len(self.neighbours[vertex])

    def _join(self, pairs: Iterable[tuple[Point, Point]]) -> None:
        for a, b in pairs:
            self.neighbours[a].add(b)
            self.neighbours[b].add(a)
