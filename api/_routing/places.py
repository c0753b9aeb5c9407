"""Where points lie: 1 inside a hull, 0 on its boundary, -1 outside."""

from abc import ABC, abstractmethod
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles, screens
from exacthull._routing.exact import Exact
from exacthull._routing.thinning import thin
from exacthull.fast import kernels
from exacthull.fast.arrays import (
    Array,
    fits_float64,
    for_kernels_together,
    require_finite,
)
from exacthull.fast.screen.rounds import Screening
from exacthull.fast.spatial.surface import Surface
from exacthull.reference import polygon
from exacthull.reference.coordinates import Number
from exacthull.reference.spatial import polyhedron

if TYPE_CHECKING:
    from exacthull._routing.distances import Boundary

Places: TypeAlias = NDArray[np.int8]


class Region(ABC):
    """A hull's extreme points, with whatever search is kept between queries."""

    _surface: Surface | None = None

    def __init__(self, vertices: Array) -> None:
        self._vertices = vertices

    def locate(self, points: Array) -> Places:
        """The place of each point."""
        require_finite(points)
        if not screens(len(points)):
            return self._exactly(points)
        is_due = partial(self._is_due, points)
        if is_due(prices.screening(len(points), points.shape[1], 0)):
            return self._compiled(points)
        screening = Screening(points, self._vertices, both_ways=True)
        if thin(screening, is_due):
            return self._compiled(points)
        places = np.full(len(points), polygon.INSIDE, np.int8)
        places[screening.outside] = polygon.OUTSIDE
        places[screening.rows] = self._exactly(screening.points)
        return places

    def locate_within(self, points: Array, tolerance: Number) -> Places:
        """The same, with 0 for each point that is no farther than this from the boundary."""
        places = self.locate(points)
        if tolerance and len(self._vertices):
            places[self._boundary.within(points, places, tolerance)] = polygon.BOUNDARY
        return places

    def distances(self, points: Array) -> Array:
        """From the boundary, negative inside. From an empty hull, infinite."""
        places = self.locate(points)
        if len(self._vertices) == 0:
            return np.full(len(points), np.inf)
        distances = self._boundary.distances(points, places)
        distances *= -places
        return distances

    @cached_property
    def _boundary(self) -> "Boundary":
        from exacthull._routing.distances import Boundary

        return Boundary(self._vertices, self._surface)

    def _exactly(self, points: Array) -> Places:
        if self._is_due(points, prices.places(len(points), points.shape[1], len(self._vertices))):
            return self._compiled(points)
        return np.array(
            self._by_reference(Exact.of(self._vertices, self._surface, points)), np.int8
        )

    @abstractmethod
    def _is_due(self, points: Array, rent: float) -> bool:
        """Whether kernels can locate these points, and should."""

    @abstractmethod
    def _compiled(self, points: Array) -> Places: ...

    @abstractmethod
    def _by_reference(self, exact: Exact) -> list[int]: ...


class Polygon(Region):
    """A planar hull."""

    def _is_due(self, points: Array, rent: float) -> bool:
        pair = for_kernels_together(self._vertices, points)
        return pair is not None and compiles(
            kits.planar_places(kits.widened(kits.form_of(pair[1]))), rent
        )

    def _compiled(self, points: Array) -> Places:
        pair = for_kernels_together(self._vertices, points)
        assert pair is not None
        return kernels.locate_all(*pair)

    def _by_reference(self, exact: Exact) -> list[int]:
        return [polygon.locate(exact.vertices, point) for point in exact.others]


class Polyhedron(Region):
    """A spatial hull."""

    _surface: Surface

    def __init__(self, surface: Surface, vertices: Array) -> None:
        super().__init__(vertices)
        self._surface = surface

    def _is_due(self, points: Array, rent: float) -> bool:
        fits = self._surface.dimension == 3 and all(map(fits_float64, (self._vertices, points)))
        return fits and compiles(kits.SPATIAL_PLACES, rent)

    def _compiled(self, points: Array) -> Places:
        return self._locator.locate(points)

    def _by_reference(self, exact: Exact) -> list[int]:
        return polyhedron.locate(exact.vertices, exact.facets, exact.others)

    @cached_property
    def _locator(self) -> "kernels.Locator":
        return kernels.build_locator(self._vertices, self._surface.triangles())
