"""Breadth-first Quickhull (Magnusson and Amirell Eklöf 2023, §4.4)."""

from itertools import accumulate
from typing import Literal

from exacthull.reference.coordinates import Point
from exacthull.reference.options import Natural
from exacthull.reference.planar.quickhull.partitions import STRATEGIES
from exacthull.reference.planar.quickhull.subproblem import (
    MARKED,
    Subproblem,
    first_split,
    mark_interior,
    split,
    unmarked,
)

THRESHOLDS = {"depth": 1, "marked": 10}


def quickhull_breadth_first(
    points: list[Point],
    *,
    partition: Literal["i", "ii", "iii"] = "iii",
    compaction: Literal["always", "at_end", "depth", "marked"] = "always",
    threshold: Natural | None = None,
) -> list[Point]:
    """Quickhull a level at a time, which allows it to close the gaps in the array between levels.

    It does so "always", only "at_end", or when more than `threshold` levels have passed ("depth",
    by default 1) or points have been marked ("marked", by default 10) since it last did. O(nd).
    """
    if threshold is None:
        threshold = THRESHOLDS.get(compaction, 0)
    level = first_split(points)
    levels = marked = 0
    while level := [problem for problem in level if problem.span]:
        next_level = []
        for problem in level:
            halves = split(points, problem, STRATEGIES[partition])
            marked += mark_interior(points, problem, halves)
            next_level += halves
        level, levels = next_level, levels + 1
        due = {"always": True, "depth": levels > threshold, "marked": marked > threshold}
        if due.get(compaction):
            level, levels, marked = _compact(points, level), 0, 0
    return unmarked(points)


def _compact(array: list[Point], level: list[Subproblem]) -> list[Subproblem]:
    """Remove the marked points, and return the subproblems with their new spans."""
    new_index = list(accumulate((point != MARKED for point in array), initial=0))
    array[:] = unmarked(array)
    return [
        Subproblem(edge, range(new_index[span.start], new_index[span.stop]), depth)
        for edge, span, depth in level
    ]
