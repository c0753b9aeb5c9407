"""Rounds of screening: grow a polytope on a sample, then drop what is certainly inside it.

The polytope grows as in Quickhull, by the farthest point above each of its planes. That is
guesswork in floats: any corners would be right. Each round has more planes and fewer points.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices, spread_rows, take_rows
from exacthull.fast.screen.enclosure import enclosure
from exacthull.fast.screen.planes import Planes
from exacthull.fast.tuning import ScreenTuning
from exacthull.reference.coordinates import exact_ratios, scaled_points

_MOST_GROWTHS = 12  # In a round. Each about doubles the corners, unless the input is made to hurt.


class _Cloud(NamedTuple):
    """Points as they were given, and in a dtype that numpy rounds to float64."""

    exact: Array
    floats: Array

    def at(self, rows: Indices) -> "_Cloud":
        exact = take_rows(self.exact, rows)
        return _Cloud(exact, exact if self.floats is self.exact else take_rows(self.floats, rows))

    def sample(self, size: int) -> "_Cloud":
        return self if len(self.exact) <= size else self.at(spread_rows(len(self.exact), size))


class Screening:
    """Finite points, of which each round drops some that are strictly inside a hull.

    That is their own hull, or else that of `vertices`. With `both_ways`, it also drops points that
    are strictly outside, and lists their rows in `outside`.
    """

    def __init__(
        self, points: Array, vertices: Array | None = None, both_ways: bool = False
    ) -> None:
        clouds, self._shift = _in_floats([points] if vertices is None else [points, vertices])
        self._rest, self._vertices = clouds[0], None if vertices is None else clouds[1]
        self._both_ways = both_ways
        self._rows: Indices | None = None
        self._corners = points[:0].tolist()
        self._inner: Planes | None = None
        self._outer: Planes | None = None
        self.outside = np.empty(0, np.int64)

    @property
    def points(self) -> Array:
        """The points that are left."""
        return self._rest.exact

    @property
    def rows(self) -> Indices:
        """Their rows in the input, ascending."""
        return self.rows_of(np.arange(len(self.points)))

    @property
    def corner_count(self) -> int:
        """How far the polytope has grown."""
        return len(self._corners)

    def rows_of(self, positions: Indices) -> Indices:
        """The input's rows for some positions among the points that are left."""
        return positions if self._rows is None else self._rows[positions]

    def prepare(self) -> int:
        """Make the next round's planes. Returns their number, or 0 if the round would not pay."""
        size, before = len(self.points), self._inner
        most_planes = min(size / ScreenTuning.rows_per_plane, ScreenTuning.most_planes)
        sample_size = ScreenTuning.sample_rows + ScreenTuning.rows_per_plane * len(before or ())
        left = self._rest.sample(sample_size)
        tried = len(left.exact)
        for _ in range(_MOST_GROWTHS):
            pool = self._vertices.sample(sample_size) if self._vertices else left
            is_enough = len(left.exact) <= ScreenTuning.aimed_survivors * tried
            if (
                is_enough
                or len(self._inner or ()) >= most_planes
                or not self._grow(pool, most_planes)
            ):
                break
            left = left.at(self._undecided(left.floats)[0])
        pays = self._inner is not before and len(left.exact) <= ScreenTuning.most_survivors * tried
        return len(self._inner or ()) if pays else 0

    def sift(self) -> None:
        """Run the round that was prepared."""
        kept, outside = self._undecided(self._rest.floats)
        self.outside = np.concatenate([self.outside, self.rows_of(outside)])
        self._rest, self._rows = self._rest.at(kept), self.rows_of(kept)

    def _undecided(self, points: Array) -> tuple[Indices, Indices]:
        """The positions of the points that stay, and of those that are dropped as outside."""
        assert self._inner is not None
        kept = np.flatnonzero(~self._inner.surely_below_all(points))
        if self._outer is None or len(kept) == 0:
            return kept, kept[:0]
        is_outside = self._outer.surely_above_one(take_rows(points, kept))
        return kept[~is_outside], kept[is_outside]

    def _grow(self, pool: _Cloud, most_planes: float) -> bool:
        """Take new corners from a pool, if it has any."""
        if len(pool.exact) == 0:
            return False
        rows = self._inner.farthest(pool.floats) if self._inner else _spanning(pool.floats)
        if len(rows) == 0:
            return False
        given = self._corners + pool.exact[rows].tolist()
        exact, scale = scaled_points(given, pool.exact.shape[1])
        as_given = dict(zip(exact, given, strict=True))
        corners, planes = enclosure(list(as_given), most_planes)
        if not planes:
            return False
        self._corners = [point for corner, point in as_given.items() if corner in corners]
        self._inner = Planes.rounded(planes, scale << self._shift)
        if self._both_ways and self._vertices:
            self._outer = self._inner.around(self._vertices.floats)
        return True


def _spanning(points: Array) -> Indices:
    """The extremes on each axis, and a simplex: each corner far from the span of those before."""
    rows = [*points.argmin(axis=0), *points.argmax(axis=0)]
    with np.errstate(all="ignore"):
        halves = points.astype(np.float64) / 2
        offsets = np.nan_to_num((halves - halves[rows[0]]) / np.ptp(halves, axis=0))
        for _ in range(points.shape[1]):
            rows.append(np.einsum("ij,ij->i", offsets, offsets).argmax())
            far = offsets[rows[-1]]
            offsets = offsets - np.outer(offsets @ far, far / (far @ far))
    return np.array(rows, np.int64)


def _in_floats(arrays: list[Array]) -> tuple[list[_Cloud], int]:
    """The arrays beside their floats, which are of the points over 2^shift; and that shift."""
    if all(array.dtype.kind != "O" and array.itemsize <= 8 for array in arrays):
        return [_Cloud(array, array) for array in arrays], 0
    ratios = [exact_ratios(array.tolist(), array.shape[1]) for array in arrays]
    bits = max((n.bit_length() - d.bit_length() for n, d in chain(*ratios)), default=0)
    shift = max(bits - 1000, 0)
    # Python's division of integers rounds correctly, which `float` of a number need not.
    floats = [np.array([n / (d << shift) for n, d in part]) for part in ratios]
    return [_Cloud(a, f.reshape(a.shape)) for a, f in zip(arrays, floats, strict=True)], shift
