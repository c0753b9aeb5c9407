"""What every hull answers, above three dimensions."""

import math
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import InputError, convex_hull
from exacthull._results.hullnd import HullND
from exacthull._routing.choice import fresh_ledger
from exacthull._routing.hulls import higher_hull
from exacthull.fast.tuning import ScreenTuning
from tests.conftest import EAGER_SCREEN
from tests.reference.higher import brute_force

CUBE = list(product((0, 4), repeat=4))


def by_the_general_code(points):
    return HullND(*higher_hull(np.array(points, object), None))


@settings(max_examples=25)
@given(brute_force.lattices(widths=(4,), most=8), st.tuples(*[st.integers(-2, 2)] * 4))
def test_a_point_is_outside_if_it_would_be_a_new_vertex(lattice, query):
    points = [tuple(2 * x for x in point) for point in lattice]
    hull, both = convex_hull(points, ndim=4), [*points, query]
    is_outside = len(points) in brute_force.hull(both)[0]
    is_on = hull.dimension < 4 or any(len(points) in f for f in brute_force.facets(both))
    assert hull.locate(query) == (-1 if is_outside else 0 if is_on else 1)


@given(brute_force.lattices(widths=(3,), most=10), st.sampled_from([0, Fraction(1, 2), 1]))
def test_in_space_the_answers_are_the_spatial_ones(lattice, tolerance):
    ours, right = by_the_general_code(lattice), convex_hull(lattice)
    queries = np.array(list(product((-1.5, 0, 0.5), (-1, 0.25), (-0.5, 0, 1))))
    for name in "exact_volume", "surface_area", "exact_centroid", "diameter":
        assert getattr(ours, name) == getattr(right, name), name
    assert sorted(ours.planes.tolist()) == sorted(right.planes.tolist())
    places = [hull.locate(queries, tolerance=tolerance).tolist() for hull in (ours, right)]
    assert places[0] == places[1]
    for side in "lower_envelope", "upper_envelope":
        own, other = getattr(ours, side)(), getattr(right, side)()
        assert own.vertices.tolist() == other.vertices.tolist()
        np.testing.assert_array_equal(own.gap(queries), other.gap(queries))


@pytest.mark.parametrize("scale", [1, 2.0**-1000, 2.0**1020, Fraction(1, 3)])
def test_a_tolerance_is_a_euclidean_distance(engine, scale):
    hull = convex_hull([[scale * x for x in corner] for corner in CUBE])
    # 2 from a corner, from a facet, and inside; then a little farther.
    queries = [(5, 5, 5, 5), (6, 1, 1, 1), (2, 2, 2, 2), (5, 5, 5, 5.25), (1, 1, 1, 6.25)]
    points = [[scale * Fraction(x) for x in query] for query in queries]
    for given_as in points, np.array(points, type(scale) if type(scale) is float else object):
        assert hull.locate(given_as, tolerance=2 * scale).tolist() == [0, 0, 0, -1, -1]
        less = 2 * Fraction(scale) * (1 - Fraction(1, 10**30))
        assert hull.locate(given_as, tolerance=less).tolist() == [-1, -1, 1, -1, -1]


def test_queries_in_any_arrangement():
    hull, grid = convex_hull(CUBE), np.indices((6, 1, 2, 1)).reshape(4, 6, 2).transpose(1, 2, 0)
    assert hull.contains(grid).tolist() == [[True, True]] * 5 + [[False, False]]
    assert hull.locate(np.ones(4)) == 1
    assert hull.covers(convex_hull(np.eye(5, 4)))
    assert not convex_hull(np.eye(5, 4)).covers(hull)
    with pytest.raises(InputError, match="row 1: NaN"):
        hull.locate([(0, 0, 0, 0), (0, np.nan, 0, 0)])


def test_measures_of_a_simplex(engine):
    hull = convex_hull(np.vstack([3 * np.eye(4), np.zeros(4)]))
    assert hull.exact_centroid == (Fraction(3, 5),) * 4
    assert (hull.volume, hull.surface_area) == (81 / 24, 27)
    assert hull.planes[0].tolist() == [0.5, 0.5, 0.5, 0.5, -1.5]
    assert hull.bounds.tolist() == [[0] * 4, [3] * 4]


def test_the_diameter_is_the_greatest_distance(engine):
    points = np.random.default_rng(0).integers(-9, 10, (120, 5))
    squares = {
        pair: ((points[pair[0]] - points[pair[1]]) ** 2).sum()
        for pair in combinations(range(120), 2)
    }
    hull, pair = convex_hull(points), max(squares, key=squares.get)
    assert (hull.diameter, hull.farthest_pair.tolist()) == (math.sqrt(squares[pair]), list(pair))


@pytest.mark.parametrize("seed", range(12))
def test_a_quaternary_diagram_in_floats_has_the_phases_of_the_exact_one(seed):
    rng = np.random.default_rng(seed)
    counts = np.vstack(
        [np.eye(4, dtype=int), rng.integers(1, 6, (25, 4)) * (rng.random((25, 4)) < 0.7)]
    )
    counts = np.unique(
        counts[counts.any(axis=1)] // np.gcd.reduce(counts[counts.any(axis=1)], axis=1)[:, None],
        axis=0,
    )
    energies = rng.uniform(-1, 0.4, len(counts))
    exact = [
        [*(Fraction(n, sum(row)) for n in row[1:]), e]
        for row, e in zip(counts.tolist(), energies, strict=True)
    ]
    floats = np.array(exact, float)
    ours, right = convex_hull(floats).lower_envelope(1e-12), convex_hull(exact).lower_envelope()
    assert ours.vertices.tolist() == right.vertices.tolist()
    assert ours.gap(floats) == pytest.approx(right.gap(exact), abs=1e-12)
    assert np.isnan(ours.gap((0.6, 0.6, 0, 0)))


def test_many_planes_and_the_screen_give_the_same_places():
    rng = np.random.default_rng(0)
    points = rng.standard_normal((200, 5))
    hull = convex_hull(points)
    middles = (points[hull.simplices[::9, 0]] + points[hull.simplices[::9, 1]]) / 2
    queries = np.vstack([points, middles, 1.5 * rng.standard_normal((400, 5))])
    with fresh_ledger("reference"):
        right = hull.locate(queries).tolist()
    assert (len(hull.planes) > 1024, set(right)) == (True, {-1, 0, 1})
    for few_heights in 0, 2**40:
        with ScreenTuning.tuned(few_heights=few_heights, **EAGER_SCREEN):
            assert hull.locate(queries).tolist() == right
