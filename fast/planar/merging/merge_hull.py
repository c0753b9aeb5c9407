"""MergeHull (Bentley and Shamos 1978; Magnusson and Amirell Eklöf 2023, Algorithm 3)."""

from functools import partial

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.merging.merge import append_hull, merge
from exacthull.fast.planar.merging.schedules import by_halving, is_done, next_step
from exacthull.fast.planar.records import Records, copy_records
from exacthull.fast.planar.steps import rows_in
from exacthull.fast.tuning import PlanarTuning


def merge_hull(points: Array, threads: int | None) -> Indices:
    """Halve the points as they come, unsorted, and merge the hulls of the halves."""
    work, spare = np.empty((2, len(points), 3))
    size = by_halving(len(points), partial(_advance, points, PlanarTuning.leaf_rows, work, spare))
    return rows_in(work[:size])


@kernel
def _advance(
    points: Array, small: int, work: Records, spare: Records, plan: Indices, top: int, steps: int
) -> int:
    borders, tangents = np.empty(3, np.int64), np.empty(2, np.int64)
    while steps and not is_done(plan):
        joining, low, high = next_step(plan, top, small)
        if joining:
            borders[0], borders[1], borders[2] = low, high, top
            size = merge(work, borders, tangents, spare, 0, top - low)
            top = copy_records(spare, 0, size, work, low)
        else:
            top = append_hull(points, low, high, work, top)
        steps -= 1
    return top
