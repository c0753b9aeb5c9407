"""The pipeline: sieve, grow, and put the faces in order."""

import math
from functools import partial

import numpy as np

from exacthull.fast.arrays import (
    Array,
    Indices,
    end_to_end,
    plain,
    require_finite,
    spread_rows,
    take_rows,
)
from exacthull.fast.higher.exact import primes
from exacthull.fast.higher.faces import Faces
from exacthull.fast.higher.facets import canonical
from exacthull.fast.higher.mesh import MARK, UNUSED
from exacthull.fast.higher.quickhull import grown
from exacthull.fast.higher.sieve import Sieve, sieve_of, sift
from exacthull.fast.threads import interruptibly, run_tasks, thread_count
from exacthull.fast.tuning import HigherTuning
from exacthull.reference.higher.algorithm import Polytope
from exacthull.reference.higher.faces import require_within

_MOST_ROWS = 2**31 - 1  # Of points and of simplices, which the mesh counts in 32 bits.
_TRIED = 512


def hull_faces(points: Array, threads: int | None, limit: int) -> Faces:
    """The hull of one or more points that float64 holds, unless it has over `limit` simplices."""
    rows = _survivors(points, threads) if len(points) >= HigherTuning.sieve_rows else None
    rest = _plain(points if rows is None else take_rows(points, rows))
    if not np.isfinite(rest).all():
        require_finite(points)
    if len(rest) > _MOST_ROWS:
        raise MemoryError(f"{len(rest):,} points may be vertices, which is too many")
    limit = min(limit, _MOST_ROWS // 4)
    axes, _, mesh, _, facets, is_whole = _grown(rest, limit, is_sample=False)
    require_within(limit, limit + (not is_whole))
    faces = canonical(axes, mesh, facets, limit) if len(axes) > 1 else _ends(rest, axes)
    return faces if rows is None else faces._replace(vertices=rows[faces.vertices])


def sieve_for(points: Array) -> Sieve | None:
    """None if the sample is flat or not finite, or if too much of it would survive."""
    rows = spread_rows(len(points), math.ceil(len(points) ** HigherTuning.sample_power))
    sample = _plain(take_rows(points, rows))
    if not np.isfinite(sample).all():
        return None
    axes, scales, many = _planes(sample, len(points) // HigherTuning.rows_per_simplex)
    if len(axes) < max(points.shape[1], 2):
        return None
    few = (
        many
        if len(many) <= HigherTuning.sieve_planes
        else _planes(sample, HigherTuning.sieve_planes)[2]
    )
    sieve = sieve_of(sample, scales, many, few)
    tried = sample[:: len(sample) // _TRIED + 1].copy()
    return sieve if len(sift(tried, sieve)) <= HigherTuning.most_survivors * len(tried) else None


def _planes(sample: Array, limit: int) -> tuple[Indices, Array, Array]:
    """The axes, their scales, and the planes of a polytope that has grown to a limit."""
    axes, scales, mesh, planes, facets, is_whole = _grown(sample, limit, is_sample=True)
    is_needed = facets == np.arange(len(mesh)) if is_whole else mesh[:, MARK] != UNUSED
    return axes, scales, planes[is_needed]


def _survivors(points: Array, threads: int | None) -> Indices | None:
    if (sieve := sieve_for(points)) is None:
        return None

    def survivors(span: tuple[int, int]) -> Indices:
        return span[0] + sift(_plain(points[slice(*span)]), sieve)

    spans = HigherTuning.stretches(len(points))
    return end_to_end(run_tasks(survivors, spans, thread_count(threads)))


def _grown(
    points: Array, limit: int, is_sample: bool
) -> tuple[Indices, Array, Array, Array, Array, bool]:
    count, half = len(points), (points.shape[1] + 1) // 2
    # The upper bound theorem (McMullen 1970), roughly.
    is_short = count * math.comb(max(count - half, half), half) <= HigherTuning.short_work
    return interruptibly(partial(grown, points, primes(), limit, is_sample), is_short)


def _ends(points: Array, axes: Indices) -> Faces:
    """Of a segment or a point."""
    if len(axes) == 0:
        return Faces.of(Polytope([], [0], [], []))
    ends = sorted([int(points[:, axes[0]].argmin()), int(points[:, axes[0]].argmax())])
    return Faces.of(
        Polytope(axes.tolist(), ends, [[end] for end in ends], [[(end,)] for end in ends])
    )


def _plain(points: Array) -> Array:
    return plain(points.astype(np.float64, copy=False))
