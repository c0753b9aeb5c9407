"""What a hull is asked about: points in any arrangement, and a tolerance."""

import math
from collections.abc import Callable
from typing import Any

from exacthull._input import bare_point, read_points
from exacthull._input.tables import as_numpy
from exacthull.fast.arrays import Array
from exacthull.reference.coordinates import Number, exact_number
from exacthull.reference.errors import InputError


def for_each(points: Any, width: int, answer: Callable[[Array], Array]) -> Any:
    """The answers, arranged as the points are: one bare point gives a scalar, and a grid a grid.

    An array of shape (n, 1, d) is OpenCV's list of n points.
    """
    if (point := bare_point(points)) is not None:
        return answer(read_points([point], width))[0]
    if getattr(points, "ndim", 0) < 3:
        return answer(read_points(points, width))
    grid = as_numpy(points)
    *shape, given = grid.shape
    answers = answer(read_points(grid.reshape(math.prod(shape), given), width))
    return answers if shape[1:] == [1] else answers.reshape(shape)


def read_tolerance(tolerance: Any) -> Number:
    """Its exact value."""
    try:
        exact = exact_number(
            as_numpy(tolerance)[()] if getattr(tolerance, "ndim", 1) == 0 else tolerance
        )
    except InputError:
        exact = -1
    if exact < 0:
        raise ValueError(f"tolerance must be a finite number, 0 or more; got {tolerance!r}")
    return exact
