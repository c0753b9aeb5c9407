"""How far points are from a hull's boundary."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

import numpy as np

from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles, screens
from exacthull._routing.exact import Exact
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, fits_float64, take_rows
from exacthull.fast.screen.boxes import Boxes
from exacthull.fast.screen.frame import Frame
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import SpatialTuning
from exacthull.reference import shape
from exacthull.reference.coordinates import Number
from exacthull.reference.rounding import root, rounded

_LEAST = math.ulp(0.0)
_TAME = 2**400  # Beyond a hull of this size, or its inverse, a kernel would be sure of nothing.


class Boundary:
    """The simplices of the boundary of a hull that is not empty, and a tree of boxes about them."""

    def __init__(self, extreme: Array, surface: Surface | None) -> None:
        self._extreme, self._surface = extreme, surface
        vertices, facets, _, scale = Exact.of(extreme, surface)
        position = {vertex: place for place, vertex in enumerate(vertices)}
        self._simplices = [
            [position[corner] for corner in simplex]
            for simplex in shape.boundary_simplices(vertices, facets)
        ]
        self._vertices, self._frame = vertices, Frame.around(vertices)
        self._unit = Fraction(self._frame.unit, scale)

    def distances(self, points: Array, places: Array) -> Array:
        """Without a sign, rounded once; but never to 0, which is for the `places` that are 0."""
        distances = np.where(places == 0, 0, np.nan)
        if self._is_due(points):
            corners = self._extreme.astype(np.float64, order="C")
            flat, shrink = corners[np.ravel(self._simplices)], float(1 / self._unit)
            for start, stop in SpatialTuning.stretches(len(points)):
                own = np.require(points[start:stop], np.float64, ("C", "A", "W"))
                kernels.boundary_distances(
                    self._boxes,
                    flat,
                    corners,
                    shrink,
                    own,
                    places[start:stop],
                    distances[start:stop],
                )
        unsure = np.flatnonzero(np.isnan(distances))
        distances[unsure] = [
            max(root(square), _LEAST) for square in self._squares(take_rows(points, unsure))
        ]
        return distances

    def within(self, points: Array, places: Array, tolerance: Number) -> Array:
        """Whether each distance is at most the tolerance.

        Rounding is monotone, so two numbers compare as their floats do, unless those are equal.
        """
        distances, limit = self.distances(points, places), max(rounded(tolerance), _LEAST)
        is_within, ties = distances < limit, np.flatnonzero(distances == limit)
        is_within[ties] = [
            square <= tolerance**2 for square in self._squares(take_rows(points, ties))
        ]
        return is_within

    def _squares(self, points: Array) -> Iterator[Fraction]:
        """The exact squares of the distances."""
        if len(points) == 0:
            return
        vertices, _, others, scale = Exact.of(self._extreme, None, points)
        simplices = [[vertices[corner] for corner in simplex] for simplex in self._simplices]
        if not screens(len(points) * len(simplices)):
            yield from (shape.squared_distance(simplices, point) / scale**2 for point in others)
            return
        frame = Frame(vertices[0], self._unit * scale)
        for point, spot in zip(others, frame.floats(others), strict=True):
            least = self._boxes.least_distances(spot)
            first = least.argmin()
            square = shape.squared_distance([simplices[first]], point)
            rivals = np.flatnonzero(~(least > root(square, frame.unit)))
            squares = (shape.squared_distance([simplices[i]], point) for i in rivals if i != first)
            yield min([square, *squares]) / scale**2

    def _is_due(self, points: Array) -> bool:
        count, width = points.shape
        fits = (
            fits_float64(points) and fits_float64(self._extreme) and 1 / _TAME < self._unit < _TAME
        )
        rent = prices.distances(count, width, len(self._extreme))
        return fits and len(self._simplices[0]) == width and compiles(kits.DISTANCES, rent)

    @cached_property
    def _boxes(self) -> Boxes:
        return Boxes.around(self._frame.floats(self._vertices)[self._simplices])
