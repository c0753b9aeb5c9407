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
from exacthull.fast.tuning import PlanarTuning, SpatialTuning
from exacthull.reference import shape
from exacthull.reference.coordinates import Number
from exacthull.reference.rounding import root, rounded

_LEAST = math.ulp(0.0)
_TAME = 2**400  # Beyond a hull of this size, or its inverse, a kernel would be sure of nothing.


class Boundary:
    """The simplices of the boundary of a hull that is not empty, and a tree of boxes about them."""

    def __init__(self, extreme: Array, surface: Surface | None) -> None:
        self._extreme = extreme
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
        rent = prices.distances(len(points), points.shape[1], len(self._extreme))
        if self._suits_floats(points) and compiles(kits.DISTANCES, rent):
            for start, stop in SpatialTuning.stretches(len(points)):
                own = np.require(points[start:stop], np.float64, ("C", "A", "W"))
                self._fill(own, places[start:stop], distances[start:stop])
        unsure = np.flatnonzero(np.isnan(distances))
        squares = self._squares(take_rows(points, unsure))
        distances[unsure] = [max(root(square), _LEAST) for square in squares]
        return distances

    def within(self, points: Array, places: Array, tolerance: Number) -> Array:
        """The rows of the points that are off the boundary, but by no more than the tolerance.

        Rounding is monotone, so two numbers compare as their floats do, unless those are equal.
        """
        rows = np.flatnonzero(places)
        if screens(len(rows) * len(self._simplices)):
            spots = self._spots(take_rows(points, rows))
            rows = rows[self._boxes.may_be_near(spots, rounded(tolerance, self._unit))]
        near, limit = take_rows(points, rows), max(rounded(tolerance), _LEAST)
        distances = self.distances(near, places[rows])
        is_within, ties = distances < limit, np.flatnonzero(distances == limit)
        squares = self._squares(take_rows(near, ties))
        is_within[ties] = [square <= tolerance**2 for square in squares]
        return rows[is_within]

    def _fill(self, points: Array, places: Array, distances: Array) -> None:
        """Replace each NaN for which a kernel is sure."""
        if points.shape[1] == 2 and 3 <= len(self._vertices) <= PlanarTuning.few_edges:
            kernels.polygon_distances(self._lines, *self._for_kernel[2:], points, places, distances)
        kernels.boundary_distances(*self._for_kernel, points, places, distances)

    def _squares(self, points: Array) -> Iterator[Fraction]:
        """The exact squares of the distances."""
        if len(points) == 0:
            return
        vertices, _, others, scale = Exact.of(self._extreme, None, points)
        simplices = [[vertices[corner] for corner in simplex] for simplex in self._simplices]
        if not screens(len(points) * len(simplices)):
            yield from (shape.squared_distance(simplices, point) / scale**2 for point in others)
            return
        unit = self._unit * scale
        for point, spot in zip(others, self._spots(points), strict=True):
            least = self._boxes.least_distances(spot)
            first = least.argmin()
            square = shape.squared_distance([simplices[first]], point)
            least[first], reach = np.inf, root(square, unit)
            rivals = np.flatnonzero(least <= reach)
            for rival in rivals[least[rivals].argsort()]:
                if least[rival] > reach:
                    break
                if (own := shape.squared_distance([simplices[rival]], point)) < square:
                    square, reach = own, root(own, unit)
            yield square / scale**2

    @np.errstate(all="ignore")
    def _spots(self, points: Array) -> Array:
        """The points in the frame of the boxes."""
        if self._suits_floats(points):
            origin = self._extreme[0].astype(np.float64)
            spots: Array = (points.astype(np.float64, copy=False) - origin) / float(self._unit)
            return spots
        (origin, *_), _, others, scale = Exact.of(self._extreme[:1], None, points)
        return Frame(origin, self._unit * scale).floats(others)

    def _suits_floats(self, points: Array) -> bool:
        is_tame = 1 / _TAME < self._unit < _TAME
        return is_tame and fits_float64(points) and fits_float64(self._extreme)

    @cached_property
    def _boxes(self) -> Boxes:
        return Boxes.around(self._frame.floats(self._vertices)[self._simplices])

    @cached_property
    def _lines(self) -> Array:
        return self._boxes.lines(self._frame.floats(self._vertices).mean(axis=0))

    @cached_property
    def _for_kernel(self) -> tuple[Boxes, Array, Array, float]:
        vertices, simplices = self._extreme.astype(np.float64, order="C"), np.array(self._simplices)
        padded = simplices.take(range(vertices.shape[1]), axis=1, mode="wrap")
        return self._boxes, vertices[padded.ravel()], vertices, float(1 / self._unit)
