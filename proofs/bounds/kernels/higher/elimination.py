"""With exact operations in place of those on balls, elimination finds the plane that it says.

As each ball holds its operation's true result, the balls that it leaves then hold that plane.
"""

from fractions import Fraction
from types import SimpleNamespace
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.higher import elimination
from exacthull.fast.measures.balls import ZERO
from exacthull.proofs.bounds.kernels.higher.running import SIZES, numpy_but
from exacthull.proofs.bounds.kernels.plain import plain
from exacthull.proofs.claims import OURS, Claim, Method, require
from exacthull.reference.higher.linear import cross


class _Exact(Fraction):
    """A fraction that stays one when it is multiplied by a float."""

    def __mul__(self, other: Any) -> Any:
        return _Exact(Fraction(self) * Fraction(other))

    __rmul__ = __mul__


def _ball(value: Any) -> tuple[Any, Any, float]:
    """Half is in the low part, and the radius is a mark, so that neither is lost unseen."""
    return _Exact(value, 2), _Exact(value, 2), 1.0


def _value(ball: Any) -> Fraction:
    require(ball[2] == 1 or ball in (ZERO, elimination.ONE), "a radius is lost")
    return Fraction(ball[0]) + Fraction(ball[1])


def _between(a: int, b: int) -> Any:
    return _ball(b - a)


def _plus_product(a: Any, b: Any, c: Any) -> Any:
    return _ball(_value(a) + _value(b) * _value(c))


def _inverse(a: Any) -> Any:
    require(a[0] > 0, "a pivot is not positive")
    return _ball(1 / _value(a))


_EXACTLY: dict[str, Any] = {
    "coarse_between": _between,
    "coarse_plus_product": _plus_product,
    "coarse_inverse": _inverse,
    "balls": SimpleNamespace(
        between=_between,
        plus=lambda a, b: _plus_product(a, b, elimination.ONE),
        times=lambda a, b: _plus_product(ZERO, a, b),
        inverse=_inverse,
    ),
    "np": numpy_but(empty=lambda shape, dtype=object: np.empty(shape, dtype)),
}


def check_elimination() -> str:
    """Coarse and fine, in one lane and in several. Uneven axes force swaps of columns."""
    rng, count, swapped = np.random.default_rng(0), 0, 0
    for size in SIZES:
        points = rng.integers(-9, 10, (size + 3, size)) * 8 ** rng.integers(0, 3, size)
        points[:2, 0] = 0, size == 1  # So the first pivot is zero.
        mesh = np.array([np.roll(np.arange(len(points)), -turn)[:size] for turn in range(3)])
        chosen = np.array([2, 0, 1] if size < 6 else [0])
        for is_fine in False, True:
            table, axes = plain(elimination.new_table, **_EXACTLY)(size)
            given = points.astype(object), mesh, chosen, size, table, axes
            if is_fine:
                plain(elimination.eliminate_finely, **_EXACTLY)(*given, len(points) - 1)
            else:
                plain(elimination.eliminate, **_EXACTLY)(*given, False)
            for lane, row in enumerate(chosen):
                corners = points[mesh[row]]
                way = points[-1] - corners[0] if is_fine else None
                _certify(corners, way, table, axes[lane], lane)
                count, swapped = count + 1, swapped + (sorted(axes[lane]) != list(axes[lane]))
    require(swapped, "no columns are swapped")
    return f"{count} simplices of up to {SIZES[-1]} corners, {swapped} with swapped axes"


def _certify(corners: Array, way: Array | None, table: Array, axes: Array, lane: int) -> None:
    size, ball_at = len(corners), plain(elimination.ball_at)

    def value(cell: int) -> Fraction:
        return _value(ball_at(table, cell, lane))

    normal = np.zeros(size, object)
    normal[axes] = [value(plain(elimination.normal)(size, j)) for j in range(size)]
    sign, area = Fraction(ball_at(table, elimination.SIGN, lane)[0]), value(elimination.AREA)
    require(abs(sign) == 1 and area > 0, "the sign is not ±1, or the area is not positive")
    true = cross((corners[1:] - corners[0]).tolist())
    require(tuple(sign * area * normal) == true, "sign·area·normal is not the cross product")
    if way is not None:
        require(value(elimination.FIRST_SUM) == normal @ way, "the height is not the point's")


CLAIMS = [
    Claim(
        "Elimination finds a simplex's normal and area, if nothing is rounded",
        OURS,
        Method.CHECKED,
        check_elimination,
    )
]
