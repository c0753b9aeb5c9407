"""Breadth-first Quickhull by prefix operations (Tzeng and Owens 2012).

This is the form of Magnusson and Amirell Eklöf (2023, §4.5). There is no list of subproblems:
each point knows its own, so that a level is a few passes over the array that any number of
workers share evenly.
"""

import operator
from itertools import count
from typing import TypeAlias

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.options import Positive
from exacthull.reference.planar.parallel.shares import prefixes
from exacthull.reference.planar.quickhull.edge import Edge
from exacthull.reference.planar.steps import gather, sort, split_by_line

# The indices of the vertices before and after a point. A vertex has its own index for both.
Interval: TypeAlias = tuple[int, int]


def quickhull_scan(points: list[Point], *, parts: Positive = 4) -> list[Point]:
    """Sort each side; then for each level find all apexes, test all points, and close the gaps.

    O(n log n + nd) work.
    """
    west, east = min(points), max(points)
    below, above = split_by_line(west, east, points)
    array = [west, *sort(below), east, *sort(above, reverse=True), west]
    middle, last = len(below) + 1, len(array) - 1
    intervals = [(0, middle) if i < middle else (middle, last) for i in range(len(array))]
    for vertex in (0, middle, last):
        intervals[vertex] = (vertex, vertex)

    depths = count()
    while undecided := sum(low != high for low, high in intervals):
        tally.reached(depth := next(depths), undecided)
        apexes = _apexes(array, intervals, parts)
        for i, (low, high) in enumerate(intervals):
            if low < i == apexes[i]:
                tally.split(depth, array[low], array[i], array[high])
        narrowed = [_narrow(array, i, intervals[i], apexes[i]) for i in range(len(array))]
        array, intervals = _compact(array, narrowed, parts)
    return array[:-1]


def _apexes(array: list[Point], intervals: list[Interval], parts: int) -> list[int]:
    """For each point, the index of the farthest point of its interval; for a vertex, its own.

    Intervals come in rising order, so the running maximum of (interval, height, index) starts
    afresh in each, and at its end names the apex: of equally far points the last, a vertex.
    """
    keys = [
        (low, Edge(array[low], array[high]).height(array[i]) if low < high else 0, i)
        for i, (low, high) in enumerate(intervals)
    ]
    best = prefixes(keys, max, parts)
    return [best[high - 1][2] if low < high else low for low, high in intervals]


def _narrow(array: list[Point], i: int, interval: Interval, apex: int) -> Interval | None:
    """The point's interval on its side of the apex, or None if the new edge there covers it."""
    if i == apex:
        return i, i
    low, high = (interval[0], apex) if i < apex else (apex, interval[1])
    return (low, high) if Edge(array[low], array[high]).sees(array[i]) else None


def _compact(
    array: list[Point], intervals: list[Interval | None], parts: int
) -> tuple[list[Point], list[Interval]]:
    """Remove the points without an interval. An index falls by the number removed before it."""
    removed = prefixes([int(interval is None) for interval in intervals], operator.add, parts)
    return (
        gather(point for point, interval in zip(array, intervals, strict=True) if interval),
        [(low - removed[low], high - removed[high]) for low, high in filter(None, intervals)],
    )
