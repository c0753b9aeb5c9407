"""A first simplex, which also tells the dimension of the points."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import driver, kernel
from exacthull.fast.spatial.predicates import collinear, cross, dot, minus, orientation, point_at


@driver
def find_simplex(points: Array, step: int) -> Indices:
    """The rows of as many independent points as there are. A fourth is below the other three.

    The first two are the lexicographic extremes. Then floats propose a far point, and an exact
    scan stands in if it turns out not to be independent. Each search keeps the first of equals,
    so every row is the lowest that holds its point. The scan takes `step` rows at a time.
    """
    simplex = np.empty(4, np.int64)
    _find_ends(points, simplex)
    count = 1 if simplex[0] == simplex[1] else 2
    while 1 < count < 4:
        far, start = _farthest(points, simplex, count), 0
        is_found = _add_independent(points, far, far + 1, simplex, count)
        while not is_found and start < len(points):
            is_found = _add_independent(
                points, start, min(start + step, len(points)), simplex, count
            )
            start += step
        if not is_found:
            break
        count += 1
    return simplex[:count]


@kernel
def _find_ends(points: Array, simplex: Indices) -> None:
    a = b = point_at(points, 0)
    simplex[0] = simplex[1] = simplex[2] = 0
    for row in range(len(points)):
        point = point_at(points, row)
        if point[0] <= a[0] and point < a:
            a, simplex[0] = point, row
        if point[0] >= b[0] and point > b:
            b, simplex[1] = point, row


@kernel
def _farthest(points: Array, simplex: Indices, count: int) -> int:
    a = point_at(points, simplex[0])
    along = minus(point_at(points, simplex[1]), a)
    upward = cross(along, minus(point_at(points, simplex[2]), a))
    largest, best = 0.0, 0
    for row in range(len(points)):
        offset = minus(point_at(points, row), a)
        area = cross(along, offset)
        distance = dot(area, area) if count == 2 else abs(dot(upward, offset))
        if distance > largest:
            largest, best = distance, row
    return best


@kernel
def _add_independent(points: Array, start: int, stop: int, simplex: Indices, count: int) -> bool:
    a, b, c = (
        point_at(points, simplex[0]),
        point_at(points, simplex[1]),
        point_at(points, simplex[2]),
    )
    for row in range(start, stop):
        point = point_at(points, row)
        side = -int(not collinear(a, b, point)) if count == 2 else orientation(a, b, c, point)
        if side > 0:
            simplex[0], simplex[1] = simplex[1], simplex[0]
        if side != 0:
            simplex[count] = row
            return True
    return False
