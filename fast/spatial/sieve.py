"""A cheap test that a point is certainly strictly inside a convex solid K.

K is mapped into a frame in which it is round, and its corners are rounded to integers there,
which gives a polytope P about the origin. The *gauge* g(u) is the factor by which P must grow
to reach u. It is convex and proportional to |u|. A cube about the origin is ruled into cells,
and a table holds, for the cone through each cell, one linear function that is at least g. By
convexity it is enough that it be so at the cell's four corners. In front of the table stands
the *core*, the largest ball and cube within P, which needs no look-up and so vectorises.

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
   dozen roundings, in the core, the table, the choice of a cell and the test. That changes g by
   under 2^-40, and MARGIN leaves 0.5/ρ ≥ 2^-18 for it. Underflow loses far less.

Overflow, NaN and infinity make the test compare with NaN, or a positive number with 0: such a
point survives.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import UNIT_ROUNDOFF, difference, widened
from exacthull.fast.jit import helper, inlined, kernel
from exacthull.fast.spatial.algorithm import solid_hull
from exacthull.fast.spatial.cube_map import cell_of, onto_cube
from exacthull.fast.spatial.frame import fit_frame
from exacthull.fast.spatial.intrinsics import assume
from exacthull.fast.spatial.predicates import Point, dot, point_at
from exacthull.fast.spatial.quickhull import guarded_quickhull

RADIUS = 2**17
MOST_ECCENTRICITY = 16
MOST_ERROR = 2.0**-8
MARGIN = 2.0

_BLOCK = 64  # The points that meet the core together: the bits of a word.
_BATCH = 4096  # Those of so many that fail then meet the table, while they are in the cache.
_FINEST_RULING = 16

Core: TypeAlias = tuple[float, float]  # The ball's radius squared, and the cube's half-width.


class Sieve(NamedTuple):
    """The frame, and the table of the gauge."""

    origin: Array  # in widened coordinates
    frame: Array  # the rows of M, then the shift
    core: Core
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
    planes /= 1 - MARGIN / inradius
    _fill_table(planes, table, np.empty((4, (ruling + 1) ** 2)))
    core = 1 / np.square(planes).sum(axis=1).max(), 1 / np.abs(planes).sum(axis=1).max()
    return Sieve(corners[:1].copy(), np.vstack([matrix, shift]), core, table)


def survivors(points: Array, start: int, stop: int, sieve: Sieve) -> Indices:
    """Those rows of a range of a user's array that may be on or outside the solid, ascending."""
    rows = np.empty(stop - start, np.int64)
    count = _sift(points, start, stop, *sieve, rows)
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
    surface = solid_hull(points, guarded_quickhull)
    if surface is None:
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
    core: Core,
    table: Array,
    rows: Indices,
) -> int:
    assume((points.shape[1] == 3) & (table.shape[3] == 3))
    zero = point_at(origin, 0)
    mapping = point_at(frame, 0), point_at(frame, 1), point_at(frame, 2), point_at(frame, 3)
    count = 0
    for batch in range(start, stop, _BATCH):
        end, first = min(batch + _BATCH, stop), count
        for block in range(batch, end, _BLOCK):
            doubtful = 0
            if block + _BLOCK <= end:
                for lane in range(_BLOCK):
                    u = _mapped(mapping, zero, point_at(points, block + lane))
                    doubtful |= (not _in_core(core, u)) << lane
            else:
                doubtful = (1 << (end - block)) - 1
            while doubtful:
                rows[np.uint64(count)] = block + trailing_zeros(doubtful)
                count += 1
                doubtful &= doubtful - 1
        last, count = count, first
        for block in range(first, last, _BLOCK):
            doubtful = 0
            for lane in range(min(_BLOCK, last - block)):
                u = _mapped(mapping, zero, point_at(points, rows[np.uint64(block + lane)]))
                doubtful |= (not _under_table(table, u)) << lane
            while doubtful:
                rows[np.uint64(count)] = rows[np.uint64(block + trailing_zeros(doubtful))]
                count += 1
                doubtful &= doubtful - 1
    return count


@inlined
def _mapped(mapping: tuple[Point, ...], origin: Point, point: Point) -> Point:
    offset = (
        difference(widened(point[0]), origin[0]),
        difference(widened(point[1]), origin[1]),
        difference(widened(point[2]), origin[2]),
    )
    x, y, z, shift = mapping
    return dot(x, offset) - shift[0], dot(y, offset) - shift[1], dot(z, offset) - shift[2]


@inlined
def _in_core(core: Core, u: Point) -> bool:
    in_cube = (abs(u[0]) < core[1]) & (abs(u[1]) < core[1]) & (abs(u[2]) < core[1])
    return (dot(u, u) < core[0]) | in_cube


@inlined
def _under_table(table: Array, u: Point) -> bool:
    side, s, t, limit = onto_cube(u)
    entries: Any = table.flat
    cell = np.uint32(3 * int(cell_of(side, s, t, table.shape[1])))
    return bool(entries[cell] + entries[cell + 1] * s + entries[cell + 2] * t < limit)
