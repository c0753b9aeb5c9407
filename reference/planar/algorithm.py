"""What surrounds every planar algorithm: input handling, duplicates and the final order."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from exacthull.reference.coordinates import Point, Rows, lowest_rows, scaled_points
from exacthull.reference.options import checked_options, defaults_of


@dataclass(frozen=True)
class PlanarAlgorithm:
    """A function from points to the rows of their hull, with its cost and its source.

    `body` is the algorithm proper. It is given a list of two or more distinct exact points, which
    it may reorder, and returns the extreme ones counter-clockwise, from any start.
    """

    body: Callable[..., list[Point]]
    cost: str
    source: str

    def __call__(self, points: Rows, **options: Any) -> list[int]:
        """The hull's rows, counter-clockwise from the lexicographically smallest point."""
        rows = lowest_rows(scaled_points(points, 2)[0])
        return [rows[point] for point in self.ring(list(rows), **options)]

    def ring(self, points: list[Point], **options: Any) -> list[Point]:
        """The hull of any number of distinct exact points, from the smallest."""
        options = checked_options(self.body, options)
        if len(points) < 2:
            return points
        ring = self.body(points, **options)
        start = ring.index(min(ring))
        return ring[start:] + ring[:start]

    def settings(self, **options: Any) -> dict[str, Any]:
        """Every option with its value: the given one, once checked, or else the default."""
        return defaults_of(self.body) | checked_options(self.body, options)
