"""Divide and conquer by common tangents (Preparata and Hong 1977)."""

from collections.abc import Sequence

from exacthull.reference.coordinates import Point
from exacthull.reference.planar.merging.schedules import by_halving
from exacthull.reference.planar.steps import Chain, gather, sort
from exacthull.reference.predicates import orientation


def preparata_hong(points: list[Point]) -> list[Point]:
    """Sort the points, halve them, and join the halves by their common tangent, below and above.

    The halves lie side by side, so a walk finds the tangent in linear time: O(n log n).
    """
    ordered = sort(points)
    lower, upper = by_halving(ordered, _join), by_halving(ordered[::-1], _join)
    return lower[:-1] + upper[:-1]


def walked_tangent(first: Chain, second: Chain) -> tuple[int, int]:
    """Where the common tangent touches two chains, of which `second` lies wholly after `first`.

    Start with the segment between their near ends. Move either end away from the other for as
    long as the path fails to turn left there.
    """
    i, j = len(first) - 1, 0
    while True:
        if i > 0 and orientation(first[i - 1], first[i], second[j]) <= 0:
            i -= 1
        elif j < len(second) - 1 and orientation(first[i], second[j], second[j + 1]) <= 0:
            j += 1
        else:
            return i, j


def _join(chains: Sequence[Chain]) -> Chain:
    first, second = chains
    i, j = walked_tangent(first, second)
    return gather(first[: i + 1] + second[j:])
