"""Running a planar algorithm on an array."""

import numpy as np

from exacthull import fast, reference
from exacthull._engines import require_known, worth_compiling
from exacthull._hull2d import Hull2D
from exacthull.fast.arrays import Array, Indices, for_kernels, take_rows
from exacthull.fast.twin import compiled


def planar_hull(points: Array, algorithm: str, threads: int | None) -> Hull2D:
    """The hull of an (n, 2) array."""
    if algorithm == "auto":
        rows = auto_rows(points, threads)
    elif algorithm in fast.PLANAR:
        rows = fast.PLANAR[algorithm].rows(points, threads)
    else:
        require_known(algorithm, ["auto", *reference.PLANAR], "planar algorithm")
        rows = _by_reference(points, algorithm)
    return Hull2D(rows, take_rows(points, rows))


def auto_rows(points: Array, threads: int | None) -> Indices:
    """The hull's rows, by the quickest route."""
    if worth_compiling(len(points)) and (readable := for_kernels(points)) is not None:
        rows: Indices = compiled("exacthull.fast.planar.auto.engine:hull_rows")(readable, threads)
        return rows
    return _by_reference(points, "monotone_chain")


def _by_reference(points: Array, algorithm: str) -> Indices:
    return np.array(reference.PLANAR[algorithm](points), dtype=np.int64)
