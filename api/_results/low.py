"""What hulls in the plane and in space can do beyond the others."""

from abc import abstractmethod
from fractions import Fraction
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from exacthull._input.queries import for_each, read_tolerance
from exacthull._results.envelopes import Envelope, LowEnvelope
from exacthull._results.hull import Hull
from exacthull._results.shapes import Ball, smallest_ball
from exacthull._routing.exact import Exact
from exacthull._routing.places import Places, Region
from exacthull.fast.arrays import Array, Indices, take_rows
from exacthull.fast.spatial.surface import Surface
from exacthull.reference import shape
from exacthull.reference.coordinates import Number, Point
from exacthull.reference.float_mode import in_standard_mode


class LowHull(Hull):
    """A hull in two or three dimensions."""

    @in_standard_mode
    def distance(self, points: Any) -> NDArray[np.float64]:
        """For each point, its distance from the boundary, negative inside, rounded once.

        The sign is exact: only a point on the boundary gives 0. Points are taken as by `locate`.
        """
        distances: NDArray[np.float64] = for_each(points, self._width, self._region.distances)
        return distances

    @in_standard_mode
    def minimum_ball(self) -> Ball:
        """The smallest circle or sphere about the hull: its `center`, `radius` and `rows`."""
        return smallest_ball(self._exact(), self._extremes[0], self._width)

    @in_standard_mode
    def intersection(self, other: Hull) -> Self:
        """The hull of what two hulls share, in Fractions. Its rows count its own `coordinates`."""
        if not isinstance(other, LowHull) or other._width != self._width:
            raise TypeError(f"expected a {type(self).__name__}, got {type(other).__name__}")
        hulls = [hull._exact() for hull in (self, other)]
        if not all(hull.vertices for hull in hulls):
            return self._of_corners([])
        halfspaces = [
            (normal, Fraction(offset, scale))
            for vertices, facets, _, scale in hulls
            for normal, offset in shape.halfspaces_of(vertices, facets)
        ]
        return self._of_corners(shape.corners_of(halfspaces, self._width))

    @in_standard_mode
    def simplified(self, tolerance: Any) -> Self:
        """The exact hull of some of the vertices, within `tolerance` of every point of this one.

        No further vertex could go. Rows still refer to the input.
        """
        (rows, extreme, _), (vertices, facets, _, scale) = self._extremes, self._exact()
        kept = shape.simplified(vertices, facets, read_tolerance(tolerance) * scale)
        chosen = np.array([place for place in rows.argsort() if vertices[place] in kept], np.int64)
        return self._of(take_rows(extreme, chosen))._renumbered(rows[chosen])

    def _exact_extremes(self) -> tuple[Exact, list[int]]:
        return self._exact(), self._extremes[0].tolist()

    def _places(self, points: Array, tolerance: Number) -> Places:
        return self._region.locate_within(points, tolerance)

    def _envelope(self, up: int, tolerance: Number) -> Envelope:
        return LowEnvelope(*self._extremes, up, tolerance)

    def _exact(self) -> Exact:
        return Exact.of(*self._extremes[1:])

    @classmethod
    def _of_corners(cls, corners: list[Point]) -> Self:
        """The hull of points that are all extreme, with rows that count its own coordinates."""
        points = np.array([list(map(Fraction, corner)) for corner in corners], object)
        hull = cls._of(points.reshape(-1, cls._width))
        return hull._renumbered(hull.vertices.argsort())

    @classmethod
    @abstractmethod
    def _of(cls, points: Array) -> Self:
        """The hull of an array."""

    @property
    @abstractmethod
    def _extremes(self) -> tuple[Indices, Array, Surface | None]:
        """The rows and coordinates of the extreme points, and in space their facets."""

    @property
    @abstractmethod
    def _region(self) -> Region: ...
