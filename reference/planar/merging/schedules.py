"""The two orders in which parts are joined: top down by halving, and bottom up in rounds."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import TypeAlias

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.planar.steps import groups

# A hull or a chain.
Part: TypeAlias = list[Point]
Join: TypeAlias = Callable[[Sequence[Part]], Part]


def by_halving(
    points: list[Point], join: Join, solve: Callable[[list[Point]], Part] = list, small: int = 1
) -> Part:
    """Halve the list down to `small` points, `solve` those, and `join` the halves' results.

    Halves are index ranges: copying them would cost n log n, which some joins stay under.
    """

    def conquer(low: int, high: int, depth: int) -> Part:
        tally.reached(depth, high - low)
        if high - low <= small:
            return solve(points[low:high])
        middle = (low + high + 1) // 2
        return join([conquer(low, middle, depth + 1), conquer(middle, high, depth + 1)])

    return conquer(0, len(points), 0)


def rounds(parts: list[Part], join: Join, ways: int = 2) -> Iterator[list[Part]]:
    """The parts as given, and after each round of joining `ways` neighbours, down to one part."""
    for depth in count():
        yield parts
        if len(parts) == 1:
            return
        tally.reached(depth, sum(map(len, parts)))
        parts = [join(group) if len(group) > 1 else group[0] for group in groups(parts, ways)]


def in_rounds(parts: list[Part], join: Join) -> Part:
    """What is left when neighbours have been joined pairwise to the end."""
    return next(level[0] for level in rounds(parts, join) if len(level) == 1)
