"""Depth-first Quickhull in parallel (Magnusson and Amirell Eklöf 2023, §4.5)."""

from exacthull.reference.coordinates import Point
from exacthull.reference.options import Positive
from exacthull.reference.planar.parallel.shares import shares
from exacthull.reference.planar.quickhull.partitions import single_scan
from exacthull.reference.planar.quickhull.subproblem import (
    Subproblem,
    first_split,
    mark_interior,
    split,
    unmarked,
)


def quickhull_parallel(points: list[Point], *, parts: Positive = 4) -> list[Point]:
    """Fork at both recursive calls until every worker has one; each then goes on depth first.

    Calls touch disjoint spans and mark what they drop, so their order does not matter and
    nothing needs joining. O(nd) work.
    """
    calls = [problem for problem in first_split(points) if problem.span]
    while 0 < len(calls) < parts:
        calls = [half for problem in calls for half in _step(points, problem)]
    for share in shares(calls, parts):
        stack = list(share)
        while stack:
            stack += _step(points, stack.pop())
    return unmarked(points)


def _step(array: list[Point], problem: Subproblem) -> list[Subproblem]:
    halves = split(array, problem, single_scan)
    mark_interior(array, problem, halves)
    return [half for half in halves if half.span]
