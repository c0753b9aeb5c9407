"""One hull."""

import os
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np

from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles, is_ready, screens
from exacthull._routing.thinning import thin
from exacthull.fast import kernels
from exacthull.fast.arrays import (
    Array,
    Indices,
    fits_float64,
    for_kernels,
    plain_floats,
    require_finite,
    take_rows,
)
from exacthull.fast.screen.rounds import Screening
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import PlanarTuning, SpatialTuning
from exacthull.reference.coordinates import lowest_rows, scaled_points
from exacthull.reference.planar.monotone_chain import monotone_chain
from exacthull.reference.spatial.quickhull import GUARDED_QUICKHULL

if TYPE_CHECKING:
    from exacthull.fast.higher.faces import Faces

HIGHER_ALGORITHMS = "auto", "quickhull"  # Two names for the one that there is.

_MOST_FACETS = 2_000_000
_FLOAT64 = np.dtype(np.float64)
_ONE_SET = np.empty(0, np.int64)


def planar_hull(points: Array, threads: int | None) -> tuple[Indices, Array]:
    """The rows of the hull of an (n, 2) array, and their coordinates."""
    readable, rest, rows_of = _routed(points)
    if readable is not None:
        rows = rows_of(kernels.hull_rows(readable, threads))
        if len(rows) > PlanarTuning.task_rows and readable is points:
            return rows, kernels.take_many(points, rows, threads)
    else:
        lowest = lowest_rows(scaled_points(rest, 2)[0])
        rows = rows_of(np.array([lowest[point] for point in monotone_chain(lowest)], np.int64))
    return rows, take_rows(points, rows)


def small_hull(points: Any) -> tuple[Any, Array] | None:
    """What `planar_hull` or `spatial_hull` gives for a small, plain float64 array once its kit is
    there, and None for all else. On ten points, their Python calls would take longer than the hull.
    """
    if (
        type(points) is np.ndarray
        and points.dtype is _FLOAT64
        and points.ndim == 2
        and points.flags.carray
    ):
        size, width = points.shape
        if width == 2 and size < PlanarTuning.sieve_rows and is_ready(kits.PLANAR_FINISH):
            rows = kernels.hull_in_cache(points)
            return (rows, points.take(rows, 0)) if len(rows) else None
        if width == 3 and is_ready(kits.SPATIAL_SMALL) and (surface := _in_one_call(points)):
            return surface, points.take(surface[0], 0)
    return None


def spatial_hull(points: Array, threads: int | None) -> tuple[Surface, Array]:
    """The surface of the hull of an (n, 3) array, and the coordinates of its vertices."""
    readable, rest, rows_of = _routed(points)
    if readable is not None:
        rows, starts, corners = _in_one_call(readable) or kernels.hull_surface(readable, threads)
    else:
        rows, starts, corners = Surface.of(GUARDED_QUICKHULL.polytope(rest))
    rows = rows_of(rows)
    return Surface(rows, starts, corners), take_rows(points, rows)


def higher_hull(points: Array, threads: int | None) -> tuple["Faces", Array]:
    """The faces of the hull of an array of four or more columns, and its vertices' coordinates."""
    limit = most_facets()
    readable, rest, rows_of = _routed(points)
    faces = None if readable is not None else _unless_due(rest, limit)
    if faces is None:
        faces = kernels.hull_faces(rest if readable is None else readable, threads, limit)
    rows = rows_of(faces.vertices)
    return faces._replace(vertices=rows), take_rows(points, rows)


def most_facets() -> int:
    """The user's EXACTHULL_MAX_FACETS."""
    setting = os.environ.get("EXACTHULL_MAX_FACETS") or _MOST_FACETS
    with suppress(ValueError, OverflowError):
        if (limit := int(float(setting))) > 0:
            return limit
    raise ValueError(f"EXACTHULL_MAX_FACETS must be a positive number; got {setting!r}")


def _unless_due(points: Array, limit: int) -> "Faces | None":
    """By the reference, which pays its rent step by step; None once compiled code is due."""
    from exacthull.fast.higher.faces import Faces
    from exacthull.reference.higher.algorithm import growing

    kit = None if _readable(points) is None else kits.for_hull(points)
    growth = growing(points, limit)
    while True:
        try:
            made, moved = next(growth)
        except StopIteration as end:
            return Faces.of(end.value)
        if kit and compiles(kit, prices.insertion(made, moved, points.shape[1])):
            return None


def _in_one_call(points: Array) -> tuple[Indices, Indices, Indices] | None:
    if len(points) < SpatialTuning.small_rows and (floats := plain_floats(points)) is not None:
        rows, starts, corners, _ = kernels.small_surfaces(floats, _ONE_SET, kernels.tuned_sizes())
        if len(rows):
            return rows, starts, corners
    return None


def _routed(points: Array) -> tuple[Array | None, Array, Callable[[Indices], Indices]]:
    """What is left for compiled code, or else None and what is left for the reference; and the
    way from rows of that to rows of the input.
    """
    size, width = points.shape
    if not screens(size):
        return _for_kit(points, prices.hull(size, width)), points, _same
    if (readable := _for_kit(points, prices.first_screening(size, width))) is not None:
        return readable, points, _same
    require_finite(points)
    screening = Screening(_without_level_axis(points))
    kit = None if (readable := _readable(points)) is None else kits.for_hull(readable)
    if thin(screening, lambda rent: kit is not None and compiles(kit, rent)):
        return readable, points, _same
    rest = take_rows(points, screening.rows)
    # Where the screen drops nothing, all may be vertices. Else its own corners give an idea.
    vertices = len(rest) if len(rest) == size else min(len(rest), 4 * screening.corner_count)
    return _for_kit(rest, prices.hull(len(rest), width, vertices)), rest, screening.rows_of


def _for_kit(points: Array, rent: float) -> Array | None:
    """The points as kernels read them, if they can, and if their kit is due."""
    readable = _readable(points)
    return readable if readable is not None and compiles(kits.for_hull(readable), rent) else None


def _readable(points: Array) -> Array | None:
    if points.shape[1] <= 3:
        return for_kernels(points)
    return points if len(points) and fits_float64(points) else None


def _without_level_axis(points: Array) -> Array:
    """Points at one height in space have no inside to be dropped from, but their shadows do."""
    for axis in range(points.shape[1] if points.shape[1] == 3 and points.dtype != object else 0):
        if points[0, axis] == points[-1, axis] and (points[:, axis] == points[0, axis]).all():
            return np.delete(points, axis, axis=1)
    return points


def _same(rows: Indices) -> Indices:
    return rows
