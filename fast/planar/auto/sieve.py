"""A cheap test that a point is certainly strictly inside a convex polygon P.

A point is mapped into a frame (u, v) in which P is fat. The *table* cuts P into vertical slabs
and holds a rectangle inside each. The *core*, a disc and a bevelled square about the origin, lies
within the table's rectangles. It needs no look-up, so it is tested on many points at once.

         ___________
        /|_|  _  |_|\\
       /_| |/   \\| |_\\
       \\ | |\\ _ /| | /
        \\|_|_____|_|/

Why rounding cannot drop a vertex
---------------------------------
Let T(p) = M(p − c) exactly, for whatever floats M and c were chosen, and let ε be the unit
roundoff. Let g(p) be the larger entry of |M||p − c|, and G its maximum over P. G bounds every
|u| and |v| in T(P). All errors below are in units of εG, and to first order.

1. Computing T(p) errs by at most 3ε·g(p) in each coordinate. For a vertex that is 3 units, so
   a box that lies inside the hull of the computed vertices lies inside T(P) once 3 units are
   taken from each side. That holds even if the computed vertices are not in convex position.
2. A slab's rectangle is bounded by points interpolated between computed vertices, at the
   slab's borders moved outwards by the margin, and is then cut by the margin above and below.
   A border errs by 4 units, an interpolated point by 11, the cut by 1.
3. Finding the slab of a point errs by 4 units. The core's radii and their test err by 10.
4. So every accepted (u, v) is in the convex set A of the points whose box of MARGIN − 25 units
   lies inside T(P). The sieve is used only if its core is not empty, so A holds the origin.
5. Let p be on or outside the boundary of P. Then p − c = λ(q − c), with q on the boundary and
   λ ≥ 1. By 1, the computed T(p)/λ is within 3 units of T(q). If p were accepted, that point
   would be in A, which is convex, and T(q) would be strictly inside T(P), as MARGIN > 28.

Underflow adds at most 2^-1074 to a product, or 2^-537 to a radius: the margin has a floor above
both. Overflow, NaN and infinity yield a u or v that fails every comparison, and so survive.
"""

from typing import Any, TypeAlias

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.floats import UNIT_ROUNDOFF, difference, multiply_add
from exacthull.fast.jit import helper, inlined, kernel
from exacthull.fast.planar.auto.frame import Matrix, fit_frame, mapped, set_to_mean
from exacthull.fast.planar.records import point_at

MARGIN = 64
LEAST_MARGIN = 2.0**-500
_GREATEST_REACH = 2.0**100  # Below this G, nothing in the construction overflows.
_PROBES = 128
_BEVEL = 1.9  # The hull of a square's sample lacks its corners. Without them, a wider square fits.

Slabs: TypeAlias = tuple[float, float]  # Where the first starts, and how many there are to a unit.
# The disc's radius squared, half the square's side, and the |u| + |v| at which its corners are cut.
Core: TypeAlias = tuple[float, float, float]
Sieve: TypeAlias = tuple[tuple[Any, Any], Matrix, Core, Slabs, Array]


@kernel
def build_sieve(ring: Array, sample: Array, slab_count: int) -> tuple[Sieve, float]:
    """A sieve for the polygon `ring`, and the share of the sample that survives it.

    Where floats can certify nothing, the sieve lets every point through.
    """
    mean = np.empty((1, 2), ring.dtype)
    set_to_mean(mean[0], sample)
    centre, matrix = point_at(mean, 0), fit_frame(ring)
    corners = np.empty((len(ring) + 1, 2))
    reach, least, greatest = 0.0, np.inf, -np.inf
    for index in range(len(corners)):
        x, y = point_at(ring, index % len(ring))
        u, v = corners[index, 0], corners[index, 1] = mapped(matrix, centre, (x, y))
        least, greatest = min(least, u), max(greatest, u)
        for row in range(2):
            size = abs(matrix[2 * row] * difference(x, centre[0]))
            size += abs(matrix[2 * row + 1] * difference(y, centre[1]))
            reach = max(reach, size) if size < _GREATEST_REACH else np.inf
    margin = MARGIN * UNIT_ROUNDOFF * reach + LEAST_MARGIN

    table = np.empty((slab_count, 2))
    slabs, core = (least, slab_count / (greatest - least)), (0.0, 0.0, 0.0)
    if least < -margin and margin < greatest:  # Once rounded, the mean may lie outside.
        _fill_table(table, corners, slabs, margin, np.empty((slab_count + 1, 2)))
        core = _core_of(table, slabs)
    if not min(core[1], core[2]) > margin:
        table[0, 0] = np.inf
        return (centre, matrix, (0.0, 0.0, 0.0), (0.0, np.nan), table), 1.0

    probes, survivors = min(len(sample), _PROBES), 0
    for probe in range(probes):
        u, v = mapped(matrix, centre, point_at(sample, probe * len(sample) // probes))
        survivors += not in_table(table, slabs, u, v)
    return (centre, matrix, core, slabs, table), survivors / probes


@inlined
def in_disc(core: Core, u: float, v: float) -> bool:
    """Whether a mapped point is in the core's disc."""
    return multiply_add(u, u, v * v) < core[0]  # type: ignore[no-any-return]


@inlined
def in_square(core: Core, u: float, v: float) -> bool:
    """Whether a mapped point is in the core's square."""
    return (abs(u) < core[1]) & (abs(v) < core[1]) & (abs(u) + abs(v) < core[2])


@inlined
def in_table(table: Array, slabs: Slabs, u: float, v: float) -> bool:
    """Whether a mapped point is in the rectangle of its slab."""
    place = (u - slabs[0]) * slabs[1]
    slab = np.uint64(int(place if (place >= 0) & (place < len(table)) else 0.0))  # Slab 0 is empty.
    return (table[slab, 0] < v) & (v < table[slab, 1])  # type: ignore[no-any-return]


@inlined
def _border(slabs: Slabs, index: int) -> float:
    return slabs[0] + index / slabs[1]


@helper
def _fill_table(table: Array, corners: Array, slabs: Slabs, margin: float, spans: Array) -> None:
    """Give each slab the floor and the ceiling that the polygon allows at both its borders."""
    _sections(corners, slabs, -margin, spans)
    for slab in range(len(table)):
        table[slab, 0], table[slab, 1] = spans[slab, 0], spans[slab, 1]
    _sections(corners, slabs, margin, spans)
    for slab in range(len(table)):
        table[slab, 0] = max(table[slab, 0], spans[slab + 1, 0]) + margin
        table[slab, 1] = min(table[slab, 1], spans[slab + 1, 1]) - margin


@helper
def _sections(corners: Array, slabs: Slabs, shift: float, spans: Array) -> None:
    """The least and greatest v of the edges at each shifted border; (∞, −∞) where none is."""
    for index in range(len(spans)):
        spans[index, 0], spans[index, 1] = np.inf, -np.inf
    for edge in range(len(corners) - 1):
        a, b = point_at(corners, edge), point_at(corners, edge + 1)
        low, high = min(a[0], b[0]), max(a[0], b[0])
        first = max(int((low - shift - slabs[0]) * slabs[1]), 0)
        last = min(int((high - shift - slabs[0]) * slabs[1]) + 1, len(spans) - 1)
        for index in range(first, last + 1):
            u = _border(slabs, index) + shift
            if (low <= u) & (u <= high) & (low < high):
                v = a[1] + (u - a[0]) / (b[0] - a[0]) * (b[1] - a[1])
                spans[index, 0], spans[index, 1] = min(spans[index, 0], v), max(spans[index, 1], v)


@helper
def _core_of(table: Array, slabs: Slabs) -> Core:
    """A disc and a bevelled square about the origin that stay within the table's rectangles.

    The origin must be in some slab. The first and the last are empty, for their outer borders
    miss the polygon, so the core ends before them.
    """
    disc = square = bevelled = np.inf
    for slab in range(len(table)):
        across, up = _nearest_outside(table, slabs, slab)
        disc, square = min(disc, across * across + up * up), min(square, max(across, up))
    for slab in range(len(table)):
        across, up = _nearest_outside(table, slabs, slab)
        # Rounding is monotone, so the bevel's test fails wherever this one does: it adds no error.
        if across + up < _BEVEL * square:
            bevelled = min(bevelled, max(across, up))
    return disc, bevelled, _BEVEL * square


@inlined
def _nearest_outside(table: Array, slabs: Slabs, slab: int) -> tuple[float, float]:
    """The least |u| and |v| of a point that is in a slab, but not in its rectangle."""
    across = max(_border(slabs, slab), -_border(slabs, slab + 1), 0.0)
    return across, max(min(-table[slab, 0], table[slab, 1]), 0.0)
