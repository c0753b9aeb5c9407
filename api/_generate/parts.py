"""What the planar and the spatial data sets share."""

from collections.abc import Sequence

import numpy as np

from exacthull.fast.arrays import Array

# In [−1, 1], float64 holds the square of a multiple of 1/GRID, and the sum of two such squares.
GRID = 2**26


def enclosed(points: Array, corners: Sequence[Sequence[float]]) -> Array:
    """The points, with the corners in place of the last rows, as far as there are rows."""
    count = min(len(points), len(corners))
    points[len(points) - count :] = np.array(corners)[:count]
    return points
