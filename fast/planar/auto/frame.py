"""A frame in which a convex polygon looks round, or square with its sides along the axes.

All of this is guesswork in plain floats. The sieve is right in any frame, and fast in a good one.
"""

import math
from typing import TypeAlias

from exacthull.fast.arrays import Array
from exacthull.fast.floats import difference, is_float, multiply_add
from exacthull.fast.jit import helper, inlined
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point

Matrix: TypeAlias = tuple[float, float, float, float]  # By rows.


@inlined
def mapped(matrix: Matrix, centre: Point, point: Point) -> tuple[float, float]:
    """matrix · (point − centre). Each of the four products is rounded at most thrice."""
    x, y = difference(point[0], centre[0]), difference(point[1], centre[1])
    return multiply_add(matrix[0], x, matrix[1] * y), multiply_add(matrix[2], x, matrix[3] * y)


@helper
def set_to_mean(centre: Array, points: Array) -> None:
    """The mean of the points, in their own type."""
    for axis in range(2):
        origin, offset = points[0, axis], 0.0
        for index in range(len(points)):
            offset += difference(points[index, axis], origin)
        offset /= len(points)
        centre[axis] = offset if is_float(origin) else max(-9e18, min(offset, 9e18))
        centre[axis] += origin


@helper
def fit_frame(ring: Array) -> Matrix:
    """Scale the polygon to a fat one, give it equal moments, and turn its longest edge level."""
    frame = _fat_frame(ring)
    frame = _composed(_whitening(ring, frame), frame)
    longest, cosine, sine = 0.0, 1.0, 0.0
    for index in range(len(ring)):
        u, v = mapped(frame, point_at(ring, index), point_at(ring, (index + 1) % len(ring)))
        length = math.sqrt(u * u + v * v)
        if length > longest:
            longest, cosine, sine = length, u / length, v / length
    return _composed((cosine, sine, -sine, cosine), frame)


@helper
def _fat_frame(ring: Array) -> Matrix:
    """The chord from the first vertex to the rightmost becomes (1, 0), and the height 1."""
    left = right = point_at(ring, 0)
    for index in range(len(ring)):
        if ring[index, 0] > right[0]:
            right = point_at(ring, index)
    width = difference(right[0], left[0])
    slope = difference(right[1], left[1]) / width
    height = 0.0
    for index in range(len(ring)):
        height = max(height, abs(mapped((0.0, 0.0, -slope, 1.0), left, point_at(ring, index))[1]))
    return 1 / width, 0.0, -slope / height, 1 / height


@helper
def _whitening(ring: Array, frame: Matrix) -> Matrix:
    """The inverse of the Cholesky factor of the polygon's covariance, from a fan of triangles."""
    area = mean_u = mean_v = uu = uv = vv = p = q = 0.0
    for index in range(1, len(ring)):
        u, v = mapped(frame, point_at(ring, 0), point_at(ring, index))
        weight = p * v - q * u
        area += weight
        mean_u += weight * (p + u) / 3
        mean_v += weight * (q + v) / 3
        uu += weight * (p * p + p * u + u * u) / 6
        uv += weight * (2 * p * q + p * v + q * u + 2 * u * v) / 12
        vv += weight * (q * q + q * v + v * v) / 6
        p, q = u, v
    mean_u, mean_v = mean_u / area, mean_v / area
    uu, uv, vv = (
        uu / area - mean_u * mean_u,
        uv / area - mean_u * mean_v,
        vv / area - mean_v * mean_v,
    )
    rest = math.sqrt(vv - uv * uv / uu)
    return 1 / math.sqrt(uu), 0.0, -uv / uu / rest, 1 / rest


@inlined
def _composed(a: Matrix, b: Matrix) -> Matrix:
    return (
        a[0] * b[0] + a[1] * b[2],
        a[0] * b[1] + a[1] * b[3],
        a[2] * b[0] + a[3] * b[2],
        a[2] * b[1] + a[3] * b[3],
    )
