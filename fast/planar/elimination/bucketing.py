"""Elimination by staircases (Gamby and Katajainen 2019, §2).

The input is read three times and never copied. Tables and buffers take O(√n) words.
"""

import math

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.bucket_sort import (
    Slabs,
    slab_count,
    slab_index,
    slabs_over,
)
from exacthull.fast.planar.plane_sweep import sweep_survivors
from exacthull.fast.planar.records import point_at
from exacthull.fast.planar.staircases import clear, include, is_outside, raise_staircases
from exacthull.fast.threads import split


def bucketing(points: Array, threads: int | None) -> Indices:
    """Keep the points over the roof or under the floor of their slab, and sweep those."""
    return sweep_survivors(points, outside_staircases(points))


def outside_staircases(points: Array) -> Indices:
    """The rows that survive."""
    slabs, table = _staircases(points)
    chunks = split(len(points), math.isqrt(len(points)) // 16 + 1)  # Of about 16√n rows.
    return np.concatenate([_outside(points, *chunk, slabs, table) for chunk in chunks])


@kernel
def _staircases(points: Array) -> tuple[Slabs, Array]:
    count = slab_count(len(points))
    slabs = slabs_over(points, 0, len(points), count)
    table = np.empty((count, 4))
    clear(table, -np.inf, np.inf)
    for row in range(len(points)):
        x, y = point_at(points, row)
        include(table, slab_index(x, slabs), y)
    raise_staircases(table, -np.inf, np.inf)
    return slabs, table


@kernel
def _outside(points: Array, start: int, stop: int, slabs: Slabs, table: Array) -> Indices:
    rows, count = np.empty(stop - start, np.int64), 0
    for row in range(start, stop):
        x, y = point_at(points, row)
        rows[np.uint64(count)] = row
        count += is_outside(table, slab_index(x, slabs), y)
    return rows[:count].copy()
