"""Where points lie: 1 inside a hull, 0 on its boundary, -1 outside."""

from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from exacthull._routing.choice import PLANAR_ROWS_PER_ROW, worth_compiling
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, as_float64, for_kernels_together, require_finite
from exacthull.fast.spatial.surface import Surface
from exacthull.reference import polygon
from exacthull.reference.coordinates import Point, scaled_points
from exacthull.reference.spatial import polyhedron

Places: TypeAlias = NDArray[np.int8]


def in_polygon(ring: Array, points: Array) -> Places:
    """The places of points, for the extreme points of a planar hull."""
    if worth_compiling(len(points)) and (pair := for_kernels_together(ring, points)):
        require_finite(points)
        return kernels.locate_all(*pair)
    queries, corners = _scaled_together(points, ring)
    return np.array([polygon.locate(corners, query) for query in queries], dtype=np.int8)


class Polyhedron:
    """A spatial hull, with the compiled search that it keeps between queries."""

    def __init__(self, surface: Surface, coordinates: Array) -> None:
        self._surface, self._coordinates = surface, coordinates

    def locate(self, points: Array) -> Places:
        """The places of points."""
        work = PLANAR_ROWS_PER_ROW * (len(points) + len(self._coordinates))
        if self._surface.dimension == 3 and worth_compiling(work) and self._locator is not None:
            floats = as_float64(points)
            if floats is not None:
                return self._locator.locate(floats)
        queries, vertices = _scaled_together(points, self._coordinates)
        return np.array(
            polyhedron.locate(vertices, self._surface.facets_on(vertices), queries), np.int8
        )

    @cached_property
    def _locator(self) -> "kernels.Locator | None":
        return kernels.build_locator(self._coordinates, self._surface.triangles())


def _scaled_together(queries: Array, vertices: Array) -> tuple[list[Point], list[Point]]:
    """Two arrays as exact points on one scale. An error names a row of `queries`."""
    points, _ = scaled_points(queries.tolist() + vertices.tolist(), vertices.shape[1])
    return points[: len(queries)], points[len(queries) :]
