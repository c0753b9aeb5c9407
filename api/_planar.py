"""Running a planar algorithm on an array."""

from typing import Any

import numpy as np

from exacthull import fast, reference
from exacthull._engines import is_compiling, require_known, worth_compiling
from exacthull._hull2d import Hull2D
from exacthull.fast.arrays import Array, Indices, for_kernels, take_rows
from exacthull.fast.tuning import Tuning
from exacthull.fast.twin import compiled

_FLOAT64 = np.dtype(np.float64)


def planar_hull(points: Array, algorithm: str, threads: int | None) -> Hull2D:
    """The hull of an (n, 2) array."""
    if algorithm == "auto":
        rows = auto_rows(points, threads)
    elif algorithm in fast.PLANAR:
        rows = fast.PLANAR[algorithm].rows(points, threads)
    else:
        require_known(algorithm, ["auto", *reference.PLANAR], "planar algorithm")
        rows = _by_reference(points, algorithm)
    if len(rows) > Tuning.task_rows and for_kernels(points) is points:
        return Hull2D(
            rows, compiled("exacthull.fast.planar.gathering:take_many")(points, rows, threads)
        )
    return Hull2D(rows, take_rows(points, rows))


def small_planar_hull(points: Any) -> Hull2D | None:
    """What `auto` gives for a small, plain float64 array, and None for all else.

    On ten points, the general route's Python calls would take longer than the hull.
    """
    if type(points) is np.ndarray and points.dtype is _FLOAT64 and points.ndim == 2:
        size, width = points.shape
        if width == 2 and size < Tuning.sieve_rows and points.flags.carray and is_compiling():
            rows = compiled("exacthull.fast.planar.auto.in_cache:hull_in_cache")(points)
            if len(rows):
                return Hull2D(rows, points.take(rows, 0))
    return None


def auto_rows(points: Array, threads: int | None) -> Indices:
    """The hull's rows, by the quickest route."""
    if worth_compiling(len(points)) and (readable := for_kernels(points)) is not None:
        rows: Indices = compiled("exacthull.fast.planar.auto.engine:hull_rows")(readable, threads)
        return rows
    return _by_reference(points, "monotone_chain")


def _by_reference(points: Array, algorithm: str) -> Indices:
    return np.array(reference.PLANAR[algorithm](points), dtype=np.int64)
