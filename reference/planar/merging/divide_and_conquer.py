"""Divide and conquer by merging chains (Bentley and Shamos 1978; Gamby and Katajainen 2019, §4)."""

import heapq
import random
from collections.abc import Sequence

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.options import Natural
from exacthull.reference.planar.merging.schedules import by_halving
from exacthull.reference.planar.monotone_chain import scan
from exacthull.reference.planar.steps import Chain, gather, sort, split_by_line

_SMALL = 16


def divide_and_conquer(points: list[Point], *, seed: Natural = 0) -> list[Point]:
    """On each side of the line between the two ends: halve, merge the two chains by x, and scan.

    O(n log n) at worst. The shuffle makes each half a random sample, so that O(n) is expected
    wherever such samples have few vertices, whatever order the points came in.
    """
    random.Random(seed).shuffle(points)
    tally.moved(2 * (len(points) - 1))
    west, east = min(points), max(points)
    below, above = split_by_line(west, east, points)
    return _chain(west, below, east)[:-1] + _chain(east, above, west)[:-1]


def _chain(start: Point, points: list[Point], end: Point) -> Chain:
    leftwards = start > end

    def solve(few: list[Point]) -> Chain:
        return scan(sort(few, reverse=leftwards))

    def join(chains: Sequence[Chain]) -> Chain:
        return scan(gather(heapq.merge(*chains, reverse=leftwards)))

    return by_halving([start, *points, end], join, solve, _SMALL)
