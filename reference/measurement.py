"""Counting what a planar algorithm does, by running it on numbers that count their own use."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from exacthull.reference.coordinates import Point, Rows, lowest_rows, scaled_points
from exacthull.reference.planar.algorithm import PlanarAlgorithm
from exacthull.reference.tally import Tally, reporting_to


class Split(NamedTuple):
    """A step of Quickhull, in rows: `apex` was farthest right of the edge from `start` to `end`."""

    depth: int
    start: int
    apex: int
    end: int


@dataclass(frozen=True)
class Measurement:
    """The work of one run. Copies of a point are dropped before it starts, and cost nothing."""

    rows: list[int] = field(repr=False)
    """The hull."""
    orientation_tests: int
    """Determinants, be they for a side, a distance from a line or a comparison of slopes."""
    comparisons: int
    """Order comparisons of coordinates or of their sums. One of two points counts once."""
    moves: int
    """Points placed by a scan, merge, partition or sort. A swap is two; a sort, one a point."""
    survivors: int | None
    """The points left after elimination, for the algorithms that start with one."""
    points_per_depth: list[int]
    """The points that entered each level of recursion, or each round."""
    splits: list[Split] = field(repr=False)
    """Quickhull's steps, by depth."""

    @property
    def depth(self) -> int:
        """The number of levels or rounds."""
        return len(self.points_per_depth)


def measure(algorithm: PlanarAlgorithm, points: Rows, **options: Any) -> Measurement:
    """Run one of the `PLANAR` algorithms, and count its operations.

    >>> from exacthull.reference import PLANAR
    >>> run = measure(PLANAR["quickhull"], [(0, 0), (4, 0), (2, 3), (2, 1), (1, 2)])
    >>> run.rows, run.depth, run.points_per_depth
    ([0, 1, 2, 4], 2, [3, 1])
    >>> run.splits
    [Split(depth=0, start=1, apex=2, end=0), Split(depth=1, start=2, apex=4, end=0)]
    """
    if not isinstance(algorithm, PlanarAlgorithm):
        raise TypeError(f"expected a value of exacthull.reference.PLANAR, got {algorithm!r}")
    tally = Tally()
    row_of = lowest_rows(counting_points(scaled_points(points, 2)[0], tally))
    with reporting_to(tally):
        ring = algorithm.ring(list(row_of), **options)
    return Measurement(
        rows=[row_of[point] for point in ring],
        orientation_tests=tally.products // 2,
        comparisons=tally.comparisons,
        moves=tally.moves,
        survivors=tally.survivors,
        points_per_depth=[count for _, count in sorted(tally.points_per_depth.items())],
        splits=sorted(
            Split(depth, *map(row_of.__getitem__, ends)) for depth, *ends in tally.splits
        ),
    )


def counting_points(points: list[Point], tally: Tally) -> list[Point]:
    """The points, in integers that add their comparisons and products to the tally.

    A sum or a multiple of coordinates still counts as a coordinate. A product of two is half of
    a determinant, and is a plain int, so that taking the determinant's sign counts no further.
    """

    def comparison(operation: Callable[[int, int], bool]) -> Any:
        def compare(a: int, b: int) -> bool:
            tally.comparisons += 1
            return operation(a, b)

        return compare

    def linear(operation: Callable[..., int]) -> Any:
        def apply(*operands: int) -> int:
            result = operation(*operands)
            return result if result is NotImplemented else Coordinate(result)

        return apply

    scale_by = linear(int.__mul__)

    class Coordinate(int):
        __slots__ = ()
        __lt__, __le__ = comparison(int.__lt__), comparison(int.__le__)
        __gt__, __ge__ = comparison(int.__gt__), comparison(int.__ge__)
        __add__, __sub__, __neg__ = linear(int.__add__), linear(int.__sub__), linear(int.__neg__)

        def __mul__(self, other: int) -> Any:
            if type(other) is not Coordinate:
                return scale_by(self, other)
            tally.products += 1
            return int.__mul__(self, other)

        __rmul__ = __mul__

    scale = math.lcm(*{value.denominator for point in points for value in point})
    return [tuple(Coordinate(value * scale) for value in point) for point in points]
