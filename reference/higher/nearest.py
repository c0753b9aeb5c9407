"""The distance from a point to the hull of some others, in any dimension (Wolfe 1976)."""

import math
from collections.abc import Sequence
from fractions import Fraction

from exacthull.reference.higher.linear import Vector, cross, dot, homogeneous


def squared_distance(vertices: Sequence[Vector], point: Vector) -> Fraction:
    """The nearest spot so far is a mean of a few vertices, with positive weights.

    While a vertex lies on the point's side of that spot, it joins them. The spot then moves to the
    foot of the perpendicular on their span, and drops each whose weight runs out on the way.
    """
    scale = math.lcm(point[0], *(vertex[0] for vertex in vertices))
    origin, *scaled = ([x * (scale // v[0]) for x in v[1:]] for v in [point, *vertices])
    ways = [tuple(x - o for x, o in zip(vertex, origin, strict=True)) for vertex in scaled]
    weights = {min(ways, key=lambda way: dot(way, way)): Fraction(1)}
    while True:
        ((whole, *shares),) = homogeneous([list(weights.values())])
        spot = [dot(shares, axis) for axis in zip(*weights, strict=True)]
        best = min(ways, key=lambda way: dot(spot, way))
        if dot(spot, best) * whole >= dot(spot, spot):
            return Fraction(dot(spot, spot), (whole * scale) ** 2)
        weights[best] = Fraction(0)
        while min((foot := _foot(list(weights))).values()) <= 0:
            step = min(w / (w - foot[way]) for way, w in weights.items() if foot[way] <= 0)
            moved = {way: w + step * (foot[way] - w) for way, w in weights.items()}
            weights = {way: w for way, w in moved.items() if w}
        weights = foot


def _foot(ways: list[Vector]) -> dict[Vector, Fraction]:
    """The weights of the mean that is square to the span of some independent points."""
    weights = cross([[dot(a, b) - dot(ways[0], b) for b in ways] for a in ways[1:]])
    return {way: Fraction(weight, sum(weights)) for way, weight in zip(ways, weights, strict=True)}
