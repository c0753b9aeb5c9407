"""The plainest form of each answer, in exact numbers. It shares nothing with the product."""

import math
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import combinations

import numpy as np
from hypothesis import strategies as st

from exacthull.proofs import strategies

# Tolerances, as shares of a cloud's extent.
SHARES = st.sampled_from(
    [0, Fraction(1, 10**12), Fraction(1, 30), Fraction(1, 8), Fraction(1, 4), 1, 2]
)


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


def whole(points):
    """Integers, which are many times quicker than fractions; and what they were multiplied by."""
    at = exact(points)
    scale = math.lcm(*(part.denominator for point in at for part in point))
    return [tuple(int(part * scale) for part in point) for point in at], scale


def extent(points):
    return max(max(axis) - min(axis) for axis in zip(*exact(points), strict=True))


def minus(a, b):
    return tuple(p - q for p, q in zip(a, b, strict=True))


def dot(a, b):
    return sum(p * q for p, q in zip(a, b, strict=True))


def cross(u, v):
    return tuple(u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in range(3))


def solved(matrix, values):
    """For integers: the numerators and their positive denominator, or None if it is singular."""
    rows, last = [[*row, value] for row, value in zip(matrix, values, strict=True)], 1
    for i in range(len(rows)):
        rows[i:] = sorted(rows[i:], key=lambda row: row[i] == 0)
        if (pivot := rows[i])[i] == 0:
            return None
        rows = [
            row
            if row is pivot
            else [(pivot[i] * a - row[i] * b) // last for a, b in zip(row, pivot, strict=True)]
            for row in rows
        ]
        last = pivot[i]
    return [row[-1] if last > 0 else -row[-1] for row in rows], abs(last)


def in_span(corners, products):
    """The weights of the point x with (x − first)·side = products(side) for each side, or None."""
    sides = [minus(corner, corners[0]) for corner in corners[1:]]
    found = solved([[dot(u, v) for v in sides] for u in sides], map(products, sides))
    return found and [found[1] - sum(found[0]), *found[0]]


def mean(weights, points):
    return tuple(Fraction(dot(weights, axis), sum(weights)) for axis in zip(*points, strict=True))


def subsets(points, most):
    return (some for count in range(1, most + 1) for some in combinations(points, count))


def feet(points, point, most):
    """The squared length, weights and corners of each perpendicular that lands on a simplex.

    That has up to so many corners, and is cut to the length of `point`.
    """
    for some in subsets(points, most):
        offsets = [minus(corner[: len(point)], point) for corner in some]
        weights = in_span(offsets, lambda side, first=offsets[0]: -dot(first, side))
        if weights and min(weights) >= 0:
            way = [dot(weights, axis) for axis in zip(*offsets, strict=True)]
            yield Fraction(dot(way, way), sum(weights) ** 2), weights, some


def squared_distance(points, point, most):
    """From the nearest simplex on up to so many of the points."""
    return min(square for square, _, _ in feet(points, point, most))


def squared_width(corners):
    """A segment's length, or a flat polygon's least extent across a line through two corners."""
    if len(corners) == 2:
        return dot(minus(*corners), minus(*corners))
    corners = [(*corner, 0)[:3] for corner in corners]
    options = []
    for a, b in combinations(corners, 2):
        areas = [cross(minus(b, a), minus(corner, a)) for corner in corners]
        spans = (minus(u, v) for u, v in combinations(areas, 2))
        options.append(Fraction(max(dot(s, s) for s in spans), squared_width([a, b])))
    return min(options)


def as_float(value):
    """The float that is nearer than its neighbours; at a tie, the even one."""
    return _nearest(abs(Fraction(value)), 1) * (-1 if value < 0 else 1)


def root(square):
    return _nearest(Fraction(square), 2)


def _nearest(value, power):
    """Of the root of this power. From a guess, it steps across each midpoint that is too low."""
    with localcontext(prec=30):
        quotient = Decimal(value.numerator) / value.denominator
        guess = math.nextafter(float(quotient.sqrt() if power == 2 else quotient), 0)
    while guess < math.inf:
        step = Fraction(math.ulp(guess))
        midpoint = (Fraction(guess) + step / 2) ** power
        if value < midpoint or (value == midpoint and Fraction(guess) / step % 2 == 0):
            break
        guess = math.nextafter(guess, math.inf)
    return guess
