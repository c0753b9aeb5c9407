"""Strips joined by common tangents (Molter and Ambia Garrido 2020, §3)."""

from bisect import bisect_left
from collections.abc import Sequence

from exacthull.reference.coordinates import Point
from exacthull.reference.options import Positive
from exacthull.reference.planar.merging.schedules import in_rounds
from exacthull.reference.planar.monotone_chain import scan
from exacthull.reference.planar.parallel.shares import shares
from exacthull.reference.planar.steps import Chain, gather, sort, split_by_line
from exacthull.reference.predicates import orientation


def tangent_merge(points: list[Point], *, parts: Positive = 4) -> list[Point]:
    """Sort, cut each side into equal strips, scan each strip, and join neighbours by tangents.

    O(n log n) for the sort, O(n / parts) for a strip, and O(log² n) tests for a tangent.
    """
    ordered = sort(points)
    west, east = ordered[0], ordered[-1]
    below, above = split_by_line(west, east, ordered)
    lower, upper = (
        in_rounds([scan(strip) for strip in shares(side, parts)], _join)
        for side in ([west, *below, east], [east, *reversed(above), west])
    )
    return lower[:-1] + upper[:-1]


def searched_tangent(first: Chain, second: Chain) -> tuple[int, int]:
    """Where the common tangent touches two chains, of which `second` lies wholly after `first`.

    Two nested binary searches, each for the place where a test changes once from no to yes.
    Seen from an earlier point, `second` turns left from the tangent point on, and not before.
    And a point of `first` stays a vertex if and only if the path turns left there on its way to
    that tangent point, which holds for an initial part of `first`.
    """

    def touch(point: Point) -> int:
        def turns_left(j: int) -> bool:
            return orientation(point, second[j], second[j + 1]) > 0

        return bisect_left(range(len(second) - 1), True, key=turns_left)

    def next_is_covered(i: int) -> bool:
        return orientation(first[i], first[i + 1], second[touch(first[i + 1])]) <= 0

    i = bisect_left(range(len(first) - 1), True, key=next_is_covered)
    return i, touch(first[i])


def _join(chains: Sequence[Chain]) -> Chain:
    first, second = chains
    i, j = searched_tangent(first, second)
    return gather(first[: i + 1] + second[j:])
