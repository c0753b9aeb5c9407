"""The step that the variants of Quickhull share. They differ in the order of their steps.

All work in one array, in which vertices and open subproblems lie in counter-clockwise order.
"""

from collections.abc import Sequence
from typing import NamedTuple

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.quickhull.edge import Edge
from exacthull.reference.planar.quickhull.partitions import Strategy, swap, two_passes
from exacthull.reference.planar.steps import gather, sort

# Overwrites a point that is known not to be a vertex.
MARKED: Point = ()


class Subproblem(NamedTuple):
    """An edge, and the span of the array that holds the points beyond it."""

    edge: Edge
    span: range
    depth: int


def first_split(array: list[Point], kind: type[Edge] = Edge) -> list[Subproblem]:
    """Arrange the array as: smallest point, points below, largest point, points above."""
    west, east = min(array), max(array)
    swap(array, 0, array.index(west))
    lower, upper = kind(west, east), kind(east, west)
    below, above = two_passes(array, range(1, len(array)), array.index(east), lower, upper)
    del array[above.stop :]  # The points on the line.
    return [Subproblem(lower, below, 0), Subproblem(upper, above, 0)]


def split(array: list[Point], problem: Subproblem, strategy: Strategy) -> list[Subproblem]:
    """Find the farthest point, a vertex, and leave the two subproblems on either side of it."""
    edge, span, depth = problem
    apex = edge.farthest(array[i] for i in span)
    tally.reached(depth, len(span))
    tally.split(depth, edge.start, apex, edge.end)
    first, second = edge.through(apex)
    before, after = strategy(array, span, array.index(apex, span.start), first, second)
    tally.parted(array, span, before, after)
    return [Subproblem(first, before, depth + 1), Subproblem(second, after, depth + 1)]


def sort_along_edge(array: list[Point], problem: Subproblem) -> list[Point]:
    """Sort a subproblem's points in place, from its edge's start to its end, and return them."""
    edge, span, _ = problem
    ordered = sort(array[span.start : span.stop], reverse=edge.start > edge.end)
    array[span.start : span.stop] = ordered
    return ordered


def mark_interior(array: list[Point], problem: Subproblem, halves: Sequence[Subproblem]) -> int:
    """Mark the points that a split has dropped, and return their number."""
    before, after = (half.span for half in halves)
    apex = after.start - 1
    dropped = [*range(before.stop, apex), *range(after.stop, problem.span.stop)]
    for i in dropped:
        array[i] = MARKED
    return len(dropped)


def unmarked(array: list[Point]) -> list[Point]:
    """The points without a mark. Once no subproblem is open, they are the hull."""
    return gather(point for point in array if point != MARKED)
