"""Vectors of balls, in space."""

from typing import TypeAlias

from exacthull.fast.jit import inlined
from exacthull.fast.measures.balls import Ball, between, minus, plus, times
from exacthull.fast.spatial.predicates import Point

Vector: TypeAlias = tuple[Ball, Ball, Ball]


@inlined
def vector(a: Point, b: Point) -> Vector:
    """Exactly b − a."""
    return between(a[0], b[0]), between(a[1], b[1]), between(a[2], b[2])


@inlined
def dot(u: Vector, v: Vector) -> Ball:
    """The scalar product."""
    return plus(plus(times(u[0], v[0]), times(u[1], v[1])), times(u[2], v[2]))


@inlined
def cross(u: Vector, v: Vector) -> Vector:
    """The vector product."""
    return (
        minus(times(u[1], v[2]), times(u[2], v[1])),
        minus(times(u[2], v[0]), times(u[0], v[2])),
        minus(times(u[0], v[1]), times(u[1], v[0])),
    )
