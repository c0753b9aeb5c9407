"""A plane's weights, offset and zero rule cover their errors, for every number of corners.

The source writes a plane from the balls n ± r, and is then asked for heights over it. The true
normal is any in those balls. Each scaled coordinate may have been rounded into the subnormals.
"""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from exacthull.fast.arrays import Array
from exacthull.fast.higher import elimination, planes
from exacthull.proofs.bounds.algebra import Expr
from exacthull.proofs.bounds.kernels.branches import Comparison, follow
from exacthull.proofs.bounds.kernels.higher.running import SIZES
from exacthull.proofs.bounds.kernels.rounding import (
    UNDERFLOW,
    UNIT,
    Magnitudes,
    Rounded,
    exact_product,
    exact_sum,
    floats,
    shares,
    vector,
    within,
)
from exacthull.proofs.bounds.kernels.tracing import traced
from exacthull.proofs.claims import OURS, Claim, Method, Refuted, require

# The longest way on an axis whose float is at most 1.
REACH = 1 + 2 * UNIT
_AREA, _BLUR, _QUANTUM, _SHRINK = sp.symbols("area blur quantum shrink", positive=True)


class _Plane(NamedTuple):
    """What was written, and the comparisons that led there."""

    row: Array
    true_normal: list[Rounded]
    to_origin: list[Rounded]  # From the first corner.
    factor: Rounded  # The true height is the determinant times this, over the true area.
    lattice_test: Comparison
    guard: Comparison


class _Length:
    """That of a normal. Any positive float would do for its reciprocal."""

    def __rtruediv__(self, one: int) -> Rounded:
        return Rounded.exactly(one * _SHRINK)


def check_weights() -> str:
    """The side of a point is read from its height only where that is beyond the error."""
    taken = {}
    for size in SIZES:
        plane, way, error, comparisons = _side(size)
        allowed = comparisons[0].smaller.least()
        main = abs(plane.row[planes.NORMAL].ideal) * abs(way[0])
        taken[size] = _shares(error, allowed, plane, way)[main]
    return f"needs {float(max(taken.values())):.0%} of what they allow for roundings"


def check_offset() -> str:
    """A height in a block is at least the true one; or if lowered, less than LEAST under it."""
    for size in SIZES:
        for is_lowered in False, True:
            plane = _written(size, is_lowered)
            ways = [within(REACH) for _ in range(size)]
            found = _height_in_block(plane.row, [_scaled(way) - _scaled(0) for way in ways])
            true = _dot(plane.true_normal, list(map(exact_sum, plane.to_origin, ways)))
            room = plane.lattice_test.smaller if is_lowered else 0
            require(plane.lattice_test.larger is plane.row[planes.LEAST], "LEAST is not compared")
            least = exact_sum(found, -true, room).least()
            require(min(least.values()) >= 0, "a point above the plane may get no positive height")
    return f"raised and lowered, for up to {SIZES[-1]} corners"


def check_zero_rule() -> str:
    """A height that is called zero is under LEAST, and no other lattice point's is."""
    for size in SIZES:
        plane, way, error, (filtered, lattice) = _side(size)
        require(lattice.larger is plane.row[planes.LEAST], "LEAST is not compared")
        room = exact_sum(lattice.smaller, -filtered.smaller)
        _shares(error, room.least(), plane, way)
        least = exact_product(abs(plane.factor), _QUANTUM / _AREA).least()
        # Premise: the quantum is over the floor and the factor moderate, so nothing underflows.
        found = {m: c for m, c in lattice.larger.error(0).items() if m.has(_QUANTUM)}
        share = max(shares(found, least).values())
    return f"LEAST is {float(share):.2f} of the least height"


def block_error(row: Array, size: int) -> Fraction:
    """The most that a block's float differs from n·z + c for a plane's row, where |z| ≤ 1."""
    of_sum, alone = _block_error(size)
    terms = [row[planes.OFFSET], *row[planes.NORMAL : planes.NORMAL + size]]
    return of_sum * sum(abs(Fraction(term)) for term in terms) + alone


@cache
def _block_error(size: int) -> tuple[Fraction, Fraction]:
    row = _new_row(size)
    row[planes.OFFSET], *normal = floats(vector("n", size + 1))
    row[planes.NORMAL : planes.NORMAL + size] = normal
    ways = [within(1) for _ in range(size)]
    error = _height_in_block(row, ways).error(exact_sum(row[planes.OFFSET], _dot(normal, ways)))
    alone = error.pop(sp.S.One, Fraction())
    return max(error.values()), alone


@cache
def _written(size: int, is_lowered: bool) -> _Plane:
    parts, radii = floats(vector("n", size)), floats(sp.symbols(f"r:{size}", positive=True))
    # A cell of the normal holds its own number, and the product that is asked for is n ± r.
    cells = {_traced(elimination.normal)(size, j): (j, 0.0, 0.0) for j in range(size)}
    table: dict[int, Any] = cells | {
        elimination.SIGN: (1, 0.0, 0.0),
        elimination.AREA: floats([_AREA - _BLUR, 0, _BLUR]),
    }
    factors = []

    def product(zero: Any, factor: Any, cell: Any) -> Any:
        factors.append(factor[0])
        return parts[cell[0]], 0.0, radii[cell[0]]

    fill = _traced(
        planes._fill_plane,
        ball_at=lambda table, cell, lane: table[cell],
        coarse_plus_product=product,
        math=SimpleNamespace(sqrt=lambda square: _Length()),
    )
    row, ways = _new_row(size), [within(REACH) for _ in range(size)]
    ends = list(map(_scaled, ways)), [_scaled(0) for _ in ways], Rounded.exactly(_QUANTUM)
    axes = np.arange(size).reshape(1, size)
    try:
        path = follow(fill, *ends, size, table, axes, 0, row, answers=[True, is_lowered, True])
    except ValueError:  # Only the sum of the area's centre and radius is a single term.
        raise Refuted("LEAST does not divide by the largest area in the ball") from None
    require(len(path.comparisons) == 3, "a plane has lost a guard")
    true = [exact_sum(part, within(radius)) for part, radius in zip(parts, radii, strict=True)]
    return _Plane(row, true, ways, factors[0], *path.comparisons[1:])


@cache
def _side(size: int) -> tuple[_Plane, Expr, Magnitudes, list[Comparison]]:
    """The way from the first corner to a point that is called zero, and its height's error."""
    plane, way, heights = _written(size, False), vector("v", size), []

    def magnitude(value: Rounded) -> Rounded:
        heights.append(value)
        return abs(value)

    scaled = np.array([[_scaled(0) for _ in way], list(map(_scaled, way))])
    side = _traced(planes.filtered_side, abs=magnitude)
    path = follow(side, scaled, np.zeros(size, int), plane.row, 1, answers=[False, True])
    require(path.result == 0 and len(path.comparisons) == 2, "a height is called zero untested")
    return plane, way, heights[-1].error(_dot(plane.true_normal, way)), path.comparisons


def _shares(error: Magnitudes, allowed: Magnitudes, plane: _Plane, way: Expr) -> Magnitudes:
    """Underflow leaves terms in |n|, r or |v| alone. The plane's guard bounds the first two."""
    summed = plane.guard.smaller.least()
    sizes = {m: Fraction(plane.guard.larger) / c for m, c in summed.items() if m != 1 and c > 0}
    sizes |= {abs(part): REACH for part in way}
    needed: Magnitudes = defaultdict(Fraction)
    for monomial, c in [*error.items(), *((m, -c) for m, c in allowed.items() if c < 0)]:
        needed[sp.S.One if monomial in sizes else monomial] += c * sizes.get(monomial, 1)
    return shares(needed, {m: c for m, c in allowed.items() if c > 0})


def _height_in_block(row: Array, ways: list[Rounded]) -> Rounded:
    block, heights = np.zeros(len(row) * planes.BLOCK, object), np.zeros(1, object)
    block[: len(ways) * planes.BLOCK : planes.BLOCK] = ways
    _traced(planes.heights_of_block)(block, 1, len(ways), row, heights)
    return Rounded.exactly(heights[0])


def _new_row(size: int) -> Array:
    return np.zeros(planes.NORMAL + _traced(planes.padded)(size) + size, object)


def _scaled(value: Any) -> Rounded:
    return exact_sum(value, within(UNDERFLOW))


def _dot(u: Any, v: Any) -> Rounded:
    return exact_sum(*map(exact_product, u, v))


def _traced(kernel: Any, **stand_ins: Any) -> Callable[..., Any]:
    return traced(kernel, multiply_add=_multiply_add, **stand_ins)


def _multiply_add(a: Any, b: Any, c: Any) -> Rounded:
    """Two roundings, but none for padding. Merging their errors keeps the sums short."""
    if not isinstance(a, Rounded) and a == 0:
        return Rounded.exactly(c)
    kept, merged = [], defaultdict[Expr, Fraction](Fraction)
    for monomial, noise, coefficient in (Rounded.exactly(a) * b + c).terms:
        if noise and abs(coefficient) < Fraction(1, 2):
            merged[monomial] += abs(coefficient)
        else:
            kept.append((monomial, noise, coefficient))
    return exact_sum(Rounded(kept), *(within(Rounded([(m, (), c)])) for m, c in merged.items()))


CLAIMS = [
    Claim(statement, OURS, Method.DERIVED, check)
    for statement, check in (
        ("The weights of a plane in any dimension cover a height's error", check_weights),
        ("The offset of such a plane lets no point above it be dropped", check_offset),
        ("A height over it that is called zero is zero", check_zero_rule),
    )
]
