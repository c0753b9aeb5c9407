"""Inputs for the planar batteries."""

import random
from itertools import combinations_with_replacement, product

from hypothesis import strategies as st


def grid_multisets():
    """All 2002 multisets of up to five points of the 3×3 grid, each in a random order."""
    rng = random.Random(0)
    grid = list(product(range(3), repeat=2))
    return [
        rng.sample(points, size)
        for size in range(6)
        for points in combinations_with_replacement(grid, size)
    ]


def point_lists(numbers, max_size=24):
    return st.lists(st.tuples(numbers, numbers), max_size=max_size)


POINT_LISTS = {
    "small ints": point_lists(st.integers(-4, 4), 40),
    "any ints": point_lists(st.integers()),
    "fractions": point_lists(st.fractions(-3, 3, max_denominator=12)),
    "any floats": point_lists(st.floats(allow_nan=False, allow_infinity=False), 12),
    "floats near a line": st.lists(st.floats(-9, 9).map(lambda t: (t, 0.1 * t + 0.3)), max_size=12),
    "ints near a parabola": st.lists(
        st.builds(lambda x, dy: (x, x * x + dy), st.integers(-15, 15), st.integers(0, 2)),
        max_size=40,
    ),
}
