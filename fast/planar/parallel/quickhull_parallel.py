"""Depth-first Quickhull in parallel (Magnusson and Amirell Eklöf 2023, §4.5)."""

from functools import partial
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.parallel.shares import Crew
from exacthull.fast.planar.quickhull.depth_first import Variant, descend
from exacthull.fast.planar.quickhull.subproblem import Subproblem, unmarked, whole
from exacthull.fast.planar.records import Records
from exacthull.fast.planar.sides import sides_of
from exacthull.fast.planar.steps import rows_in, visits_per_call

Call: TypeAlias = tuple[Records, Subproblem]


def quickhull_parallel(points: Array, threads: int | None, *, parts: int | None) -> Indices:
    """Fork each call that has more than a fair share of the open points, then go on depth first.

    Calls touch disjoint ranges and mark what they drop, so nothing needs joining. The threads
    take the largest first, and after each instalment what is left is shared out afresh.
    """
    crew = Crew.for_job(len(points), threads, parts)
    ends = extremes(points, 2, crew)
    if len(ends) == 1:
        return rows_in(ends)
    sides = sides_of(points, ends, crew)
    calls = [(side, whole(side)) for side in sides]
    while calls := sorted(filter(_size, calls), key=_size, reverse=True):
        fair = sum(map(_size, calls)) / crew.parts
        taken, visits = calls, visits_per_call()
        if _size(calls[0]) > max(fair, 1):
            # The other large calls fork with it, or their threads would idle meanwhile.
            taken, visits = [call for call in calls if _size(call) > fair / 2], 1
        left_over = crew.map(partial(_work_on, visits), taken)
        calls[: len(taken)] = [call for stack in left_over for call in stack]
    return np.concatenate(
        [rows for side in sides for rows in crew.over(len(side) - 1, partial(unmarked, side))]
    )


def _size(call: Call) -> int:
    low, high, *_ = call[1]
    return high - low


def _work_on(visits: int, call: Call) -> list[Call]:
    side, problem = call
    stack, _ = descend(side, Variant(marking=True), visits, problem)
    return [(side, unfinished) for unfinished in stack]
