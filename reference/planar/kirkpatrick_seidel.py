"""Marriage before conquest (Kirkpatrick and Seidel 1986; Mortensen 2015, §3.1.4 and §3.5)."""

from collections.abc import Callable, Iterable
from functools import cmp_to_key, partial
from random import Random
from typing import TypeAlias

from exacthull.reference import tally
from exacthull.reference.coordinates import Number, Point
from exacthull.reference.lp.bridge import lp_bridge
from exacthull.reference.options import Natural
from exacthull.reference.planar.steps import gather
from exacthull.reference.predicates import Segment, compare_slopes, cross, orientation
from exacthull.reference.selection import median

# Given distinct points and an x with min x ≤ x < max x, a bridge finder returns the two vertices
# of the upper hull's edge with left.x ≤ x < right.x. It leaves the list as it is.
BridgeFinder: TypeAlias = Callable[[list[Point], Number], Segment]


def kirkpatrick_seidel(points: list[Point], *, prune: bool = True) -> list[Point]:
    """Find the edge over the median x first, drop all under it, and only then recurse.

    A call takes linear time, finds an edge and leaves at most half of its points to each side:
    O(n log h). With `prune`, it first drops the points under the chord between its two ends.
    """
    return marriage_before_conquest(points, median_slope_bridge, prune)


def kirkpatrick_seidel_lp(
    points: list[Point], *, prune: bool = True, seed: Natural = 0
) -> list[Point]:
    """`kirkpatrick_seidel`, with each bridge found by a randomised linear program.

    Expected O(n log h), whatever the input. `seed` changes the time taken and never the answer.
    """
    return marriage_before_conquest(points, partial(lp_bridge, random=Random(seed)), prune)


def marriage_before_conquest(points: list[Point], bridge: BridgeFinder, prune: bool) -> list[Point]:
    """The hull, by any bridge finder. The lower hull is the upper one of the turned points."""

    def conquer(first: Point, last: Point, pool: list[Point], depth: int) -> list[Point]:
        """The upper hull from the vertex `first` up to, but without, the vertex `last`."""
        if first == last:
            return []
        inner = (point for point in pool if first[0] < point[0] < last[0])
        if prune:
            inner = (point for point in inner if orientation(first, last, point) > 0)
        pool = gather([first, *inner, last])
        tally.reached(depth, len(pool))
        left, right = bridge(pool, median(x for x, _ in pool))
        return [
            *conquer(first, left, pool, depth + 1),
            left,
            *conquer(right, last, pool, depth + 1),
        ]

    def upper_hull(pool: list[Point]) -> list[Point]:
        first, last = min(pool, key=lambda point: (point[0], -point[1])), max(pool)
        return [*conquer(first, last, pool, 0), last]

    clockwise = upper_hull(points) + _half_turn(upper_hull(_half_turn(points)))
    # The two halves share an end wherever the hull has no vertical edge.
    return list(dict.fromkeys(reversed(clockwise)))


def median_slope_bridge(points: list[Point], x: Number) -> Segment:
    """The upper edge over x, in O(n): each round pairs up the points and drops a quarter.

    The line of median slope that touches the points from above tells whether the bridge is
    flatter or steeper than it. The left point of a pair that is steeper than the bridge cannot
    be an end of the bridge, nor can the right point of a pair that is flatter.

    >>> median_slope_bridge([(0, 0), (1, 2), (2, 1), (3, 2), (4, 0)], 2)
    ((1, 2), (3, 2))
    """
    while True:
        pairs, candidates = _pair_up(points)
        if pairs:
            middle = median(pairs, key=cmp_to_key(compare_slopes))
            left, right = _touching(points, middle)
            tally.paired(x, points, pairs, middle, (left, right))
            if left[0] <= x < right[0]:
                return left, right
            bridge_is_flatter = right[0] <= x
            for pair in pairs:
                steeper = compare_slopes(pair, middle)
                if bridge_is_flatter:
                    candidates += pair[1:] if steeper >= 0 else pair
                else:
                    candidates += pair[:1] if steeper <= 0 else pair
        points = gather(candidates)


def _pair_up(points: list[Point]) -> tuple[list[Segment], list[Point]]:
    """Pairs that run rightwards, and the points left over: the odd one, and tops of verticals."""
    pairs: list[Segment] = []
    singles = points[-1:] if len(points) % 2 else []
    for a, b in zip(points[::2], points[1::2], strict=False):
        if a[0] == b[0]:
            singles.append(max(a, b))
        else:
            pairs.append((a, b) if a < b else (b, a))
    return pairs, singles


def _touching(points: list[Point], slope: Segment) -> Segment:
    """The first and the last point on the highest line that is parallel to a segment."""
    heights = [cross(*slope, slope[0], point) for point in points]
    top = max(heights)
    highest = [point for point, height in zip(points, heights, strict=True) if height == top]
    return min(highest), max(highest)


def _half_turn(points: Iterable[Point]) -> list[Point]:
    return gather((-x, -y) for x, y in points)
