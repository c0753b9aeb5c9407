"""Monotone chain (Andrew 1979)."""

from collections.abc import Iterable

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.steps import Chain, sort
from exacthull.reference.predicates import orientation


def monotone_chain(points: Iterable[Point]) -> list[Point]:
    """Sort the points, then scan them rightwards for the lower hull and back for the upper.

    O(n log n) for the sort; each scan makes at most 2n orientation tests.
    """
    ordered = sort(points)
    if len(ordered) < 2:
        return ordered
    return scan(ordered)[:-1] + scan(reversed(ordered))[:-1]


def scan(points: Iterable[Point]) -> Chain:
    """What remains of a path when every point at which it fails to turn left is dropped."""
    chain: Chain = []
    for point in points:
        while len(chain) >= 2 and orientation(chain[-2], chain[-1], point) <= 0:
            chain.pop()
        chain.append(point)
        tally.pushed(chain)
    return chain
