"""The result in the plane."""

from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exacthull._engines import worth_compiling
from exacthull._hull import Hull, scaled_together
from exacthull.fast.arrays import Array, for_kernels_together, require_finite
from exacthull.fast.twin import compiled
from exacthull.reference import polygon
from exacthull.reference.coordinates import scaled_points


class Hull2D(Hull):
    """A planar hull, as `convex_hull` returns it. Measures are computed on first use.

    The vertices run counter-clockwise from the lexicographically smallest point.

    >>> from exacthull import convex_hull
    >>> hull = convex_hull([(4, 0), (1, 1), (0, 3), (0, 0)])
    >>> hull.vertices, hull.exact_area, hull.perimeter
    (array([3, 0, 2]), Fraction(6, 1), 12.0)
    >>> hull.locate([(1, 1), (2, 1.5), (4, 3)])
    array([ 1,  0, -1], dtype=int8)
    """

    __module__ = "exacthull"
    _width = 2

    @property
    def dimension(self) -> int:
        """-1 for no points, 0 for a point, 1 for a segment, 2 for a polygon."""
        return min(len(self._vertices) - 1, 2)

    @cached_property
    def exact_area(self) -> Fraction:
        """The area, without any rounding."""
        ring, scale = scaled_points(self._coordinates, 2)
        return polygon.area(ring) / scale**2

    @property
    def area(self) -> float:
        """`exact_area`, rounded once."""
        return polygon.rounded(self.exact_area)

    @cached_property
    def perimeter(self) -> float:
        """The length of the way round, to a few ulps. For a segment that is twice its length."""
        return polygon.perimeter(*scaled_points(self._coordinates, 2))

    def _locate(self, points: Array) -> NDArray[np.int8]:
        if worth_compiling(len(points)) and (
            pair := for_kernels_together(self.coordinates, points)
        ):
            require_finite(points)
            places: NDArray[np.int8] = compiled("exacthull.fast.planar.polygon:locate_all")(*pair)
            return places
        queries, ring = scaled_together(points, self._coordinates)
        return np.array([polygon.locate(ring, query) for query in queries], dtype=np.int8)

    def __reduce__(self) -> tuple[Any, ...]:
        return Hull2D, (self._vertices, self._coordinates)
