"""One hull."""

from typing import Any

import numpy as np

from exacthull import reference
from exacthull._routing import twins
from exacthull._routing.choice import PLANAR_ROWS_PER_ROW, is_compiling, worth_compiling
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, Indices, for_kernels, take_rows
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import PlanarTuning

_FLOAT64 = np.dtype(np.float64)


def planar_hull(points: Array, algorithm: str, threads: int | None) -> tuple[Indices, Array]:
    """The rows of the hull of an (n, 2) array, and their coordinates."""
    if algorithm != "auto":
        rows = twins.planar_rows_by(algorithm, points, threads)
    elif worth_compiling(len(points)) and (readable := for_kernels(points)) is not None:
        rows = kernels.hull_rows(readable, threads)
    else:
        rows = np.array(reference.PLANAR["monotone_chain"](points), dtype=np.int64)
    if len(rows) > PlanarTuning.task_rows and for_kernels(points) is points:
        return rows, kernels.take_many(points, rows, threads)
    return rows, take_rows(points, rows)


def small_planar_hull(points: Any) -> tuple[Indices, Array] | None:
    """What `auto` gives for a small, plain float64 array, and None for all else.

    On ten points, the general route's Python calls would take longer than the hull.
    """
    if type(points) is np.ndarray and points.dtype is _FLOAT64 and points.ndim == 2:
        size, width = points.shape
        if width == 2 and size < PlanarTuning.sieve_rows and points.flags.carray and is_compiling():
            rows = kernels.hull_in_cache(points)
            if len(rows):
                return rows, points.take(rows, 0)
    return None


def spatial_hull(points: Array, algorithm: str, threads: int | None) -> tuple[Surface, Array]:
    """The surface of the hull of an (n, 3) array, and the coordinates of its vertices."""
    if algorithm == "auto" and not worth_compiling(PLANAR_ROWS_PER_ROW * len(points)):
        surface = Surface.of(reference.SPATIAL["quickhull"].polytope(points))
    else:
        surface = twins.surface_by(algorithm, points, threads)
    return surface, take_rows(points, surface.vertices)
