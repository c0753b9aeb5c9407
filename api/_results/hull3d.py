"""The result in space."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

from exacthull._results.caching import cached_property
from exacthull._results.hull import Hull, read_only
from exacthull._routing import measures
from exacthull._routing.places import Polyhedron
from exacthull.fast.arrays import Array, Indices
from exacthull.fast.spatial.surface import Surface
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.spatial import polyhedron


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
        vertices, scale = scaled_points(self._coordinates, 3)
        return polyhedron.volume(self._surface.facets_on(vertices)) / scale**3

    @cached_property
    def volume(self) -> float:
        """`exact_volume`, rounded once."""
        return self._measures.size()

    @cached_property
    def surface_area(self) -> float:
        """The area of `triangles`, rounded once. For a flat hull that counts both sides."""
        return self._measures.boundary()

    def _centroid(self) -> tuple[Fraction, ...]:
        vertices, scale = scaled_points(self._coordinates, 3)
        return tuple(
            part / scale
            for part in polyhedron.centroid(vertices, self._surface.facets_on(vertices))
        )

    @cached_property
    def _measures(self) -> measures.SurfaceMeasures:
        return measures.SurfaceMeasures(self._surface, self._coordinates)

    @cached_property
    def _region(self) -> Polyhedron:
        return Polyhedron(self._surface, self._coordinates)

    def _renumbered(self, rows: Indices) -> "Hull3D":
        return Hull3D(self._surface._replace(vertices=rows[self._vertices]), self._coordinates)

    def __reduce__(self) -> tuple[Any, ...]:
        return Hull3D, (tuple(self._surface), self._coordinates)
