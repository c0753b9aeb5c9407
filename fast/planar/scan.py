"""The steps that sort-based planar kernels share."""

from exacthull.fast.arrays import Array
from exacthull.fast.floats import difference
from exacthull.fast.jit import helper, inlined, kernel
from exacthull.fast.planar.records import Records, load, point_at, record_at, store
from exacthull.fast.predicates import coincide, cross_estimate, orientation, precedes
from exacthull.fast.spatial.intrinsics import assume

NOT_FINITE = -1


@helper
def outermost(points: Array, start: int, stop: int) -> tuple[int, int]:
    """Where the lexicographically least and greatest points of a non-empty range are.

    Of equal points, the lowest row's. Both are NOT_FINITE if a coordinate is.
    """
    left = right = record_at(points, start)
    left_index = right_index = start
    for index in range(start, stop):
        x, y = point_at(points, index)
        if (left[0] < x) & (x < right[0]) & (difference(y, y) == 0):
            continue
        if difference(x, x) + difference(y, y) != 0:
            return NOT_FINITE, NOT_FINITE
        record = record_at(points, index)
        if precedes(record, left) | (coincide(record, left) & (record[2] < left[2])):
            left, left_index = record, index
        if precedes(right, record) | (coincide(record, right) & (record[2] < right[2])):
            right, right_index = record, index
    return left_index, right_index


@kernel
def two_ends(points: Array, start: int, stop: int) -> tuple[int, int]:
    """`outermost`, for Python."""
    return outermost(points, start, stop)


@helper
def scan(records: Records, start: int, stop: int) -> int:
    """Drop each point of a path at which it fails to turn left, in place. Returns the new stop.

    Equal points must be neighbours, and the lowest row of them stands.
    """
    assume(records.shape[1] == 3)
    top = index = min(start + 1, stop)
    while index < stop:
        record, last = load(records, index), load(records, top - 1)
        index += 1
        if record[0] == last[0] and record[1] == last[1]:
            records[top - 1, 2] = min(record[2], last[2])
            continue
        while top - start >= 2:
            before = load(records, top - 2)
            if orientation(before, last, record) > 0:
                break
            top, last = top - 1, before
        store(records, top, record)
        kept = _keep_left_turns(records, top + 1, index, stop)
        top, index = top + 1 + kept, index + kept
    return top


@inlined
def _keep_left_turns(records: Records, top: int, start: int, stop: int) -> int:
    """Push points while the filter alone shows a left turn, and count them. It needs no call."""
    before, last = load(records, top - 2), load(records, top - 1)
    for count in range(stop - start):
        record = load(records, start + count)
        estimate, bound = cross_estimate(before, last, before, record)
        if not estimate > bound:
            return count
        store(records, top + count, record)
        before, last = last, record
    return stop - start
