"""Merging k hulls by sliding tangents (Magnusson and Amirell Eklöf 2023, Algorithm 2).

Every hull here, given or returned, runs counter-clockwise from its smallest point.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TypeAlias

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.jarvis import march
from exacthull.reference.planar.steps import gather
from exacthull.reference.predicates import better_hull_point

Hull: TypeAlias = list[Point]


def merge(hulls: Sequence[Hull]) -> Hull:
    """The hull of k hulls with n vertices in all, in O(n + kh). They may overlap.

    >>> merge([[(0, 0), (2, 0), (1, 1)], [(1, -1), (1, 3)]])
    [(0, 0), (1, -1), (2, 0), (1, 3)]
    """
    return gather(_wrap(hulls))


def capped_merge(hulls: Sequence[Hull], cap: int) -> Hull | None:
    """`merge`, but None if there are more than `cap` vertices: O(n + k·min(h, cap))."""
    hull = gather(islice(_wrap(hulls), cap + 1))
    return hull if len(hull) <= cap else None


def slide_tangent(vertex: Point, hull: Hull, index: int) -> int:
    """The index at which the right tangent from `vertex` touches the hull.

    The search starts at `hull[index]`, which must be visible from `vertex`, and walks forwards.
    """
    while better_hull_point(vertex, hull[index], hull[(index + 1) % len(hull)]):
        index = (index + 1) % len(hull)
    return index


def _wrap(hulls: Sequence[Hull]) -> Iterator[Point]:
    """A Jarvis march in which each hull puts up one candidate: its tangent point.

    As the march goes round once, so does each tangent. Sliding costs O(n) in all.
    """
    tangents = [0] * len(hulls)

    def tangent_points(vertex: Point) -> Iterator[Point]:
        for i, hull in enumerate(hulls):
            tangents[i] = slide_tangent(vertex, hull, tangents[i])
            tally.touched(vertex, hull[tangents[i]])
            yield hull[tangents[i]]

    return march(min(hull[0] for hull in hulls), tangent_points)
