"""The step that the variants of Quickhull share. They differ in the order of their steps.

All work on a side, in which vertices and open subproblems lie in counter-clockwise order.
"""

from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Indices
from exacthull.fast.jit import helper, kernel
from exacthull.fast.planar.quickhull.edge import UNKNOWN, farthest
from exacthull.fast.planar.quickhull.partitions import partition
from exacthull.fast.planar.records import Records, load

# Overwrites the row of a record that is known not to be a vertex.
MARKED = -1

# (low, high, apex, end, depth): records[low:high] are the points beyond the edge from
# records[low - 1] to records[end]. The index of the apex may be UNKNOWN.
Subproblem: TypeAlias = tuple[int, int, int, int, int]


def whole(side: Records) -> Subproblem:
    """The first subproblem of a side."""
    return 1, len(side) - 1, UNKNOWN, len(side) - 1, 0


@helper
def split(
    records: Records, problem: Subproblem, strategy: int, merged: bool, marking: bool
) -> tuple[Subproblem, Subproblem]:
    """Find the farthest point, a vertex, and leave the two subproblems on either side of it."""
    low, high, apex, end, depth = problem
    edge = load(records, low - 1), load(records, end)
    if apex == UNKNOWN:
        apex = farthest(records, low, high, edge)
    first, second = (edge[0], load(records, apex)), (load(records, apex), edge[1])
    before, after = partition(records, (low, high, apex), first, second, strategy, merged)
    apex = after[0] - 1
    if marking:
        for index in range(before[1], apex):
            records[np.uint64(index), 2] = MARKED
        for index in range(after[1], high):
            records[np.uint64(index), 2] = MARKED
    return (*before, apex, depth + 1), (*after, end, depth + 1)


@kernel
def unmarked(records: Records, start: int, stop: int) -> Indices:
    """The rows of a range that have no mark. Once no subproblem is open, they are the vertices."""
    rows, count = np.empty(stop - start, np.int64), 0
    for index in range(start, stop):
        row = int(records[np.uint64(index), 2])
        rows[np.uint64(count)] = row
        count += row != MARKED
    return rows[:count]
