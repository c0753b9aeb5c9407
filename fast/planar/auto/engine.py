"""The pipeline: take the hull of a sample, sieve the input with it, finish the survivors.

The hull of any sample lies within the true hull, so a point strictly inside it is no vertex.
A bad sample costs time, never truth, and the worst case is the sort's O(n log n).
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices, require_finite, widened_dtype
from exacthull.fast.planar.auto.sieve import Sieve, build_sieve
from exacthull.fast.planar.auto.sift import sift
from exacthull.fast.planar.monotone_chain import monotone_chain
from exacthull.fast.planar.records import Records
from exacthull.fast.sampling import sample_of
from exacthull.fast.threads import run_tasks, split, thread_count
from exacthull.fast.tuning import Tuning

_LEAST_SLABS, _MOST_SLABS = 32, 1024


def hull_rows(points: Array, threads: int | None) -> Indices:
    """The rows of the hull of an (n, 2) array in a dtype that kernels read."""
    rows = _hull_rows(points, threads)
    if len(rows) == 0:
        require_finite(points)
    return rows


def _hull_rows(points: Array, threads: int | None) -> Indices:
    """No rows stand for a point that is not finite: it survives the sieve and stops the sort."""
    if len(points) >= Tuning.sieve_rows:
        sample = sample_of(points, min(int(len(points) ** Tuning.sample_power), len(points) - 1))
        ring = sample.take(_hull_rows(sample, 1), axis=0)
        if (sieve := _useful_sieve(ring, sample)) is not None:
            return monotone_chain(_survivors(points, ring, sample, sieve, threads), threads)
    if len(points) <= Tuning.cached_rows and not _is_plain(points):
        points = sample_of(points, len(points))  # A small copy saves compiling the sort again.
    return monotone_chain(points, threads)


def _is_plain(points: Array) -> bool:
    return points.flags.carray and points.dtype == widened_dtype(points)


def _useful_sieve(ring: Array, sample: Array) -> Sieve | None:
    if len(ring) < 3:
        return None
    sieve, share = build_sieve(ring, sample, min(max(len(sample) // 4, _LEAST_SLABS), _MOST_SLABS))
    return sieve if share <= Tuning.most_survivors else None


def _survivors(
    points: Array, ring: Array, sample: Array, sieve: Sieve, threads: int | None
) -> Records:
    if len(points) <= Tuning.task_rows:
        return sift(points, 0, len(points), sieve)
    tasks = split(len(points), -(-len(points) // Tuning.task_rows))
    return np.concatenate(
        run_tasks(lambda rows: sift(points, *rows, sieve), tasks, thread_count(threads))
    )
