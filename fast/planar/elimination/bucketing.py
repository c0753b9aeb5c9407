"""Elimination by staircases (Gamby and Katajainen 2019, §2).

A point is dropped if slabs on both sides of its own hold a point at least as high, and one at
least as low. Slab indices are rounded, but never fall as x grows. So a point of an earlier slab
is strictly to the left, and no more is needed.

The input is read three times and never copied. Tables and buffers take O(√n) words.
"""

import math

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, kernel
from exacthull.fast.planar.bucket_sort import (
    Slabs,
    slab_count,
    slab_index,
    slabs_over,
    widened_range,
)
from exacthull.fast.planar.plane_sweep import sweep_survivors
from exacthull.fast.planar.records import point_at
from exacthull.fast.threads import split


def bucketing(points: Array, threads: int | None) -> Indices:
    """Keep the points over the roof or under the floor of their slab, and sweep those."""
    return sweep_survivors(points, outside_staircases(points))


def outside_staircases(points: Array) -> Indices:
    """The rows that survive."""
    slabs, floor, roof = _staircases(points)
    chunks = split(len(points), math.isqrt(len(points)) // 16 + 1)  # Of about 16√n rows.
    return np.concatenate([_outside(points, *chunk, slabs, floor, roof) for chunk in chunks])


@kernel
def _staircases(points: Array) -> tuple[Slabs, Array, Array]:
    count = slab_count(len(points))
    slabs = slabs_over(points, 0, len(points), count)
    bottoms, tops = np.full(count, np.inf), np.full(count, -np.inf)
    for row in range(len(points)):
        x, y = point_at(points, row)
        slab = slab_index(x, slabs)
        bottoms[slab], tops[slab] = widened_range(bottoms[slab], tops[slab], y)
    floor, roof = np.empty(count), np.empty(count)
    _staircase(bottoms, -1.0, floor)
    _staircase(tops, 1.0, roof)
    return slabs, floor, roof


@helper
def _staircase(tops: Array, up: float, roof: Array) -> None:
    """For each slab, the lower of the highest tops before it and after it. `up` is 1 or -1."""
    highest = -np.inf
    for slab in range(len(tops)):
        roof[slab], highest = highest, max(highest, up * tops[slab])
    highest = -np.inf
    for slab in range(len(tops) - 1, -1, -1):
        roof[slab], highest = up * min(roof[slab], highest), max(highest, up * tops[slab])


@kernel
def _outside(
    points: Array, start: int, stop: int, slabs: Slabs, floor: Array, roof: Array
) -> Indices:
    rows, count = np.empty(stop - start, np.int64), 0
    for row in range(start, stop):
        x, y = point_at(points, row)
        slab = slab_index(x, slabs)
        rows[np.uint64(count)] = row
        count += (y < floor[slab]) | (y > roof[slab])
    return rows[:count].copy()
