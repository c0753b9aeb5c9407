"""Planes through points whose fractions share no denominator, such as the corners of an overlap.

Each operation on fractions costs a greatest common divisor. With a point (x, y, z)/w taken as four
integers, a plane costs none, and a height one.
"""

import math
from fractions import Fraction

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.spatial.predicates import Plane, cross, dot, total


class WholePlane(Plane):
    """A plane in integers. The length of its normal means nothing."""

    @classmethod
    def through(cls, a: Point, b: Point, c: Point) -> "WholePlane":
        """The normal is b × c + c × a + a × b, times the three denominators."""
        (p, p_unit), (q, q_unit), (r, r_unit) = map(_homogeneous, (a, b, c))
        terms = (cross(q, r), p_unit), (cross(r, p), q_unit), (cross(p, q), r_unit)
        upward = total([(x * unit, y * unit, z * unit) for (x, y, z), unit in terms])
        return cls(upward, dot(p, terms[0][0]))

    def height(self, point: Point) -> Number:
        """As for any plane."""
        whole, unit = _homogeneous(point)
        return Fraction(dot(self.normal, whole) - self.offset * unit, unit)


def _homogeneous(point: Point) -> tuple[Point, int]:
    (x, i), (y, j), (z, k) = (part.as_integer_ratio() for part in point)
    unit = math.lcm(i, j, k)
    return (x * (unit // i), y * (unit // j), z * (unit // k)), unit
