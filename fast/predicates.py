"""Exact planar predicates on (x, y) tuples of finite float64s, or of int64s.

A short floating-point filter decides nearly every call; a cold exact path decides the rest.
"""

from typing import Any, TypeAlias

import numpy as np

from exacthull.fast.exact_sum import product, sign_of_sum
from exacthull.fast.floats import SMALLEST_NORMAL, UNIT_ROUNDOFF, difference, fma, is_float
from exacthull.fast.jit import cold, helper, inlined

Point: TypeAlias = tuple[Any, ...]  # x and y; anything after them is ignored

# Let u be the unit roundoff. Each computed product carries three roundings, two differences and
# its own, so it is off by at most (3u + O(u²)) of itself. The last subtraction keeps its sign.
# Allowing for the roundings in the bound itself, 3u + 16u² suffices (Shewchuk 1997).
CROSS_RELATIVE_ERROR = 4 * UNIT_ROUNDOFF
# A product that underflows is off by up to 2^-1075 more; a difference never underflows
# inexactly. Any overflow makes the bound infinite or NaN, and then the filter decides nothing.
CROSS_ABSOLUTE_ERROR = SMALLEST_NORMAL

# From here up, the rounding error of a product is itself a float, so `fma` returns it exactly.
_LEAST_SPLITTABLE_PRODUCT = 2.0**-960


@inlined
def cross_estimate(a: Point, b: Point, c: Point, d: Point) -> tuple[float, float]:
    """(b − a) × (d − c) in floats, and a bound: beyond ± the bound, its sign is right."""
    left = difference(b[0], a[0]) * difference(d[1], c[1])
    right = difference(b[1], a[1]) * difference(d[0], c[0])
    return left - right, CROSS_RELATIVE_ERROR * (abs(left) + abs(right)) + CROSS_ABSOLUTE_ERROR


@inlined
def cross_sign(a: Point, b: Point, c: Point, d: Point) -> int:
    """The sign of (b − a) × (d − c): 1 where the direction cd points left of the direction ab.

    So it also says whether d is farther left of the line ab than c is, and compares slopes.
    """
    estimate, bound = cross_estimate(a, b, c, d)
    if abs(estimate) > bound:
        return 1 if estimate > 0 else -1
    return _exact_cross_sign(a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1])


@inlined
def orientation(a: Point, b: Point, c: Point) -> int:
    """1 if c is left of the line from a to b, -1 if it is right, 0 if the three are collinear."""
    return cross_sign(a, b, a, c)


@inlined
def precedes(a: Point, b: Point) -> bool:
    """Whether a comes before b in lexicographic order."""
    return (a[0] < b[0]) | ((a[0] == b[0]) & (a[1] < b[1]))  # type: ignore[no-any-return]


@inlined
def coincide(a: Point, b: Point) -> bool:
    """Whether a and b are the same point."""
    return (a[0] == b[0]) & (a[1] == b[1])  # type: ignore[no-any-return]


@helper
def _exact_cross_sign(
    ax: Any, ay: Any, bx: Any, by: Any, cx: Any, cy: Any, dx: Any, dy: Any
) -> int:
    cold()
    # Two shortcuts, for the degenerate cases that real data is full of. First, both products
    # have a zero factor: repeated points, and lines along an axis.
    if ((ax == bx) | (cy == dy)) & ((ay == by) | (cx == dx)):
        return 0
    # Second, no difference was rounded: lattices, and points close together.
    run, rise = difference(bx, ax), difference(by, ay)
    other_run, other_rise = difference(dx, cx), difference(dy, cy)
    left, right = run * other_rise, rise * other_run
    if (
        _is_exact(run, bx, ax)
        & _is_exact(rise, by, ay)
        & _is_exact(other_run, dx, cx)
        & _is_exact(other_rise, dy, cy)
        & (_LEAST_SPLITTABLE_PRODUCT <= abs(left) < np.inf)
    ):
        # Rounding is monotone, so unequal products compare as they are, and equal ones as
        # their rounding errors do.
        if left == right:
            left, right = fma(run, other_rise, -left), fma(rise, other_run, -right)
        return 1 if left > right else -1 if left < right else 0
    return sign_of_sum(
        (
            product(1, bx, dy),
            product(-1, bx, cy),
            product(-1, ax, dy),
            product(1, ax, cy),
            product(-1, by, dx),
            product(1, by, cx),
            product(1, ay, dx),
            product(-1, ay, cx),
        )
    )


@inlined
def _is_exact(rounded: float, a: Any, b: Any) -> bool:
    """Whether `rounded`, the computed a − b, is known to be the true one."""
    if not is_float(a):
        return abs(rounded) < 2.0**53
    # Taking the operand of larger magnitude back out of a rounded difference is exact (Dekker
    # 1971), so one of these two tests sees any error. Overflow fails both.
    return (a - rounded == b) & (rounded + b == a)  # type: ignore[no-any-return]
