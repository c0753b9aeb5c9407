"""From a user's object to an array. Nothing is rounded on the way in."""

from typing import Any

import numpy as np

from exacthull._input.arrays import as_array
from exacthull._input.geometries import coordinates_of, geometries_in
from exacthull.fast.arrays import Array


def read_points(points: Any, width: int | None = None) -> Array:
    """Whatever a user passes as points, as an (n, 2) or (n, 3) array of the same exact values."""
    if type(points) is np.ndarray and points.ndim == 2:
        return as_array(points, width)
    if (geometries := geometries_in(points)) is not None:
        return coordinates_of(geometries, width)
    if isinstance(points, np.ndarray) and points.ndim == 3 and points.shape[1] == 1:
        points = points[:, 0]  # OpenCV's contours are (n, 1, 2).
    return as_array(points, width)
