"""Bridges read off the whole hull, and inputs to ask for them on."""

from fractions import Fraction
from itertools import pairwise
from random import Random

from hypothesis import strategies as st

from exacthull.reference import PLANAR


def point_sets(coordinate):
    points = st.lists(st.tuples(coordinate, coordinate), min_size=2, max_size=25)
    return points.filter(lambda points: len({x for x, _ in points}) > 1)


LATTICE_POINTS = point_sets(st.integers(-3, 3))
FLOAT_POINTS = point_sets(st.floats(allow_nan=False, allow_infinity=False))


def hull_edges(points, xs):
    ring = PLANAR["monotone_chain"](points)
    upper = [(i, j) for j, i in pairwise([*ring, ring[0]]) if points[i][0] < points[j][0]]
    return [next((i, j) for i, j in upper if points[i][0] <= x) for x in xs]


def every_query(points):
    """Each point's x, and one x between each two."""
    xs = sorted({Fraction(x) for x, _ in points})
    return xs + [(a + b) / 2 for a, b in pairwise(xs)]


def cloud(shape, n, seed=0):
    """n integer points, x between 0 and 10^6."""
    random = Random(seed)
    return [SHAPES[shape](random.randrange(10**6), random) for _ in range(n)]


def spread_queries(points, k):
    """k queries from the least x to the greatest."""
    low, high = min(points)[0], max(points)[0]
    return [low + Fraction((high - low) * step, k - 1) for step in range(k)]


SHAPES = {
    "square": lambda x, random: (x, random.randrange(10**6)),
    "dome": lambda x, random: (x, random.randint(0, x * (10**6 - x))),
    "parabola": lambda x, random: (x, -x * x),
    "valley": lambda x, random: (x, x * x),
    "line": lambda x, random: (x, 3 * x),
    "roof": lambda x, random: (x, -abs(x - 500_000) - random.randrange(2)),
    "lattice": lambda x, random: (x % 97, random.randrange(5)),
}
