"""Correctly rounded areas of many rings, where floats can prove the rounding right.

The shoelace sum is held as high + low + tiny. Every product and every addition is split into
its rounded value and its exact error (Ogita, Rump and Oishi 2005), and the error goes to the
next part down. Only the errors of `tiny` are dropped, and `lost` sums their magnitudes.
"""

from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import UNIT_ROUNDOFF, fma, two_sum
from exacthull.fast.jit import helper, inlined, kernel

# From here up, a product's rounding error is a float, and halving is exact.
_CLEAR_OF_UNDERFLOW = 2.0**-960

_Sum: TypeAlias = tuple[float, float, float, float]  # high, low, tiny, lost


@kernel
def ring_areas(points: Array, offsets: Indices, areas: Array) -> None:
    """Write the area of each ring of float64 points, rounded once, or NaN where that is unsure."""
    for ring in range(len(areas)):
        start, stop = offsets[ring], offsets[ring + 1]
        areas[ring] = _area(points, start, stop) if stop - start > 2 else 0.0


@helper
def _area(points: Array, start: int, stop: int) -> float:
    total, before = (0.0, 0.0, 0.0, 0.0), stop - 1
    for at in range(start, stop):
        total = _plus_product(total, points[before, 0], points[at, 1])
        total = _plus_product(total, -points[before, 1], points[at, 0])
        before = at
    high, low, tiny, lost = total
    high, low = two_sum(high, low)
    low, error = two_sum(low, tiny)
    lost += abs(error)
    # The true sum is within `lost` of high + low. The factors of two and four outweigh the
    # roundings in `lost` and in low ± margin. Rounding is monotone, so where both ends round
    # alike, all between them does. An overflow anywhere has left a NaN, which fails the test.
    margin = 2 * lost + 4 * UNIT_ROUNDOFF * abs(low) if lost != 0 else 0.0
    doubled = high + (low - margin)
    is_sure = doubled == high + (low + margin) and _CLEAR_OF_UNDERFLOW <= doubled < np.inf
    return doubled / 2 if is_sure else np.nan


@inlined
def _plus_product(total: _Sum, a: float, b: float) -> _Sum:
    high, low, tiny, lost = total
    product = a * b
    if abs(product) < _CLEAR_OF_UNDERFLOW and a != 0 and b != 0:
        lost = np.nan
    high, carry = two_sum(high, product)
    for term in (carry, fma(a, b, -product)):
        low, rest = two_sum(low, term)
        tiny, error = two_sum(tiny, rest)
        lost += abs(error)
    return high, low, tiny, lost
