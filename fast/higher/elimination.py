"""The plane through k points in k dimensions, by Gaussian elimination on balls.

Every number carries its own error bound, which so grows only with the simplex's condition. The
bound of an expansion by minors would grow with the product of all its thinnesses.

*Fine* balls are those of `measures`, in twice the precision. *Coarse* ones have no low part and
cost a quarter as much. In both, a NaN means that nothing is known.

Many simplices go through it side by side, each in a lane of a table, so that it runs on vectors.
Cell (i, j) of the table holds a ball for each lane.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import UNIT_ROUNDOFF, fma
from exacthull.fast.jit import cold, helper, inlined, routine
from exacthull.fast.measures import balls
from exacthull.fast.measures.balls import GROWTH, ZERO, Ball

ONE: Ball = 1.0, 0.0, 0.0
# In every coarse radius. It outweighs whatever underflows, and keeps radii clear of subnormals.
FLOOR = 2.0**-900
# A coarse pivot must be known to this share of itself.
PIVOT_BLUR = 1 / 16
# A pivot gives way to one that is this many times as large. Any would be right.
_PATIENCE = 4.0

LANES = 32
# The first cells of a table: what `eliminate` finds beside the normal, and room for its callers.
AREA, SIGN, FIRST_SUM, SECOND_SUM, _MATRIX = range(5)


@inlined
def coarse_between(a: float, b: float) -> Ball:
    """b − a, where either may have lost 2^-1075 to scaling."""
    return b - a, 0.0, UNIT_ROUNDOFF * abs(b - a) * GROWTH + FLOOR


@inlined
def coarse_plus_product(a: Ball, b: Ball, c: Ball) -> Ball:
    """a + b·c."""
    total = fma(b[0], c[0], a[0])
    spread = fma(abs(b[0]), c[2], fma(b[2], abs(c[0]) + c[2], a[2]))
    return total, 0.0, fma(fma(UNIT_ROUNDOFF, abs(total), spread), GROWTH, FLOOR)


@inlined
def coarse_inverse(a: Ball) -> Ball:
    """1/a for a positive a. It is off by r/a(a − r), and r ≤ a/16 makes that under 1.07·r/a²."""
    inverse = 1 / (a[0] if a[2] <= PIVOT_BLUR * a[0] else np.nan)
    return inverse, 0.0, (1.07 * a[2] * inverse + UNIT_ROUNDOFF) * inverse * GROWTH + FLOOR


@routine
def new_table(size: int) -> tuple[Array, Indices]:
    """Scratch for simplices of up to so many corners: the cells, and each lane's order of axes."""
    return np.empty((_MATRIX + size * size) * 3 * LANES), np.empty((LANES, size), np.int64)


@inlined
def eliminate(
    points: Array, mesh: Array, chosen: Array, size: int, table: Array, axes: Indices, is_fine: bool
) -> None:
    """Find a normal x, on the first `size` axes, for each of up to LANES chosen rows of a mesh.

    Its part on `axes[lane, j]` is left at `normal(size, j)`. SIGN gets the s = ±1 and AREA the
    positive a for which det(edges, v) = s·a·(x·v), where the edges leave the first corner.
    """
    last, lanes = size - 1, lanes_for(len(chosen))
    for lane in range(lanes):
        corners = mesh[np.uint64(chosen[min(lane, len(chosen) - 1)])]
        for i in range(size):
            corner = points[np.uint64(corners[np.uint64(i + 1 if i < last else 0)])]
            axes[lane, i] = i
            for j in range(size):
                table[_at(_cell(size, i, j), 0, lane)] = corner[j]
    for i in range(last):
        for j in range(size):
            for lane in range(lanes):
                start, end = (
                    table[_at(normal(size, j), 0, lane)],
                    table[_at(_cell(size, i, j), 0, lane)],
                )
                edge = balls.between(start, end) if is_fine else coarse_between(start, end)
                put(table, _cell(size, i, j), lane, edge)
    fill(table, AREA, ONE, lanes)
    fill(table, SIGN, ONE, lanes)
    for i in range(last):
        _bring_large_forward(table, axes, size, i, lanes)
        pivots = _cell(size, i, i)
        for lane in range(lanes):
            turn = 1.0 if ball_at(table, pivots, lane)[0] > 0 else -1.0
            pivot = signed(turn, ball_at(table, pivots, lane))
            table[_at(SIGN, 0, lane)] *= turn
            put(table, AREA, lane, _plus_product(ZERO, ball_at(table, AREA, lane), pivot, is_fine))
            inverse = balls.inverse(pivot) if is_fine else coarse_inverse(pivot)
            put(table, pivots, lane, signed(-turn, inverse))
        for j in range(i + 1, size):
            ratios = _cell(size, i, j)
            for lane in range(lanes):
                factor, own = ball_at(table, pivots, lane), ball_at(table, ratios, lane)
                put(table, ratios, lane, _plus_product(ZERO, factor, own, is_fine))
            for row in range(i + 1, last):
                add_product(table, _cell(size, row, j), _cell(size, row, i), ratios, lanes, is_fine)
    for i in range(last, -1, -1):
        fill(table, normal(size, i), ONE if i == last else ZERO, lanes)
        for j in range(i + 1, size):
            add_product(table, normal(size, i), _cell(size, i, j), normal(size, j), lanes, is_fine)


@helper
def eliminate_finely(
    points: Array, mesh: Array, chosen: Array, size: int, table: Array, axes: Indices, point: int
) -> None:
    """The same on fine balls. FIRST_SUM gets x·v, for the v from the first corner to a point."""
    cold()
    eliminate(points, mesh, chosen, size, table, axes, True)
    lanes = lanes_for(len(chosen))
    fill(table, FIRST_SUM, ZERO, lanes)
    for j in range(size):
        for lane in range(lanes):
            first, axis = mesh[chosen[min(lane, len(chosen) - 1)], 0], axes[lane, j]
            put(table, SECOND_SUM, lane, balls.between(points[first, axis], points[point, axis]))
        add_product(table, FIRST_SUM, SECOND_SUM, normal(size, j), lanes, True)


@inlined
def add_product(table: Array, a: int, b: int, c: int, lanes: int, is_fine: bool) -> None:
    """To cell a, add the product of the cells b and c."""
    for lane in range(lanes):
        own, left, right = ball_at(table, a, lane), ball_at(table, b, lane), ball_at(table, c, lane)
        put(table, a, lane, _plus_product(own, left, right, is_fine))


@inlined
def lanes_for(count: int) -> int:
    """Whole vectors, but for one simplex alone. Spare lanes repeat the last."""
    return min((count + 3) & -4 if count > 1 else 1, LANES)


@inlined
def normal(size: int, j: int) -> int:
    """The cell of a part of the normals."""
    return _cell(size, size - 1, j)


@inlined
def ball_at(table: Array, cell: int, lane: int) -> Ball:
    """What a cell holds for a lane."""
    return table[_at(cell, 0, lane)], table[_at(cell, 1, lane)], table[_at(cell, 2, lane)]


@inlined
def put(table: Array, cell: int, lane: int, a: Ball) -> None:
    """Write that."""
    table[_at(cell, 0, lane)], table[_at(cell, 1, lane)], table[_at(cell, 2, lane)] = a


@inlined
def fill(table: Array, cell: int, a: Ball, lanes: int) -> None:
    """Write it for every lane."""
    for lane in range(lanes):
        put(table, cell, lane, a)


@inlined
def signed(sign: float, a: Ball) -> Ball:
    """a times 1 or -1."""
    return sign * a[0], sign * a[1], a[2]


@inlined
def _cell(size: int, i: int, j: int) -> int:
    return _MATRIX + i * size + j


@inlined
def _at(cell: int, part: int, lane: int) -> np.uint64:
    return np.uint64((3 * cell + part) * LANES + lane)


@inlined
def _plus_product(a: Ball, b: Ball, c: Ball, is_fine: bool) -> Ball:
    return balls.plus(a, balls.times(b, c)) if is_fine else coarse_plus_product(a, b, c)


@helper
def _bring_large_forward(table: Array, axes: Indices, size: int, i: int, lanes: int) -> None:
    """Swap columns in the lanes whose pivot for row i is small."""
    cold()
    for lane in range(lanes):
        best, largest = i, _PATIENCE * abs(table[_at(_cell(size, i, i), 0, lane)])
        for j in range(i + 1, size):
            other = abs(table[_at(_cell(size, i, j), 0, lane)])
            best, largest = j if other > largest else best, max(largest, other)
        if best != i:
            for row in range(size - 1):
                left, right = _cell(size, row, i), _cell(size, row, best)
                moved = ball_at(table, left, lane)
                put(table, left, lane, ball_at(table, right, lane))
                put(table, right, lane, moved)
            axes[lane, i], axes[lane, best] = axes[lane, best], axes[lane, i]
            table[_at(SIGN, 0, lane)] *= -1
