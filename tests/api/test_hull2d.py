import copy
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

from exacthull import InputError, convex_hull
from exacthull.proofs import strategies

TRIANGLE = [(4.0, 0.0), (1.0, 1.0), (0.0, 3.0), (0.0, 0.0)]


@pytest.mark.parametrize(
    ("points", "area", "perimeter"),
    [([], 0, 0), ([(1, 2)], 0, 0), ([(0, 0), (3, 4)], 0, 10), (TRIANGLE, 6, 12)],
)
def test_measures(points, area, perimeter):
    hull = convex_hull(points)
    assert (hull.exact_area, hull.area, hull.perimeter) == (area, area, perimeter)
    assert [*map(type, (hull.exact_area, hull.area, hull.perimeter))] == [Fraction, float, float]


def test_measures_far_from_the_origin_do_not_cancel():
    hull = convex_hull(np.array(TRIANGLE, np.int64) + 2**62)
    assert (hull.area, hull.perimeter) == (6, 12)


@pytest.mark.parametrize(("exponent", "area"), [(1000, math.inf), (-1070, 0)])
def test_an_area_beyond_the_floats_is_still_exact(exponent, area):
    hull = convex_hull(np.ldexp(TRIANGLE, exponent))
    assert (hull.exact_area, hull.area) == (6 * Fraction(4) ** exponent, area)
    assert hull.perimeter == math.ldexp(12, exponent)


@given(strategies.points(max_size=40))
def test_locate_agrees_with_the_edges(engine, points):
    hull = convex_hull(points[::2])
    ring = [tuple(map(Fraction, point)) for point in hull.coordinates.tolist()]
    expected = []
    for x, y in (map(Fraction, point) for point in points.tolist()):
        edges = zip(ring, ring[1:] + ring[:1], strict=True)
        turn = min(((c - a) * (y - b) - (d - b) * (x - a) for (a, b), (c, d) in edges), default=-1)
        beyond = turn == 0 and not min(ring) <= (x, y) <= max(ring)
        expected.append(-1 if turn < 0 or beyond else int(turn > 0))
    assert hull.locate(points).tolist() == expected
    assert hull.contains(points).tolist() == [place >= 0 for place in expected]


def test_queries_of_another_number_type(engine):
    hull = convex_hull(np.array([(0, 0), (2**60 + 1, 0), (0, 10)]))
    floats = np.array([(2.0**60, 0), (2.0**60 + 256, 0), (0.5, 0.5)])
    assert hull.locate(floats).tolist() == [0, -1, 1]
    assert hull.locate(np.array([(2**60 + 1, 0), (2**63, 0)], np.uint64)).tolist() == [0, -1]
    assert hull.locate([(Decimal("1e-30"), Fraction(1, 3))]).tolist() == [1]


def test_one_point_none_and_bad_ones(engine):
    hull = convex_hull(TRIANGLE)
    assert hull.locate((1, 1)) == 1
    assert not hull.contains(np.array([9.0, 9.0]))
    assert hull.locate([]).shape == (0,)
    with pytest.raises(InputError, match="row 1: NaN"):
        hull.locate([(0, 0), (np.nan, 0)])
    with pytest.raises(InputError, match="expected 2 coordinates, found 3"):
        hull.locate([(0, 0, 0)])


def test_a_hull_cannot_change(engine):
    points = np.array(TRIANGLE)
    hull = convex_hull(points)
    points[:] = 0
    assert hull.area == 6
    for array in (hull.vertices, hull.coordinates):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(AttributeError, match="immutable"):
        hull.area = 7


@pytest.mark.parametrize("points", [[], TRIANGLE, [(Fraction(1, 3), 10**30), (Decimal("0.1"), 0)]])
def test_pickling_and_equality(points):
    hull = convex_hull(points)
    for twin in (pickle.loads(pickle.dumps(hull)), copy.deepcopy(hull)):
        assert (twin, hash(twin), twin.exact_area) == (hull, hash(hull), hull.exact_area)
        assert not twin.vertices.flags.writeable
    assert hull != convex_hull([(2 * x, y) for x, y in TRIANGLE])
    assert b"_results" not in pickle.dumps(hull)


def test_repr():
    assert repr(convex_hull([(1, 1)])) == "<Hull2D: 1 vertex, dimension 0>"
