"""Exact points as floats of a size that suits a generous margin."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.reference.coordinates import Number, Point
from exacthull.reference.rounding import rounded

# In the frame, a few dozen roundings of 2^-53 each stand between a length and its float. This is
# 8192 of them: all that it costs is an exact look at some near ties.
SLACK = 2.0**-40


class Frame(NamedTuple):
    """Points are moved by `origin` and divided by `unit`, and so a hull's come within ±1."""

    origin: Point
    unit: Number

    @classmethod
    def around(cls, points: Sequence[Point]) -> "Frame":
        """With the first point as the origin, and a power of two as the unit."""
        extent = max(max(axis) - min(axis) for axis in zip(*points, strict=True))
        bits = extent.numerator.bit_length() - extent.denominator.bit_length() + 1
        return cls(points[0], 1 << bits if bits >= 0 else Fraction(1, 1 << -bits))

    def floats(self, points: Sequence[Point]) -> Array:
        """Each coordinate is rounded once."""
        parts = [
            rounded(x - o, self.unit)
            for point in points
            for x, o in zip(point, self.origin, strict=True)
        ]
        return np.array(parts, np.float64).reshape(len(points), len(self.origin))
