"""Lexicographic sorting of records: linear on smooth data, O(n log n) at worst.

A range is dealt into buckets by interpolation. The bucket is computed in floats, but each step
of that computation is monotone, so no bucket holds a greater key than a later one does.
Crowded buckets are dealt again, by exponents where their keys are of many magnitudes, and one
insertion sort orders the rest by exact comparisons.
"""

from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.floats import decomposed, difference
from exacthull.fast.jit import helper, inlined, routine
from exacthull.fast.planar.records import Records, copy_records, load, store
from exacthull.fast.predicates import Point, orientation, precedes
from exacthull.fast.quads import ordered_pair
from exacthull.fast.spatial.intrinsics import assume

_CROWDED = 24
_FEW_BINADES = 16  # Keys of no more magnitudes than this are still interpolated.
_MOST_BUCKETS = 1 << 13  # So that a deal stays within the caches.
_MOST_DEALS = 5  # Keys still crowded after this go to merge sort.


@routine
def sort_records(records: Records, start: int, stop: int) -> None:
    """Sort records[start:stop] by x, then by y."""
    size = stop - start
    if size > _CROWDED:
        spare = np.empty((size, 3), records.dtype)
        ends = np.empty(min(2 * size, _MOST_BUCKETS) + 1, np.int64)
        homes = np.empty(size, np.uint16)
        # Pending ranges are disjoint and crowded, so this many always fit.
        pending = np.empty((size // _CROWDED, 3), np.int64)
        store(pending, 0, (start, stop, 0))
        count = 1
        while count:
            count -= 1
            low, high, deals = load(pending, count)
            buckets = 0
            if deals < _MOST_DEALS:
                buckets = _deal(records, low, high, spare, homes, ends, deals)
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
def _deal(
    records: Records, start: int, stop: int, spare: Records, homes: Array, ends: Array, deals: int
) -> int:
    """Deal by x, or by y where all x are equal, and note where each bucket ends.

    Returns the number of buckets: 0 where floats cannot span the keys, -1 for equal points.
    """
    assume((records.shape[1] == 3) & (spare.shape[1] == 3))
    size = stop - start
    for axis in range(2):
        least = greatest = records[start, axis]
        for index in range(start, stop):
            key = records[np.uint64(index), axis]
            least, greatest = ordered_pair(least, key)[0], ordered_pair(greatest, key)[1]
        if least < greatest:
            break
    else:
        return -1
    buckets = min(2 * size, _MOST_BUCKETS)
    scale = (buckets - 0.5) / difference(greatest, least)  # The half outweighs two roundings.
    binades = _binade(greatest) - _binade(least) + 1
    by_binade = deals == 1 and _FEW_BINADES < binades <= buckets
    if by_binade:
        buckets = binades
    elif not 0 < scale < np.inf:
        return 0

    for bucket in range(buckets + 1):
        ends[bucket] = 0
    for index in range(size):
        store(spare, index, load(records, start + index))
        home = _bucket(records[np.uint64(start + index), axis], least, scale, by_binade)
        homes[index] = home
        ends[home + np.uint64(1)] += 1
    total = start
    for bucket in range(buckets):
        total += ends[bucket]
        ends[bucket] = total
    for index in range(size):
        home = homes[index]
        store(records, ends[home], load(spare, index))
        ends[home] += 1
    return buckets


@inlined
def _bucket(key: Any, least: Any, scale: float, by_binade: bool) -> np.uint64:
    return np.uint64(
        _binade(key) - _binade(least) if by_binade else int(difference(key, least) * scale)
    )


@inlined
def _binade(x: Any) -> int:
    """A whole number that never falls as x grows: the biased exponent, with the sign of x."""
    biased: int = decomposed(x)[1] + 1075
    return biased * (int(x > 0) - int(x < 0))


@helper
def _insertion_sort(records: Records, start: int, stop: int) -> None:
    assume(records.shape[1] == 3)
    for index in range(start + 1, stop):
        if records[np.uint64(index - 1), 0] < records[np.uint64(index), 0]:
            continue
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
            merge_runs(records, low, low + run, min(low + 2 * run, stop), spare, None)
        run *= 2


@inlined
def in_order(a: Point, b: Point, pivot: Point | None) -> bool:
    """Whether a may stand before b: by x and y, or else by angle and distance about a pivot."""
    if pivot is None:
        return not precedes(b, a)
    turn = orientation(pivot, a, b)
    return turn > 0 or (turn == 0 and not precedes(b, a))


@helper
def merge_runs(
    records: Records, low: int, middle: int, high: int, spare: Records, pivot: Point | None
) -> None:
    """Merge two neighbouring runs that are `in_order`. No point may precede the pivot."""
    size = copy_records(records, low, middle, spare, 0)
    left, right = 0, middle
    while left < size and right < high:
        hole = low + left + right - middle
        if in_order(load(spare, left), load(records, right), pivot):
            store(records, hole, load(spare, left))
            left += 1
        else:
            store(records, hole, load(records, right))
            right += 1
    copy_records(spare, left, size, records, high - size + left)
