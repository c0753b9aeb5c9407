"""Elimination by staircases (Devroye 1986; Gamby and Katajainen 2019, §2).

A point with a higher point somewhere to its left and another to its right is not on the upper
hull. So each slab gets a roof, the lower of the highest points on its two sides, and likewise a
floor. No orientation test is needed to drop what lies between them.

            |     |  *  |     |
            |  *  |_____|  *  |            * the top of a slab
         *  |_____|     |_____|  *         _ its roof
"""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import TypeAlias

from exacthull.reference import tally
from exacthull.reference.coordinates import Number, Point
from exacthull.reference.planar.bucket_sort import slab_count, slab_indices
from exacthull.reference.planar.plane_sweep import plane_sweep
from exacthull.reference.planar.steps import gather

# The only floats are ±infinity, which compare exactly with any number.
Height: TypeAlias = Number | float


def bucketing(points: list[Point]) -> list[Point]:
    """Keep the points over the roof or under the floor of their slab, and sweep those.

    Of n points spread evenly over a rectangle or a disk, O(√n) survive: O(n) expected.
    """
    return plane_sweep(outside_staircases(points))


def grid_bucketing(points: list[Point]) -> list[Point]:
    """Deal the points into √n × √n cells, keep the outer layer of cells, and sweep its points.

    The layer has O(√n) cells: O(n) expected, with a table of O(n) cells.
    """
    return plane_sweep(in_outer_cells(points))


def outside_staircases(points: list[Point]) -> list[Point]:
    """The survivors of bucketing."""
    count = slab_count(points)
    slabs = slab_indices([x for x, _ in points], count)
    floor, roof = staircases(slabs, [y for _, y in points], count)
    survivors = gather(
        point
        for point, slab in zip(points, slabs, strict=True)
        if not floor[slab] <= point[1] <= roof[slab]
    )
    tally.survived(len(survivors))
    return survivors


def in_outer_cells(points: list[Point]) -> list[Point]:
    """The survivors of grid bucketing."""
    count = slab_count(points)
    columns = slab_indices([x for x, _ in points], count)
    rows = slab_indices([y for _, y in points], count)
    cells: dict[tuple[int, int], list[Point]] = {}
    for point, column, row in zip(points, columns, rows, strict=True):
        cells.setdefault((column, row), []).append(point)
    tally.moved(len(points))

    floor, roof = staircases([column for column, _ in cells], [row for _, row in cells], count)
    # A cell level with the roof stays: its points may be higher than the one that set the roof.
    outer = [(column, row) for column, row in cells if not floor[column] < row < roof[column]]
    survivors = gather(point for cell in outer for point in cells[cell])
    tally.survived(len(survivors))
    return survivors


def staircases(
    slabs: Sequence[int], heights: Sequence[Number], count: int
) -> tuple[list[Height], list[Height]]:
    """The floor and the roof of each of `count` slabs, from the slab and height of each point."""
    bottoms: list[Height] = [math.inf] * count
    tops: list[Height] = [-math.inf] * count
    for slab, height in zip(slabs, heights, strict=True):
        if height < bottoms[slab]:
            bottoms[slab] = height
        if height > tops[slab]:
            tops[slab] = height
    return [-height for height in _roof([-bottom for bottom in bottoms])], _roof(tops)


def _roof(tops: list[Height]) -> list[Height]:
    from_left, from_right = _highest_before(tops), _highest_before(tops[::-1])[::-1]
    return [min(pair) for pair in zip(from_left, from_right, strict=True)]


def _highest_before(tops: list[Height]) -> list[Height]:
    return [-math.inf, *accumulate(tops[:-1], max)]
