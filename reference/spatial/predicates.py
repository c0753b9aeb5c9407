"""The spatial predicates, and the few operations on vectors that they are made of."""

from collections.abc import Sequence
from typing import NamedTuple

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.predicates import sign


def minus(a: Point, b: Point) -> Point:
    """The vector from b to a."""
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def dot(u: Point, v: Point) -> Number:
    """The scalar product."""
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


def cross(u: Point, v: Point) -> Point:
    """The vector product."""
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def total(vectors: Sequence[Point]) -> Point:
    """The sum."""
    return tuple(map(sum, zip(*vectors, strict=True)))


def normal(a: Point, b: Point, c: Point) -> Point:
    """Points to the side from which abc is counter-clockwise; its length is twice the area."""
    (x, y, z), (bx, by, bz), (cx, cy, cz) = a, b, c
    return cross((bx - x, by - y, bz - z), (cx - x, cy - y, cz - z))


def collinear(a: Point, b: Point, c: Point) -> bool:
    """Whether one line holds all three."""
    return not any(normal(a, b, c))


def orientation(a: Point, b: Point, c: Point, d: Point) -> int:
    """1 if d sees abc counter-clockwise, -1 if clockwise, 0 if the four are coplanar.

    This is the sign of det[b − a; c − a; d − a]. We say that d is above, below or on abc.

    >>> orientation((0, 0, 0), (1, 0, 0), (0, 1, 0), (5, 5, 1))
    1
    """
    return sign(dot(normal(a, b, c), minus(d, a)))


class Plane(NamedTuple):
    """The points p with normal · p = offset."""

    normal: Point
    offset: Number

    @classmethod
    def through(cls, a: Point, b: Point, c: Point) -> "Plane":
        """The plane of a triangle, with the same upper side."""
        upward = normal(a, b, c)
        return cls(upward, dot(upward, a))

    def height(self, point: Point) -> Number:
        """The signed distance of a point, times the length of the normal."""
        ((a, b, c), offset), (x, y, z) = self, point
        return a * x + b * y + c * z - offset
