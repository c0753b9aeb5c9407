"""Monotone chain (Andrew 1979), with each point sorted and scanned on one side only.

The chord from the least point to the greatest parts the lower hull from the upper. The points
are laid out as one closed path, and a single scan leaves the hull:

    left, those below the chord ascending, right, those above it descending, left

The path turns strictly left at `right`, so the scan never mixes the two sides.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel, routine
from exacthull.fast.planar.records import load, record_at, rows_of, store
from exacthull.fast.planar.scan import NOT_FINITE, outermost, scan
from exacthull.fast.planar.sorting import reverse_records, sort_records
from exacthull.fast.planar.strips import chain_by_strips
from exacthull.fast.predicates import coincide, orientation
from exacthull.fast.tuning import PlanarTuning


def monotone_chain(points: Array, threads: int | None) -> Indices:
    """The hull's rows, for a user's array or for records. No rows if a point is not finite."""
    if len(points) > PlanarTuning.cached_rows:
        return chain_by_strips(points, threads)
    return chain_in_cache(points)


@kernel
def chain_in_cache(points: Array) -> Indices:
    """The same in one compiled call, for float64 or int64 points or records."""
    return chain_rows(points)


@routine
def chain_rows(points: Array) -> Indices:
    """The same, for compiled callers."""
    size = len(points)
    path = np.empty((size + 3, 3), points.dtype)
    left_index, right_index = outermost(points, 0, size) if size else (NOT_FINITE, NOT_FINITE)
    if left_index == NOT_FINITE:
        return rows_of(path, 0)
    left, right = record_at(points, left_index), record_at(points, right_index)
    store(path, 0, left)
    if coincide(left, right):
        return rows_of(path, 1)

    # The lower side grows from the front and the upper from the back. A point is written to
    # both, and kept by moving that side's end, which spares a branch that no one can predict.
    lower_stop, upper_start = 1, size + 2
    for index in range(size):
        if index != left_index and index != right_index:
            record = record_at(points, index)
            side = orientation(left, right, record)
            store(path, lower_stop, record)
            store(path, upper_start - 1, record)
            lower_stop += side < 0
            upper_start -= side > 0
    store(path, lower_stop, right)
    stop = lower_stop + 1
    for index in range(upper_start, size + 2):
        store(path, stop, load(path, index))
        stop += 1
    if stop == 2:
        return rows_of(path, 2)
    store(path, stop, left)

    sort_records(path, 1, lower_stop)
    sort_records(path, lower_stop + 1, stop)
    reverse_records(path, lower_stop + 1, stop)
    return rows_of(path, scan(path, 0, stop + 1) - 1)
