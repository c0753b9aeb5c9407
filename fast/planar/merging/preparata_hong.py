"""Divide and conquer by common tangents (Preparata and Hong 1977)."""

from functools import partial

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.merging.schedules import by_halving, is_done, next_step
from exacthull.fast.planar.records import Records, copy_records, load, record_at, store
from exacthull.fast.planar.sorting import reverse_records, sort_records
from exacthull.fast.planar.steps import rows_in
from exacthull.fast.predicates import coincide, orientation


def preparata_hong(points: Array, threads: int | None) -> Indices:
    """Sort the points, halve them, and join the halves by their common tangent, below and above."""
    ordered, work = np.empty((2, len(points), 3))
    size = _sort_distinct(points, ordered)
    if size == 1:
        return rows_in(ordered[:1])
    lower = rows_in(work[: by_halving(size, partial(_advance, ordered, work)) - 1])
    _reverse(ordered, size)
    upper = rows_in(work[: by_halving(size, partial(_advance, ordered, work)) - 1])
    return np.concatenate([lower, upper])


@kernel
def _sort_distinct(points: Array, ordered: Records) -> int:
    """Fill `ordered` with the lowest row of each point, and return their number."""
    for row in range(len(points)):
        store(ordered, row, record_at(points, row))
    sort_records(ordered, 0, len(points))
    size = 1
    for index in range(1, len(points)):
        record, last = load(ordered, index), load(ordered, size - 1)
        if coincide(record, last):
            ordered[size - 1, 2] = min(record[2], last[2])
        else:
            store(ordered, size, record)
            size += 1
    return size


@kernel
def _reverse(ordered: Records, size: int) -> None:
    reverse_records(ordered, 0, size)


@kernel
def _advance(ordered: Records, work: Records, plan: Indices, top: int, steps: int) -> int:
    while steps and not is_done(plan):
        joining, low, high = next_step(plan, top, 2)  # Two points are a chain as they stand.
        if joining:
            i, j = _walked_tangent(work, low, high, top)
            top = copy_records(work, j, top, work, i + 1) if j > i + 1 else top
        else:
            top = copy_records(ordered, low, high, work, top)
        steps -= 1
    return top


@inlined
def _walked_tangent(work: Records, first: int, second: int, stop: int) -> tuple[int, int]:
    """Where the common tangent touches the chains work[first:second] and work[second:stop]."""
    i, j = second - 1, second
    while True:
        left, right = load(work, i), load(work, j)
        if i > first and orientation(load(work, i - 1), left, right) <= 0:
            i -= 1
        elif j < stop - 1 and orientation(left, right, load(work, j + 1)) <= 0:
            j += 1
        else:
            return i, j
