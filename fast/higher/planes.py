"""A simplex's plane in floats, and what it can say for sure about points.

Each axis is scaled by a power of two, so that the points' extent on it is at most 1. There, the
coarse balls give a normal n with radii r. The height of q over the first corner a is n·(q − a).

1. In a sum of d terms, with a rounded difference in each, a term meets at most d + 1 roundings. So
   Σ w·|q − a| bounds the error, for the weights w = r + (2d + 4)u·|n|. FLOOR covers underflow.
2. For many points, the height is split at the first point o of the cloud: n·(q − o) + n·(o − a).
   A term then meets at most 2d + 2 roundings. Where |q − o| ≤ 1 on each axis, 2Σw bounds the error.
3. The determinant is a whole multiple of the product of the axes' lowest bits. So a height that is
   not zero is at least some `least`, and one that is surely smaller is zero. That decides small
   lattices, and any point on a wall of the bounding box, whose error is next to nothing.
"""

import math
from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import UNIT_ROUNDOFF, multiply_add
from exacthull.fast.higher.elimination import (
    AREA,
    FLOOR,
    LANES,
    SIGN,
    ball_at,
    coarse_plus_product,
    eliminate,
    normal,
)
from exacthull.fast.higher.exact import exact_side, odd_and_power
from exacthull.fast.jit import cold, helper, inlined, routine
from exacthull.fast.measures.balls import ZERO

# A plane's row holds these two, then its normal, padded to a multiple of 4, and then its weights.
OFFSET, LEAST, NORMAL = range(3)
UNSURE = 2
BLOCK = 256  # So many points are held against a plane at a time.
# It outweighs the roundings in a weight, and in a sum of them.
_ROOM = 1 + 2.0**-40


class Cloud(NamedTuple):
    """The points as given and as scaled, with each axis's scale and its lowest bit after that."""

    points: Array
    scaled: Array
    scales: Array
    quanta: Array
    primes: Indices
    stop: Indices  # Once another thread has set it, no answer is needed.


@routine
def cloud_of(points: Array, primes: Indices, stop: Indices) -> Cloud:
    """For one or more finite points. It has a copy of its own."""
    count, width = points.shape
    own, scaled = np.empty((count, width)), np.empty((count, width))
    scales, quanta = np.empty(width), np.empty(width)
    for axis in range(width):
        low, high, power = np.inf, -np.inf, 1023
        for row in range(count):
            value = points[row, axis]
            low, high, power = (
                min(low, value),
                max(high, value),
                min(power, odd_and_power(value)[1]),
            )
        extent = high - low if high > low else abs(high)
        # Rounding is monotone, so the true extent is under the same power of two.
        shift = min(-math.frexp(extent)[1], 1023) if extent < np.inf else -1025
        scales[axis], quanta[axis] = math.ldexp(1.0, shift), math.ldexp(1.0, min(power + shift, 0))
    for row in range(count):
        for axis in range(width):
            own[row, axis], scaled[row, axis] = points[row, axis], points[row, axis] * scales[axis]
    return Cloud(own, scaled, scales, quanta, primes, stop)


@inlined
def padded(size: int) -> int:
    """The length of a normal in a plane's row."""
    return (size + 3) & -4


@helper
def fill_planes(
    cloud: Cloud, mesh: Array, chosen: Array, size: int, table: Array, axes: Indices, planes: Array
) -> None:
    """Write the planes of some rows of a mesh, on the first `size` axes."""
    cold()
    scaled, quantum = cloud.scaled, 1.0
    for j in range(size):
        quantum *= cloud.quanta[j]
    for start in range(0, len(chosen), LANES):
        own = chosen[start : start + LANES]
        eliminate(scaled, mesh, own, size, table, axes, False)
        for lane in range(len(own)):
            row = np.uint64(own[lane])
            first = scaled[np.uint64(mesh[row, 0])]
            _fill_plane(scaled[0], first, quantum, size, table, axes, lane, planes[row])


@inlined
def _fill_plane(
    origin: Array,
    first: Array,
    quantum: float,
    size: int,
    table: Array,
    axes: Indices,
    lane: int,
    plane: Array,
) -> None:
    """The offset is raised by the error, so that a sum that is not positive shows a point not above
    the plane. Where no height can be small without being zero, it is lowered instead.
    """
    square, area = 0.0, ball_at(table, AREA, lane)
    for j in range(size):
        square += ball_at(table, normal(size, j), lane)[0] ** 2
    shrink, offset, error = 1 / math.sqrt(square), 0.0, FLOOR
    factor = ball_at(table, SIGN, lane)[0] * shrink, 0.0, 0.0
    for j in range(3):
        plane[np.uint64(NORMAL + padded(size) - 1 - j)] = 0.0
    for j in range(size):
        axis, part = (
            axes[lane, j],
            coarse_plus_product(ZERO, factor, ball_at(table, normal(size, j), lane)),
        )
        weight = (part[2] + (2 * size + 4) * UNIT_ROUNDOFF * abs(part[0])) * _ROOM
        plane[np.uint64(NORMAL + axis)], plane[np.uint64(NORMAL + padded(size) + axis)] = (
            part[0],
            weight,
        )
        offset = multiply_add(part[0], origin[np.uint64(axis)] - first[np.uint64(axis)], offset)
        error += 2 * weight
    plane[LEAST] = quantum * shrink / (2 * (area[0] + area[2])) if quantum > FLOOR else 0.0
    plane[OFFSET] = offset + (-error if 2 * error < plane[LEAST] else error)
    if not error < 1:
        plane[OFFSET], plane[LEAST] = np.inf, 0.0
        for j in range(size):
            plane[NORMAL + j], plane[NORMAL + padded(size) + j] = 0.0, np.nan


@inlined
def height_over(scaled: Array, corners: Array, plane: Array, point: int) -> tuple[float, float]:
    """A point's height, and more than its error."""
    size, height, error = len(corners), 0.0, FLOOR
    for j in range(size):
        way = scaled[np.uint64(point), j] - scaled[np.uint64(corners[0]), j]
        height = multiply_add(plane[NORMAL + j], way, height)
        error = multiply_add(plane[np.uint64(NORMAL + padded(size) + j)], abs(way), error)
    return height, error


@inlined
def filtered_side(scaled: Array, corners: Array, plane: Array, point: int) -> int:
    """1 above the plane, 0 on it, -1 below it; or UNSURE."""
    height, error = height_over(scaled, corners, plane, point)
    if abs(height) > error:
        return 1 if height > 0 else -1
    return 0 if 2 * error < plane[LEAST] else UNSURE


@inlined
def side(cloud: Cloud, corners: Array, plane: Array, point: int) -> int:
    """The same, exactly."""
    sign = filtered_side(cloud.scaled, corners, plane, point)
    if sign != UNSURE:
        return sign
    return 0 if cloud.stop[0] else exact_side(cloud.points, corners, point, cloud.primes)


@helper
def heights_of_block(block: Array, count: int, size: int, plane: Array, heights: Array) -> None:
    """The offset plus n·z, for each of the first columns z of a block with padded rows."""
    for lane in range(count):
        heights[lane] = plane[OFFSET]
    for j in range(0, size, 4):
        a, b, c, d = (
            plane[NORMAL + j],
            plane[NORMAL + j + 1],
            plane[NORMAL + j + 2],
            plane[NORMAL + j + 3],
        )
        rows = block[j * BLOCK :]
        for lane in range(count):
            partial = multiply_add(
                b, rows[BLOCK + lane], multiply_add(a, rows[lane], heights[lane])
            )
            partial = multiply_add(c, rows[2 * BLOCK + lane], partial)
            heights[lane] = multiply_add(d, rows[3 * BLOCK + lane], partial)


@helper
def highest_planes(
    block: Array, count: int, size: int, planes: Array, chosen: Array, results: Array
) -> None:
    """For each column, the most of its heights over some planes, and the plane with that.

    They are left in the first two of three rows. A column with a NaN gets a NaN.
    """
    cold()
    best, owners, heights = results[0], results[1], results[2]
    for lane in range(count):
        best[lane], owners[lane] = -np.inf, chosen[0]
    for number in chosen:
        heights_of_block(block, count, size, planes[np.uint64(number)], heights)
        for lane in range(count):
            height, before, owner = heights[lane], best[lane], owners[lane]
            # Without the zeros, LLVM stores under a mask, which is slow.
            best[lane] = (before if height <= before else height) + 0.0
            owners[lane] = (owner if height <= before else float(number)) + 0.0
