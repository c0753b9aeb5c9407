"""The hulls of groups of rows: many small groups to a compiled call."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices, end_to_end, plain, plain_floats, take_rows
from exacthull.fast.groups.small import small_hulls
from exacthull.fast.planar.auto.engine import hull_rows
from exacthull.fast.planar.gathering import coordinates_at
from exacthull.fast.spatial.auto.engine import hull_surface
from exacthull.fast.spatial.quickhull import tuned_sizes
from exacthull.fast.spatial.small import small_surfaces
from exacthull.fast.spatial.surface import Surfaces
from exacthull.fast.threads import run_tasks, thread_count
from exacthull.fast.tuning import PlanarTuning, SpatialTuning

_Part: TypeAlias = tuple[Any, ...]  # The sizes, the rows and the `Surfaces` of consecutive groups.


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
            rows = hull_rows(np.ascontiguousarray(part), threads)
            sizes[first] = len(rows)
        else:
            rows = small_hulls(
                plain(part), starts[first : last + 1] - span.start, sizes[first:last]
            )
        return rows + int(span.start) if order is None else order[span].take(rows)

    rings = run_tasks(run, _tasks(starts, PlanarTuning.group_rows + 1), thread_count(threads))
    return sizes, end_to_end(rings)


def group_surfaces(
    points: Array, starts: Indices, order: Indices | None, threads: int | None
) -> tuple[Indices, Indices, Surfaces]:
    """The same in space, with the hulls' facets."""

    def run(task: tuple[int, int]) -> list[_Part]:
        first, last = task
        span = slice(starts[first], starts[last])
        rows = np.arange(span.start, span.stop) if order is None else order[span]
        part = np.ascontiguousarray(points[span]) if order is None else take_rows(points, rows)
        parts = _surfaces(part, starts[first : last + 1] - span.start, threads)
        return [(sizes, rows[vertices], facets) for sizes, vertices, facets in parts]

    done = run_tasks(run, _tasks(starts, SpatialTuning.small_rows), thread_count(threads))
    sizes, rows, facets = ([part[field] for parts in done for part in parts] for field in range(3))
    return end_to_end(sizes), end_to_end(rows), Surfaces.joined(facets)


def _surfaces(points: Array, ends: Indices, threads: int | None) -> Iterator[_Part]:
    """Runs of groups that the one call has taken, and between them each that it has declined."""
    floats = plain_floats(points) if np.diff(ends).max() < SpatialTuning.small_rows else None
    if floats is None:
        rows, starts, corners, firsts = (
            ends[:0],
            ends[:1],
            ends[:0],
            np.zeros((2, len(ends)), np.int64),
        )
    else:
        rows, starts, corners, firsts = small_surfaces(floats, ends, tuned_sizes())
    sizes, taken, first = np.diff(firsts[0]), Surfaces(firsts[1], starts, corners), 0
    for group in [*np.flatnonzero(sizes == 0).tolist(), len(sizes)]:
        if first < group:
            yield (
                sizes[first:group],
                rows[firsts[0, first] : firsts[0, group]],
                taken.between(first, group),
            )
        if group < len(sizes):
            surface = hull_surface(points[ends[group] : ends[group + 1]], threads)
            yield (
                np.array([len(surface.vertices)]),
                surface.vertices + ends[group],
                Surfaces.of(surface),
            )
        first = group + 1


def _tasks(starts: Indices, large_from: int) -> list[tuple[int, int]]:
    """Ranges of groups. A large group is alone in its range, and so goes to the engine."""
    large = np.flatnonzero(np.diff(starts) >= large_from)
    regular = starts.searchsorted(np.arange(0, starts[-1], PlanarTuning.cached_rows))
    cuts = np.concatenate([[0, len(starts) - 1], regular, large, large + 1])
    return list(pairwise(np.unique(cuts).tolist()))
