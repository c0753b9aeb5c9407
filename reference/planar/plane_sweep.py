"""Plane sweep with bucket sort (Andrew 1979; Gamby and Katajainen 2019, §4)."""

from typing import Literal

from exacthull.reference.coordinates import Point
from exacthull.reference.planar.bucket_sort import one_phase_bucket_sort, two_phase_bucket_sort
from exacthull.reference.planar.monotone_chain import scan
from exacthull.reference.planar.steps import split_by_line


def plane_sweep(points: list[Point], *, phases: Literal[1, 2] = 2) -> list[Point]:
    """Split the points by the line between the two ends, then bucket-sort and scan each side.

    O(n) expected on evenly spread points, and O(n log n) at worst.
    """
    bucket_sort = one_phase_bucket_sort if phases == 1 else two_phase_bucket_sort
    west, east = min(points), max(points)
    below, above = split_by_line(west, east, points)
    lower = scan([west, *bucket_sort(below), east])
    upper = scan([east, *reversed(bucket_sort(above)), west])
    return lower[:-1] + upper[:-1]
