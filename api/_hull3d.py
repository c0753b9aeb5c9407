"""The result in space."""

from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exacthull._engines import worth_compiling
from exacthull._hull import Hull, read_only, scaled_together
from exacthull.fast.arrays import Array, Indices, as_float64
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.twin import compiled
from exacthull.reference.coordinates import Point, scaled_points
from exacthull.reference.polygon import rounded
from exacthull.reference.spatial import polyhedron
from exacthull.reference.spatial.facets import Facet

# The reference takes about this many times longer over a row in space than in the plane.
PLANAR_ROWS_PER_ROW = 10


class Hull3D(Hull):
    """A spatial hull, as `convex_hull` returns it. Measures are computed on first use.

    The vertices ascend. Like them, `facets` and `triangles` hold rows of the input.

    >>> from exacthull import convex_hull
    >>> pyramid = convex_hull([(0, 0, 0), (6, 0, 0), (6, 6, 0), (0, 6, 0), (3, 3, 0), (3, 3, 4)])
    >>> [facet.tolist() for facet in pyramid.facets]
    [[0, 1, 5], [0, 3, 2, 1], [0, 5, 3], [1, 2, 5], [2, 3, 5]]
    >>> pyramid.exact_volume, pyramid.surface_area
    (Fraction(48, 1), 96.0)
    >>> pyramid.locate([(3, 3, 1), (3, 3, 0), (3, 3, 5)])
    array([ 1,  0, -1], dtype=int8)
    """

    __module__ = "exacthull"
    _width = 3
    _surface: Surface

    def __init__(self, surface: tuple[Indices, Indices, Indices], coordinates: Array) -> None:
        vars(self).update(_surface=Surface(*surface))
        super().__init__(self._surface.vertices, coordinates)

    @property
    def dimension(self) -> int:
        """-1 for no points, 0 for a point, 1 for a segment, 2 for a polygon, 3 for a solid."""
        return self._surface.dimension

    @cached_property
    def facets(self) -> tuple[Indices, ...]:
        """The maximal flat polygons, counter-clockwise from outside.

        Each starts at its lowest row, and they are sorted. A flat hull has one facet,
        counter-clockwise from the first of +z, +y and +x that does not see it edge-on.
        """
        rows = read_only(self._vertices[self._surface.corners])
        return tuple(rows[start:stop] for start, stop in pairwise(self._surface.starts.tolist()))

    @cached_property
    def triangles(self) -> Indices:
        """An (m, 3) array: each facet in turn, as a fan from its first corner.

        The mesh is closed and faces outwards, and no triangle has zero area. So a flat hull is
        covered twice, front and then back.
        """
        return read_only(self._vertices[self._surface.triangles()])

    @cached_property
    def exact_volume(self) -> Fraction:
        """The volume, without any rounding."""
        vertices, scale = scaled_points(self._coordinates, 3)
        return polyhedron.volume(self._facets_on(vertices)) / scale**3

    @property
    def volume(self) -> float:
        """`exact_volume`, rounded once."""
        return rounded(self.exact_volume)

    @cached_property
    def surface_area(self) -> float:
        """The area of `triangles`, to a few ulps. For a flat hull that counts both sides."""
        vertices, scale = scaled_points(self._coordinates, 3)
        sides = 2 if self.dimension == 2 else 1
        return polyhedron.surface_area(self._facets_on(vertices) * sides, scale)

    def _locate(self, points: Array) -> NDArray[np.int8]:
        work = PLANAR_ROWS_PER_ROW * (len(points) + len(self._vertices))
        if self.dimension == 3 and worth_compiling(work) and self._locator is not None:
            floats = as_float64(points)
            if floats is not None:
                places: NDArray[np.int8] = self._locator.locate(floats)
                return places
        queries, vertices = scaled_together(points, self._coordinates)
        return np.array(polyhedron.locate(vertices, self._facets_on(vertices), queries), np.int8)

    @cached_property
    def _locator(self) -> Any:
        """The compiled search, or None where only the reference can do it."""
        build = compiled("exacthull.fast.spatial.locate:build_locator")
        return build(self._coordinates, self._surface.triangles())

    def _facets_on(self, vertices: list[Point]) -> list[Facet]:
        corners = [vertices[corner] for corner in self._surface.corners.tolist()]
        return [corners[start:stop] for start, stop in pairwise(self._surface.starts.tolist())]

    def _renumbered(self, rows: Indices) -> "Hull3D":
        return Hull3D(self._surface._replace(vertices=rows[self._vertices]), self._coordinates)

    def __reduce__(self) -> tuple[Any, ...]:
        return Hull3D, (tuple(self._surface), self._coordinates)
