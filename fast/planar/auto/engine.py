"""The pipeline: take the hull of a sample, sieve the input with it, finish the survivors.

The hull of any sample lies within the true hull, so a point strictly inside it is no vertex.
A bad sample costs time, never truth.

A large input is cut into ranges, and what survives of each is reduced to its own hull by another
round of the same. The rounds are few, so the worst case is the sort's O(n log n).

Throughout, no rows stand for a point that is not finite: it survives sieves and stops the sort.
"""

from functools import partial
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices, plain, require_finite
from exacthull.fast.planar.auto.box import outermost_pages
from exacthull.fast.planar.auto.choice import Sift, chosen_sift
from exacthull.fast.planar.auto.in_cache import hull_in_cache
from exacthull.fast.planar.gathering import coordinates_at
from exacthull.fast.planar.strips import chain_by_strips
from exacthull.fast.sampling import sample_of
from exacthull.fast.threads import run_tasks, split, task_count, thread_count
from exacthull.fast.tuning import PlanarTuning

Candidates: TypeAlias = tuple[Indices, Array]  # Rows, and their widened coordinates.

_ROUNDS = 4


def hull_rows(points: Array, threads: int | None) -> Indices:
    """The rows of the hull of an (n, 2) array in a dtype that kernels read."""
    rows = _hull_rows(points, threads, _ROUNDS)
    if len(rows) == 0:
        require_finite(points)
    return rows


def _hull_rows(points: Array, threads: int | None, rounds: int) -> Indices:
    size = len(points)
    if size < PlanarTuning.sieve_rows or rounds == 0:
        return _finish(points, threads)
    sample = sample_of(points, int(size**PlanarTuning.sample_power))
    ring = _ring_of(sample, rounds)
    most_vertices = PlanarTuning.most_vertices * len(sample)
    if len(ring) > most_vertices and size > PlanarTuning.cached_rows:
        # A few points that the sample has missed may yet enclose all the others.
        ring = _ring_of(np.concatenate([ring, _outermost(points, threads)]), 1)
    if not 0 < len(ring) <= most_vertices:
        return _finish(points, threads)

    if (sift := chosen_sift(ring, sample)) is None:
        return _finish(points, threads)
    if (tasks := _sifting_tasks(size, threads)) == 1:
        rows = sift(points, 0, size)
        return rows.take(_hull_rows(coordinates_at(points, rows), threads, rounds - 1))
    work = partial(_sifted_range, points, sift)
    spans = split(size, tasks)
    parts = run_tasks(lambda span: work(*span, rounds - 1), spans, thread_count(threads))
    rows, candidates = map(np.concatenate, zip(*parts, strict=True))
    return rows.take(_finish(candidates, threads))


def _sifting_tasks(size: int, threads: int | None) -> int:
    shares = 8 * size // PlanarTuning.sift_rows
    return (
        1
        if shares < 2
        else task_count(size, PlanarTuning.sift_rows, min(thread_count(threads), shares))
    )


def _outermost(points: Array, threads: int | None) -> Array:
    """Some points, among which are the extremes in x and y."""
    spans = split(len(points), _sifting_tasks(len(points), threads))
    work = partial(outermost_pages, points)
    rows = run_tasks(lambda span: work(*span, PlanarTuning.page_rows), spans, thread_count(threads))
    return coordinates_at(points, np.concatenate(rows))


def _sifted_range(points: Array, sift: Sift, start: int, stop: int, rounds: int) -> Candidates:
    """The hull of its survivors; or all of them, so that one that is not finite is passed on."""
    rows = sift(points, start, stop)
    survivors = coordinates_at(points, rows)
    kept = _hull_rows(survivors, 1, rounds)
    return (rows.take(kept), survivors.take(kept, axis=0)) if len(kept) else (rows, survivors)


def _finish(points: Array, threads: int | None) -> Indices:
    if len(points) > PlanarTuning.cached_rows:
        return chain_by_strips(points, threads)
    return hull_in_cache(plain(points))


def _ring_of(sample: Array, rounds: int) -> Array:
    return sample.take(_hull_rows(sample, 1, rounds - 1), axis=0)
