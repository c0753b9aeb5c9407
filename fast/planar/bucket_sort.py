"""Sorting records by distribution into vertical slabs (Gamby and Katajainen 2019, §§2–3)."""

from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, inlined, kernel, routine
from exacthull.fast.planar.records import Records, copy_records, load, store
from exacthull.fast.planar.sorting import sort_records
from exacthull.fast.planar.steps import swap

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
def one_phase_bucket_sort(records: Records) -> Records:
    """Deal into n/5 buckets of a second array, and sort each. Returns that array."""
    size = len(records)
    ordered = np.empty_like(records)
    _one_phase(records, 0, size, ordered, np.empty(size // _POINTS_PER_BUCKET + 2, np.int64))
    return ordered


@kernel
def two_phase_bucket_sort(records: Records) -> Records:
    """Permute the array into √n slabs, and sort each by one phase. Returns the same array."""
    count = slab_count(len(records))
    borders = _permute_into_slabs(records, count)
    largest = 0
    for slab in range(count):
        largest = max(largest, borders[slab + 1] - borders[slab])
    spare = np.empty((largest, 3), records.dtype)
    places = np.empty(largest // _POINTS_PER_BUCKET + 2, np.int64)
    for slab in range(count):
        start, stop = borders[slab], borders[slab + 1]
        _one_phase(records, start, stop, spare, places)
        copy_records(spare, 0, stop - start, records, start)
    return records


@routine
def _one_phase(source: Records, start: int, stop: int, target: Records, places: Indices) -> None:
    """Sort a range into the front of `target`."""
    count = (stop - start) // _POINTS_PER_BUCKET + 1
    slabs = slabs_over(source, start, stop, count)
    find_borders(source, start, stop, slabs, places)
    for index in range(start, stop):
        record = load(source, index)
        home = slab_index(record[0], slabs)
        store(target, places[home], record)
        places[home] += 1
    for bucket in range(count):
        sort_records(target, places[bucket - 1] if bucket else 0, places[bucket])


@routine
def _permute_into_slabs(records: Records, count: int) -> Indices:
    """Order the records by slab, in place, and return the slabs' borders.

    Each swap puts one record in its slab for good. The one that comes back waits for the next
    pass, and is not followed at once, so that no load from memory has to wait for the last.
    """
    slabs = slabs_over(records, 0, len(records), count)
    borders = np.empty(count + 1, np.int64)
    find_borders(records, 0, len(records), slabs, borders)
    free, left = borders.copy(), len(records)
    while left:
        for slab in range(count):
            left -= borders[slab + 1] - free[slab]
            for index in range(free[slab], borders[slab + 1]):
                home = slab_index(records[np.uint64(index), 0], slabs)
                swap(records, index, free[home])
                free[home] += 1
    return borders


@helper
def find_borders(records: Records, start: int, stop: int, slabs: Slabs, borders: Indices) -> None:
    """Where each slab of a range would begin, counted from 0, and where the last would end."""
    count = slabs[2] + 1
    for slab in range(count + 1):
        borders[slab] = 0
    for index in range(start, stop):
        borders[slab_index(records[np.uint64(index), 0], slabs)] += 1
    place = 0
    for slab in range(count + 1):
        borders[slab], place = place, place + borders[slab]
