"""A compiled measure is the exact value rounded once, or is withheld; and seldom the latter."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import convex_hull
from exacthull.fast.measures import balls
from exacthull.proofs import strategies
from exacthull.proofs.fuzz.subjects.measures import measures_of, true_measures
from exacthull.reference.rounding import rounded

USUAL = [
    lambda p: p,
    lambda p: p + 5e6,
    lambda p: p.astype(np.float32),
    lambda p: (p * 1e8).round(),
]


def estimates(hull):
    """The size, the boundary and the number of planes that are withheld."""
    return hull._measures._estimate(np.empty((len(hull.planes), hull.coordinates.shape[1] + 1)))[:3]


@st.composite
def some_ball(draw, least=-1074):
    """A ball, and a number in it."""
    exponent = draw(st.integers(-3, 3) | st.integers(least, 1000))
    high = math.ldexp(draw(st.floats(1, 2)), exponent)
    low = draw(st.just(0.0) | st.floats(-0.49, 0.49)) * math.ulp(high) / 2
    radius = draw(st.sampled_from([0.0, 0.0, 2.0**-106, 2.0**-60, 0.2])) * high
    return (high, low, radius), Fraction(high) + Fraction(low) + draw(
        st.sampled_from([-1, 1])
    ) * Fraction(radius)


def ends(ball):
    middle, radius = Fraction(ball[0]) + Fraction(ball[1]), Fraction(ball[2])
    return middle - radius, middle + radius


@settings(max_examples=400)
@given(some_ball(), some_ball())
def test_a_ball_holds_the_true_result(first, second):
    (a, x), (b, y) = first, second
    results = (
        (balls.plus(a, b), x + y),
        (balls.minus(a, b), x - y),
        (balls.times(a, b), x * y),
        (balls.inverse(a), 1 / x),
    )
    for ball, true in results:
        if np.isfinite(ball).all():
            assert ends(ball)[0] <= true <= ends(ball)[1]
        assert math.isnan(balls.rounded(ball)) or balls.rounded(ball) == rounded(true)
    if np.isfinite(root := balls.root(a)).all():
        assert ends(root)[0] ** 2 <= x <= ends(root)[1] ** 2


@pytest.mark.parametrize("dimension", [2, 3])
@settings(max_examples=150)
@given(data=st.data())
def test_all_equal_the_references(dimension, data):
    hull = convex_hull(data.draw(strategies.points(dimension, max_size=40)))
    assert measures_of(hull) == true_measures(hull)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize(
    "exponent", [-1074, -1060, -540, -535, -362, -355, -250, 250, 338, 341, 510, 1019]
)
def test_among_subnormals_and_in_overflow(dimension, exponent):
    for points in np.random.default_rng(0).integers(-9, 10, (20, 8, dimension)):
        hull = convex_hull(np.ldexp(points, exponent))
        assert measures_of(hull) == true_measures(hull)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("form", USUAL)
def test_usual_data_is_not_withheld(dimension, form):
    for points in form(np.random.default_rng(0).normal(size=(40, 12, dimension))):
        hull = convex_hull(points)
        size, boundary = (v for v in true_measures(hull).values() if isinstance(v, float))
        assert estimates(hull) == (size, boundary, 0)


def test_upright_facets_and_those_through_the_origin_are_not_withheld():
    angles = np.arange(90) / 15
    ring = np.vstack([np.column_stack([np.cos(angles) + 1.1, np.sin(angles) + 0.3]), [0, 0]])
    prism = convex_hull(np.vstack([np.insert(ring, 2, height, axis=1) for height in (0, 0.3)]))
    for hull in prism, convex_hull(ring):
        assert estimates(hull)[2] == 0
        assert measures_of(hull) == true_measures(hull)


@pytest.mark.parametrize("speck", [0, 2.0**-60, -(2.0**-60), 2.0**-200, -(2.0**-200)])
def test_beside_a_tie(speck):
    # Without the speck, twice the area is 2^53 + 1: half way between two floats. So is the volume.
    ring = np.array([(speck, 0), (2.0**53, -1), (1, 1)])
    triangle = convex_hull(ring)
    area = estimates(triangle)[0]
    assert area == float(triangle.exact_area) or (speck != 0 and np.isnan(area))
    pyramid = convex_hull(np.vstack([np.insert(ring, 2, 0, axis=1), (1, 0, 6)]))
    assert (triangle.area, pyramid.volume) == (
        float(triangle.exact_area),
        float(2 * triangle.exact_area),
    )
