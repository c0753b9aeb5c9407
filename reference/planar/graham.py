"""Graham's scan (Graham 1972)."""

from collections.abc import Iterable
from functools import cmp_to_key, partial

from exacthull.reference.coordinates import Point
from exacthull.reference.planar.monotone_chain import scan
from exacthull.reference.planar.steps import sort
from exacthull.reference.predicates import compare_angles


def graham(points: list[Point]) -> list[Point]:
    """Sort the points by their angle about the smallest, and scan them once.

    O(n log n) orientation tests for the sort, and at most 2n for the scan.
    """
    pivot = min(points)
    return scan([pivot, *sort_by_angle(pivot, (point for point in points if point != pivot))])


def sort_by_angle(pivot: Point, points: Iterable[Point]) -> list[Point]:
    """Counter-clockwise about a vertex, nearer first: the scan then drops the nearer."""
    return sort(points, key=cmp_to_key(partial(compare_angles, pivot)))
