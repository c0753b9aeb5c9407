"""Sorting points by distribution into vertical slabs (Gamby and Katajainen 2019, §§2–3)."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from exacthull.reference import tally
from exacthull.reference.coordinates import Number, Point
from exacthull.reference.planar.steps import sort

_POINTS_PER_BUCKET = 5


def slab_index(x: Number, low: Number, high: Number, count: int) -> int:
    """Which of `count` slabs holds x, for low ≤ x ≤ high. It never decreases as x grows.

    >>> [slab_index(x, 0, 6, 4) for x in range(7)]
    [0, 0, 1, 1, 2, 2, 3]
    """
    return 0 if low == high else (x - low) * (count - 1) // (high - low)


def slab_indices(values: Sequence[Number], count: int) -> list[int]:
    """The slab of each value, when `count` slabs span them all."""
    low, high = min(values, default=0), max(values, default=0)
    return [slab_index(value, low, high, count) for value in values]


def slab_count(points: Sequence[Point]) -> int:
    """⌈√n⌉, and at least 1."""
    return math.isqrt(max(len(points) - 1, 0)) + 1


def one_phase_bucket_sort(points: list[Point]) -> list[Point]:
    """Deal the points into n/5 buckets, and sort each: O(n) expected on evenly spread x."""
    count = len(points) // _POINTS_PER_BUCKET + 1
    buckets: list[list[Point]] = [[] for _ in range(count)]
    for point, index in zip(points, slab_indices([x for x, _ in points], count), strict=True):
        buckets[index].append(point)
    tally.moved(len(points))
    return [point for bucket in buckets for point in sort(bucket)]


def two_phase_bucket_sort(points: list[Point]) -> list[Point]:
    """Permute the list into √n slabs, and sort each by one phase. Returns the same list.

    The extra space is a table of √n words, and room for one slab.
    """
    for start, stop in pairwise(permute_into_slabs(points, slab_count(points))):
        points[start:stop] = one_phase_bucket_sort(points[start:stop])
    return points


def permute_into_slabs(points: list[Point], count: int) -> list[int]:
    """Order the list by slab, in place and writing each point once. Returns the slabs' borders."""
    low, high = min((x for x, _ in points), default=0), max((x for x, _ in points), default=0)
    sizes = Counter(slab_index(x, low, high, count) for x, _ in points)
    borders = list(accumulate((sizes[slab] for slab in range(count)), initial=0))
    free = borders[:-1]
    for slab in range(count):
        while free[slab] < borders[slab + 1]:
            # The point in hand displaces another, until one belongs where the first was taken.
            held = points[free[slab]]
            while (home := slab_index(held[0], low, high, count)) != slab:
                held, points[free[home]] = points[free[home]], held
                free[home] += 1
            points[free[slab]] = held
            free[slab] += 1
    tally.moved(len(points))
    return borders
