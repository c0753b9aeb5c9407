"""What the results in two and three dimensions have in common."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from exacthull._input import bare_point, read_points
from exacthull._results.caching import cached_property
from exacthull._routing.measures import Measures
from exacthull._routing.places import Region
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.rounding import rounded


class Hull(ABC):
    """What every hull has. It is immutable, holds its own vertices, and not the input."""

    __module__ = "exacthull"
    _width: ClassVar[int]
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
        """-1 for no points, 0 for a point, 1 for a segment, 2 for a polygon, 3 for a solid."""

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
            np.array(scaled_points(self._coordinates)[0], object) if is_mixed else self._coordinates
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

    @in_standard_mode
    def locate(self, points: Any) -> NDArray[np.int8]:
        """For each point: 1 inside, 0 on the boundary, -1 outside. Exact.

        A degenerate hull is all boundary. One bare point, such as (x, y), gives one scalar.
        """
        if (point := bare_point(points)) is not None:
            return self.locate([point])[0]  # type: ignore[no-any-return]
        return self._region.locate(read_points(points, self._width))

    def contains(self, points: Any) -> NDArray[np.bool_]:
        """For each point, whether it is inside or on the boundary. Exact."""
        return self.locate(points) >= 0

    def plot(self, points: Any = None, *, ax: Any = None) -> Any:
        """Draw the hull, and `points` if they are given, and return the matplotlib axes.

        Of a large cloud a sample is drawn. Each call on the same `ax` takes a new colour.
        """
        from exacthull._results.plot import plot_hull

        return plot_hull(self, points, ax)

    @property
    @abstractmethod
    def _region(self) -> Region: ...

    @abstractmethod
    def _centroid(self) -> tuple[Fraction, ...]: ...

    @property
    @abstractmethod
    def _measures(self) -> Measures: ...

    @abstractmethod
    def _renumbered(self, rows: Indices) -> "Hull":
        """The same hull, with row i renamed as `rows[i]`. Those must ascend."""

    def __eq__(self, other: object) -> bool:
        """Hulls are equal where they have the same rows at the same exact coordinates."""
        if not isinstance(other, Hull):
            return NotImplemented
        return (
            self._width == other._width
            and np.array_equal(self._vertices, other._vertices)
            and scaled_points(self._coordinates) == scaled_points(other._coordinates)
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


def read_only(array: Array) -> Array:
    """The array, locked against writing."""
    array.setflags(False)  # type: ignore[call-arg]  # The keyword is twice as slow.
    return array
