"""The walk and the envelopes, compiled and not, agree with a test of every facet."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import InputError, convex_hull
from exacthull._routing.choice import fresh_ledger
from exacthull.fast.tuning import SpatialTuning
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.predicates import sign
from exacthull.reference.spatial import envelopes
from exacthull.reference.spatial.predicates import Plane
from tests.fast.spatial.shapes import HARD_TO_GROW, SHAPES, shape
from tests.reference.spatial.cases import CUBE, STRATEGIES


def by_every_facet(hull, points):
    exact, _ = scaled_points(hull.coordinates.tolist() + np.asarray(points, object).tolist(), 3)
    planes = [Plane.through(*facet[:3]) for facet in hull._surface.facets_on(exact)]
    return [
        -sign(max(plane.height(point) for plane in planes)) for point in exact[len(hull.vertices) :]
    ]


def assert_all_agree(hull, points):
    right = locate(hull, points, False)
    assert hull.dimension < 3 or right == by_every_facet(hull, points)
    for steps in 0, 2, 12:
        with SpatialTuning.tuned(longest_walk=steps):
            assert locate(hull, points, True) == right


def locate(hull, points, compiled):
    with fresh_ledger("compiled" if compiled else "reference"):
        return hull.locate(points).tolist()


@pytest.mark.parametrize("name", SHAPES)
def test_hard_shapes(name):
    points = shape(name, 400)
    hull = convex_hull(points[::3])
    queries = np.vstack([points, points / 2 + np.roll(points, 3, axis=0) / 2])
    assert_all_agree(hull, queries)


@pytest.mark.parametrize("kind", STRATEGIES)
@given(data=st.data())
def test_small_hard_sets(kind, data):
    points = data.draw(STRATEGIES[kind])
    hull = convex_hull(points[: 2 + len(points) // 2])
    assert_all_agree(hull, points)


def test_only_a_solid_that_holds_its_rounded_mean_is_walked():
    assert convex_hull(CUBE)._region._locator.can_walk
    speck = convex_hull(np.vstack([np.eye(3), [0, 0, 0]]) * 5e-324)
    assert not speck._region._locator.can_walk
    assert locate(speck, [(0.0, 0.0, 0.0), (5e-324, 5e-324, 0.0)], True) == [0, -1]


def test_a_query_that_is_not_finite_is_named():
    with pytest.raises(InputError, match="row 1: NaN"):
        locate(convex_hull(CUBE), [(0.0, 0.0, 0.0), (0.0, np.nan, 0.0)], True)


def test_every_point_of_a_lattice_about_small_solids():
    rng, lattice = np.random.default_rng(0), np.argwhere(np.ones((9, 9, 9))) / 2 - 0.5
    for size in [4, 5, 6, 8, 12, 20] * 3:
        assert_all_agree(convex_hull(rng.integers(0, 4, (size, 3))), lattice)


@pytest.mark.parametrize("name", HARD_TO_GROW)
def test_a_query_tests_a_logarithm_of_edges(name, monkeypatch):
    points = HARD_TO_GROW[name](2000)
    hull = convex_hull(points)
    vertices, _ = scaled_points(hull.coordinates)
    envelope, tests = envelopes.Envelope(hull._surface.facets_on(vertices), 1), []
    monkeypatch.setattr(
        envelopes,
        "orientation",
        lambda *three, real=envelopes.orientation: tests.append(1) or real(*three),
    )
    for a, b in zip(vertices[::20], vertices[700::13], strict=False):
        tests.clear()
        envelope.facet_at(tuple((p + 2 * q) // 3 for p, q in zip(a, b, strict=True)))
        assert len(tests) <= 13
