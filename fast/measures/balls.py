"""Real numbers as balls: the true value is within `radius` of high + low.

`high` is high + low rounded, so |low| ≤ u|high|, where u is the unit roundoff. An operation that
loses nothing leaves the radius 0, so that even a tie of rounding is decided. Overflow, and
anything else that the bounds do not cover, leaves a NaN, which every later step passes on.
"""

import math
from typing import TypeAlias

import numpy as np

from exacthull.fast.floats import UNIT_ROUNDOFF, fma, two_sum
from exacthull.fast.jit import inlined

Ball: TypeAlias = tuple[float, float, float]  # high, low, radius

ZERO: Ball = 0.0, 0.0, 0.0
# What a product, a root or an inverse loses below its low part. Each has its count beside it.
RELATIVE_ERROR = 16 * UNIT_ROUNDOFF**2
# From here up, the rounding error of a product is itself a float, so `fma` returns it exactly.
# Below, the few products of an operation are each off by up to 2^-1075, which is far less.
CLEAR_OF_UNDERFLOW = 2.0**-960
# A radius is computed in floats too, in fewer than eight roundings, and leaves out low parts.
GROWTH = 1 + 16 * UNIT_ROUNDOFF


@inlined
def between(a: float, b: float) -> Ball:
    """Exactly b − a."""
    high, low = two_sum(b, -a)
    return high, low, 0.0


@inlined
def plus(a: Ball, b: Ball) -> Ball:
    """a + b. Each rounding error is recovered exactly, and the last two go to the radius."""
    high, carry = two_sum(a[0], b[0])
    lows, lost = two_sum(a[1], b[1])
    low, also_lost = two_sum(carry, lows)
    high, low = two_sum(high, low)
    return high, low, (a[2] + b[2] + abs(lost) + abs(also_lost)) * GROWTH


@inlined
def minus(a: Ball, b: Ball) -> Ball:
    """a − b."""
    return plus(a, (-b[0], -b[1], b[2]))


@inlined
def times(a: Ball, b: Ball) -> Ball:
    """a·b. The low part's four roundings lose 7u² of it, and low·low is another u²."""
    product = a[0] * b[0]
    high, low = two_sum(product, fma(a[0], b[0], -product) + (a[0] * b[1] + a[1] * b[0]))
    spread = abs(a[0]) * b[2] + abs(b[0]) * a[2] + a[2] * b[2]
    radius = (spread + RELATIVE_ERROR * abs(product) + CLEAR_OF_UNDERFLOW) * GROWTH
    of_floats = (abs(a[1]) + abs(b[1]) + a[2] + b[2] == 0) & (abs(product) >= CLEAR_OF_UNDERFLOW)
    return high, low, 0.0 if of_floats | is_zero(a) | is_zero(b) else radius


@inlined
def root(a: Ball) -> Ball:
    """√a, by one of Newton's steps. Its roundings lose 3u², and the step itself under 2u²."""
    first = math.sqrt(a[0] if a[0] >= CLEAR_OF_UNDERFLOW else np.nan)
    residue = fma(-first, first, a[0]) + a[1]
    high, low = two_sum(first, residue / (2 * first))
    # |√(a + r) − √a| ≤ |r|/√a.
    radius = (a[2] / first + RELATIVE_ERROR * first) * GROWTH
    return high, low, 0.0 if (residue == 0) & (a[2] == 0) else radius


@inlined
def inverse(a: Ball) -> Ball:
    """1/a for a positive a, by one of Newton's steps. Its roundings lose 7u², and the step 4u²."""
    is_tame = (a[0] > 2.0**-480) & (a[0] < 2.0**480) & (4 * a[2] <= a[0])
    first = 1 / (a[0] if is_tame else np.nan)
    high, low = two_sum(first, (fma(-first, a[0], 1.0) - first * a[1]) * first)
    # |1/(a − r) − 1/a| ≤ 4r/3a², as r ≤ a/4.
    return high, low, (2 * a[2] * first + RELATIVE_ERROR) * first


@inlined
def is_zero(a: Ball) -> bool:
    """Whether a is known to be 0."""
    return (a[0] == 0) & (a[2] == 0)


@inlined
def rounded(a: Ball) -> float:
    """The float nearest to a, or NaN. Zero has no sign.

    The factors of two and four outweigh the roundings in low ± margin. Rounding is monotone, so
    where both ends round alike, all between them does.
    """
    high, low, radius = a
    margin = 2 * radius + 4 * UNIT_ROUNDOFF * abs(low) if radius != 0 else 0.0
    nearest = high + (low - margin)
    return nearest + 0.0 if (nearest == high + (low + margin)) & (abs(nearest) < np.inf) else np.nan


@inlined
def rounded_half(a: Ball) -> float:
    """The float nearest to a/2, or NaN. Halving is exact, short of underflow."""
    whole = rounded(a)
    return whole / 2 if abs(whole) >= CLEAR_OF_UNDERFLOW else np.nan


@inlined
def sign(a: Ball) -> float:
    """1, 0 or -1; or NaN. The factor of two outweighs the low part."""
    if abs(a[0]) > 2 * a[2]:
        return 1.0 if a[0] > 0 else -1.0
    return 0.0 if is_zero(a) else np.nan
