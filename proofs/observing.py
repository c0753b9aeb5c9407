"""Watching a reference algorithm at work, without the cost of counting its operations."""

from collections.abc import Callable
from typing import Any

from exacthull.fast.arrays import Array
from exacthull.reference import PLANAR
from exacthull.reference.coordinates import Point, lowest_rows, scaled_points
from exacthull.reference.measurement import Split
from exacthull.reference.tally import Tally, reporting_to


def exact_points(points: Array) -> list[Point]:
    """The rows as integers, all scaled alike."""
    return scaled_points(points.tolist(), 2)[0]


def tally_of(function: Callable[..., object], *arguments: Any, **options: Any) -> Tally:
    """What a function of the reference reports while it runs."""
    with reporting_to(Tally()) as tally:
        function(*arguments, **options)
    return tally


def descent(points: list[Point]) -> tuple[list[Split], list[int]]:
    """The steps of the reference's Quickhull, in rows, and how many points enter each depth."""
    row_of = lowest_rows(points)
    # All variants take the same steps. This one computes the fewest determinants.
    tally = tally_of(PLANAR["quickhull"].ring, list(row_of), partition="ii", merged_tests=True)
    splits = [Split(depth, *map(row_of.__getitem__, ends)) for depth, *ends in tally.splits]
    return sorted(splits), [count for _, count in sorted(tally.points_per_depth.items())]
