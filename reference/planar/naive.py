"""The hull by its definition (Mortensen 2015, Algorithm 1)."""

from itertools import permutations

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.predicates import between, orientation


def naive(points: list[Point]) -> list[Point]:
    """Test every ordered pair of points against every point, and link the pairs that are edges.

    O(n³).
    """
    successor = {a: b for a, b in permutations(points, 2) if all(_covers(a, b, p) for p in points)}
    hull = [min(successor)]
    while successor[hull[-1]] != hull[0]:
        hull.append(successor[hull[-1]])
    tally.moved(len(hull))
    return hull


def _covers(start: Point, end: Point, point: Point) -> bool:
    """Whether the point is left of the edge, or on it."""
    turn = orientation(start, end, point)
    return turn > 0 or (turn == 0 and between(start, point, end))
