"""Elimination by a polygon of extremes (Akl and Toussaint 1978; Devroye and Toussaint 1981)."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.plane_sweep import plane_sweep
from exacthull.reference.planar.steps import gather
from exacthull.reference.predicates import orientation

Direction: TypeAlias = tuple[int, int]

# Counter-clockwise from the west.
FOUR_DIRECTIONS = ((-1, 0), (0, -1), (1, 0), (0, 1))
EIGHT_DIRECTIONS = ((-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1))


def akl_toussaint(points: list[Point]) -> list[Point]:
    """Drop what the quadrilateral of the extremes in x and y covers, and sweep the rest.

    O(n) for the elimination, and O(n log n) at worst.
    """
    return plane_sweep(outside_polygon(points, FOUR_DIRECTIONS))


def throw_away(points: list[Point]) -> list[Point]:
    """Drop what the octagon of the extremes in x, y, x + y and x − y covers, and sweep the rest.

    That leaves O(√n) points of an upright square, but 1 − 2√2/π ≈ 10 % of a disk.
    """
    return plane_sweep(outside_polygon(points, EIGHT_DIRECTIONS))


def outside_polygon(points: list[Point], directions: Sequence[Direction]) -> list[Point]:
    """The extremes in the given directions, and the points outside the polygon that they span.

    A point is tested against the edge under it and the edge over it, so twice at most.
    """
    corners = [extreme(points, direction) for direction in directions]
    east = len(corners) // 2
    lower, upper = sorted({*corners[: east + 1]}), sorted({*corners[east:], corners[0]})
    outside = (point for point in points if _side(lower, point) < 0 or _side(upper, point) > 0)
    survivors = gather([*dict.fromkeys(corners), *outside])
    tally.survived(len(survivors))
    return survivors


def extreme(points: Iterable[Point], direction: Direction) -> Point:
    """The vertex that is farthest in a direction: of two, the later one counter-clockwise."""
    dx, dy = direction
    return max(points, key=lambda p: (dx * p[0] + dy * p[1], dx * p[1] - dy * p[0]))


def _side(path: list[Point], point: Point) -> int:
    """1 above a rightward path that spans the point, -1 below it, 0 on it."""
    end = bisect_left(path, point, 1, len(path) - 1)
    return orientation(path[end - 1], path[end], point)
