"""Adding the points on a planar hull's edges to its ring."""

import numpy as np
from numpy.typing import NDArray

from exacthull._results.hull2d import Hull2D
from exacthull.fast.arrays import Array, Indices, take_rows
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.polygon import BOUNDARY


def with_collinear(hull: Hull2D, points: Array) -> Hull2D:
    """The hull of `points` with each distinct point of its boundary as a vertex, in ring order.

    The lower chain ascends lexicographically and the upper one descends, so one sort orders both.
    """
    if hull.dimension < 1:
        return hull
    rows = np.flatnonzero(hull.locate(points) == BOUNDARY)
    if len(rows) == len(hull.vertices):
        return hull
    rows = rows[_distinct_ascending(take_rows(points, rows))]
    rightmost = int(np.argmax(hull.vertices == rows[-1]))
    lower = _on_lower_chain(hull, rightmost, take_rows(points, rows))
    ring = np.concatenate([rows[lower], rows[~lower][::-1]])
    return Hull2D(ring, take_rows(points, ring), np.flatnonzero(np.isin(ring, hull.vertices)))


def _distinct_ascending(points: Array) -> Indices:
    """The lowest row of each distinct point, in lexicographic order."""
    if points.dtype == object:  # Numbers of different types need not compare exactly.
        points = np.array(scaled_points(points, 2)[0], dtype=object)
    order = np.lexsort(points.T[::-1])
    ascending = points[order]
    is_new = np.ones(len(order), bool)
    is_new[1:] = (ascending[1:] != ascending[:-1]).any(axis=1)
    return order[is_new]


def _on_lower_chain(hull: Hull2D, rightmost: int, boundary: Array) -> NDArray[np.bool_]:
    """Which of the ascending boundary points the ring meets up to its rightmost vertex."""

    def spanned_by(corners: slice) -> NDArray[np.bool_]:
        return Hull2D(hull.vertices[corners], hull.coordinates[corners]).contains(boundary)

    if hull.dimension == 1 or rightmost < len(hull.vertices) - 1:
        return spanned_by(slice(rightmost + 1))
    # The upper chain is one edge, which the lower chain's own hull would include.
    lower = ~spanned_by(slice(0, None, rightmost))
    lower[[0, -1]] = True
    return lower
