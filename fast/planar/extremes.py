"""The vertices that are farthest in two, four or eight directions."""

from functools import partial
from typing import Any, Literal

import numpy as np

from exacthull.fast.arrays import Array, Indices, read_only
from exacthull.fast.jit import helper, kernel
from exacthull.fast.planar.parallel.shares import Crew
from exacthull.fast.planar.records import Record, Records, gather, point_at, record_at
from exacthull.fast.planar.scan import two_ends
from exacthull.fast.predicates import cross_sign
from exacthull.reference.planar.elimination.throw_away import EIGHT_DIRECTIONS

_DIRECTIONS = np.array(EIGHT_DIRECTIONS, np.float64)


def extremes(points: Array, directions: Literal[2, 4, 8], crew: Crew) -> Records:
    """The distinct extremes, counter-clockwise from the smallest point. The largest is one."""
    find = two_ends if directions == 2 else partial(_extremes, every=8 // directions)
    found: list[Any] = crew.over(len(points), partial(find, points))
    if len(found) > 1:
        points = read_only(gather(points, np.ravel(found)))
        found = [find(points, 0, len(points))]
    corners = gather(points, np.asarray(found[0]))
    distinct = {row: place for place, row in enumerate(corners[:, 2].tolist())}
    return corners[list(distinct.values())]


@kernel
def _extremes(points: Array, start: int, stop: int, every: int) -> Indices:
    """Where the extremes of a range are, in all eight directions or in every second one.

    A point's reach in a direction is rounded once, and rounding is monotone, overflow included.
    So unequal reaches compare as the true ones do, and only equal ones need a predicate.
    """
    best, reaches = np.empty(8 // every, np.int64), np.empty(8)
    for turn in range(8):
        best[turn // every], reaches[turn] = start, np.inf if turn % every else -np.inf
    for index in range(start, stop):
        x, y = point_at(points, index)
        inside = True
        for turn in range(8):
            inside &= _DIRECTIONS[turn, 0] * x + _DIRECTIONS[turn, 1] * y < reaches[turn]
        if inside:
            continue
        for place in range(len(best)):
            turn = place * every
            dx, dy = _DIRECTIONS[turn, 0], _DIRECTIONS[turn, 1]
            reach = dx * x + dy * y
            if reach > reaches[turn] or (
                reach == reaches[turn]
                and _is_farther(dx, dy, record_at(points, best[place]), record_at(points, index))
            ):
                best[place], reaches[turn] = index, reach
    return best


@helper
def _is_farther(dx: float, dy: float, best: Record, rival: Record) -> bool:
    """Of equally far points the later one counter-clockwise wins, and then the lower row."""
    for _ in range(2):
        gain = cross_sign((0.0, 0.0), (dy, -dx), best, rival)
        if gain != 0:
            return gain > 0
        dx, dy = -dy, dx
    return rival[2] < best[2]  # type: ignore[no-any-return]
