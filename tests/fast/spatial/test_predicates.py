"""Each stage of the compiled orientation, against the reference."""

import random
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull.fast.spatial.predicates import collinear, orientation
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.spatial import predicates as reference
from tests.reference.spatial.cases import STRATEGIES


def assert_exact(points):
    floats = [tuple(map(float, point)) for point in points]
    exact, _ = scaled_points(floats)
    assert orientation(*floats) == reference.orientation(*exact)
    assert collinear(*floats[:3]) == reference.collinear(*exact[:3])
    return reference.orientation(*exact)


@pytest.mark.parametrize("kind", STRATEGIES)
@given(data=st.data())
def test_every_order_of_four_points(kind, data):
    for points in permutations(data.draw(STRATEGIES[kind])[:4]):
        assert_exact(points)


@pytest.mark.parametrize("exponent", [0, -250, -300, -345, -358, -530, -1040, 340, 1020])
def test_a_rounded_point_of_the_plane(exponent):
    """Too close for the first filter, also where products underflow and overflow."""
    rng, signs = np.random.default_rng(0), set()
    for _ in range(500):
        corners = rng.uniform(-1, 1, (3, 3))
        points = np.vstack([corners, rng.dirichlet([1, 1, 1]) @ corners])
        signs.add(assert_exact(np.ldexp(points, exponent)))
    assert signs >= {-1, 1}


def test_a_determinant_of_one_beside_large_entries():
    """Too close for the second filter, with exact differences."""
    rng = random.Random(0)
    for _ in range(300):
        sign = rng.choice([-1, 0, 1])
        rows = np.diag([1, 1, sign])
        while abs(rows).max() < 2**50:
            i, j = rng.sample(range(3), 2)
            rows[i] += rng.choice([1, 2]) * rows[j]
        assert assert_exact([(0, 0, 0), *rows]) == sign


def test_a_plane_whose_differences_are_rounded():
    """The last resort: z = 2x exactly, over many exponents, but for a speck."""
    rng, signs = np.random.default_rng(0), set()
    for speck in [0.0, 5e-324, -1e-200] * 200:
        x, y = np.ldexp(rng.uniform(-1, 1, (2, 3)), rng.integers(-40, 40, (2, 3)))
        signs.add(assert_exact([*zip(x, y, 2 * x, strict=True), (0.0, 0.3, speck)]))
    assert signs == {-1, 0, 1}


@pytest.mark.parametrize("exponent", [0, -1, -400, 300])
def test_the_least_determinant_of_a_lattice_is_not_taken_for_zero(exponent):
    """Entries grow through the size at which the second filter's bound passes 1."""
    rng = random.Random(0)
    for bits in list(range(24, 50)) * 30:
        sign = rng.choice([-1, 0, 1])
        rows = np.diag([1, 1, sign])
        while abs(rows).max() < 2**bits:
            i, j = rng.sample(range(3), 2)
            rows[i] += rows[j]
        assert assert_exact(np.ldexp([(0, 0, 0), *rows], [exponent, 0, exponent])) == sign


def test_the_wall_of_a_prism():
    """Two edges along an axis are coplanar, and no longer so if one end moves by an ulp."""
    for axis, order in product(range(3), permutations(range(4))):
        points = np.array([(0.1, 0.7, 0.2), (0.1, 0.7, 0.9), (0.6, 0.3, 0.4), (0.6, 0.3, 1.1)])
        assert assert_exact(np.roll(points[list(order)], axis, axis=1)) == 0
        points[3, 0] = np.nextafter(0.6, 1)
        assert assert_exact(np.roll(points[list(order)], axis, axis=1)) != 0
