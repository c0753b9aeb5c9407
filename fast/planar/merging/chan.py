"""Chan's algorithm and its refinement (Chan 1996; Magnusson and Amirell Eklöf 2023, §§2.6–3)."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.merging.merge import GAVE_UP, append_hull, merge
from exacthull.fast.planar.records import Records
from exacthull.fast.planar.steps import rows_in


def chan(points: Array, threads: int | None) -> Indices:
    """Guess that h ≤ m: hull groups of m points and merge them, giving up after m vertices."""
    hulls, merged = np.empty((2, len(points), 3))
    guess = 4
    while True:
        guess = min(guess, len(points))
        size = _capped_merge(hulls, _hull_groups(points, guess, hulls), merged, guess)
        if size != GAVE_UP:
            return rows_in(merged[:size])
        guess *= guess


def refined_chan(points: Array, threads: int | None, *, base: int, ways: int) -> Indices:
    """MergeHull that tries to finish at once when its hulls stand for 4, 16, 256, ... points."""
    hulls, merged = np.empty((2, len(points), 3))
    group, next_try, ways = min(base, len(points)), 4, min(ways, len(points))
    borders = _hull_groups(points, group, hulls)
    while len(borders) > 2:
        if group >= next_try:
            size = _capped_merge(hulls, borders, merged, group // (group.bit_length() - 1))
            if size != GAVE_UP:
                return rows_in(merged[:size])
            next_try = group * group
        borders = _merge_round(hulls, borders, ways, merged)
        hulls, merged, group = merged, hulls, group * ways
    return rows_in(hulls[: borders[1]])


@kernel
def _hull_groups(points: Array, group: int, hulls: Records) -> Indices:
    """Fill `hulls` with those of consecutive groups of the input, and return their borders."""
    borders = np.zeros((len(points) - 1) // group + 2, np.int64)
    for index in range(len(borders) - 1):
        low, high = index * group, min((index + 1) * group, len(points))
        borders[index + 1] = append_hull(points, low, high, hulls, borders[index])
    return borders


@kernel
def _capped_merge(hulls: Records, borders: Indices, merged: Records, cap: int) -> int:
    return merge(hulls, borders, np.empty(len(borders), np.int64), merged, 0, cap)


@kernel
def _merge_round(hulls: Records, borders: Indices, ways: int, merged: Records) -> Indices:
    """Merge `ways` neighbours at a time into `merged`, and return the new borders."""
    tangents = np.empty(ways, np.int64)
    new_borders = np.zeros((len(borders) - 2) // ways + 2, np.int64)
    for index in range(len(new_borders) - 1):
        few = borders[index * ways : (index + 1) * ways + 1]
        new_borders[index + 1] = merge(hulls, few, tangents, merged, new_borders[index], len(hulls))
    return new_borders
