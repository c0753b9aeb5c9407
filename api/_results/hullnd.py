"""The result above three dimensions."""

from fractions import Fraction
from itertools import pairwise
from typing import Any, Self

import numpy as np

from exacthull._results.caching import cached_property, read_only
from exacthull._results.envelopes import Envelope
from exacthull._results.hull import Hull
from exacthull._routing.exact import Exact
from exacthull._routing.higher import HigherMeasures, places_in
from exacthull._routing.hulls import higher_hull
from exacthull._routing.places import Places
from exacthull.fast.arrays import Array, Indices, require_finite
from exacthull.fast.higher.faces import Faces
from exacthull.reference.coordinates import Number, scaled_points
from exacthull.reference.higher.heights import Heights
from exacthull.reference.higher.linear import homogeneous
from exacthull.reference.polygon import OUTSIDE
from exacthull.reference.rounding import rounded


class HullND(Hull):
    """A hull in 4 to 12 dimensions, as `convex_hull` returns it. Measures are computed on use.

    The vertices ascend. Like them, `facets` and `simplices` hold rows of the input.

    >>> from exacthull import convex_hull
    >>> from itertools import product
    >>> cube = convex_hull(product([0, 1, 2], repeat=4))
    >>> len(cube.vertices), len(cube.facets), cube.simplices.shape
    (16, 8, (48, 4))
    >>> cube.exact_volume, cube.surface_area
    (Fraction(16, 1), 64.0)
    """

    __module__ = "exacthull"
    _faces: Faces

    def __init__(
        self, faces: tuple[Indices, Indices, Indices, Indices], coordinates: Array
    ) -> None:
        own = self.__dict__  # Past __setattr__, by the quickest way.
        own["_vertices"], own["_coordinates"] = faces[0], coordinates
        own["_faces"], own["_width"] = Faces._make(faces), coordinates.shape[1]

    @property
    def dimension(self) -> int:
        """-1 for no points, 0 for a point, 1 for a segment, 2 for a polygon, and so on."""
        return self._faces.dimension

    @cached_property
    def facets(self) -> tuple[Indices, ...]:
        """For each maximal facet its rows, ascending; and they are sorted.

        A hull that lacks one dimension is its own one facet. A flatter one has none.
        """
        firsts, corners = self._facets
        owners = np.arange(len(firsts) - 1).repeat(np.diff(firsts))
        owners, places = np.divmod(np.unique(owners[:, None] << 32 | corners), 1 << 32)
        rows, starts = read_only(self._vertices[places]), owners.searchsorted(range(len(firsts)))
        return tuple(rows[start:stop] for start, stop in pairwise(starts.tolist()))

    @cached_property
    def simplices(self) -> Indices:
        """An (m, d) array: each facet in turn, pulled from its lowest row. Their rows ascend.

        They fit together, and none is flat.
        """
        return read_only(self._vertices[self._facets[1]])

    @cached_property
    def exact_volume(self) -> Fraction:
        """The volume, without any rounding."""
        return self._measures.body.volume() if self.dimension == self._width else Fraction(0)

    @cached_property
    def volume(self) -> float:
        """`exact_volume`, rounded once."""
        return self._measures.size()

    @cached_property
    def surface_area(self) -> float:
        """The size of `simplices`, rounded once. For a flat hull that counts both sides."""
        return self._measures.boundary()

    @cached_property
    def _facets(self) -> tuple[Indices, Indices]:
        """Where each facet's simplices start, and their corners as positions among the vertices."""
        if self.dimension == self._width:
            return self._faces[2:]
        if self.dimension < self._width - 1:
            return np.zeros(1, np.int64), np.empty((0, self._width), np.int64)
        cells = np.array(self._measures.body.cells(), np.int64)
        return np.array([0, len(cells)]), cells

    def _exact_extremes(self) -> tuple[Exact, list[int]]:
        vertices, scale = scaled_points(self._coordinates, self._width)
        return Exact(vertices, [], [], scale), self._vertices.tolist()

    def _places(self, points: Array, tolerance: Number) -> Places:
        require_finite(points)
        if self.dimension < 0:
            return np.full(len(points), OUTSIDE, np.int8)
        planes = (lambda: self.planes) if self.dimension == self._width else None
        return places_in(self._measures, planes, points, tolerance)

    def _envelope(self, up: int, tolerance: Number) -> Envelope:
        return HigherEnvelope(self, up, tolerance)

    def _centroid(self) -> tuple[Fraction, ...]:
        return self._measures.body.centroid()

    @cached_property
    def _measures(self) -> HigherMeasures:
        return HigherMeasures(self._faces, self._coordinates)

    def _renumbered(self, rows: Indices) -> Self:
        return type(self)(self._faces._replace(vertices=rows[self._vertices]), self._coordinates)

    def __reduce__(self) -> tuple[Any, ...]:
        return HullND, (tuple(self._faces), self._coordinates)


class HigherEnvelope(Envelope):
    """Above three dimensions."""

    def __init__(self, hull: HullND, up: int, tolerance: Number) -> None:
        self._up, self._heights, width = up, None, hull._width
        if hull.dimension >= 0:
            faces, corners = higher_hull(hull.coordinates[:, :-1], None)
            self._heights = Heights(hull._measures.body, faces.body(corners), up, tolerance)
        cells = self._heights.simplices if self._heights else []
        whole = np.array([cell for cell in cells if len(cell) == width], np.int64)
        self.vertices = read_only(hull.vertices[sorted({c for cell in cells for c in cell})])
        self.simplices = read_only(hull.vertices[whole.reshape(-1, width)])

    def _gaps(self, points: Array) -> Array:
        if self._heights is None:
            return np.full(len(points), np.nan)
        gaps = map(self._heights.gap, homogeneous(points.tolist()))
        return np.array([np.nan if gap is None else rounded(gap) for gap in gaps])
