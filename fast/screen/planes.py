"""Which points are certainly below some exact planes, by one matrix product a chunk.

Why rounding cannot vouch for a wrong side
------------------------------------------
Let u be the unit roundoff, d the dimension, and n·x + c the exact height of a point over a plane.
Each of n, x and c is rounded once to a float. Let R bound |x| on each axis within a chunk, and let
S = |n|·R + |c|. The margin is added to c, and the product then sums d + 1 terms.

1. In whatever order BLAS sums them, fused or not, a term meets at most d + 1 roundings there, and
   two before. So the height errs by at most (d + 3)u·S, to first order. The margin is
   2(d + 4)u·S, which also outweighs its own roundings.
2. A number that underflows is off by up to 2^-1075, which its other factor may magnify. For that,
   LEAST_WEIGHT is added to each |n|, and LEAST_MARGIN to the margin.
3. The planes are scaled to Σ|n| = 1/4 and pass through the range of floats, so nothing overflows.

The spare factor of two, and the floors, also cover a BLAS thread that rounds in another direction
or flushes subnormals to zero.
"""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.tuning import ScreenTuning
from exacthull.reference.coordinates import Number, Point

ExactPlane: TypeAlias = tuple[Point, Number]  # n and c

UNIT_ROUNDOFF = 2.0**-53
LEAST_WEIGHT = 2.0**-960
LEAST_MARGIN = 2.0**-1000


def margins(normals: Array, offsets: Array, reach: Array) -> Any:
    """For each plane, more than the error in the height of any point within `reach`."""
    size = (abs(normals) + LEAST_WEIGHT) @ reach + abs(offsets)
    return 2 * (len(reach) + 4) * UNIT_ROUNDOFF * size + LEAST_MARGIN


class Planes:
    """Planes in floats. Points are finite, in any dtype that is rounded once on its way there."""

    def __init__(self, normals: Array, offsets: Array) -> None:
        self.normals, self.offsets = normals, offsets

    @classmethod
    def rounded(cls, planes: Iterable[ExactPlane], scale: int) -> "Planes":
        """Planes that are given for points `scale` times as large as those to be tested."""
        rows = set()
        for normal, offset in planes:
            length = 4 * sum(max(part, -part) for part in normal)
            rows.add((*(float(part / length) for part in normal), float(offset / (length * scale))))
        table = np.array(sorted(rows))
        return cls(table[:, :-1], table[:, -1])

    @classmethod
    def clear_sides(
        cls, unit_planes: Array, points: Array, distance: float
    ) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Which points are surely below all planes by more than a distance, and which above one.

        The distance is one more coordinate, so that it is rounded as the others are. A row of
        `unit_planes` is n and then c. An overflow leaves an infinite margin, which decides nothing.
        """
        with np.errstate(all="ignore"):
            table = np.insert(unit_planes, -1, 1, axis=1) / 32  # Σ|n| ≤ (√12 + 1)/32
            planes, lifted = (
                cls(table[:, :-1], table[:, -1]),
                np.empty((len(points), len(table.T) - 1)),
            )
            lifted[:, :-1], lifted[:, -1] = points, distance
            is_below = planes.surely_below_all(lifted)
            lifted[:, -1], is_above = -distance, ~is_below
            if is_above.any():
                is_above[~is_below] = planes.surely_above_one(lifted[~is_below])
        return is_below, is_above

    def __len__(self) -> int:
        return len(self.offsets)

    def around(self, points: Array) -> "Planes":
        """Planes with the same normals, as they were rounded, that no point is above."""
        through_origin = Planes(self.normals, np.zeros(len(self)))
        tops = [heights.max(axis=1) for heights in through_origin._heights(points, 1)]
        return Planes(self.normals, -np.max(tops, axis=0))

    def surely_below_all(self, points: Array) -> NDArray[np.bool_]:
        """For each of one or more points, True only if it is strictly below every plane."""
        return np.concatenate([heights.max(axis=0) < 0 for heights in self._heights(points, 1)])

    def surely_above_one(self, points: Array) -> NDArray[np.bool_]:
        """For each of one or more points, True only if it is strictly above some plane."""
        return np.concatenate([heights.max(axis=0) > 0 for heights in self._heights(points, -1)])

    def farthest(self, points: Array) -> Indices:
        """For each plane that has points well above it, the row of one that seems the highest."""
        best, rows, start = np.zeros(len(self)), np.zeros(len(self), np.int64), 0
        for heights in self._heights(points, -1):
            highest = heights.argmax(axis=1)
            tops = heights[np.arange(len(self)), highest]
            rows, best = np.where(tops > best, start + highest, rows), np.maximum(tops, best)
            start += heights.shape[1]
        return rows[best > 0]

    def _heights(self, points: Array, lean: int) -> Iterator[Array]:
        """Bounds on the heights, upper for 1 and lower for -1: a plane a row, a chunk at a time."""
        step = max(ScreenTuning.cached_heights // (len(self) + points.shape[1]), 1)
        table = np.column_stack([self.normals, self.offsets])
        columns = np.ones((table.shape[1], min(step, len(points))))
        for start in range(0, len(points), step):
            chunk = points[start : start + step]
            lifted = columns[:, : len(chunk)]
            with np.errstate(under="ignore"):  # The margin allows for it, whatever a user has set.
                lifted[:-1] = chunk.T
                reach = abs(lifted[:-1]).max(axis=1)
                table[:, -1] = self.offsets + lean * margins(self.normals, self.offsets, reach)
                heights = table @ lifted
            yield heights
