"""Each stage of the compiled planar predicates, against exact integers."""

import random
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull.fast.exact_sum import product, sign_of_sum
from exacthull.fast.jit import kernel
from exacthull.fast.predicates import cross_sign
from exacthull.proofs import strategies
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.predicates import cross, sign

FLOATS = st.floats(allow_nan=False, allow_infinity=False)


def assert_exact(a, b, c, d):
    expected = sign(cross(*scaled_points([a, b, c, d])[0]))
    assert cross_sign(*map(tuple, (a, b, c, d))) == expected
    return expected


@pytest.mark.parametrize("dtype", ["float64", "int64"])
@given(data=st.data())
def test_every_order_of_four_points(dtype, data):
    points = data.draw(strategies.points(dtype=dtype, min_size=4, max_size=4))
    for order in permutations(points.tolist()):
        assert_exact(*order)


@pytest.mark.parametrize("exponent", [0, -480, -512, -537, -1040, 511, 512, 1018])
def test_the_grid_on_which_floats_fail(exponent):
    """Kettner et al. (2008), also where products underflow and overflow."""
    b, c = np.ldexp([(12.0, 12.0), (24.0, 24.0)], exponent).tolist()
    signs = set()
    for steps in np.ndindex(24, 24):
        a = np.ldexp(0.5 + np.multiply(steps, 2.0**-53), exponent).tolist()
        signs.add(assert_exact(a, b, a, c))
    assert signs == ({0} if exponent == -1040 else {-1, 0, 1})


@pytest.mark.parametrize(("kind", "bits"), [(float, 26), (float, 51), (int, 51), (int, 61)])
def test_a_determinant_of_one_beside_large_entries(kind, bits):
    rng = random.Random(0)
    for _ in range(200):
        expected = rng.choice([-1, 0, 1])
        rows = [[1, 0], [0, expected]]
        while max(map(abs, rows[0] + rows[1])) < 2**bits:
            i = rng.randrange(2)
            rows[i] = [own + other for own, other in zip(rows[i], rows[1 - i], strict=True)]
        origin, b, d = ([kind(value) for value in row] for row in [[0, 0], *rows])
        assert assert_exact(origin, b, origin, d) == expected


@pytest.mark.parametrize("exponents", [(-1074, -500), (500, 1024), (-1074, 1024)])
def test_products_beyond_the_range_of_floats(exponents):
    rng = np.random.default_rng(0)
    for _ in range(1000):
        points = np.ldexp(rng.uniform(-1, 1, (4, 2)), rng.integers(*exponents, (4, 2)))
        points[rng.random((4, 2)) < 0.2] = 0
        assert_exact(*points.tolist())
        a, b = np.ldexp(rng.uniform(-1, 1, (2, 2)), rng.integers(*exponents, 2))
        assert_exact(a.tolist(), b.tolist(), a.tolist(), (0.7 * a + 0.3 * b).tolist())


@kernel
def sum_sign(v):
    a, b = product(1, v[0], v[1]), product(-1, v[2], v[3])
    return sign_of_sum((a, product(1, v[4], v[5]), b, product(1, v[6], v[7])))


@given(st.lists(FLOATS, min_size=8, max_size=8), st.booleans())
def test_a_sum_whose_largest_terms_cancel(values, cancel):
    if cancel:
        values[2:4] = values[1], values[0]
    a, b, c, d, e, f, g, h = map(Fraction, values)
    assert sum_sign(np.array(values)) == sign(a * b - c * d + e * f + g * h)


def test_the_least_term_decides_beside_the_greatest():
    huge, tiny = 1.7e308, 5e-324
    assert sum_sign(np.array([huge, huge, huge, huge, tiny, tiny, 0, 0])) == 1
    assert sum_sign(np.array([huge, huge, huge, huge, tiny, tiny, tiny, -2 * tiny])) == -1
