"""A partition of points into cells, few of which any one line crosses (Willard 1982).

┌───────┬───────┐    The vertical through the median halves the points, and one more
│  ·  · │ ·  _.-│    line, a ham-sandwich cut, halves both halves. Another line meets
│ ·   _.┼-‾‾  · │    the cut on one side of the vertical at most, and so misses a
│_.-‾‾ ·│ ·   · │    quarter on the other. Quartering d times gives r = 4^d cells, of
└───────┴───────┘    which a line crosses at most 3^d = r^0.7925.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cmp_to_key
from random import Random
from typing import NamedTuple

from exacthull.reference.coordinates import Point
from exacthull.reference.polygon import edges
from exacthull.reference.predicates import Segment, cross, orientation
from exacthull.reference.selection import median


class Cell(NamedTuple):
    """Points, the corners of a convex region that holds them, and its quarters if it is cut."""

    points: list[Point]
    corners: list[Point]
    quarters: list["Cell"]

    def leaves(self) -> Iterator["Cell"]:
        """The cells within this one that are cut no further."""
        if not self.quarters:
            yield self
        for quarter in self.quarters:
            yield from quarter.leaves()


def partition(points: list[Point], depth: int, random: Random) -> Cell:
    """Quarter the bounding box of points with distinct x, `depth` times over: O(n·depth)."""
    xs, ys = zip(*points, strict=True)
    left, right, bottom, top = min(xs), max(xs), min(ys), max(ys)
    box: list[Point] = [(left, bottom), (right, bottom), (right, top), (left, top)]
    return _cell(points, box, depth, random)


def ham_sandwich(left: list[Point], right: list[Point], random: Random) -> Segment:
    """A point of each set, on a line that has at most half of either set on either side.

    All of `left` must lie left of all of `right`. Roll a line so that it keeps halving `right`:
    it passes each point of `left` exactly once, which puts these in an order. Quickselect finds
    the middle one, at the price of one median a step: expected O(n log n).
    """
    candidates, rank = left, (len(left) - 1) // 2
    while True:
        pivot = random.choice(candidates)
        cut = pivot, _median_seen_from(pivot, right)
        below, on, above = _sides(candidates, cut)
        if rank < len(below):
            candidates = below
        elif rank < len(below) + len(on):
            return cut
        else:
            candidates, rank = above, rank - len(below) - len(on)


def _cell(points: list[Point], corners: list[Point], depth: int, random: Random) -> Cell:
    if depth == 0 or len(points) < 4:
        return Cell(points, corners, [])
    x = median(point[0] for point in points)
    left, right = [p for p in points if p[0] <= x], [p for p in points if p[0] > x]
    # Cutting samples keeps this step linear. The quarters come out nearly equal, not equal;
    # the number of cells that a line crosses does not depend on their sizes.
    cut = ham_sandwich(_sample(left, random), _sample(right, random), random)

    quarters = []
    upwards: Segment = (x, 0), (x, 1)
    for half, border in (left, upwards), (right, _reversed(upwards)):
        region = _clip(corners, border)
        lower, upper = _halve(half, cut)
        quarters.append(_cell(lower, _clip(region, _reversed(cut)), depth - 1, random))
        quarters.append(_cell(upper, _clip(region, cut), depth - 1, random))
    return Cell(points, corners, quarters)


def _sample(points: list[Point], random: Random) -> list[Point]:
    return random.sample(points, round(len(points) ** (2 / 3)))


def _median_seen_from(eye: Point, points: list[Point]) -> Point:
    return median(points, key=cmp_to_key(lambda p, q: orientation(eye, q, p)))


def _sides(points: list[Point], cut: Segment) -> tuple[list[Point], list[Point], list[Point]]:
    """The points below, on and above a line."""
    sides: tuple[list[Point], list[Point], list[Point]] = [], [], []
    for point in points:
        sides[1 + orientation(*cut, point)].append(point)
    return sides


def _halve(points: list[Point], cut: Segment) -> tuple[list[Point], list[Point]]:
    """The points below and above a line. Those on it go where they even out the two."""
    below, on, above = _sides(points, cut)
    missing = max(0, len(points) // 2 - len(below))
    return below + on[:missing], on[missing:] + above


def _clip(corners: list[Point], line: Segment) -> list[Point]:
    """The part of a convex polygon that is on a directed line or left of it."""
    a, b = line
    kept = []
    for p, q in edges(corners):
        here, there = cross(a, b, a, p), cross(a, b, a, q)
        if here >= 0:
            kept.append(p)
        if here * there < 0:
            pairs = zip(p, q, strict=True)
            kept.append(tuple(Fraction(here * v - there * u, here - there) for u, v in pairs))
    return kept


def _reversed(line: Segment) -> Segment:
    return line[1], line[0]
