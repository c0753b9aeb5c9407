"""The pipeline: take the hull of a sample, sieve the input with it, finish the survivors.

The hull of any sample lies within the true hull, so a point strictly inside it is no vertex.
A bad sample costs time, never truth.

Where many points survive, or no sieve fits them all, each range of rows is reduced to its own
hull by another round of the same. The rounds are few, so the worst case is the sort's O(n log n).

Throughout, no rows stand for a point that is not finite: it survives sieves and stops the sort.
"""

from functools import partial
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices, require_finite, widened_dtype
from exacthull.fast.gathering import coordinates_at
from exacthull.fast.planar.auto.in_cache import hull_in_cache
from exacthull.fast.planar.auto.sieve import Sieve, build_sieve
from exacthull.fast.planar.auto.sift import sift
from exacthull.fast.planar.strips import chain_by_strips
from exacthull.fast.sampling import bulk_of, sample_of
from exacthull.fast.threads import run_tasks, split, thread_count
from exacthull.fast.tuning import Tuning

Candidates: TypeAlias = tuple[Indices, Array]  # Rows, and their widened coordinates.

_ROUNDS = 4
_LEAST_SLABS, _MOST_SLABS = 32, 1024


def hull_rows(points: Array, threads: int | None) -> Indices:
    """The rows of the hull of an (n, 2) array in a dtype that kernels read."""
    rows = _hull_rows(points, threads, _ROUNDS)
    if len(rows) == 0:
        require_finite(points)
    return rows


def _hull_rows(points: Array, threads: int | None, rounds: int) -> Indices:
    size = len(points)
    if size < Tuning.sieve_rows or rounds == 0:
        return _finish(points, threads)
    sample = sample_of(points, int(size**Tuning.sample_power))
    ring = _ring_of(sample, rounds)
    if not 0 < len(ring) <= Tuning.most_vertices * len(sample):
        return _finish(points, threads)

    sieve = _useful_sieve(ring, sample, Tuning.most_survivors)
    if sieve is None and len(ring) >= 3:
        sieve = _sieve_for_bulk(sample, rounds)
    step = Tuning.task_rows if sieve else Tuning.cached_rows
    if size <= step:
        return _reduced(points, sieve, threads, rounds) if sieve else _finish(points, threads)
    work = partial(_sifted, points, sieve) if sieve else partial(_own_hull, points)
    spans = split(size, -(-size // step))
    parts = run_tasks(lambda span: work(*span, rounds - 1), spans, thread_count(threads))
    rows, candidates = map(np.concatenate, zip(*parts, strict=True))
    return rows.take(_finish(candidates, threads))


def _reduced(points: Array, sieve: Sieve, threads: int | None, rounds: int) -> Indices:
    """The hull's rows, where one task sifts all the points."""
    rows = sift(points, 0, len(points), sieve, Tuning.page_rows)
    return rows.take(_hull_rows(coordinates_at(points, rows), threads, rounds - 1))


def _sifted(points: Array, sieve: Sieve, start: int, stop: int, rounds: int) -> Candidates:
    """The survivors of a range or, if they are many, the vertices of their hull."""
    rows = sift(points, start, stop, sieve, Tuning.page_rows)
    survivors = coordinates_at(points, rows)
    if len(rows) <= Tuning.tighten_share * (stop - start):
        return rows, survivors
    kept, vertices = _own_hull(survivors, 0, len(rows), rounds)
    return rows.take(kept), vertices


def _own_hull(points: Array, start: int, stop: int, rounds: int) -> Candidates:
    """The vertices of a range's hull, or the whole range if a point in it is not finite."""
    part = np.ascontiguousarray(points[start:stop])
    rows = _hull_rows(part, 1, rounds)
    if len(rows) == 0:
        rows = np.arange(len(part))
    return rows + start, coordinates_at(part, rows)


def _finish(points: Array, threads: int | None) -> Indices:
    if len(points) > Tuning.cached_rows:
        return chain_by_strips(points, threads)
    if not (points.flags.carray and points.dtype == widened_dtype(points)):
        points = sample_of(points, len(points))  # A small copy saves compiling the sort again.
    return hull_in_cache(points)


def _ring_of(sample: Array, rounds: int) -> Array:
    return sample.take(_hull_rows(sample, 1, rounds - 1), axis=0)


def _useful_sieve(ring: Array, sample: Array, most_survivors: float) -> Sieve | None:
    if len(ring) < 3:
        return None
    sieve, share = build_sieve(ring, sample, min(max(len(sample) // 4, _LEAST_SLABS), _MOST_SLABS))
    return sieve if share <= most_survivors else None


def _sieve_for_bulk(sample: Array, rounds: int) -> Sieve | None:
    """Far outliers can make the slabs too coarse for the place where most points are."""
    bulk = bulk_of(sample)
    to_drop = (1 - Tuning.most_survivors) * len(sample) / len(bulk)
    return _useful_sieve(_ring_of(bulk, rounds), bulk, 1 - to_drop)
