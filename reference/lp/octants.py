"""A partition of space by three planes at a time, of whose eight cells a plane misses one.

The planes pass through the medians of x, y and z, so a cell holds about half of the points at
most. Unlike the quarters of `partition`, the eight need not be equal.
"""

from random import Random
from typing import NamedTuple

from exacthull.reference.coordinates import Point
from exacthull.reference.selection import median


class Box(NamedTuple):
    """Points, the least and the greatest corner of their bounding box, and its octants if cut."""

    points: list[Point]
    low: Point
    high: Point
    octants: list["Box"]


def cut_into_octants(points: list[Point], size: int, random: Random) -> Box:
    """Cut distinct points until no box holds more than `size`: expected O(n log(n / size))."""
    if len(points) <= size:
        return _around(points, points, [])
    sample = random.sample(points, round(len(points) ** (2 / 3)))
    # Ties go by the whole point. The greatest of a sample is not its median, so every cut parts.
    medians = [median((point[axis], point) for point in sample) for axis in range(3)]
    parts: dict[tuple[bool, ...], list[Point]] = {}
    for point in points:
        sides = tuple(medians[axis] < (point[axis], point) for axis in range(3))
        parts.setdefault(sides, []).append(point)
    octants = [cut_into_octants(part, size, random) for part in parts.values()]
    return _around(points, [corner for box in octants for corner in (box.low, box.high)], octants)


def _around(points: list[Point], corners: list[Point], octants: list[Box]) -> Box:
    axes = list(zip(*corners, strict=True))
    return Box(points, tuple(map(min, axes)), tuple(map(max, axes)), octants)
