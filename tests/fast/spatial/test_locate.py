"""The compiled walk equals the reference's."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import InputError, convex_hull
from exacthull._routing.choice import fresh_ledger
from tests.fast.spatial.shapes import SHAPES, shape
from tests.reference.spatial.cases import CUBE, STRATEGIES


def locate(hull, points, compiled):
    with fresh_ledger("compiled" if compiled else "reference"):
        return hull.locate(points).tolist()


@pytest.mark.parametrize("name", SHAPES)
def test_hard_shapes(name):
    points = shape(name, 400)
    hull = convex_hull(points[::3])
    queries = np.vstack([points, points / 2 + np.roll(points, 3, axis=0) / 2])
    assert locate(hull, queries, True) == locate(hull, queries, False)


@pytest.mark.parametrize("kind", STRATEGIES)
@given(data=st.data())
def test_small_hard_sets(kind, data):
    points = data.draw(STRATEGIES[kind])
    hull = convex_hull(points[: 2 + len(points) // 2])
    assert locate(hull, points, True) == locate(hull, points, False)


def test_only_a_solid_that_holds_its_rounded_mean_is_walked():
    assert convex_hull(CUBE)._region._locator is not None
    speck = convex_hull(np.vstack([np.eye(3), [0, 0, 0]]) * 5e-324)
    assert speck._region._locator is None
    assert locate(speck, [(0.0, 0.0, 0.0), (5e-324, 5e-324, 0.0)], True) == [0, -1]


def test_a_query_that_is_not_finite_is_named():
    with pytest.raises(InputError, match="row 1: NaN"):
        locate(convex_hull(CUBE), [(0.0, 0.0, 0.0), (0.0, np.nan, 0.0)], True)
