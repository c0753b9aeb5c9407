"""The smaller results: a rectangle, a ball and an envelope."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exacthull._input.queries import for_each
from exacthull._results.caching import cached_property, read_only
from exacthull._routing import sizes
from exacthull._routing.exact import Exact
from exacthull.fast.arrays import Array, Indices
from exacthull.fast.spatial.surface import Surface
from exacthull.reference import shape
from exacthull.reference.coordinates import Number, scaled_points
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.rounding import root, rounded
from exacthull.reference.spatial.facets import fan


class Rectangle:
    """`corners` run counter-clockwise, and they and `area` are the exact values rounded once."""

    corners: NDArray[np.float64]
    area: float

    def __init__(self, ring: Array) -> None:
        self._ring = ring
        if len(ring) > 1:
            self.corners, self.area, self._support = sizes.rectangle(ring)
        else:
            points, scale = scaled_points(ring, 2)
            self.corners = np.array(
                [rounded(x, scale) for point in points * 4 for x in point]
            ).reshape(-1, 2)
            self.area = 0.0

    @cached_property
    def exact_area(self) -> Fraction:
        """The area, without any rounding."""
        if len(self._ring) < 3:
            return Fraction(0)
        ring, scale = scaled_points(self._ring, 2)
        return shape.rectangle_on(ring, shape.Support(*self._support))[1] / scale**2

    def __repr__(self) -> str:
        return f"<Rectangle: area {self.area!r}>"


class Ball(NamedTuple):
    """The centre and the radius, each rounded once; and the rows of all the vertices on it."""

    center: NDArray[np.float64]
    radius: float
    rows: Indices


def smallest_ball(hull: Exact, rows: Indices, width: int) -> Ball:
    """For no points, the centre is NaN."""
    if not hull.vertices:
        return Ball(np.full(width, np.nan), 0.0, rows.copy())
    sphere = point, offset, denominator = shape.smallest_ball(hull.vertices)
    unit = denominator * hull.scale
    centre = [
        rounded(at * denominator + part, unit) for at, part in zip(point, offset, strict=True)
    ]
    is_on = [sphere.power(vertex) == 0 for vertex in hull.vertices]
    return Ball(
        np.array(centre), root(sum(part * part for part in offset), unit), np.sort(rows[is_on])
    )


class Envelope:
    """The lower or the upper side of a hull, along the last axis.

    `vertices` are rows of the input: in the plane from left to right, and in space ascending.
    `simplices` has the rows of each edge or triangle; none where the hull's shadow is flat.
    """

    vertices: Indices
    simplices: Indices

    def __init__(
        self, rows: Indices, extreme: Array, surface: Surface | None, up: int, tolerance: Number
    ) -> None:
        self._extreme, self._surface, self._up, self._tolerance = extreme, surface, up, tolerance
        exact, width = Exact.of(extreme, surface), extreme.shape[1]
        self._latest = exact.scale, self._heights(exact)
        row_of = dict(zip(exact.vertices, rows.tolist(), strict=True))
        cells = [[row_of[corner] for corner in cell] for cell in self._latest[1].cells]
        corners = list(dict.fromkeys(row for cell in cells for row in cell))
        self.vertices = read_only(np.array(corners if width == 2 else sorted(corners), np.int64))
        simplices = (
            [cell for cell in cells if len(cell) == 2]
            if width == 2
            else [list(t) for cell in cells for t in fan(cell)]
        )
        self.simplices = read_only(np.array(simplices, np.int64).reshape(-1, width))

    @in_standard_mode
    def gap(self, points: Any) -> NDArray[np.float64]:
        """Each point's height above the lower envelope, or its depth under the upper one.

        It is the exact value rounded once, and NaN more than the tolerance beyond the shadow.
        """
        gaps: NDArray[np.float64] = for_each(points, self._extreme.shape[1], self._gaps)
        return gaps

    def _gaps(self, points: Array) -> Array:
        """The search is built anew only for points that are not whole at its scale."""
        scale, heights = self._latest
        others, own = scaled_points(points, points.shape[1])
        if scale % own:
            exact = Exact.of(self._extreme, self._surface, points)
            scale, heights = self._latest = exact.scale, self._heights(exact)
        factor = scale // own if scale % own == 0 else Fraction(scale, own)
        gaps = (heights.gap(tuple(factor * part for part in point)) for point in others)
        return np.array([np.nan if gap is None else rounded(gap, scale) for gap in gaps])

    def _heights(self, exact: Exact) -> "shape.Heights":
        return shape.Heights(exact.vertices, exact.facets, self._up, self._tolerance * exact.scale)

    def __repr__(self) -> str:
        count = "1 vertex" if len(self.vertices) == 1 else f"{len(self.vertices)} vertices"
        return f"<{'Upper' if self._up > 0 else 'Lower'} envelope: {count}>"
