"""What surrounds every planar algorithm: input handling, duplicates and the final order."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from exacthull.reference.coordinates import Point, Rows, lowest_rows, scaled_points


@dataclass(frozen=True)
class PlanarAlgorithm:
    """A function from points to the rows of their hull, with its cost and its source.

    `body` is the algorithm proper. It is given distinct exact points, and returns the extreme
    ones counter-clockwise, from any start.
    """

    body: Callable[..., list[Point]]
    cost: str
    source: str

    def __call__(self, points: Rows, **options: Any) -> list[int]:
        """The hull's rows, counter-clockwise from the lexicographically smallest point."""
        rows = lowest_rows(scaled_points(points, 2)[0])
        ring = self.body(list(rows), **options)
        start = ring.index(min(ring)) if ring else 0
        return [rows[point] for point in ring[start:] + ring[:start]]
