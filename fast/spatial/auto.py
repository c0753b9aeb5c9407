"""The default spatial engine: sample, sieve, finish.

The hull of any sample lies within the true hull, so a point strictly inside it is no vertex.
Each sample is sieved with the hull of a smaller one, and the input with that of the largest.
A bad sample costs time, never truth.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices, as_float64, require_finite, take_rows
from exacthull.fast.sampling import sample_of
from exacthull.fast.spatial.algorithm import hull, solid_hull
from exacthull.fast.spatial.quickhull import guarded_quickhull
from exacthull.fast.spatial.sieve import Sieve, build_sieve, offsets_from_first, survivors
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.spatial.tuning import SpatialTuning
from exacthull.fast.spatial.walls import thinned_rows
from exacthull.fast.threads import run_tasks, split, thread_count
from exacthull.reference import SPATIAL


def auto(points: Array, threads: int | None) -> Surface:
    """The hull of an (n, 3) array in a dtype that kernels read."""
    sieve = sieve_for(points)
    if sieve is None:
        require_finite(points)
        return _finish(points, threads)
    tasks = split(len(points), -(-len(points) // SpatialTuning.task_rows))
    rows = np.concatenate(
        run_tasks(lambda task: survivors(points, *task, sieve), tasks, thread_count(threads))
    )
    kept = take_rows(points, rows)
    if not np.isfinite(kept).all():  # Whatever is not finite survives.
        require_finite(points)
    return _renumbered(_finish(kept, threads), rows)


def sieve_for(points: Array) -> Sieve | None:
    """A sieve from ever larger samples, or None if they show that it would drop little."""
    sieve, corners = None, None
    for size in _sample_sizes(len(points)):
        sample = sample_of(points, size)
        if sieve is not None and corners is not None:
            rows = survivors(sample, 0, size, sieve)
            if len(rows) > SpatialTuning.most_survivors * size:
                return None
            sample = np.concatenate([corners, sample.take(rows, axis=0)])
        offsets = offsets_from_first(sample)
        if not np.isfinite(offsets).all():
            return sieve
        if (surface := solid_hull(offsets, guarded_quickhull)) is None:
            continue
        if len(surface.vertices) > SpatialTuning.most_survivors * size:
            return None
        corners = sample.take(surface.vertices, axis=0)
        sieve = build_sieve(corners, surface.triangles()) or sieve
        if len(corners) > SpatialTuning.finest_polytope:
            break
    return sieve


def _sample_sizes(count: int) -> list[int]:
    sizes = []
    size = min(count // SpatialTuning.growth, SpatialTuning.most_sample)
    while size >= SpatialTuning.least_sample:
        sizes.append(size)
        size //= SpatialTuning.growth
    return sizes[::-1]


def _finish(points: Array, threads: int | None) -> Surface:
    floats = as_float64(points)
    if floats is None:
        # Large integers close together fit once moved. A difference that wraps is right unsigned.
        floats = as_float64((points - points.min(axis=0)).view(np.uint64))
    if floats is None:
        return Surface.of(SPATIAL["quickhull"].polytope(points))
    floats = np.require(floats, requirements=("C", "A", "W"))
    if (rows := thinned_rows(floats, threads)) is None:
        return hull(floats, guarded_quickhull, threads)
    return _renumbered(hull(floats.take(rows, axis=0), guarded_quickhull, threads), rows)


def _renumbered(surface: Surface, rows: Indices) -> Surface:
    """The rows ascend, so the canonical order stands."""
    return surface._replace(vertices=rows[surface.vertices])
