"""Divide and conquer by merging chains (Bentley and Shamos 1978; Gamby and Katajainen 2019, §4)."""

from functools import partial

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.merging.schedules import by_halving, is_done, next_step
from exacthull.fast.planar.parallel.shares import SOLO
from exacthull.fast.planar.records import Records, copy_records
from exacthull.fast.planar.scan import scan
from exacthull.fast.planar.sides import by_sides
from exacthull.fast.planar.sorting import merge_runs, sort_records
from exacthull.fast.planar.steps import rows_in
from exacthull.fast.tuning import PlanarTuning


def divide_and_conquer(points: Array, threads: int | None, *, seed: int) -> Indices:
    """Shuffle each side; then halve, merge the two chains by x, and scan."""
    random = np.random.default_rng(seed)

    def chain(side: Records) -> Indices:
        shuffled = side.take(random.permutation(len(side)), axis=0)
        size = by_halving(len(side), partial(_advance, shuffled, PlanarTuning.leaf_rows, side))
        return rows_in(shuffled[: size - 1])

    return by_sides(points, SOLO, chain)


@kernel
def _advance(
    records: Records, small: int, spare: Records, plan: Indices, top: int, steps: int
) -> int:
    """The chains take the place of the records that have been read."""
    while steps and not is_done(plan):
        joining, low, high = next_step(plan, top, small)
        if joining:
            merge_runs(records, low, high, top, spare, None)
        else:
            low, top = top, copy_records(records, low, high, records, top)
            sort_records(records, low, top)
        top = scan(records, low, top)
        steps -= 1
    return top
