"""Lexicographic sorting of records: linear on smooth data, O(n log n) at worst.

A range is dealt into buckets by interpolation. The bucket is computed in floats, but each step
of that computation is monotone, so no bucket holds a greater key than a later one does.
Crowded buckets are dealt again, and one insertion sort orders the rest by exact comparisons.
"""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.floats import difference
from exacthull.fast.jit import helper, inlined, routine
from exacthull.fast.planar.records import Records, load, store
from exacthull.fast.predicates import precedes

_CROWDED = 24
_MOST_BUCKETS = 1 << 13  # So that a deal stays within the caches.
_MOST_DEALS = 5  # Keys still crowded after this are spaced geometrically: merge sort takes them.


@routine
def sort_records(records: Records, start: int, stop: int) -> None:
    """Sort records[start:stop] by x, then by y."""
    size = stop - start
    if size > _CROWDED:
        spare = np.empty((size, 3), records.dtype)
        ends = np.empty(min(2 * size, _MOST_BUCKETS) + 1, np.int64)
        # Pending ranges are disjoint and crowded, so this many always fit.
        pending = np.empty((size // _CROWDED, 3), np.int64)
        store(pending, 0, (start, stop, 0))
        count = 1
        while count:
            count -= 1
            low, high, deals = load(pending, count)
            buckets = _deal(records, low, high, spare, ends) if deals < _MOST_DEALS else 0
            if buckets == 0:
                _merge_sort(records, low, high, spare)
            for bucket in range(buckets):
                end = ends[bucket]
                if end - low > _CROWDED:
                    store(pending, count, (low, end, deals + 1))
                    count += 1
                low = end
    _insertion_sort(records, start, stop)


@inlined
def reverse_records(records: Records, start: int, stop: int) -> None:
    """Reverse records[start:stop]."""
    for offset in range((stop - start) // 2):
        first, last = load(records, start + offset), load(records, stop - 1 - offset)
        store(records, start + offset, last)
        store(records, stop - 1 - offset, first)


@helper
def _deal(records: Records, start: int, stop: int, spare: Records, ends: Array) -> int:
    """Deal by x, or by y where all x are equal, and note where each bucket ends.

    Returns the number of buckets: 0 where floats cannot span the keys, -1 for equal points.
    """
    size = stop - start
    for axis in range(2):
        least = greatest = records[start, axis]
        for index in range(start, stop):
            key = records[np.uint64(index), axis]
            least, greatest = min(least, key), max(greatest, key)
        if least < greatest:
            break
    else:
        return -1
    buckets = min(2 * size, _MOST_BUCKETS)
    scale = (buckets - 0.5) / difference(greatest, least)  # The half outweighs two roundings.
    if not 0 < scale < np.inf:
        return 0

    for bucket in range(buckets + 1):
        ends[bucket] = 0
    for index in range(size):
        store(spare, index, load(records, start + index))
        ends[np.uint64(int(difference(spare[np.uint64(index), axis], least) * scale) + 1)] += 1
    total = start
    for bucket in range(buckets):
        total += ends[bucket]
        ends[bucket] = total
    for index in range(size):
        home = np.uint64(int(difference(spare[np.uint64(index), axis], least) * scale))
        store(records, ends[home], load(spare, index))
        ends[home] += 1
    return buckets


@helper
def _insertion_sort(records: Records, start: int, stop: int) -> None:
    for index in range(start + 1, stop):
        record, hole = load(records, index), index
        while hole > start and precedes(record, load(records, hole - 1)):
            store(records, hole, load(records, hole - 1))
            hole -= 1
        store(records, hole, record)


@helper
def _merge_sort(records: Records, start: int, stop: int, spare: Records) -> None:
    run = 1
    while run < stop - start:
        for low in range(start, stop - run, 2 * run):
            for index in range(run):
                store(spare, index, load(records, low + index))
            left, right, high = 0, low + run, min(low + 2 * run, stop)
            while left < run:
                hole = left + right - run
                if right < high and precedes(load(records, right), load(spare, left)):
                    store(records, hole, load(records, right))
                    right += 1
                else:
                    store(records, hole, load(spare, left))
                    left += 1
        run *= 2
