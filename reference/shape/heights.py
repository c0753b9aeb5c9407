"""A hull's lower or upper envelope: its least or greatest height over each spot of its shadow.

The height is the last coordinate, and the shadow is what remains of a point without it.
"""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.planar.monotone_chain import monotone_chain, scan
from exacthull.reference.polygon import edges
from exacthull.reference.predicates import orientation
from exacthull.reference.shape.calipers import least_width
from exacthull.reference.shape.nearest import nearest, squared_distance
from exacthull.reference.shape.vectors import dot
from exacthull.reference.spatial.envelopes import Envelope
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.predicates import Plane


class Heights:
    """The upper envelope for `up` = 1, and the lower one for -1.

    Its `cells` are facets, or over a shadow without area a chain of segments, or one point. A cell
    is upright to within the tolerance, and left out, if its shadow is no wider than that and no
    farther than that from the rim of the whole. If all are so, all stay.
    """

    def __init__(
        self, vertices: Sequence[Point], facets: Sequence[Facet], up: int, tolerance: Number
    ) -> None:
        self._up, self._limit = up, tolerance**2
        faces = [*facets, facets[0][::-1]] if len(facets) == 1 else facets
        cells = [face for face in faces if len(face[0]) == 3 and orientation(*face[:3]) == up]
        self._search = Envelope(cells, up) if cells else None
        if cells:
            rim: Sequence[Sequence[Point]] = edges(
                monotone_chain({vertex[:-1] for vertex in vertices})
            )
        else:
            chain = _chain(vertices, up)
            cells = [*map(list, pairwise(chain))] or [[end] for end in chain]
            rim = [[end[:-1]] for end in (*chain[:1], *chain[-1:])]
        self.cells = [
            cell for cell in cells if not (tolerance and self._is_upright(cell, rim))
        ] or cells
        self._kept = {tuple(cell) for cell in self.cells}
        sides = {side for cell in self.cells for side in edges(cell)} if self._search else set()
        self._border = sorted(side for side in sides if side[::-1] not in sides)
        self._starts = [cell[0][:-1] for cell in self.cells]

    def gap(self, point: Point) -> Fraction | None:
        """How far a point is on the hull's side of the envelope; None beyond its shadow.

        Within the tolerance of the shadow, the envelope's height is that at the nearest spot.
        """
        near: Sequence[Sequence[Point]]
        if self._search is None:
            after = bisect_right(self._starts, point[:-1])
            near = (
                self.cells
                if len(point) == 3 and self._limit
                else self.cells[max(after - 1, 0) : max(after, 1)]
            )
        elif (facet := self._search.facet_at(point)[0]) and tuple(facet) in self._kept:
            plane = Plane.through(*facet[:3])
            return -self._up * Fraction(plane.height(point), plane.normal[2])
        else:
            near = self._border if self._limit else []
        options = []
        for cell in near:
            heights = {corner[:-1]: corner[-1] for corner in cell}
            square, spots, weights = nearest(list(heights), point[:-1])
            height = Fraction(dot(weights, [heights[spot] for spot in spots]), sum(weights))
            options += [(square, self._up * (height - point[-1]))] if square <= self._limit else []
        return min(options)[1] if options else None

    def _is_upright(self, cell: Facet, rim: Sequence[Sequence[Point]]) -> bool:
        shadow = [corner[:-1] for corner in cell[:: self._up]]
        width = least_width(shadow) if len(shadow) > 2 else nearest(shadow[:1], shadow[-1]).square
        return width <= self._limit and all(
            squared_distance(rim, spot) <= self._limit for spot in shadow
        )


def _chain(vertices: Sequence[Point], up: int) -> list[Point]:
    """The envelope of points whose shadows are on a line, in the order of those."""
    outermost = {vertex[:-1]: vertex for vertex in sorted(vertices, key=lambda v: up * v[-1])}
    axis = int(len({spot[0] for spot in outermost}) < len(outermost))
    seen = {(spot[axis], -up * vertex[-1]): vertex for spot, vertex in sorted(outermost.items())}
    return [seen[view[0], view[1]] for view in scan(seen)]
