"""Twists: functions that replace some points by worse ones. They work in the points' own dtype."""

import math
from collections.abc import Callable, Mapping
from types import MappingProxyType

import numpy as np
from numpy.random import Generator

from exacthull import reference
from exacthull.fast.arrays import Array, Indices
from exacthull.proofs.strategies.numbers import blended, jittered, limits, nudged, saturated
from exacthull.reference.spatial.facets import fan

_MOST_CORNERS = 40  # The reference is slow, so a larger array is hulled in part.


def copies(rng: Generator, points: Array) -> Array:
    """Repeated points, with either sign of zero."""
    rows = _some_rows(rng, points)
    repeats = points[rng.integers(len(points), size=len(rows))]
    return _with(points, rows, np.where(repeats == 0, -repeats, repeats))


def ties(rng: Generator, points: Array) -> Array:
    """Points that share one coordinate with another, often the least or the greatest."""
    rows, axis = _some_rows(rng, points), rng.integers(points.shape[1])
    values = np.sort(points[:, axis])[[0, -1, int(rng.integers(len(points)))]]
    tied = points[rows]
    tied[:, axis] = rng.choice(values, len(rows))
    return _with(points, rows, tied)


def noise(rng: Generator, points: Array) -> Array:
    """Errors in the last places."""
    return jittered(rng, points)


def coarse(rng: Generator, points: Array) -> Array:
    """Everything snapped to a grid, on which sums and halves are exact."""
    shift = math.frexp(np.abs(points.astype(np.float64)).max())[1] - int(rng.integers(2, 8))
    if points.dtype.kind != "f":
        return points >> max(shift, 0) << max(shift, 0)
    snapped = np.trunc(np.ldexp(points.astype(np.float64), -shift))
    return saturated(np.ldexp(snapped, shift), points.dtype)


def specks(rng: Generator, points: Array) -> Array:
    """Clusters a few ulps wide about a few of the points (Kettner et al. 2008)."""
    rows = _some_rows(rng, points)
    centres = points[rng.choice(rng.integers(len(points), size=3), len(rows))]
    reach = rng.choice([1, 3, 128])
    return _with(points, rows, nudged(centres, rng.integers(-reach, reach + 1, centres.shape)))


def chords(rng: Generator, points: Array) -> Array:
    """Points within ulps of the line, or the plane, through others."""
    rows = _some_rows(rng, points)
    spans = rng.integers(len(points), size=(rng.integers(1, 5), points.shape[1]))
    return _with(points, rows, near_faces(rng, points[spans], len(rows)))


def parallels(rng: Generator, points: Array) -> Array:
    """Ties for the farthest point: rows of points through vertices, parallel to a chord."""
    points = coarse(rng, points) if rng.random() < 0.6 else points
    rows, corners = _some_rows(rng, points), faces_of(outliers(rng, points))[:, 0]
    ends = np.unique(corners, axis=0)[[0, -1]]  # Most algorithms start from this chord.
    chord = ends if rng.random() < 0.6 else rng.choice(corners, 2)
    anchors = rng.choice(rng.choice(corners, 3), (len(rows), 1))
    spans = np.hstack([anchors, np.broadcast_to(chord, (len(rows), *chord.shape))])
    shares = rng.integers(-2, 3, len(rows)) / rng.choice([4, 16])
    return _with(points, rows, blended(spans, np.column_stack([1 + 0 * shares, -shares, shares])))


def rim(rng: Generator, points: Array) -> Array:
    """Points within ulps of the hull's edges and faces."""
    rows = _some_rows(rng, points)
    others = np.delete(points, rows, axis=0) if len(rows) < len(points) else points
    return _with(points, rows, near_faces(rng, faces_of(outliers(rng, others)), len(rows)))


def sample_rim(rng: Generator, points: Array) -> Array:
    """A few corners, so often repeated that any sample has their hull, and points at its rim.

    A filter built on that hull must tell the points an ulp outside from the bulk inside.
    """
    distinct = np.unique(points, axis=0)
    corners = rng.permutation(distinct)[: points.shape[1] + rng.choice([1, 2, 5, 9])]
    weights = rng.dirichlet(np.full(len(corners), 3.0), len(points))
    bulk = blended(np.broadcast_to(corners, (len(points), *corners.shape)), weights)
    lots = rng.random(len(points))
    repeats, strays = np.flatnonzero(lots < 0.35), np.flatnonzero(lots > rng.choice([0.8, 0.97]))
    bulk[repeats] = corners[rng.integers(len(corners), size=len(repeats))]
    return _with(bulk, strays, near_faces(rng, faces_of(corners), len(strays)))


def slab_borders(rng: Generator, points: Array) -> Array:
    """Coordinates within ulps of the borders that cut their range into equal slabs."""
    rows, n = _some_rows(rng, points), len(points)
    slabs = rng.choice([math.isqrt(n), math.isqrt(n - 1) + 1, n, *rng.integers(1, [9, 65])])
    shares = rng.integers(slabs + 1, size=len(rows)) / slabs
    ends = np.stack([points.min(axis=0), points.max(axis=0)])
    weights = np.column_stack([1 - shares, shares])
    borders = jittered(rng, blended(np.broadcast_to(ends, (len(rows), *ends.shape)), weights))
    axes = rng.random(points.shape[1]) < np.where(np.arange(points.shape[1]), 0.3, 0.9)
    return _with(points, rows, np.where(axes, borders.clip(*ends), points[rows]))


def scales(rng: Generator, points: Array) -> Array:
    """Runs of rows, single rows or single coordinates at wildly different scales."""
    n, dimension = points.shape
    is_float = points.dtype.kind == "f"
    spread = rng.choice([8, 60, np.finfo(points.dtype).maxexp]) if is_float else 8 * points.itemsize
    shifts = rng.integers(-spread * is_float, spread, (n, rng.choice([1, 1, dimension])))
    if rng.random() < 0.6:
        shifts = shifts[np.arange(n) * min(rng.integers(2, 6), n) // n]
    if is_float:
        return saturated(np.ldexp(points.astype(np.float64), shifts), points.dtype)
    scaled: Array = points >> shifts.astype(points.dtype)
    return scaled


def range_ends(rng: Generator, points: Array) -> Array:
    """The greatest and the least numbers of the dtype, and those next to zero."""
    values = np.array([*limits(points.dtype), 0, 1], points.dtype)
    chosen = rng.random(points.shape) < rng.choice([1 / len(points), 0.1, 0.9])
    return np.where(chosen, jittered(rng, rng.choice(values, points.shape)), points)


def outliers(rng: Generator, points: Array) -> Array:
    """A few of the points that are likely to be vertices, or all the points if they are few."""
    if len(points) <= _MOST_CORNERS:
        return points
    directions = rng.normal(size=(points.shape[1], _MOST_CORNERS))
    with np.errstate(all="ignore"):
        return points.take(np.unique((points @ directions).argmax(axis=0)), axis=0)


def faces_of(points: Array) -> Array:
    """The corners of the hull's edges, or of the simplices in its facets: (m, d, d)."""
    if points.shape[1] == 2:
        ring = reference.PLANAR["monotone_chain"](points)
        return points.take(np.column_stack([ring, np.roll(ring, -1)]), axis=0)
    if points.shape[1] > 3:
        _, vertices, _, simplices = reference.polytope(points)
        rows = [simplex for own in simplices for simplex in own] or [(vertices[0],)]
        return points.take(np.take(rows, range(points.shape[1]), axis=1, mode="clip"), axis=0)
    vertices, facets = reference.SPATIAL["quickhull"].polytope(points)
    fans = [triangle for facet in facets for triangle in fan(facet)]
    return points.take(fans or [(vertices[0], vertices[-1], vertices[-1])], axis=0)


def near_faces(rng: Generator, faces: Array, count: int) -> Array:
    """Points within ulps of some faces."""
    shape = count, faces.shape[1]
    match rng.integers(4):
        case 0:  # Middles, where an inscribed ball touches, and other simple fractions.
            weights = rng.integers(rng.choice([2, 3, 17]), size=shape).astype(np.float64)
        case 1:  # Close to a corner or an edge.
            weights = np.ldexp(1.0, -rng.integers(60, size=shape))
        case _:
            weights = rng.random(shape)
    weights[weights.sum(axis=1) == 0] = 1
    weights /= weights.sum(axis=1, keepdims=True)
    return jittered(rng, blended(faces[rng.integers(len(faces), size=count)], weights))


def _some_rows(rng: Generator, points: Array) -> Indices:
    return rng.permutation(len(points))[: math.ceil(len(points) * rng.choice([0.05, 0.3, 0.6]))]


def _with(points: Array, rows: Indices, replacements: Array) -> Array:
    points = points.copy()
    points[rows] = replacements
    return points


TWISTS: Mapping[str, Callable[[Generator, Array], Array]] = MappingProxyType(
    {
        twist.__name__: twist
        for twist in (
            *(copies, ties, noise, coarse, specks, chords, parallels),
            *(rim, sample_rim, slab_borders, scales, range_ends),
        )
    }
)
