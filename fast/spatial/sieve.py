"""A cheap test that a point is certainly strictly inside a convex solid K.

K is mapped into a frame in which it is round, and its corners are rounded to integers there,
which gives a polytope P about the origin. The *gauge* g(u) is the factor by which P must grow
to reach u. It is convex and proportional to |u|. A cube about the origin is ruled into cells,
and a table holds, for the cone through each cell, one linear function that is at least g. By
convexity it is enough that it be so at the cell's four corners.

      +---+---+---+
       \\  |   |  /      A point is dropped if its cell's function is under 1:
      __\\_|___|_/__     it is below a plane that cuts the cone inside P.
     /   \\|   |/   \\
    |   P   o       |

Why rounding cannot drop a vertex
---------------------------------
Let T(p) = M(p − origin) − shift exactly, for whatever floats were chosen, and let ε be the unit
roundoff. Lengths are in the maximum norm. The origin is a corner of K, the corners of P are within
R = RADIUS of 0, and P holds the cube of half-width ρ ≥ R/MOST_ECCENTRICITY.

1. Let B be the least box about the origin that holds K, and G the largest entry of |M||p − origin|
   on B. Computing T(p) takes a rounded difference, a product and three sums. So within λB it errs
   by at most 5ε(λG + |shift|), and 5ε(G + |shift|) ≤ MOST_ERROR is checked.
2. So each corner of P is within 1 of T(K), and T(K) holds the cube of half-width ρ − 1. Hence
   MB holds that of half-width (ρ − 1)/2, and λ ≤ 2|M(p − origin)|/(ρ − 1) serves for any p. For
   a point computed to be in P this is under 65, and its error is under 1/2.
3. A move by δ changes g by at most δ/ρ. A point with g < 1 − 1/ρ stays in P if moved by 1, so
   by 2 it is strictly inside T(K). The computed point needs 1/2 more: 1.5/ρ in all.
4. P's planes are exact in int64. Every later quantity is at most a few times 1/ρ, and meets a few
   dozen roundings, in the table, the choice of the cell and the test. That changes g by under
   2^-40, and MARGIN leaves 0.5/ρ ≥ 2^-18 for it. Underflow loses far less.

Overflow, NaN and infinity make the test compare with NaN, or a positive number with 0: such a
point survives.
"""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import UNIT_ROUNDOFF, difference, widened
from exacthull.fast.jit import helper, kernel
from exacthull.fast.spatial.algorithm import hull
from exacthull.fast.spatial.cube_map import cell_of, onto_cube
from exacthull.fast.spatial.frame import fit_frame
from exacthull.fast.spatial.predicates import dot, point_at
from exacthull.fast.spatial.quickhull import guarded_quickhull

RADIUS = 2**17
MOST_ECCENTRICITY = 16
MOST_ERROR = 2.0**-8
MARGIN = 2.0

_BLOCK = 256  # The points that pass through each stage together.
_FINEST_RULING = 16


class Sieve(NamedTuple):
    """The frame, and the table of the gauge."""

    origin: Array  # in widened coordinates
    frame: Array  # the rows of M, then the shift
    table: Array  # by side of the cube, row and column: (g₀, gₛ, gₜ) for g ≤ w·(g₀ + gₛs + gₜt)


def build_sieve(corners: Array, triangles: Indices) -> Sieve | None:
    """A sieve for the hull of widened coordinates, or None where floats can certify nothing.

    The triangles of that hull only guide the choice of the frame.
    """
    offsets = offsets_from_first(corners)
    with np.errstate(all="ignore"):
        if (guess := fit_frame(offsets, triangles)) is None:
            return None
        matrix, centre = guess
        matrix *= (RADIUS - 1) / np.abs((offsets - centre) @ matrix.T).max()
        shift = matrix @ centre
        reach = np.abs(matrix) @ np.abs(offsets).max(axis=0) + np.abs(shift)
        if not 5 * UNIT_ROUNDOFF * reach.max() <= MOST_ERROR:
            return None
        rounded = np.rint(offsets @ matrix.T - shift)
    if np.abs(rounded).max() > RADIUS or (planes := _facet_planes(rounded)) is None:
        return None
    inradius = 1 / np.abs(planes).sum(axis=1).max()
    if inradius < RADIUS / MOST_ECCENTRICITY:
        return None
    ruling = min(2 + int(len(planes) ** 0.5), _FINEST_RULING)
    table = np.empty((6, ruling, ruling, 3))
    _fill_table(planes / (1 - MARGIN / inradius), table, np.empty((4, (ruling + 1) ** 2)))
    return Sieve(corners[0].copy(), np.vstack([matrix, shift]), table)


def survivors(points: Array, start: int, stop: int, sieve: Sieve) -> Indices:
    """Those rows of a range of a user's array that may be on or outside the solid, ascending."""
    rows = np.empty(stop - start, np.int64)
    count = _sift(points, start, stop, *sieve, np.empty((4, _BLOCK)), rows)
    return rows[:count].copy()


@kernel
def offsets_from_first(points: Array) -> Array:
    """Widened coordinates less those of the first row, each rounded once."""
    offsets = np.empty(points.shape)
    for row in range(len(points)):
        for axis in range(3):
            offsets[row, axis] = difference(points[row, axis], points[0, axis])
    return offsets


def _facet_planes(points: Array) -> Array | None:
    """For whole coordinates, each facet as v with v·u = 1. None unless 0 is strictly inside."""
    surface = hull(points, guarded_quickhull, 1)
    if surface.dimension < 3:
        return None
    corners = points[surface.vertices].astype(np.int64)
    a, b, c = (corners[surface.corners[surface.starts[:-1] + i]] for i in range(3))
    normals = np.cross(b - a, c - a)
    heights = (normals * a).sum(axis=1, keepdims=True)
    return normals / heights if heights.min() > 0 else None


@kernel
def _fill_table(planes: Array, table: Array, work: Array) -> None:
    """Find the gauge at the nodes of the ruling, then a plane over each cell."""
    ruling = table.shape[1]
    nodes, step = work.shape[1], 2 / ruling
    for node in range(nodes):
        work[2, node] = node // (ruling + 1) * step - 1
        work[3, node] = node % (ruling + 1) * step - 1
    for axis in range(3):
        for node in range(nodes):
            work[0, node] = work[1, node] = 0.0
        _raise_gauge(planes, axis, work[0], work[1], work[2], work[3])
        for side in range(2):
            for i in range(ruling):
                for j in range(ruling):
                    node = i * (ruling + 1) + j
                    g00, g01 = work[side, node], work[side, node + 1]
                    g10, g11 = work[side, node + ruling + 1], work[side, node + ruling + 2]
                    # The best-fitting plane misses each corner by a quarter of the twist.
                    centre = (g00 + g01 + g10 + g11 + abs(g00 - g01 - g10 + g11)) / 4
                    by_s = (g10 - g00 + g11 - g01) / (2 * step)
                    by_t = (g01 - g00 + g11 - g10) / (2 * step)
                    s, t = (i + 0.5) * step - 1, (j + 0.5) * step - 1
                    for column, value in enumerate((centre - by_s * s - by_t * t, by_s, by_t)):
                        table[2 * axis + side, i, j, column] = value


@helper
def _raise_gauge(planes: Array, axis: int, front: Array, back: Array, s: Array, t: Array) -> None:
    """The gauge is the largest v·u over all facets."""
    for facet in range(len(planes)):
        along = planes[facet, axis]
        by_s, by_t = planes[facet, (axis + 1) % 3], planes[facet, (axis + 2) % 3]
        for node in range(len(s)):
            across = by_s * s[node] + by_t * t[node]
            front[node] = max(front[node], across + along)
            back[node] = max(back[node], across - along)


@kernel
def _sift(
    points: Array,
    start: int,
    stop: int,
    origin: Array,
    frame: Array,
    table: Array,
    work: Array,
    rows: Indices,
) -> int:
    count = 0
    x, y, z = origin[0], origin[1], origin[2]
    if points.shape[1] == 3:  # Always so, but it tells LLVM the stride.
        for first in range(start, stop, _BLOCK):
            size = min(_BLOCK, stop - first)
            for lane in range(size):
                row = np.uint64(first + lane)
                work[0, lane] = difference(widened(points[row, 0]), x)
                work[1, lane] = difference(widened(points[row, 1]), y)
                work[2, lane] = difference(widened(points[row, 2]), z)
            count = _sift_block(work, size, frame, table, first, rows, count)
    return count


@helper
def _sift_block(
    work: Array, size: int, frame: Array, table: Array, first: int, rows: Indices, count: int
) -> int:
    """Arithmetic first, which vectorises; then the look-ups, without a branch."""
    ruling = table.shape[1]
    mx, my, mz, shift = (
        point_at(frame, 0),
        point_at(frame, 1),
        point_at(frame, 2),
        point_at(frame, 3),
    )
    if work.shape[1] == _BLOCK:
        for lane in range(size):
            offset = work[0, lane], work[1, lane], work[2, lane]
            u = dot(mx, offset) - shift[0], dot(my, offset) - shift[1], dot(mz, offset) - shift[2]
            side, s, t, limit = onto_cube(u)
            work[0, lane], work[1, lane], work[2, lane] = s, t, limit
            work[3, lane] = 3 * cell_of(side, s, t, ruling)
        entries = table.flat
        for lane in range(size):
            cell = np.uint32(np.int32(work[3, lane]))
            gauge = (
                entries[cell]
                + entries[cell + 1] * work[0, lane]
                + entries[cell + 2] * work[1, lane]
            )
            rows[np.uint64(count)] = first + lane
            count += not gauge < work[2, lane]
    return count
