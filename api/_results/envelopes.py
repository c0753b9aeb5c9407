"""The lower or the upper side of a hull."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exacthull._input.queries import for_each
from exacthull._results.caching import read_only
from exacthull._routing.exact import Exact
from exacthull.fast.arrays import Array, Indices
from exacthull.fast.spatial.surface import Surface
from exacthull.reference import shape
from exacthull.reference.coordinates import Number, scaled_points
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.rounding import rounded
from exacthull.reference.spatial.facets import fan


class Envelope(ABC):
    """The lower or the upper side of a hull, along the last axis.

    `vertices` are rows of the input: in the plane from left to right, and otherwise ascending.
    `simplices` has d rows for each edge, triangle and so on; none where the hull's shadow is flat.
    """

    vertices: Indices
    simplices: Indices
    _up: int

    @in_standard_mode
    def gap(self, points: Any) -> NDArray[np.float64]:
        """Each point's height above the lower envelope, or its depth under the upper one.

        It is the exact value rounded once, and NaN more than the tolerance beyond the shadow.
        """
        gaps: NDArray[np.float64] = for_each(points, self.simplices.shape[1], self._gaps)
        return gaps

    @abstractmethod
    def _gaps(self, points: Array) -> Array: ...

    def __repr__(self) -> str:
        count = "1 vertex" if len(self.vertices) == 1 else f"{len(self.vertices)} vertices"
        return f"<{'Upper' if self._up > 0 else 'Lower'} envelope: {count}>"


class LowEnvelope(Envelope):
    """In two or three dimensions."""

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
