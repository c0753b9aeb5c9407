"""Exact values, rounded once: to the nearest float, at a tie to the even one."""

import math
from collections.abc import Sequence
from fractions import Fraction

from exacthull.reference.coordinates import Number, Point

_BITS = 96  # Of a square root, at first: well over a float's 53.


def rounded(value: Number, divisor: Number = 1) -> float:
    """The float nearest to a quotient: infinity beyond the largest. The divisor is positive."""
    try:
        return float(value / divisor)  # Python rounds the quotient of two integers correctly.
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def over_root(value: Number, square: Number) -> float:
    """value / √square.

    >>> over_root(3, 25), over_root(-1, 2)
    (0.6, -0.7071067811865476)
    """
    top, bottom = value.numerator**2 * square.denominator, value.denominator**2 * square.numerator
    shift = max(_BITS - (top.bit_length() - bottom.bit_length()) // 2, 0)
    floor = math.isqrt((top << 2 * shift) // bottom)
    # Any number strictly between two neighbouring integers of that length rounds alike.
    doubled = 2 * floor + (floor * floor * bottom != top << 2 * shift)
    return rounded(doubled if value > 0 else -doubled, 2 << shift)


def root(square: Number, divisor: Number = 1) -> float:
    """√square / divisor."""
    return over_root(square, square * divisor**2) if square else 0.0


def sum_of_roots(squares: Sequence[Number], divisor: int) -> float:
    """(√s₁ + √s₂ + …) / divisor.

    The roots are taken to more and more bits, until both ends of their sum round alike. That
    happens unless the sum is rational, which it is only if each root is.
    """
    largest = max(squares, default=0)
    shift = max(_BITS - (largest.numerator.bit_length() - largest.denominator.bit_length()) // 2, 0)
    while True:
        low = sum(math.isqrt((s.numerator << 2 * shift) // s.denominator) for s in squares)
        nearest = rounded(low, divisor << shift)
        if nearest == rounded(low + len(squares), divisor << shift):
            return nearest
        roots = [Fraction(math.isqrt(s.numerator), math.isqrt(s.denominator)) for s in squares]
        if all(each * each == square for each, square in zip(roots, squares, strict=True)):
            return rounded(sum(roots), divisor)
        shift = 2 * shift + _BITS


def unit_plane(normal: Point, point: Point, scale: int) -> list[float]:
    """n and c of the plane n·x + c = 0 through `point` over `scale`, with |n| = 1."""
    square = sum(part * part for part in normal)
    offset = -sum(part * at for part, at in zip(normal, point, strict=True))
    return [*(over_root(part, square) for part in normal), over_root(offset, square * scale**2)]
