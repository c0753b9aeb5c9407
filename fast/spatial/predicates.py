"""Exact spatial predicates on (x, y, z) tuples of finite float64s.

A floating-point filter decides nearly every call. Behind it, out of line, stand a filter of
twice the precision and then integer arithmetic that holds over all exponents.
"""

import math
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.exact_sum import Term, product, sign_of_sum, times
from exacthull.fast.floats import SMALLEST_NORMAL, UNIT_ROUNDOFF, decomposed, fma, two_sum
from exacthull.fast.jit import cold, helper, inlined
from exacthull.fast.memory import lowest_bit
from exacthull.fast.predicates import orientation as planar_orientation

Point: TypeAlias = tuple[float, float, float]

# The determinant is a sum of six products of three differences; call the sum of their
# magnitudes the permanent, and the unit roundoff u. Each product meets at most eight roundings:
# three differences, two multiplications, a subtraction and two additions, of which the last
# keeps the sign. With the roundings of the permanent itself, 7u + 56u² suffices (Shewchuk 1997).
ORIENTATION_RELATIVE_ERROR = 8 * UNIT_ROUNDOFF
# The refined estimate is exact but for a correction of at most 8u times the permanent. That is
# computed with under 16 roundings a term, and leaves out products of two errors, under 8u² in
# all: so it is off by less than 140u² times the permanent.
REFINED_RELATIVE_ERROR = 256 * UNIT_ROUNDOFF**2
# A product that underflows is off by up to 2^-1075, and a later factor may magnify that. So
# this much is added to the permanent after each round of multiplications; either relative
# error above turns it into far more than was lost. Overflow makes the bound infinite or NaN,
# and then a filter decides nothing.
UNDERFLOW_ALLOWANCE = 2.0**-900

_MANTISSA_BITS = 53
_LEAST_PERMANENT = 2.0**-700  # Much below this, the allowance for underflow blunts the filter.


@inlined
def point_at(table: Array, row: int) -> Point:
    """The first three columns of a row."""
    at = np.uint64(row)  # Spares numba's allowance for a negative index.
    return table[at, 0], table[at, 1], table[at, 2]


@inlined
def coincide(a: Point, b: Point) -> bool:
    """Whether a and b are the same point."""
    return (a[0] == b[0]) & (a[1] == b[1]) & (a[2] == b[2])


@inlined
def minus(a: Point, b: Point) -> Point:
    """The vector from b to a, rounded."""
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@inlined
def dot(u: Point, v: Point) -> float:
    """The scalar product, rounded."""
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


@inlined
def cross(u: Point, v: Point) -> Point:
    """The vector product, rounded."""
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


@inlined
def normal_estimate(a: Point, b: Point, c: Point) -> tuple[Point, Point]:
    """(b − a) × (c − a) in floats, and the permanent of each of its components."""
    ux, uy, uz = minus(b, a)
    vx, vy, vz = minus(c, a)
    return (uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx), (
        abs(uy * vz) + abs(uz * vy) + UNDERFLOW_ALLOWANCE,
        abs(uz * vx) + abs(ux * vz) + UNDERFLOW_ALLOWANCE,
        abs(ux * vy) + abs(uy * vx) + UNDERFLOW_ALLOWANCE,
    )


@inlined
def orientation_estimate(a: Point, b: Point, c: Point, d: Point) -> tuple[float, float]:
    """The determinant of the vectors from a to the others, in floats, and its permanent."""
    normal, permanents = normal_estimate(a, b, c)
    w = minus(d, a)
    return dot(normal, w), dot(permanents, (abs(w[0]), abs(w[1]), abs(w[2]))) + UNDERFLOW_ALLOWANCE


@inlined
def refined_estimate(a: Point, b: Point, c: Point, d: Point) -> tuple[float, float]:
    """That determinant in twice the precision, and a bound: beyond ± the bound, its sign is right.

    It has no branch, and most of its work is on a, b and c. So a loop over d is cheap.
    """
    (u, du), (v, dv), (w, dw) = _split_vector(b, a), _split_vector(c, a), _split_vector(d, a)
    # Each rounding error of the plain estimate is recovered exactly, and joins the correction.
    estimate = correction = 0.0
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        left, right = u[j] * v[k], u[k] * v[j]
        minor, error = two_sum(left, -right)
        error += fma(u[j], v[k], -left) - fma(u[k], v[j], -right)
        error += (u[j] * dv[k] + du[j] * v[k]) - (u[k] * dv[j] + du[k] * v[j])
        term = minor * w[i]
        estimate, lost = two_sum(estimate, term)
        correction += lost + fma(minor, w[i], -term) + error * w[i] + minor * dw[i]
    return estimate + correction, REFINED_RELATIVE_ERROR * orientation_estimate(a, b, c, d)[1]


@inlined
def orientation(a: Point, b: Point, c: Point, d: Point) -> int:
    """1 if d sees abc counter-clockwise, -1 if clockwise, 0 if the four are coplanar."""
    estimate, permanent = orientation_estimate(a, b, c, d)
    if abs(estimate) > ORIENTATION_RELATIVE_ERROR * permanent:
        return 1 if estimate > 0 else -1
    return _close_orientation(a, b, c, d)


@helper
def collinear(a: Point, b: Point, c: Point) -> bool:
    """Whether one line holds all three: then it does so in the view along each axis."""
    for i in range(3):
        j = (i + 1) % 3
        if planar_orientation((a[i], a[j]), (b[i], b[j]), (c[i], c[j])) != 0:
            return False
    return True


@helper
def _close_orientation(a: Point, b: Point, c: Point, d: Point) -> int:
    cold()
    # Real data is full of planes across an axis, and of repeated points.
    for i in range(3):
        if (a[i] == b[i]) & (a[i] == c[i]) & (a[i] == d[i]):
            return 0
    if coincide(d, a) | coincide(d, b) | coincide(d, c):
        return 0

    if not _LEAST_PERMANENT < orientation_estimate(a, b, c, d)[1] < np.inf:
        a, b, c, d = _rescaled(a, b, c, d)
    estimate, bound = refined_estimate(a, b, c, d)
    if abs(estimate) > bound:
        return 1 if estimate > 0 else -1
    # The estimate and its error are each within the bound, unless a sum overflowed into NaN.
    if abs(estimate) < np.inf and _plainly_coplanar(a, b, c, d, 2 * bound):
        return 0

    (u, du), (v, dv), (w, dw) = _split_vector(b, a), _split_vector(c, a), _split_vector(d, a)
    zero = 0.0, 0.0, 0.0
    if coincide(du, zero) & coincide(dv, zero) & coincide(dw, zero):
        return sign_of_sum(_determinant(1, u, v, w))
    return sign_of_sum(
        _determinant(1, b, c, d)
        + _determinant(-1, a, c, d)
        + _determinant(1, a, b, d)
        + _determinant(-1, a, b, c)
    )


@helper
def _rescaled(a: Point, b: Point, c: Point, d: Point) -> tuple[Point, Point, Point, Point]:
    """The points times the power of two that makes them of middling size, if that is exact.

    An input cannot be scaled as a whole where a few of its coordinates are tiny beside the rest.
    """
    cold()
    largest, least = 0.0, np.inf
    for value in a + b + c + d:
        largest, least = max(largest, abs(value)), min(least, abs(value) if value else np.inf)
    factor = math.ldexp(1.0, min(-decomposed(largest)[1], 1023))
    if least * factor <= SMALLEST_NORMAL:
        return a, b, c, d
    return _times(factor, a), _times(factor, b), _times(factor, c), _times(factor, d)


@inlined
def _times(factor: float, a: Point) -> Point:
    return factor * a[0], factor * a[1], factor * a[2]


@helper
def _plainly_coplanar(a: Point, b: Point, c: Point, d: Point, bound: float) -> bool:
    """Two common zeros, for points whose determinant is known to be within a bound."""
    cold()
    grain = ab_cd = ac_bd = ad_bc = 0
    for i in range(3):
        grain += min(_grain(a[i]), _grain(b[i]), _grain(c[i]), _grain(d[i]))
        ab_cd += (a[i] != b[i]) | (c[i] != d[i])
        ac_bd += (a[i] != c[i]) | (b[i] != d[i])
        ad_bc += (a[i] != d[i]) | (b[i] != c[i])
    # A lattice: the determinant is a multiple of 2^grain, and that is more than the bound.
    if bound < np.inf and decomposed(bound)[1] + _MANTISSA_BITS <= grain:
        return True
    # The wall of a prism: two opposite edges run along one axis.
    return min(ab_cd, ac_bd, ad_bc) <= 1


@inlined
def _grain(value: float) -> int:
    """The largest e such that the value is a multiple of 2^e; for zero, more than for any other."""
    mantissa, exponent = decomposed(value)
    return int(exponent + lowest_bit(mantissa)) if mantissa else 1024


@inlined
def _split_vector(a: Point, b: Point) -> tuple[Point, Point]:
    """a − b rounded, and exactly what was lost."""
    x, y, z = two_sum(a[0], -b[0]), two_sum(a[1], -b[1]), two_sum(a[2], -b[2])
    return (x[0], y[0], z[0]), (x[1], y[1], z[1])


@helper
def _determinant(sign: int, u: Point, v: Point, w: Point) -> tuple[Term, ...]:
    """The six terms of sign·det[u; v; w]."""
    cold()
    return (
        times(product(sign, u[0], v[1]), w[2]),
        times(product(sign, u[1], v[2]), w[0]),
        times(product(sign, u[2], v[0]), w[1]),
        times(product(-sign, u[0], v[2]), w[1]),
        times(product(-sign, u[1], v[0]), w[2]),
        times(product(-sign, u[2], v[1]), w[0]),
    )
