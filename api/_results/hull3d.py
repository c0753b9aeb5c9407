"""The result in space."""

from fractions import Fraction
from itertools import pairwise
from typing import Any, Self

import numpy as np

from exacthull._input.queries import read_tolerance
from exacthull._results.caching import cached_property, read_only
from exacthull._results.low import LowHull
from exacthull._routing import measures
from exacthull._routing.hulls import spatial_hull
from exacthull._routing.places import Polyhedron
from exacthull.fast.arrays import Array, Indices
from exacthull.fast.spatial.surface import Surface
from exacthull.reference import shape
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.spatial import polyhedron
from exacthull.reference.spatial.algorithm import from_lowest


class Hull3D(LowHull):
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
        own = self.__dict__  # Past __setattr__, by the quickest way.
        own["_vertices"], own["_coordinates"] = surface[0], coordinates
        own["_surface"] = Surface._make(surface)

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
        return read_only(self._vertices[measures.triangles(self._surface)])

    @cached_property
    def exact_volume(self) -> Fraction:
        """The volume, without any rounding."""
        _, facets, _, scale = self._exact()
        return polyhedron.volume(facets) / scale**3

    @cached_property
    def volume(self) -> float:
        """`exact_volume`, rounded once."""
        return self._measures.size()

    @cached_property
    def surface_area(self) -> float:
        """The area of `triangles`, rounded once. For a flat hull that counts both sides."""
        return self._measures.boundary()

    @in_standard_mode
    def merged_facets(self, tolerance: Any) -> tuple[Indices, ...]:
        """Polygons of rows, ordered as `facets` are, that together close up.

        Each joins neighbouring facets whose corners are all within `tolerance` of one plane, and
        is wider than that. So a hull that is no wider has none.
        """
        limit, (vertices, facets, _, scale) = read_tolerance(tolerance), self._exact()
        row_of = dict(zip(vertices, self._vertices.tolist(), strict=True))
        rings = (
            [row_of[corner] for corner in ring]
            for ring in shape.merged_facets(facets, limit * scale)
        )
        return tuple(
            read_only(np.array(ring, np.int64)) for ring in sorted(map(from_lowest, rings))
        )

    def _repr_svg_(self) -> str:
        from exacthull._results.plot_svg import solid_svg

        return solid_svg(self)

    @property
    def _extremes(self) -> tuple[Indices, Array, Surface]:
        return self._vertices, self._coordinates, self._surface

    @classmethod
    def _of(cls, points: Array) -> Self:
        return cls(*spatial_hull(points, None))

    def _centroid(self) -> tuple[Fraction, ...]:
        vertices, facets, _, scale = self._exact()
        return tuple(part / scale for part in polyhedron.centroid(vertices, facets))

    @cached_property
    def _measures(self) -> measures.SurfaceMeasures:
        return measures.SurfaceMeasures(self._surface, self._coordinates)

    @cached_property
    def _region(self) -> Polyhedron:
        return Polyhedron(self._surface, self._coordinates)

    def _renumbered(self, rows: Indices) -> Self:
        return type(self)(self._surface._replace(vertices=rows[self._vertices]), self._coordinates)

    def __reduce__(self) -> tuple[Any, ...]:
        return Hull3D, (tuple(self._surface), self._coordinates)
