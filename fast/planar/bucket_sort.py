"""Sorting records by distribution into vertical slabs (Gamby and Katajainen 2019, §§2–3)."""

from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, inlined, kernel, routine
from exacthull.fast.planar.records import Records, load, store
from exacthull.fast.planar.sorting import sort_records

_POINTS_PER_BUCKET = 5

Slabs: TypeAlias = tuple[float, float, int]  # Half the least x, a scale, and the last index.


@inlined
def slabs_over(points: Array, start: int, stop: int, count: int) -> Slabs:
    """`count` slabs that span the x of a range of points or records.

    Halves are subtracted, since the width may overflow. The scale is capped, since the width
    may be 0, or so small that its inverse overflows. So no index comes from infinity or NaN.
    """
    low, high = np.inf, -np.inf
    for index in range(start, stop):
        x = points[np.uint64(index), 0]
        low, high = widened_range(low, high, x)
    return low / 2, min(count / abs(high / 2 - low / 2), 2.0**1023), count - 1


@inlined
def widened_range(low: float, high: float, value: float) -> tuple[float, float]:
    """The range that also holds a value. `min` and `max` would spend time on the case of NaN."""
    return (value if value < low else low), (value if value > high else high)


@inlined
def slab_index(x: float, slabs: Slabs) -> np.uint64:
    """Which slab holds x. Each step is monotone, so rounded or not, it never falls as x grows."""
    half_low, scale, last = slabs
    return np.uint64(min(int((x / 2 - half_low) * scale), last))


@inlined
def slab_count(size: int) -> int:
    """About √n, and at least 1."""
    return int(np.sqrt(size)) + 1


@kernel
def bucket_sorted(records: Records, spare: Records, phases: int) -> Records:
    """Deal into n/5 buckets and sort each; with two phases, into √n slabs before that.

    Returns whichever of the two arrays the sorted records end in.
    """
    size = len(records)
    ends = np.empty(size // _POINTS_PER_BUCKET + 2, np.int64)
    if phases == 1:
        _one_phase(records, 0, size, spare, ends)
        return spare
    count = slab_count(size)
    slab_ends = np.empty(count + 1, np.int64)
    _distribute(records, 0, size, spare, count, slab_ends)
    for slab in range(count):
        _one_phase(spare, slab_ends[slab - 1] if slab else 0, slab_ends[slab], records, ends)
    return records


@routine
def _one_phase(source: Records, start: int, stop: int, target: Records, ends: Indices) -> None:
    count = (stop - start) // _POINTS_PER_BUCKET + 1
    _distribute(source, start, stop, target, count, ends)
    for bucket in range(count):
        sort_records(target, start, ends[bucket])
        start = ends[bucket]


@helper
def _distribute(
    source: Records, start: int, stop: int, target: Records, count: int, ends: Indices
) -> None:
    """Deal a range into the same range of `target`, and note where each bucket ends."""
    slabs = slabs_over(source, start, stop, count)
    for bucket in range(count):
        ends[bucket] = 0
    for index in range(start, stop):
        ends[slab_index(source[np.uint64(index), 0], slabs)] += 1
    place = start
    for bucket in range(count):
        ends[bucket], place = place, place + ends[bucket]
    for index in range(start, stop):
        record = load(source, index)
        home = slab_index(record[0], slabs)
        store(target, ends[home], record)
        ends[home] += 1
