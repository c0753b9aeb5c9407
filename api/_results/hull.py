"""What the results in all dimensions have in common."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from exacthull._input.geometries import coordinate_counts, geometries_in, is_geometry
from exacthull._input.queries import for_each, read_tolerance
from exacthull._results.caching import cached_property, read_only
from exacthull._results.envelopes import Envelope
from exacthull._routing import sizes
from exacthull._routing.exact import Exact
from exacthull._routing.measures import Measures
from exacthull._routing.places import Places
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.coordinates import Number, scaled_points
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.rounding import rounded


class Hull(ABC):
    """What every hull has. It is immutable, holds its own vertices, and not the input."""

    __module__ = "exacthull"
    _width: int
    _vertices: Indices
    _coordinates: Array

    @property
    def vertices(self) -> Indices:
        """The rows of the input that are extreme points. Of equal points, the lowest row."""
        return read_only(self._vertices)

    @property
    def coordinates(self) -> Array:
        """The vertices' coordinates, in the input's number type."""
        return read_only(self._coordinates)

    @property
    @abstractmethod
    def dimension(self) -> int:
        """-1 for no points, 0 for a point, 1 for a segment, 2 for a polygon, and so on."""

    @cached_property
    def bounds(self) -> Array:
        """Two rows, in the input's number type: the least and the greatest on each axis.

        For no points they are NaN.
        """
        if len(self._coordinates) == 0:
            return read_only(np.full((2, self._width), np.nan))
        # Numbers of different types need not compare exactly.
        is_mixed = self._coordinates.dtype == object
        keys = (
            np.array(scaled_points(self._coordinates, self._width)[0], object)
            if is_mixed
            else self._coordinates
        )
        return read_only(
            np.take_along_axis(self._coordinates, np.array([keys.argmin(0), keys.argmax(0)]), 0)
        )

    @cached_property
    def exact_centroid(self) -> tuple[Fraction, ...]:
        """The centre of the hull's volume, or else of its area or its length, without rounding."""
        if len(self._coordinates) == 0:
            raise ValueError("an empty hull has no centroid")
        return self._centroid()

    @cached_property
    def centroid(self) -> NDArray[np.float64]:
        """`exact_centroid`, rounded once. For no points it is NaN."""
        parts = (
            map(rounded, self.exact_centroid) if len(self._coordinates) else [np.nan] * self._width
        )
        return read_only(np.fromiter(parts, np.float64))

    @cached_property
    def planes(self) -> NDArray[np.float64]:
        """For each edge or facet, its outward unit normal n and then c: inside, n·x + c ≤ 0.

        Each number is the exact one, rounded once. They enclose a hull that is not flat.
        """
        return read_only(self._measures.planes()[0])

    @cached_property
    def diameter(self) -> float:
        """The greatest distance between two points, rounded once."""
        return self._diameter[0]

    @cached_property
    def farthest_pair(self) -> Indices:
        """Two rows that are `diameter` apart, ascending; of several such pairs, the first."""
        return read_only(np.array(self._diameter[1], np.int64))

    @in_standard_mode
    def locate(self, points: Any, *, tolerance: Any = 0) -> NDArray[np.int8]:
        """For each point: 1 inside, 0 on the boundary or within `tolerance` of it, -1 outside.

        Exact. A degenerate hull is all boundary. One bare point, such as (x, y), gives one scalar,
        and a grid of shape (h, w, d) gives an (h, w) array.
        """
        answer = partial(self._places, tolerance=read_tolerance(tolerance))
        places: NDArray[np.int8] = for_each(points, self._width, answer)
        return places

    def contains(self, points: Any, *, tolerance: Any = 0) -> NDArray[np.bool_]:
        """For each point, whether it is inside, or within `tolerance` of the boundary. Exact."""
        return self.locate(points, tolerance=tolerance) >= 0

    def covers(self, other: Any) -> Any:
        """Whether all of another hull, a geometry or a set of points is inside or on the boundary.

        Many hulls or geometries give an array, with an answer for each.
        """
        if isinstance(other, Hull):
            return len(other.vertices) == 0 or bool(self.contains(other.coordinates).all())
        items = list(other.values()) if isinstance(other, Mapping) else other
        if isinstance(items, list | tuple) and all(isinstance(item, Hull) for item in items):
            return np.array(list(map(self.covers, items)), np.bool_)
        geometries = geometries_in(other)
        if geometries is None or is_geometry(other):
            return bool(self.contains(other).all())
        counts = coordinate_counts(geometries)
        is_covered, owners = np.ones(len(counts), np.bool_), np.arange(len(counts)).repeat(counts)
        is_covered[owners[~self.contains(geometries)]] = False
        return is_covered

    @in_standard_mode
    def lower_envelope(self, tolerance: Any = 0) -> Envelope:
        """The underside, along the last axis: its `vertices`, `simplices` and `gap(points)`.

        It leaves out the facets that are vertical to within `tolerance`.
        """
        return self._envelope(-1, read_tolerance(tolerance))

    @in_standard_mode
    def upper_envelope(self, tolerance: Any = 0) -> Envelope:
        """The same for the upper side."""
        return self._envelope(1, read_tolerance(tolerance))

    def plot(self, points: Any = None, *, ax: Any = None) -> Any:
        """Draw the hull, and `points` if they are given, and return the matplotlib axes.

        Of a large cloud a sample is drawn. Each call on the same `ax` takes a new colour.
        """
        from exacthull._results.plot import plot_hull

        return plot_hull(self, points, ax)

    @cached_property
    def _diameter(self) -> tuple[float, list[int]]:
        return sizes.diameter(*self._exact_extremes())

    @abstractmethod
    def _exact_extremes(self) -> tuple[Exact, list[int]]:
        """The extreme points, and their rows."""

    @abstractmethod
    def _places(self, points: Array, tolerance: Number) -> Places: ...

    @abstractmethod
    def _envelope(self, up: int, tolerance: Number) -> Envelope: ...

    @abstractmethod
    def _centroid(self) -> tuple[Fraction, ...]: ...

    @property
    @abstractmethod
    def _measures(self) -> Measures: ...

    @abstractmethod
    def _renumbered(self, rows: Indices) -> Self:
        """The same hull, with row i renamed as `rows[i]`. Above the plane those must ascend."""

    def __eq__(self, other: object) -> bool:
        """Hulls are equal where they have the same rows at the same exact coordinates."""
        if not isinstance(other, Hull):
            return NotImplemented
        return (
            self._width == other._width
            and np.array_equal(self._vertices, other._vertices)
            and scaled_points(self._coordinates, self._width)
            == scaled_points(other._coordinates, self._width)
        )

    def __hash__(self) -> int:
        return hash(self._vertices.tobytes())

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"a {type(self).__name__} is immutable")

    def __repr__(self) -> str:
        count = "1 vertex" if len(self._vertices) == 1 else f"{len(self._vertices)} vertices"
        return f"<{type(self).__name__}: {count}, dimension {self.dimension}>"
