"""The plainest form of each answer, in Fractions. It shares nothing with the product."""

from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import combinations

import numpy as np
from hypothesis import strategies as st

from exacthull.proofs import strategies


def clouds(dimension, most=9):
    """Lattices, flat sets, exact number types, and the fuzzer's extreme numbers."""

    def rows(*axes):
        return st.lists(st.tuples(*axes), min_size=1, max_size=most)

    small, fine = st.integers(-2, 2), st.fractions(-2, 2, max_denominator=7)
    tilted = rows(*[small] * (dimension - 1)).map(
        lambda points: [(*p, 2 * p[0] + 1) for p in points]
    )
    upright = rows(*[small] * (dimension - 1)).map(lambda points: [(p[0], *p) for p in points])
    lattices = (rows(*[small] * dimension) | tilted | upright).map(np.array)
    return (
        lattices
        | lattices.map(lambda p: p / 10)
        | rows(*[fine] * dimension).map(lambda p: np.array(p, object))
        | strategies.points(dimension, min_size=1, max_size=most)
    )


def exact(points):
    return [tuple(map(Fraction, point)) for point in np.asarray(points).tolist()]


def minus(a, b):
    return tuple(p - q for p, q in zip(a, b, strict=True))


def dot(a, b):
    return sum(p * q for p, q in zip(a, b, strict=True))


def solved(matrix, values):
    """None if the square matrix is singular."""
    rows = [
        [*map(Fraction, row), Fraction(value)] for row, value in zip(matrix, values, strict=True)
    ]
    for i in range(len(rows)):
        rows[i:] = sorted(rows[i:], key=lambda row: row[i] == 0)
        if rows[i][i] == 0:
            return None
        pivot = [part / rows[i][i] for part in rows[i]]
        rows = [
            pivot if j == i else minus(row, [row[i] * p for p in pivot])
            for j, row in enumerate(rows)
        ]
    return [row[-1] for row in rows]


def in_span(corners, products):
    """The point x with (x − first)·side = products(side) for each side, after its weights."""
    sides = [minus(corner, corners[0]) for corner in corners[1:]]
    later = solved([[dot(u, v) for v in sides] for u in sides], map(products, sides))
    if later is None:
        return None, None
    weights = [1 - sum(later), *later]
    return weights, tuple(dot(weights, axis) for axis in zip(*corners, strict=True))


def subsets(points, most):
    return (some for count in range(1, most + 1) for some in combinations(points, count))


def squared_distance(points, point, most):
    """From the nearest simplex on up to so many of the points."""
    feet = (
        in_span(some, lambda side, some=some: dot(minus(point, some[0]), side))
        for some in subsets(points, most)
    )
    return min(
        dot(minus(foot, point), minus(foot, point))
        for weights, foot in feet
        if weights and min(weights) >= 0
    )


def as_float(value):
    with localcontext(prec=2500):
        return float(Decimal(value.numerator) / value.denominator)


def root(square):
    with localcontext(prec=2500):
        return float((Decimal(square.numerator) / square.denominator).sqrt())
