"""The planar hulls of consecutive groups of rows: many small groups to a compiled call."""

from itertools import pairwise

import numpy as np

from exacthull.fast.arrays import Array, Indices, widened_dtype
from exacthull.fast.jit import kernel
from exacthull.fast.planar.auto.engine import hull_rows
from exacthull.fast.planar.monotone_chain import chain_in_cache
from exacthull.fast.sampling import sample_of
from exacthull.fast.threads import run_tasks, thread_count
from exacthull.fast.tuning import Tuning


def group_hulls(points: Array, starts: Indices, threads: int | None) -> tuple[Indices, Indices]:
    """The size of each hull, and their rows end to end. Group i is points[starts[i]:starts[i + 1]].

    The points must be finite, and in a dtype that kernels read.
    """
    sizes = np.empty(len(starts) - 1, np.int64)

    def run(task: tuple[int, int]) -> Indices:
        first, last = task
        offset = starts[first]
        part = points[offset : starts[last]]
        if last - first == 1:
            rows = hull_rows(part, threads)
            sizes[first] = len(rows)
        else:
            rows = _small_hulls(_plain(part), starts[first : last + 1] - offset, sizes[first:last])
        return rows + offset  # type: ignore[no-any-return]

    rings = run_tasks(run, _tasks(starts), thread_count(threads))
    return sizes, np.concatenate([starts[:0], *rings])


def _tasks(starts: Indices) -> list[tuple[int, int]]:
    """Ranges of groups. A large group is alone in its range, and so goes to the engine."""
    large = np.flatnonzero(np.diff(starts) > Tuning.group_rows)
    regular = starts.searchsorted(np.arange(0, starts[-1], Tuning.cached_rows))
    cuts = np.concatenate([[0, len(starts) - 1], regular, large, large + 1])
    return list(pairwise(np.unique(cuts).tolist()))


def _plain(points: Array) -> Array:
    """A copy that stays in the cache saves compiling the kernel for each dtype and layout."""
    if points.flags.carray and points.dtype == widened_dtype(points):
        return points
    return sample_of(points, len(points))


@kernel
def _small_hulls(points: Array, starts: Indices, sizes: Indices) -> Indices:
    rows = np.empty(len(points), np.int64)
    count = 0
    for group in range(len(sizes)):
        ring = chain_in_cache(points[starts[group] : starts[group + 1]])
        for row in ring:
            rows[count] = starts[group] + row
            count += 1
        sizes[group] = len(ring)
    return rows[:count]
