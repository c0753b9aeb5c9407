"""Dropping the points that are surely inside the hull of a sample.

An ellipsoid within it takes most of them in d² steps. A smaller polytope's planes take others.
A plane's row is a function g(z) = n·z + c, where z is the scaled way from the sample's first point.
If |z| ≤ 1 on each axis and g(z) < 0, summed exactly or in floats, the point is strictly below.

The ellipsoid is |y| < ρ, for y = A·z + b. For any vector t, g(z) = t·y + (n − Aᵀt)·z + c − t·b.
So g is negative there if |t|·ρ + |n − Aᵀt|₁ + c − t·b is. A and t are guesses, from the sample's
covariance. A few dozen roundings of 2^-53 stand between these numbers and their floats, and between
y and its float; SLACK allows each term thousands of them.
"""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.higher.planes import (
    BLOCK,
    NORMAL,
    OFFSET,
    heights_of_block,
    highest_planes,
    padded,
)
from exacthull.fast.jit import helper, kernel

SLACK = 2.0**-40


class Sieve(NamedTuple):
    """`ellipsoid` has the rows of b and A, laid out as planes are; `square` is under ρ²."""

    scales: Array
    origin: Array
    planes: Array
    ellipsoid: Array
    square: float


def sieve_of(sample: Array, scales: Array, planes: Array, few_planes: Array) -> Sieve:
    """From the planes of two solid polytopes on a sample, which took no lattice for granted."""
    size = sample.shape[1]
    with np.errstate(all="ignore"):
        origin = sample[0] * scales
        ways = sample * scales - origin
        spreads, turn = np.linalg.eigh(np.cov(ways.T))
        matrix = (turn / np.sqrt(spreads)).T
        shift = -matrix @ ways.mean(axis=0)
        normals, offsets = planes[:, NORMAL : NORMAL + size], planes[:, OFFSET]
        guesses = normals @ (turn * np.sqrt(spreads))
        terms = abs(guesses) @ (abs(matrix).sum(axis=1) + abs(shift)) + abs(offsets) + size
        room = guesses @ shift - offsets - abs(normals - guesses @ matrix).sum(axis=1)
        radius = ((room - SLACK * terms) / np.linalg.norm(guesses, axis=1)).min()
    ellipsoid = np.zeros((size, planes.shape[1]))
    ellipsoid[:, OFFSET], ellipsoid[:, NORMAL : NORMAL + size] = shift, matrix
    square = radius**2 * (1 - SLACK) if SLACK < radius < 1 / SLACK else 0.0
    return Sieve(scales, origin, few_planes, ellipsoid, float(square))


@kernel
def sift(points: Array, sieve: Sieve) -> Indices:
    """The rows that may be vertices, ascending. One with a NaN or an infinity is among them."""
    count, size = points.shape
    block, results = np.zeros(padded(size) * BLOCK), np.empty((3, BLOCK))
    rows, chosen = np.empty(count + 1, np.int64), np.empty(len(sieve.planes), np.int32)
    for number in range(len(chosen)):
        chosen[number] = number
    squares, heights, left, kept = results[0], results[2], 0, 0
    for start in range(0, count, BLOCK):
        own = rows[start : min(start + BLOCK, count)]
        for lane in range(len(own)):
            own[lane], squares[lane] = start + lane, 0.0
        _load(points, own, sieve.scales, sieve.origin, block)
        for j in range(size):
            heights_of_block(block, len(own), size, sieve.ellipsoid[j], heights)
            for lane in range(len(own)):
                squares[lane] += heights[lane] * heights[lane]
        for lane in range(len(own)):
            rows[np.uint64(left)] = start + lane
            left += not squares[lane] < sieve.square
    for start in range(0, left, BLOCK):
        own = rows[start : min(start + BLOCK, left)]
        _load(points, own, sieve.scales, sieve.origin, block)
        highest_planes(block, len(own), size, sieve.planes, chosen, results)
        for lane in range(len(own)):
            rows[np.uint64(kept)] = own[lane]
            kept += not results[0, lane] < 0
    return rows[:kept]


@helper
def _load(points: Array, rows: Indices, scales: Array, origin: Array, block: Array) -> None:
    """The z of some points, a column each; NaN where the planes' errors do not hold."""
    for j in range(len(scales)):
        scale, start, line = scales[j], origin[j], block[j * BLOCK :]
        for lane in range(len(rows)):
            line[lane] = points[np.uint64(rows[lane]), j]
        for lane in range(len(rows)):
            way = line[lane] * scale - start
            line[lane] = way if abs(way) <= 1 else np.nan
