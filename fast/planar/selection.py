"""Selection in worst-case linear time: of numbers, or of segments by their slopes.

Items are a one-dimensional array of numbers, or rows (x0, y0, x1, y1) of segments that run
rightwards. numba compiles only the branch that fits the array.
"""

from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import helper, inlined, routine
from exacthull.fast.predicates import cross_sign

_GROUP = 5
_MOST_DEPTH = 28  # Each level of medians has a fifth of the items, and 5^28 > 2^63.
_PATIENCE = 8  # Quickselect is expected to visit each item about three times.


@routine
def median(items: Array, size: int) -> Any:
    """The lower median of items[:size], which it reorders."""
    return select(items, size, (size - 1) // 2, _PATIENCE * size)


@routine
def select(items: Array, size: int, rank: int, patience: int) -> Any:
    """The item of a given rank among items[:size], which it reorders.

    The pivot is the median of three until `patience` visits to items are spent. From then on it
    is the median of medians (Blum, Floyd, Pratt, Rivest and Tarjan 1973).
    """
    waiting, depth = np.empty((_MOST_DEPTH, 3), np.int64), 0  # Ranges whose pivot is sought.
    low, high = 0, size
    while True:
        if high - low <= _GROUP:
            _insertion_sort(items, low, high)
            pivot = _item(items, rank)
            if depth == 0:
                return pivot
            depth -= 1
            low, high, rank = waiting[depth, 0], waiting[depth, 1], waiting[depth, 2]
        elif patience > 0:
            patience -= high - low
            _swap(items, low + 1, (low + high) // 2)
            _swap(items, low + 2, high - 1)
            _insertion_sort(items, low, low + 3)
            pivot = _item(items, low + 1)
        else:
            waiting[depth, 0], waiting[depth, 1], waiting[depth, 2] = low, high, rank
            depth, high = depth + 1, _move_medians_up(items, low, high)
            rank = (low + high) // 2
            continue
        smaller = _move_up(items, low, high, pivot, 0)
        if rank < smaller:
            high = smaller
        else:
            low = _move_up(items, smaller, high, pivot, 1)
            if rank < low:
                low, high = rank, rank + 1


@helper
def _move_up(items: Array, low: int, high: int, pivot: Any, limit: int) -> int:
    """Move the items that compare with the pivot as less than `limit` to the front."""
    stop = low
    for index in range(low, high):
        passes = _compare(items, _item(items, index), pivot) < limit
        _swap(items, index, stop)
        stop += passes
    return stop


@helper
def _move_medians_up(items: Array, low: int, high: int) -> int:
    stop = low
    for start in range(low, high, _GROUP):
        end = min(start + _GROUP, high)
        _insertion_sort(items, start, end)
        _swap(items, (start + end) // 2, stop)
        stop += 1
    return stop


@helper
def _insertion_sort(items: Array, low: int, high: int) -> None:
    for index in range(low + 1, high):
        while index > low and _compare(items, _item(items, index), _item(items, index - 1)) < 0:
            _swap(items, index, index - 1)
            index -= 1


@inlined
def _compare(items: Array, a: Any, b: Any) -> int:
    if items.ndim == 1:
        return int(a > b) - int(a < b)
    return cross_sign((b[0], b[1]), (b[2], b[3]), (a[0], a[1]), (a[2], a[3]))


@inlined
def _item(items: Array, index: int) -> Any:
    at = np.uint64(index)
    if items.ndim == 1:
        return items[at]
    return items[at, 0], items[at, 1], items[at, 2], items[at, 3]


@inlined
def _swap(items: Array, i: int, j: int) -> None:
    a, b = np.uint64(i), np.uint64(j)
    if items.ndim == 1:
        items[a], items[b] = items[b], items[a]
    else:
        for column in range(4):
            items[a, column], items[b, column] = items[b, column], items[a, column]
