"""Vectors of any length, and small linear systems without division."""

from collections.abc import Sequence
from operator import mul, sub

from exacthull.reference.coordinates import Number, Point


def minus(a: Point, b: Point) -> Point:
    """The vector from b to a."""
    return tuple(map(sub, a, b))


def dot(u: Sequence[Number], v: Sequence[Number]) -> Number:
    """The scalar product."""
    total: Number = sum(map(mul, u, v))
    return total


def combined(weights: Sequence[Number], vectors: Sequence[Point]) -> Point:
    """The weighted sum of one or more vectors."""
    return tuple(dot(weights, axis) for axis in zip(*vectors, strict=True))


def determinant(rows: Sequence[Sequence[Number]]) -> Number:
    """By cofactors, for a few rows."""
    if len(rows) == 2:
        return rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0]
    if len(rows) < 2:
        return rows[0][0] if rows else 1
    minors = ([(*row[:i], *row[i + 1 :]) for row in rows[1:]] for i in range(len(rows)))
    return dot(
        [-part if i % 2 else part for i, part in enumerate(rows[0])], list(map(determinant, minors))
    )


def coefficients(
    vectors: Sequence[Point], products: Sequence[Number]
) -> tuple[list[Number], Number]:
    """The combination of some vectors that has given scalar products with them, by Cramer's rule.

    Returns its weights and their common denominator, which is positive, or 0 if they are dependent.
    """
    gram = [[dot(u, v) for v in vectors] for u in vectors]
    return [
        determinant([*gram[:i], products, *gram[i + 1 :]]) for i in range(len(gram))
    ], determinant(gram)
