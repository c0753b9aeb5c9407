"""For each kind of job, calls that reach every kernel that it may need, and so compile them.

Each takes a function that puts an array into the dtype and the layout to be compiled for.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from exacthull.fast import copies, decimals, grid
from exacthull.fast.arrays import Array, Indices, plain
from exacthull.fast.groups import numbering
from exacthull.fast.groups.hulls import group_hulls
from exacthull.fast.higher.engine import hull_faces
from exacthull.fast.measures import distance, higher, planar, polygon_distance, rectangle, spatial
from exacthull.fast.planar import gathering, polygon, strips
from exacthull.fast.planar.auto import box, choice, engine, in_cache
from exacthull.fast.screen.boxes import Boxes
from exacthull.fast.spatial import algorithm, conflicts, locate, quickhull, small, triangles
from exacthull.fast.spatial.auto import engine as spatial_engine
from exacthull.fast.spatial.auto import levelling
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import HigherTuning, PlanarTuning, SpatialTuning
from exacthull.reference.spatial.algorithm import Polytope

Form: TypeAlias = Callable[[Array], Array]

_TETRAHEDRON = np.vstack([np.zeros(3), np.eye(3)])
_SURFACE = Surface.of(Polytope([0, 1, 2, 3], [[0, 1, 3], [0, 2, 1], [0, 3, 2], [1, 2, 3]]))


def planar_finish(form: Form) -> None:
    in_cache.hull_in_cache(form(_cloud(4, 2)))


def planar_engine(form: Form) -> None:
    given = form(_cloud(PlanarTuning.sieve_rows + 100, 2))
    # Ranges of the input and survivors go through the same steps, as copies.
    for points in given, np.ascontiguousarray(given), plain(given):
        engine.hull_rows(points, 1)
        strips.chain_by_strips(points, 1)
        box.outermost_pages(points, 0, 4, 4)
    gathering.take_many(given, np.arange(2), 1)
    _other_sieves(plain(given), choice.edges_of)


def planar_groups(form: Form) -> None:
    group_hulls(form(_cloud(8, 2)), np.array([0, 4, 8]), np.arange(8), 1)


def planar_places(form: Form) -> None:
    polygon.locate_all(form(_cloud(1, 2)), form(_cloud(1, 2)))


def planar_measures(form: Form) -> None:
    planar.measure_ring(_cloud(3, 2), np.empty((3, 3)))
    planar.measure_rings(_cloud(3, 2), np.array([0, 3]), np.empty((2, 1)))


def spatial_small(form: Form) -> None:
    small.small_surfaces(_TETRAHEDRON, np.arange(0), quickhull.tuned_sizes())


def spatial_measures(form: Form) -> None:
    _, starts, corners = _SURFACE
    spatial.measure_surface(_TETRAHEDRON, starts, corners, np.empty((4, 4)))
    ends = np.array([0, 4])
    spatial.measure_surfaces(_TETRAHEDRON, ends, ends, starts, corners, np.empty((2, 1)))
    triangles.neighbours(triangles.fans(starts, corners), 4)


def spatial_finish(form: Form) -> None:
    # Enough points to look for copies and crowded walls.
    spatial_engine.hull_surface(_cloud(SpatialTuning.crowded_wall + 100, 3), 1)
    algorithm.surface_by(_TETRAHEDRON[:3], quickhull.guarded_quickhull, 1)
    conflicts.list_lengths(conflicts.empty_lists(1), np.zeros((1, 8), np.uint32))


def spatial_engine_for(form: Form) -> None:
    given = form(_cloud(SpatialTuning.sieve_rows + 100, 3))
    for points in given, np.ascontiguousarray(given), given.astype(np.float64, order="C"):
        spatial_engine.hull_surface(points, 1)
    _other_sieves(plain(given), spatial_engine.triangles_of)
    levelling.levelled(_cloud(30, 3) @ np.full((3, 3), 0.1) + 1e-12 * _cloud(30, 3))


def spatial_places(form: Form) -> None:
    locate.build_locator(_TETRAHEDRON, _SURFACE.triangles()).locate(_TETRAHEDRON)


def higher_finish(form: Form) -> None:
    hull_faces(np.eye(4), 1, 100)


def higher_engine(form: Form) -> None:
    hull_faces(_cloud(HigherTuning.sieve_rows + 100, 4), 1, 10**6)


def higher_measures(form: Form) -> None:
    simplices, stop = np.sort(_SURFACE.triangles(), axis=1), np.zeros(1, np.int64)
    higher.measure_solid(_TETRAHEDRON, np.arange(5), simplices, np.empty((4, 4)), stop)


def rectangles(form: Form) -> None:
    rectangle.smallest_rectangle(np.array([(0.0, 0), (1, 0), (0, 1)]), np.empty((4, 2)))


def distances(form: Form) -> None:
    corners, places = _TETRAHEDRON[:3], np.zeros(3, np.int8)
    distance.boundary_distances(
        Boxes.around(corners[None]), corners, corners, 1.0, corners, places, np.empty(3)
    )
    polygon_distance.polygon_distances(corners, corners, 1.0, corners, places, np.empty(3))


def labels(form: Form) -> None:
    numbering.counting_sort(np.array([1, 0]), 2)
    for letter in np.uint8, np.uint32:
        numbering.number_strings(np.ones((2, 2), letter))


def text(form: Form) -> None:
    line = np.frombuffer(b"1,2\n", np.uint8)
    decimals.read_rows(line, ord(","), ord("."), True, np.arange(2), np.empty((1, 2)), line.copy())


def _other_sieves(points: Array, faces_of: Callable[[Array], Indices | None]) -> None:
    """Those for clusters and for copies, which an even cloud does not call for."""
    clusters = grid.build_grid(points[:30], points[:30], 1, faces_of)
    assert clusters is not None
    grid.sift_by_grid(clusters, points, 0, 1)
    copies.without_copies(points, 0, 1)


def _cloud(size: int, width: int) -> Array:
    """Points that every dtype holds."""
    return np.random.default_rng(0).integers(0, 100, (size, width)).astype(np.float64)
