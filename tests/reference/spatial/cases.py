"""Spatial inputs with known answers, strategies that hurt, and a check on triangle meshes."""

import math
from collections import Counter
from fractions import Fraction
from itertools import product

from hypothesis import strategies as st

CUBE = list(product((0, 2), repeat=3))
CUBE_FACETS = [[0, 1, 3, 2], [0, 2, 6, 4], [0, 4, 5, 1], [1, 5, 7, 3], [2, 3, 7, 6], [4, 6, 7, 5]]
GRID = list(product(range(3), repeat=3))
TETRAHEDRON_FACETS = [[0, 1, 3], [0, 2, 1], [0, 3, 2], [1, 2, 3]]

# name -> (points, vertices, facets)
LADDER = {
    "empty": ([], [], []),
    "one point": ([(1, 2, 3)], [0], []),
    "copies of one point": ([(1, 2, 3)] * 5, [0], []),
    "two points": ([(1, 0, 0), (0, 5, 0)], [0, 1], []),
    "vertical line": ([(7, 7, z) for z in (2, 3, 0, 1, 3, 0)], [1, 2], []),
    "slanted line": ([(t, -t, 3 * t) for t in (1, 0, 2, 5, 4)], [1, 3], []),
    "triangle seen from z": ([(0, 0, 0), (0, 1, 0), (1, 0, 5)], [0, 1, 2], [[0, 2, 1]]),
    "triangle seen from y": ([(0, 0, 0), (1, 1, 0), (0, 0, 1)], [0, 1, 2], [[0, 2, 1]]),
    "triangle seen from x": ([(4, 0, 0), (4, 1, 0), (4, 0, 1)], [0, 1, 2], [[0, 1, 2]]),
    "tilted grid": (
        [(x, y, x - 2 * y) for x in range(3) for y in range(3)] * 2,
        [0, 2, 6, 8],
        [[0, 6, 8, 2]],
    ),
    "signed zeros": (
        [(0.0, -0.0, 0.0), (1, -0.0, 0), (0, 1, 0), (0, 0, 1), (-0.0, 0.0, -0.0), (1, 0, 0)],
        [0, 1, 2, 3],
        TETRAHEDRON_FACETS,
    ),
    "cube, then its full grid": (CUBE + GRID, list(range(8)), CUBE_FACETS),
    "full grid, then its cube": (
        GRID + CUBE,
        [GRID.index(corner) for corner in CUBE],
        [[GRID.index(CUBE[row]) for row in facet] for facet in CUBE_FACETS],
    ),
    "all exponents": (
        [(0.0, 0.0, 0.0), (1.7e308, 0.0, 0.0), (0.0, 5e-324, 0.0), (0.0, 0.0, 1.0), (1.0, 0, 0)],
        [0, 1, 2, 3],
        TETRAHEDRON_FACETS,
    ),
}


def _clouds(coordinate, most=24):
    return st.lists(st.tuples(coordinate, coordinate, coordinate), min_size=4, max_size=most)


@st.composite
def _nearly_coplanar(draw):
    """Points of a plane as floats round them, some of them nudged by an ulp."""
    a, b, c = (draw(st.integers(-30, 30)) / 10 for _ in range(3))
    return [
        (x / 10, y / 10, z if nudge % 3 else math.nextafter(z, nudge))
        for x, y, nudge in draw(_clouds(st.integers(-9, 9)))
        for z in [a * x / 10 + b * y / 10 + c]
    ]


@st.composite
def _sheared_lattices(draw):
    """Exact coplanarity in planes of no special direction, at any scale on each axis."""
    reach = 2 ** draw(st.sampled_from([2, 20, 48]))
    rows = [draw(st.tuples(*[st.integers(-reach, reach)] * 4)) for _ in range(3)]
    exponents = draw(st.tuples(*[st.sampled_from([0, 0, -1074, -400, 400, 970])] * 3))
    return [
        tuple(
            math.ldexp(a * x + b * y + c * z + d, exponent)
            for (a, b, c, d), exponent in zip(rows, exponents, strict=True)
        )
        for x, y, z in draw(_clouds(st.integers(0, 2)))
    ]


_POWERS = st.builds(math.ldexp, st.integers(-3, 3), st.integers(-1074, 1022))
_INT64_ENDS = st.builds(
    int.__add__, st.sampled_from([-(2**63), -2, 2**53 - 2, 2**63 - 4]), st.integers(0, 3)
)

STRATEGIES = {
    "small lattices": _clouds(st.integers(0, 3), 40),
    "sheared lattices": _sheared_lattices(),
    "nearly coplanar": _nearly_coplanar(),
    "all exponents": _clouds(st.floats(allow_nan=False, allow_infinity=False) | _POWERS, 12),
    "int64 extremes": _clouds(_INT64_ENDS),
}


def assert_sound_mesh(points, vertices, triangles):
    """Closed, a sphere by Euler's formula, outward and of no zero area, from first principles."""
    exact = [tuple(map(Fraction, point)) for point in points]
    sides = Counter(side for a, b, c in triangles for side in [(a, b), (b, c), (c, a)])
    assert all(uses == 1 and sides[b, a] == 1 for (a, b), uses in sides.items())
    assert {a for a, _ in sides} == set(vertices)
    assert len(vertices) - len(sides) // 2 + len(triangles) == 2
    for a, b, c in triangles:
        u, v = ([p - q for p, q in zip(exact[row], exact[a], strict=True)] for row in (b, c))
        normal = [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in range(3)]
        heights = [sum(n * p for n, p in zip(normal, point, strict=True)) for point in exact]
        assert any(normal)
        assert max(heights) == heights[a]
