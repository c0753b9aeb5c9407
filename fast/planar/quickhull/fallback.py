"""Introhull's way out: sort a subproblem and scan it.

Each level of Quickhull leaves at most a quarter of the area. So a subproblem that is both deep
and large has coordinates of many magnitudes, most of them tiny. Their products underflow, which
would send every test down the exact path, so they are scaled up first.
"""

import math

from exacthull.fast.jit import helper, routine
from exacthull.fast.planar.records import Records, load, store
from exacthull.fast.planar.scan import scan
from exacthull.fast.planar.sorting import sort_records

_TINY_AREA = 2.0**-900
_MOST_LIFT = 600  # As an exponent. It brings the least product of two floats up to 2^-948.


@routine
def sort_and_scan(records: Records, low: int, high: int, end: int) -> int:
    """Leave the rows of a subproblem's vertices from records[low] on, and return their stop."""
    last = load(records, end)
    store(records, high, last)  # What follows the range is the end itself, or a dropped point.
    sort_records(records, low, high)
    _lift_if_tiny(records, low - 1, high + 1)
    stop = scan(records, low - 1, high + 1) - 1
    store(records, high, last)
    return stop


@helper
def _lift_if_tiny(records: Records, low: int, high: int) -> None:
    """Scale a sorted range up if its middle half is tiny.

    The factor is a power of two, at least 1, under which no coordinate overflows. So nothing is
    rounded, and no orientation changes.
    """
    a, b = load(records, low + (high - low) // 4), load(records, high - 1 - (high - low) // 4)
    if not (b[0] - a[0]) * max(abs(a[1]), abs(b[1])) < _TINY_AREA:
        return
    largest = 0.0
    for index in range(low, high):
        x, y, _ = load(records, index)
        largest = max(largest, abs(x), abs(y))
    lift = math.ldexp(1.0, min(1024 - math.frexp(largest)[1], _MOST_LIFT))
    for index in range(low, high):
        x, y, row = load(records, index)
        store(records, index, (lift * x, lift * y, row))
