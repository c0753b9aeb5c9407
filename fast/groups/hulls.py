"""The planar hulls of groups of rows: many small groups to a compiled call."""

from itertools import pairwise

import numpy as np

from exacthull.fast.arrays import Array, Indices, plain
from exacthull.fast.groups.small import small_hulls
from exacthull.fast.planar.auto.engine import hull_rows
from exacthull.fast.planar.gathering import coordinates_at
from exacthull.fast.threads import run_tasks, thread_count
from exacthull.fast.tuning import PlanarTuning


def group_hulls(
    points: Array, starts: Indices, order: Indices | None, threads: int | None
) -> tuple[Indices, Indices]:
    """The size of each hull, and their rows end to end.

    Group i is the ascending rows order[starts[i]:starts[i + 1]], or that range itself if there is
    no `order`. The points must be finite, and in a dtype that kernels read.
    """
    sizes = np.empty(len(starts) - 1, np.int64)

    def run(task: tuple[int, int]) -> Indices:
        first, last = task
        span = slice(starts[first], starts[last])
        part = points[span] if order is None else coordinates_at(points, order[span])
        if last - first == 1:
            rows = hull_rows(part, threads)
            sizes[first] = len(rows)
        else:
            rows = small_hulls(
                plain(part), starts[first : last + 1] - span.start, sizes[first:last]
            )
        return rows + int(span.start) if order is None else order[span].take(rows)

    rings = run_tasks(run, _tasks(starts), thread_count(threads))
    return sizes, np.concatenate([starts[:0], *rings])


def _tasks(starts: Indices) -> list[tuple[int, int]]:
    """Ranges of groups. A large group is alone in its range, and so goes to the engine."""
    large = np.flatnonzero(np.diff(starts) > PlanarTuning.group_rows)
    regular = starts.searchsorted(np.arange(0, starts[-1], PlanarTuning.cached_rows))
    cuts = np.concatenate([[0, len(starts) - 1], regular, large, large + 1])
    return list(pairwise(np.unique(cuts).tolist()))
