"""A hull's lower or upper envelope: its least or greatest height over each spot of its shadow.

The height is the last coordinate, and the shadow is what remains of a point without it.

A cell is vertical to within a tolerance t if its shadow is no wider than t. That says nothing of
one that is itself no wider than 2t, which counts as vertical only within t of the shadow's rim.
"""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.planar.monotone_chain import monotone_chain, scan
from exacthull.reference.polygon import edges
from exacthull.reference.predicates import orientation
from exacthull.reference.shape.calipers import supports
from exacthull.reference.shape.nearby import Nearby
from exacthull.reference.shape.nearest import Nearest, nearest
from exacthull.reference.shape.vectors import combined, determinant, dot, minus
from exacthull.reference.spatial.envelopes import Envelope
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.predicates import Plane


class Heights:
    """The upper envelope for `up` = 1, and the lower one for -1.

    Its `cells` are the facets that are not vertical. Where there are none, they are the segments
    of the hull's outline from the side that are not; and failing those, the outermost point.
    """

    def __init__(
        self, vertices: Sequence[Point], facets: Sequence[Facet], up: int, tolerance: Number
    ) -> None:
        self._up, self._limit = up, tolerance**2
        self._search: Envelope | None = None
        self.cells: list[Facet] = []
        if not vertices:
            return
        self._axis, self._chain = _side_view(vertices, up)
        ends = [self._chain[0][:-1], self._chain[-1][:-1]]
        faces = [*facets, facets[0][::-1]] if len(facets) == 1 else facets
        if faces := [face for face in faces if len(face[0]) == 3 and orientation(*face[:3]) == up]:
            self._search = Envelope(faces, up)
            self._outline = Nearby(edges(monotone_chain({vertex[:-1] for vertex in vertices})))
        else:
            self._outline = Nearby([sorted(set(ends))])
        self.cells = (
            self._not_vertical(faces, self._outline)
            or self._not_vertical([*map(list, pairwise(self._chain))], Nearby([ends[:1], ends[1:]]))
            or [[max(self._chain, key=lambda vertex: up * vertex[-1])]]
        )
        self._kept = set(map(tuple, self.cells))
        self._height_of = {corner[:-1]: corner[-1] for cell in self.cells for corner in cell}
        self._height_of |= {} if faces else {corner[:-1]: corner[-1] for corner in self._chain}
        self._border = Nearby([[corner[:-1] for corner in side] for side in _border(self.cells)])

    def gap(self, point: Point) -> Fraction | None:
        """How far a point is on the hull's side of the envelope; None beyond its shadow.

        Over a cell that was left out, and within the tolerance of the shadow, the envelope goes on
        at the height of the nearest spot that remains; but it never enters the hull.
        """
        if not self.cells:
            return None
        spot = point[:-1]
        cell, heights = self._over(spot)
        is_left_out = self._limit and tuple(cell) not in self._kept
        if is_left_out and (heights or any(self._outline.nearest(spot, self._limit))):
            _, ties = next(groupby(self._border.nearest(spot), lambda found: found.square))
            heights += map(self._height, ties)
        return max((self._up * (height - point[-1]) for height in heights), default=None)

    def _over(self, spot: Point) -> tuple[Facet, list[Fraction]]:
        """The cell of the exact envelope over a spot and its height there, or else nothing."""
        if self._search:
            if not (facet := self._search.facet_at(spot)[0]):
                return [], []
            plane = Plane.through(*facet[:3])
            return facet, [Fraction(-plane.height((*spot, 0)), plane.normal[2])]
        after = bisect_right(self._chain, spot[self._axis], 1, key=lambda end: end[self._axis])
        cell = self._chain[after - 1 : after + 1]
        found = nearest([end[:-1] for end in cell], spot)
        return ([], []) if found.square else (cell, [self._height(found)])

    def _height(self, found: Nearest) -> Fraction:
        heights = [self._height_of[spot] for spot in found.corners]
        return Fraction(dot(found.weights, heights), sum(found.weights))

    def _not_vertical(self, cells: Sequence[Facet], rim: Nearby) -> list[Facet]:
        def is_vertical(cell: Facet) -> bool:
            shadow = [corner[:-1] for corner in cell]
            if _squared_width(shadow, shadow) > self._limit:
                return False
            middle = combined([Fraction(1, len(shadow))] * len(shadow), shadow)
            is_wide = _squared_width(cell, shadow) > 4 * self._limit
            return is_wide or any(rim.nearest(middle, self._limit))

        return [cell for cell in cells if not (self._limit and is_vertical(cell[:: self._up]))]


def _side_view(vertices: Sequence[Point], up: int) -> tuple[int, list[Point]]:
    """The shadow's longest axis, and the envelope in the plane of that and the height."""
    *extents, _ = (max(axis) - min(axis) for axis in zip(*vertices, strict=True))
    axis = extents.index(max(extents))
    outermost = {v[axis]: v for v in sorted(vertices, key=lambda v: (up * v[-1], v))}
    views = sorted((at, -up * vertex[-1]) for at, vertex in outermost.items())
    return axis, [outermost[view[0]] for view in scan(views)]


def _squared_width(cell: Facet, shadow: Sequence[Point]) -> Number:
    """A segment's length, or a polygon's width, squared. The calipers turn on its shadow."""

    def squared_size(*corners: Point) -> Number:
        sides = [minus(corner, corners[0]) for corner in corners[1:]]
        return determinant([[dot(u, v) for v in sides] for u in sides])

    if len(cell) == 2:
        return squared_size(*cell)
    return min(
        Fraction(squared_size(a, b, cell[support.across]), squared_size(a, b))
        for (a, b), support in zip(edges(cell), supports(shadow), strict=True)
    )


def _border(cells: list[Facet]) -> Sequence[Sequence[Point]]:
    """The sides that no two polygons share. Segments and points are all border."""
    if len(cells[0]) < 3:
        return cells
    sides = {side for cell in cells for side in edges(cell)}
    return [side for side in sides if side[::-1] not in sides]
