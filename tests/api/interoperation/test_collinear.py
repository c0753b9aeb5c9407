import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import convex_hull
from exacthull.reference.predicates import between, orientation
from tests.cases import LADDER

pytestmark = pytest.mark.usefixtures("engine")

SQUARE = [(1, 1), (2, 1), (0, 0), (2, 2), (1, 0), (0, 2), (2, 0), (0, 1), (1, 2), (1, 0)]
SQUARE_RING = [2, 4, 6, 1, 3, 8, 5, 7]


def by_walking_each_edge(points):
    ring = [points[row] for row in convex_hull(points).vertices]
    walk = list(ring[:1])
    for a, b in zip(ring, ring[1:] + ring[:1], strict=True):
        on_edge = {p for p in points if orientation(a, b, p) == 0 and between(a, p, b)}
        walk += sorted(on_edge, reverse=a > b)
    return [points.index(point) for point in dict.fromkeys(walk)]


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=25))
def test_the_ring_is_a_walk_along_the_edges(points):
    hull = convex_hull(np.array(points, float), keep_collinear=True)
    assert hull.vertices.tolist() == by_walking_each_edge(points)


@pytest.mark.parametrize("name", LADDER)
def test_degenerate_input(name):
    points, _ = LADDER[name]
    hull = convex_hull(points, keep_collinear=True)
    assert hull.vertices.tolist() == by_walking_each_edge(points)
    assert hull.dimension == convex_hull(points).dimension


@pytest.mark.parametrize("flip", [1, -1])
def test_one_chain_is_a_single_edge(flip):
    points = [(x, flip * y) for x, y in [(1, 0), (3, 0), (0, 0), (4, 0), (1, 1), (2, 2), (3, 1)]]
    hull = convex_hull(points, keep_collinear=True)
    assert hull.vertices.tolist() == by_walking_each_edge(points)
    assert len(hull.vertices) == len(points)


@pytest.mark.parametrize(
    "number",
    [
        lambda v: v + 2**62,
        lambda v: v + 10**30,
        lambda v: v * 5e-324,
        lambda v: Decimal(v) / 10,
        lambda v: [0.0, Decimal("0.1"), Fraction(1, 5)][v],
    ],
)
def test_any_number_type(number):
    points = [(number(x), number(y)) for x, y in SQUARE]
    assert convex_hull(points, keep_collinear=True).vertices.tolist() == SQUARE_RING


def test_a_point_one_ulp_inside_is_not_on_the_edge():
    points = [(0, 0), (1, 1), (0, 1), (0.5, 0.5), (0.25, np.nextafter(0.25, 1))]
    assert convex_hull(points, keep_collinear=True).vertices.tolist() == [0, 3, 1, 2]


@pytest.mark.parametrize("points", [SQUARE, [(1, 1), (0, 0), (2, 2), (3, 3)]])
def test_it_is_the_same_shape_also_after_pickling(points):
    strict, full = convex_hull(points), convex_hull(points, keep_collinear=True)
    queries = np.mgrid[-2:8, -2:8].reshape(2, -1).T / 2
    for hull in full, pickle.loads(pickle.dumps(full)):
        assert hull == full != strict
        assert hull.coordinates.tolist() == [list(points[row]) for row in hull.vertices]
        assert (hull.exact_area, hull.perimeter) == (strict.exact_area, strict.perimeter)
        assert hull.locate(queries).tolist() == strict.locate(queries).tolist()
        assert (
            repr(hull) == f"<Hull2D: {len(full.vertices)} vertices, dimension {strict.dimension}>"
        )


def test_with_a_named_algorithm():
    hull = convex_hull(SQUARE, algorithm="jarvis", keep_collinear=True)
    assert hull.vertices.tolist() == SQUARE_RING


def test_space_is_refused():
    with pytest.raises(ValueError, match="keep_collinear is for 2D"):
        convex_hull([(0, 0, 0)], keep_collinear=True)
