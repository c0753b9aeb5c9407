"""Constraints and vertices inside a symbolic box, and the steps between dimensions.

A program may be unbounded until its last constraint arrives. So every variable is held between
−Ω and Ω, where Ω is a symbol that exceeds every number (Seidel 1991). Quantities then have the
form far·Ω + near, and compare as the tuples (far, near) do. Nothing here divides.
"""

from operator import mul
from typing import NamedTuple, TypeAlias

from exacthull.reference.coordinates import Number
from exacthull.reference.lp.counts import tested

Vector: TypeAlias = tuple[Number, ...]
Basis: TypeAlias = tuple[int, ...]


class Constraint(NamedTuple):
    """normal·v ≥ far·Ω + near. `rows` holds its row of the program; a wall of the box has none."""

    normal: Vector
    near: Number
    far: Number = 0
    rows: Basis = ()


class Vertex(NamedTuple):
    """The point (far·Ω + near) / weight, with weight > 0, and the rows that pin it there."""

    near: Vector
    far: Vector
    weight: Number = 1
    rows: Basis = ()


def dot(u: Vector, v: Vector) -> Number:
    """The scalar product."""
    product: Number = sum(map(mul, u, v))
    return product


def violates(vertex: Vertex, constraint: Constraint) -> bool:
    """Whether the vertex is on the wrong side of the constraint: the solver's only test."""
    return slack(vertex, constraint) < 0


def slack(vertex: Vertex, constraint: Constraint) -> Number:
    """Negative if the vertex violates the constraint, and 0 if the constraint is tight there."""
    normal, weight = constraint.normal, vertex.weight
    far_slack = dot(normal, vertex.far) - constraint.far * weight
    leading = far_slack or dot(normal, vertex.near) - constraint.near * weight
    tested(len(normal), leading < 0)
    return leading


def walls(axis: int, size: int) -> list[Constraint]:
    """v[axis] ≥ −Ω and v[axis] ≤ Ω, among `size` variables."""
    return [Constraint(unit(axis, size, side), near=0, far=-1) for side in (1, -1)]


def unit(axis: int, size: int, side: int = 1) -> Vector:
    """The unit vector along an axis, or with `side` −1 against it."""
    return tuple(side if other == axis else 0 for other in range(size))


def restrict(constraint: Constraint, tight: Constraint, axis: int) -> Constraint:
    """The constraint as it reads on the boundary of `tight`, without the variable `axis`.

    `tight.normal[axis]` must not be 0. On the boundary of 3a + b ≥ 5, a + b ≥ 4 is −2a ≥ −1:

    >>> restrict(Constraint((1, 1), 4), Constraint((3, 1), 5), axis=1)
    Constraint(normal=(-2,), near=-1, far=0, rows=())
    """
    keep, cancel = tight.normal[axis], constraint.normal[axis]
    if keep < 0:  # Only a positive multiple keeps the direction of an inequality.
        keep, cancel = -keep, -cancel
    normal = [keep * a - cancel * t for a, t in zip(constraint.normal, tight.normal, strict=True)]
    del normal[axis]
    return Constraint(
        tuple(normal),
        keep * constraint.near - cancel * tight.near,
        keep * constraint.far - cancel * tight.far,
        constraint.rows,
    )


def restrict_objective(objective: Vector, tight: Constraint, axis: int) -> Vector:
    """An objective without the variable `axis` that ranks the boundary of `tight` the same way."""
    return restrict(Constraint(objective, 0), tight, axis).normal


def lift(vertex: Vertex, tight: Constraint, axis: int) -> Vertex:
    """Undo `restrict`: put back the variable `axis`, so that the vertex lies on `tight`."""
    pivot, others = tight.normal[axis], tight.normal[:axis] + tight.normal[axis + 1 :]
    side = 1 if pivot > 0 else -1

    def complete(known: Vector, bound: Number) -> Vector:
        scaled = [side * pivot * value for value in known]
        scaled.insert(axis, side * (bound * vertex.weight - dot(others, known)))
        return tuple(scaled)

    return Vertex(
        complete(vertex.near, tight.near),
        complete(vertex.far, tight.far),
        side * pivot * vertex.weight,
        vertex.rows + tight.rows,
    )
