"""Measures, each the exact value rounded once: by a kernel if it is sure, else by the reference."""

import math
from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np

from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles, is_ready
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, Indices, plain, plain_floats
from exacthull.fast.spatial.surface import Surface, Surfaces
from exacthull.reference import polygon
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.rounding import rounded, unit_plane
from exacthull.reference.spatial import polyhedron
from exacthull.reference.spatial.facets import Facet
from exacthull.reference.spatial.predicates import normal

_NO_PLANES = np.empty((0, 0))
_PLANES = 4  # They take the reference this many times as long as an area or a volume.


class Measures(ABC):
    """Of one hull. A kernel finds the size and the boundary together, also beside the planes."""

    _kit: ClassVar[kits.Kit]
    _points: Array
    _estimates: tuple[float, float, int, float] | None = None

    def size(self) -> float:
        """The area in the plane, and the volume in space."""
        size = (self._estimates or self._estimate(_NO_PLANES))[0]
        return self._exact_size() if math.isnan(size) else size

    def boundary(self) -> float:
        """The perimeter in the plane, and the area of the surface in space."""
        boundary = (self._estimates or self._estimate(_NO_PLANES))[1]
        return self._exact_boundary() if math.isnan(boundary) else boundary

    def planes(self) -> tuple[Array, float]:
        """A new array of them; and a lower bound on their normals' parts, zeros aside."""
        planes = np.empty((self._plane_count(), self._points.shape[1] + 1))
        _, _, unsure, least = self._estimate(planes)
        if unsure == 0 or len(planes) == 0:
            return planes, least
        rows = (
            np.flatnonzero(np.isnan(planes).any(axis=1)) if unsure > 0 else np.arange(len(planes))
        )
        planes[rows] = self._exact_planes(rows.tolist())
        return planes, 0.0

    def _estimate(self, planes: Array) -> tuple[float, float, int, float]:
        floats = self._floats(_PLANES if len(planes) else 1)
        if floats is None:
            return math.nan, math.nan, -1, 0.0
        self._estimates = self._by_kernel(floats, planes)
        return self._estimates

    def _floats(self, effort: int) -> Array | None:
        return _for_kit(self._kit, self._points, effort)

    @abstractmethod
    def _by_kernel(self, floats: Array, planes: Array) -> tuple[float, float, int, float]: ...

    @abstractmethod
    def _plane_count(self) -> int: ...

    @abstractmethod
    def _exact_size(self) -> float: ...

    @abstractmethod
    def _exact_boundary(self) -> float: ...

    @abstractmethod
    def _exact_planes(self, rows: list[int]) -> list[list[float]]: ...


class RingMeasures(Measures):
    """Of a planar hull, whose ring may have points on its edges."""

    _kit = kits.PLANAR_MEASURES

    def __init__(self, ring: Array) -> None:
        self._points = ring

    def _by_kernel(self, floats: Array, planes: Array) -> tuple[float, float, int, float]:
        return kernels.measure_ring(floats, planes)

    def _plane_count(self) -> int:
        return len(self._points) if len(self._points) > 1 else 0

    def _exact_size(self) -> float:
        ring, scale = scaled_points(self._points, 2)
        return rounded(polygon.area(ring), scale**2)

    def _exact_boundary(self) -> float:
        return polygon.perimeter(*scaled_points(self._points, 2))

    def _exact_planes(self, rows: list[int]) -> list[list[float]]:
        ring, scale = scaled_points(self._points, 2)
        edges = ((ring[row], ring[(row + 1) % len(ring)]) for row in rows)
        return [unit_plane(polygon.outward(a, b), a, scale) for a, b in edges]


class SurfaceMeasures(Measures):
    """Of a spatial hull."""

    _kit = kits.SPATIAL_MEASURES

    def __init__(self, surface: Surface, points: Array) -> None:
        self._surface, self._points = surface, points

    def _by_kernel(self, floats: Array, planes: Array) -> tuple[float, float, int, float]:
        _, starts, corners = self._surface
        return kernels.measure_surface(floats, plain(starts), plain(corners), planes)

    def _plane_count(self) -> int:
        return len(self._surface.starts) - 1

    def _exact_size(self) -> float:
        facets, scale = self._facets()
        return rounded(polyhedron.volume(facets), scale**3)

    def _exact_boundary(self) -> float:
        return polyhedron.surface_area(*self._facets())

    def _exact_planes(self, rows: list[int]) -> list[list[float]]:
        facets, scale = self._facets()
        return [unit_plane(normal(*facets[row][:3]), facets[row][0], scale) for row in rows]

    def _facets(self) -> tuple[list[Facet], int]:
        vertices, scale = scaled_points(self._points, 3)
        return self._surface.facets_on(vertices), scale


def estimates(points: Array, offsets: Indices, surfaces: Surfaces | None) -> Array:
    """The sizes of many hulls in one row, and their boundaries in another; NaN where unsure."""
    found = np.full((2, len(offsets) - 1), np.nan)
    floats = _for_kit(kits.PLANAR_MEASURES if surfaces is None else kits.SPATIAL_MEASURES, points)
    if floats is not None and surfaces is None:
        kernels.measure_rings(floats, plain(offsets), found)
    elif floats is not None and surfaces is not None:
        firsts, starts, corners = map(plain, surfaces)
        kernels.measure_surfaces(floats, plain(offsets), firsts, starts, corners, found)
    return found


def triangles(surface: Surface) -> Indices:
    """`surface.triangles()`. numpy is quick enough that this never pays for a kit of itself."""
    _, starts, corners = surface
    if len(corners) > 3 * (len(starts) - 1) > 3 and is_ready(kits.SPATIAL_MEASURES):
        return kernels.fans(plain(starts), plain(corners))
    return surface.triangles()


def neighbours(mesh: Indices, vertex_count: int) -> Indices:
    """For each corner of each simplex of a closed mesh, the simplex opposite it."""
    size = mesh.shape[1]
    if size == 3 and compiles(kits.SPATIAL_MEASURES, prices.labelling(6 * len(mesh))):
        return kernels.neighbours(plain(mesh), vertex_count)
    # Sorted stably, equal ridges fall in pairs; also in a flat hull, with one side after the other.
    others = (np.arange(size)[:, None] + np.arange(1, size)) % size
    ridges = np.sort(mesh.astype(np.min_scalar_type(vertex_count))[:, others])
    pairs = np.lexsort(ridges.reshape(-1, size - 1).T).reshape(-1, 2)
    opposite = np.empty(mesh.size, np.int64)
    opposite[pairs] = pairs[:, ::-1] // size
    return opposite.reshape(mesh.shape)


def _for_kit(kit: kits.Kit, points: Array, effort: int = 1) -> Array | None:
    """The points as kernels read them, if they can, and if the kit is due."""
    floats = plain_floats(points)
    if (
        floats is None
        or is_ready(kit)
        or compiles(kit, effort * prices.measure(len(points), points.shape[1]))
    ):
        return floats
    return None
