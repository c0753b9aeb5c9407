"""The pipeline: take the hull of a sample, sieve the input with it, finish the survivors.

The hull of any sample lies within the true hull, so a point strictly inside it is no vertex.
While many points survive, a sample of them makes a tighter sieve. A bad sample costs time,
never truth.
"""

import math

import numpy as np

from exacthull.fast.arrays import Array, Indices, as_float64, require_finite
from exacthull.fast.sampling import sample_of
from exacthull.fast.spatial.algorithm import hull, solid_hull
from exacthull.fast.spatial.auto.sieve import Sieve, build_sieve, offsets_from_first
from exacthull.fast.spatial.auto.sift import sift
from exacthull.fast.spatial.auto.walls import thinned_rows
from exacthull.fast.spatial.quickhull import guarded_quickhull
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.spatial.tuning import SpatialTuning
from exacthull.fast.threads import run_tasks, split, thread_count
from exacthull.reference import SPATIAL

_TRIAL_SIZE = 256


def auto(points: Array, threads: int | None) -> Surface:
    """The hull of an (n, 3) array in a dtype that kernels read."""
    selections = []  # For each thinning, the rows of the points before it that remained.
    kept = points
    size = int(len(points) ** SpatialTuning.sample_power)
    if (sieve := sieve_for(points, size)) is not None:
        kept, rows = survivors(points, sieve, threads)
        selections.append(rows)
    if kept is points or not np.isfinite(kept).all():  # Whatever is not finite survives.
        require_finite(points)

    kept = _as_floats(kept)
    if kept.dtype == np.float64 and (remaining := thinned_rows(kept, threads)) is not None:
        kept = kept.take(remaining, axis=0)
        selections.append(remaining)

    while sieve is not None and len(kept) >= SpatialTuning.rows_per_corner * sieve.corners:
        before = len(kept)
        if (sieve := sieve_for(kept, before // SpatialTuning.later_stride)) is not None:
            kept, rows = survivors(kept, sieve, threads)
            selections.append(rows)
        if len(kept) >= SpatialTuning.most_survivors * before:
            break

    if kept.dtype == np.float64:
        surface = hull(kept, guarded_quickhull, threads)
    else:
        surface = Surface.of(SPATIAL["quickhull"].polytope(kept))
    for rows in reversed(selections):  # They ascend, so the canonical order stands.
        surface = surface._replace(vertices=rows[surface.vertices])
    return surface


def sieve_for(points: Array, sample_size: int) -> Sieve | None:
    """A sieve from a sample, or None if it would drop too little to pay."""
    if len(points) < SpatialTuning.sieve_rows or sample_size < 4:
        return None
    sample = sample_of(points, sample_size)
    offsets = offsets_from_first(sample)
    surface = solid_hull(offsets, guarded_quickhull) if np.isfinite(offsets).all() else None
    if surface is None or len(surface.vertices) > SpatialTuning.most_vertices * sample_size:
        return None
    ruling = min(
        math.isqrt(len(points) // SpatialTuning.rows_per_cell // 6) + 1, SpatialTuning.finest_ruling
    )
    sieve = build_sieve(sample.take(surface.vertices, axis=0), surface.triangles(), ruling)
    trial = min(sample_size, _TRIAL_SIZE)
    if (
        sieve is None
        or len(sift(sample_of(sample, trial), 0, trial, sieve)[1])
        > SpatialTuning.most_vertices * trial
    ):
        return None
    return sieve


def survivors(points: Array, sieve: Sieve, threads: int | None) -> tuple[Array, Indices]:
    """The points that a sieve cannot drop, and their rows."""
    tasks = split(len(points), -(-len(points) // SpatialTuning.task_rows))
    parts = run_tasks(lambda task: sift(points, *task, sieve), tasks, thread_count(threads))
    if len(parts) == 1:
        return parts[0]
    kept, rows = zip(*parts, strict=True)
    return np.concatenate(kept), np.concatenate(rows)


def _as_floats(points: Array) -> Array:
    """Plain float64 points with the same hull, or else the wide integers as they are."""
    floats = as_float64(points)
    if floats is None:
        # Large integers close together fit once moved. A difference that wraps is right unsigned.
        floats = as_float64((points - points.min(axis=0)).view(np.uint64))
    return points if floats is None else np.require(floats, requirements=("C", "A", "W"))
