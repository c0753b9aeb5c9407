"""Small steps that many twins take."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from exacthull.fast.arrays import Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.records import Record, Records, load, store
from exacthull.fast.planar.scan import scan
from exacthull.fast.planar.sorting import sort_records
from exacthull.fast.predicates import Point, coincide, cross_estimate, orientation, precedes
from exacthull.fast.tuning import PlanarTuning

Call = TypeVar("Call")


def visits_per_call() -> int:
    """How many points a long kernel looks at before it returns, so that Ctrl-C gets through."""
    return 16 * PlanarTuning.task_rows


def in_instalments(descend: Callable[[Call], tuple[list[Call], Indices]], call: Call) -> Indices:
    """The rows that a recursion lists. `descend` returns its unfinished stack, and its rows."""
    stack, listed = [call], []
    while stack:
        unfinished, rows = descend(stack.pop())
        stack += unfinished
        listed.append(rows.copy())  # Or each would keep a large buffer alive.
    return np.concatenate(listed)


def rows_in(records: Records) -> Indices:
    """The input's rows of some records."""
    return records[:, 2].astype(np.int64)


@kernel
def sort(records: Records) -> None:
    """`sort_records`, for Python."""
    sort_records(records, 0, len(records))


@kernel
def scanned(records: Records, start: int, stop: int) -> int:
    """`scan`, for Python."""
    return scan(records, start, stop)


@inlined
def sees(start: Point, end: Point, point: Point) -> bool:
    """Whether the point is strictly beyond an edge of a counter-clockwise polygon."""
    return orientation(start, end, point) < 0


@inlined
def comes_first(a: Record, b: Record) -> bool:
    """Lexicographic order, in which of equal points the lower row comes first."""
    return precedes(a, b) or (coincide(a, b) and a[2] < b[2])


@inlined
def better_hull_point(origin: Point, best: Point, rival: Point) -> bool:
    """Whether `rival` is right of the ray from `origin` through `best`, or on it and farther."""
    estimate, bound = cross_estimate(origin, best, origin, rival)
    if abs(estimate) > bound:
        return estimate < 0
    # Wrapping compares a point with itself at every step, so that is spared the exact path.
    if coincide(rival, best) or coincide(rival, origin):
        return False
    if coincide(origin, best):
        return True
    turn = orientation(origin, best, rival)
    return turn < 0 or (turn == 0 and precedes(origin, best) == precedes(best, rival))


@inlined
def swap(records: Records, i: int, j: int) -> None:
    """Exchange two records."""
    first, second = load(records, i), load(records, j)
    store(records, i, second)
    store(records, j, first)
