"""Sorting points by distribution into vertical slabs (Gamby and Katajainen 2019, §§2–3)."""

import math
from collections.abc import Sequence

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
    buckets = _distribute(points, len(points) // _POINTS_PER_BUCKET + 1)
    return [point for bucket in buckets for point in sort(bucket)]


def two_phase_bucket_sort(points: list[Point]) -> list[Point]:
    """Deal the points into √n buckets first, so that no table of buckets is large."""
    buckets = _distribute(points, slab_count(points))
    return [point for bucket in buckets for point in one_phase_bucket_sort(bucket)]


def _distribute(points: list[Point], count: int) -> list[list[Point]]:
    buckets: list[list[Point]] = [[] for _ in range(count)]
    for point, index in zip(points, slab_indices([x for x, _ in points], count), strict=True):
        buckets[index].append(point)
    tally.moved(len(points))
    return buckets
