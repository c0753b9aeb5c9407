"""Monotone chain (Andrew 1979)."""

from collections.abc import Iterable

from exacthull.reference.coordinates import Point
from exacthull.reference.predicates import orientation


def monotone_chain(points: list[Point]) -> list[Point]:
    """Sort the points, then scan them rightwards for the lower hull and back for the upper.

    O(n log n) for the sort; each scan makes at most 2n orientation tests.
    """
    ordered = sorted(points)
    if len(ordered) < 2:
        return ordered
    return scan(ordered)[:-1] + scan(reversed(ordered))[:-1]


def scan(points: Iterable[Point]) -> list[Point]:
    """What remains of a path when every point at which it fails to turn left is dropped."""
    chain: list[Point] = []
    for point in points:
        while len(chain) >= 2 and orientation(chain[-2], chain[-1], point) <= 0:
            chain.pop()
        chain.append(point)
    return chain
