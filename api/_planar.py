"""Running a planar algorithm on an array."""

import numpy as np

from exacthull import fast, reference
from exacthull._engines import require_known
from exacthull._hull2d import Hull2D
from exacthull.fast.arrays import Array, Indices, take_rows


def planar_hull(points: Array, algorithm: str, threads: int | None) -> Hull2D:
    """The hull of an (n, 2) array."""
    if algorithm == "auto":
        rows = _by_reference(points, "monotone_chain")
    elif algorithm in fast.PLANAR:
        rows = fast.PLANAR[algorithm].rows(points, threads)
    else:
        require_known(algorithm, ["auto", *reference.PLANAR], "planar algorithm")
        rows = _by_reference(points, algorithm)
    return Hull2D(rows, take_rows(points, rows))


def _by_reference(points: Array, algorithm: str) -> Indices:
    return np.array(reference.PLANAR[algorithm](points), dtype=np.int64)
