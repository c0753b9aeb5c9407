"""Breadth-first Quickhull (Magnusson and Amirell Eklöf 2023, §4.4).

A level is an array of subproblems in the order of their ranges, each as low, high and end.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.parallel.shares import SOLO
from exacthull.fast.planar.quickhull.edge import UNKNOWN
from exacthull.fast.planar.quickhull.partitions import STRATEGIES
from exacthull.fast.planar.quickhull.subproblem import MARKED, split, unmarked
from exacthull.fast.planar.records import Records, copy_records, load, store
from exacthull.fast.planar.sides import by_sides
from exacthull.reference.planar.quickhull.breadth_first import THRESHOLDS


def quickhull_breadth_first(
    points: Array, threads: int | None, *, partition: str, compaction: str, threshold: int | None
) -> Indices:
    """Quickhull a level at a time, which lets it close the gaps in the array between levels."""
    limit = THRESHOLDS.get(compaction, 0) if threshold is None else threshold

    def chain(side: Records) -> Indices:
        size, levels, marked = len(side), 0, 0
        level = np.array([(1, size - 1, size - 1)] if size > 2 else [], np.int64)
        while len(level):
            level, dropped = _split_level(side, level, STRATEGIES[partition])
            levels, marked = levels + 1, marked + dropped
            due = {"always": True, "depth": levels > limit, "marked": marked > limit}
            if marked and due.get(compaction):
                size, levels, marked = _compact(side, size, level), 0, 0
        return unmarked(side, 0, size - 1).copy()

    return by_sides(points, SOLO, chain)


@kernel
def _split_level(records: Records, level: Indices, strategy: int) -> tuple[Indices, int]:
    """The next level, and the number of points that were marked."""
    following, count, dropped = np.empty((2 * len(level), 3), np.int64), 0, 0
    for index in range(len(level)):
        low, high, end = load(level, index)
        dropped += high - low - 1
        for half in split(records, (low, high, UNKNOWN, end, 0), strategy, False, True):
            store(following, count, (half[0], half[1], half[3]))
            count += half[0] < half[1]
            dropped -= half[1] - half[0]
    return following[:count], dropped


@kernel
def _compact(records: Records, size: int, level: Indices) -> int:
    """Remove the marked records, move the subproblems' ranges with them, and return the size."""
    read = kept = 0
    for index in range(len(level)):
        low, high, _ = load(level, index)
        new_low = _keep_unmarked(records, read, low, kept)
        read, kept = high, copy_records(records, low, high, records, new_low)
        store(level, index, (new_low, kept, kept))
    return _keep_unmarked(records, read, size, kept)


@inlined
def _keep_unmarked(records: Records, start: int, stop: int, kept: int) -> int:
    for index in range(start, stop):
        record = load(records, index)
        store(records, kept, record)
        kept += record[2] != MARKED
    return kept
