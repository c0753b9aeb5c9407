"""The pipeline: take the hull of a sample, sieve the input with it, finish the survivors.

The hull of any sample lies within the true hull, so a point strictly inside it is no vertex.
While many points survive, a sample of them makes a tighter sieve. A bad sample costs time,
never truth.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias, TypeVar

import numpy as np

from exacthull.fast.arrays import Array, Indices, as_float64, plain, require_finite, take_rows
from exacthull.fast.copies import share_of_copies, without_copies
from exacthull.fast.grid import Grid, build_grid, sift_by_grid
from exacthull.fast.sampling import bulk_of, offsets_from_first, sample_of
from exacthull.fast.spatial.algorithm import solid_hull, surface_by
from exacthull.fast.spatial.auto.levelling import levelled
from exacthull.fast.spatial.auto.sieve import Sieve, build_sieve
from exacthull.fast.spatial.auto.sift import sift
from exacthull.fast.spatial.auto.walls import thinned_rows
from exacthull.fast.spatial.quickhull import guarded_quickhull
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.threads import run_tasks, thread_count
from exacthull.fast.tuning import SpatialTuning
from exacthull.reference.spatial.quickhull import GUARDED_QUICKHULL

AnySieve: TypeAlias = Sieve | Grid
Part = TypeVar("Part")

_TRIAL_SIZE = 256


class _Remainder:
    """The points that may still be vertices."""

    def __init__(self, points: Array) -> None:
        self.points = points
        self._selections: list[Indices] = []

    def keep(self, rows: Indices, points: Array | None = None) -> None:
        """Drop all but some rows, which ascend. The caller may have their points at hand."""
        self.points = take_rows(self.points, rows) if points is None else points
        self._selections.append(rows)

    def renumbered(self, surface: Surface) -> Surface:
        """Their hull, in rows of the input. The canonical order stands."""
        for rows in reversed(self._selections):
            surface = surface._replace(vertices=rows[surface.vertices])
        return surface


def hull_surface(points: Array, threads: int | None) -> Surface:
    """The hull of an (n, 3) array in a dtype that kernels read."""
    rest = _Remainder(points)
    sieve = _sieve_once(rest, int(len(points) ** SpatialTuning.sample_power), threads)
    if sieve is None or not np.isfinite(rest.points).all():  # Whatever is not finite survives.
        require_finite(points)

    rest.points = _as_floats(rest.points)
    fits_floats = rest.points.dtype == np.float64
    if fits_floats and _has_many_copies(rest.points):
        parts = _by_stretches(partial(without_copies, rest.points), len(rest.points), threads)
        rest.keep(np.concatenate(parts))
    if fits_floats and (rows := thinned_rows(rest.points, threads)) is not None:
        rest.keep(rows)

    while sieve is not None and len(rest.points) >= SpatialTuning.rows_per_corner * sieve.corners:
        before = len(rest.points)
        sieve = _sieve_once(rest, before // SpatialTuning.later_stride, threads)
        if len(rest.points) >= SpatialTuning.most_survivors * before:
            break

    if fits_floats:
        finish = partial(guarded_quickhull, threads=thread_count(threads))
        return rest.renumbered(surface_by(rest.points, finish, threads))
    return rest.renumbered(Surface.of(GUARDED_QUICKHULL.polytope(rest.points)))


def sieve_for(points: Array, sample_size: int, blur: Array | None = None) -> AnySieve | None:
    """A sieve from a sample, or None if it would drop too little to pay.

    Each kind is tried on part of the sample. `blur` is the error of points that were levelled.
    """
    sample = sample_of(points, sample_size)
    if not np.isfinite(sample).all():
        return None
    trial = sample_of(sample, min(sample_size, _TRIAL_SIZE))
    cells_per_side = len(points) // SpatialTuning.rows_per_cell // 6
    ruling = min(math.isqrt(cells_per_side) + 1, SpatialTuning.finest_ruling)
    best, least = None, math.inf
    for sieve in filter(None, _sieves(sample, ruling)):
        if blur is not None and not sieve.tolerates(blur):
            continue
        if (share := len(_sift(trial, sieve, 0, len(trial))[1]) / len(trial)) < least:
            best, least = sieve, share
        if least <= SpatialTuning.few_survivors:
            break
    return best if least <= SpatialTuning.most_vertices else None


def survivors(points: Array, sieve: AnySieve, threads: int | None) -> tuple[Array, Indices]:
    """The points that a sieve cannot drop, and their rows."""
    parts = _by_stretches(partial(_sift, points, sieve), len(points), threads)
    if len(parts) == 1:
        return parts[0]
    kept, rows = zip(*parts, strict=True)
    return np.concatenate(kept), np.concatenate(rows)


def triangles_of(points: Array) -> Indices | None:
    """The rows of the corners of the hull's triangles, unless it is flat."""
    surface = solid_hull(points, guarded_quickhull)
    return None if surface is None else surface.vertices[surface.triangles()]


def _sieve_once(rest: _Remainder, sample_size: int, threads: int | None) -> AnySieve | None:
    """Thin the remainder, and return the sieve that did it, if one did."""
    if len(rest.points) < SpatialTuning.sieve_rows or sample_size < 4:
        return None
    image, blur = levelled(rest.points) or (rest.points, None)
    if (sieve := sieve_for(image, sample_size, blur)) is None:
        return None
    kept, rows = survivors(image, sieve, threads)
    rest.keep(rows, kept if blur is None else None)
    return sieve


def _sieves(sample: Array, ruling: int) -> Iterator[AnySieve | None]:
    """The fastest first."""
    if whole := _solid_of(sample):
        yield build_sieve(*whole, ruling)
    # Beside far outliers, the bulk is a speck in the margin. It needs its own sieve.
    if 4 <= len(bulk := bulk_of(sample)) < len(sample) and (part := _solid_of(bulk)):
        yield build_sieve(*part, ruling)
    if whole:
        yield build_grid(whole[0], sample, SpatialTuning.grid_ruling, triangles_of)


def _solid_of(sample: Array) -> tuple[Array, Indices] | None:
    """The corners and triangles of a sample's hull, unless it is flat, or most of the sample."""
    offsets = offsets_from_first(sample)
    surface = solid_hull(offsets, guarded_quickhull) if np.isfinite(offsets).all() else None
    if surface is None or len(surface.vertices) > SpatialTuning.most_vertices * len(sample):
        return None
    return sample.take(surface.vertices, axis=0), surface.triangles()


def _sift(points: Array, sieve: AnySieve, start: int, stop: int) -> tuple[Array, Indices]:
    if isinstance(sieve, Sieve):
        return sift(points, start, stop, sieve)
    rows = sift_by_grid(sieve, points, start, stop)
    return take_rows(points, rows), rows


def _has_many_copies(points: Array) -> bool:
    """Of m points drawn from n, a share of about m/2n repeats for each copy that a point has."""
    if len(points) < SpatialTuning.small_rows:
        return False
    size = min(8 * math.isqrt(len(points)), len(points))
    copies = share_of_copies(sample_of(points, size)) * 2 * len(points) / size
    return copies > SpatialTuning.fewest_copies


def _by_stretches(work: Callable[[int, int], Part], length: int, threads: int | None) -> list[Part]:
    tasks = SpatialTuning.stretches(length)
    return run_tasks(lambda task: work(*task), tasks, thread_count(threads))


def _as_floats(points: Array) -> Array:
    """Plain float64 points with the same hull, or else the wide integers as they are."""
    floats = as_float64(points)
    if floats is None:
        # Large integers close together fit once moved. A difference that wraps is right unsigned.
        floats = as_float64((points - points.min(axis=0)).view(np.uint64))
    return points if floats is None else plain(floats)
