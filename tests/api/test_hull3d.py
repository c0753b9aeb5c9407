"""Spatial hulls as a user meets them."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import ConvexHull

from exacthull import Hull3D, InputError, WrongHull, convex_hull, reference, verify
from tests.cases import hard_inputs
from tests.reference.spatial.cases import CUBE, CUBE_FACETS, GRID, STRATEGIES, assert_sound_mesh

ALGORITHMS = ["auto", *reference.SPATIAL]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("case", hard_inputs(3))
def test_inputs_that_broke_other_libraries(algorithm, case):
    hull = convex_hull(case["points"], algorithm=algorithm)
    assert hull.vertices.tolist() == case["vertices"]
    assert (hull.dimension, len(hull.facets)) == (case["dimension"], case["facets"])
    assert_sound_mesh(case["points"], case["vertices"], hull.triangles.tolist())
    verify(case["points"], hull.vertices, canonical=True)


def test_a_cube():
    hull = convex_hull(CUBE + GRID)
    assert isinstance(hull, Hull3D)
    assert [facet.tolist() for facet in hull.facets] == CUBE_FACETS
    assert hull.triangles[:4].tolist() == [[0, 1, 3], [0, 3, 2], [0, 2, 6], [0, 6, 4]]
    assert (hull.exact_volume, hull.volume, hull.surface_area) == (8, 8.0, 24.0)
    assert hull.coordinates.tolist() == [list(corner) for corner in CUBE]


@pytest.mark.parametrize(
    ("points", "dimension", "facets", "triangles", "area"),
    [
        (np.empty((0, 3)), -1, 0, 0, 0),
        ([(1, 2, 3)] * 2, 0, 0, 0, 0),
        ([(0, 0, 0), (2, 2, 2), (1, 1, 1)], 1, 0, 0, 0),
        ([(0, 0, 0), (3, 4, 0), (3, 4, 2)], 2, 1, 2, 10),
        ([(0, 0, 0), (3, 4, 0), (3, 4, 2), (0, 0, 2)], 2, 1, 4, 20),
    ],
)
def test_degenerate_hulls(points, dimension, facets, triangles, area):
    hull = convex_hull(points)
    assert (hull.dimension, len(hull.facets)) == (dimension, facets)
    assert (hull.triangles.shape, hull.triangles.dtype) == ((triangles, 3), np.int64)
    assert (hull.exact_volume, hull.surface_area) == (0, area)
    assert hull.locate(points).tolist() == [0] * len(points)
    assert hull.locate([(6, 8, 0), (3, 3, 3), (1, 1, 0)]).tolist() == [-1] * 3
    verify(points, hull.vertices)


def test_measures_agree_with_scipy_on_easy_input():
    points = np.random.default_rng(0).standard_normal((300, 3))
    ours, theirs = convex_hull(points), ConvexHull(points)
    assert ours.vertices.tolist() == theirs.vertices.tolist()
    assert (ours.volume, ours.surface_area) == pytest.approx((theirs.volume, theirs.area), 1e-13)


def test_measures_beyond_the_range_of_floats():
    huge, tiny = (convex_hull(np.ldexp(np.array(CUBE, float), power)) for power in (1000, -1074))
    assert (huge.exact_volume, huge.volume, huge.surface_area) == (2**3003, math.inf, math.inf)
    assert (tiny.exact_volume, tiny.volume) == (Fraction(8, 2**3222), 0.0)


def test_decimals_are_coplanar_as_typed_and_floats_as_stored():
    typed = [("0.1", "0.2", "0.7"), ("0.3", "0.3", "0.4"), ("0.6", "0.3", "0.1"), ("1", "0", "0")]
    assert convex_hull([map(Decimal, point) for point in typed]).dimension == 2
    assert convex_hull([map(float, point) for point in typed]).dimension == 3


def test_locate_on_a_lattice_round_an_octahedron():
    hull = convex_hull(np.concatenate([np.eye(3), -np.eye(3)]) * 3)
    queries = np.array(list(product(range(-4, 5), repeat=3)))
    expected = np.sign(3 - abs(queries).sum(axis=1))
    assert hull.locate(queries).tolist() == expected.tolist()
    assert hull.contains(queries).tolist() == (expected >= 0).tolist()
    assert hull.locate((1, 1, 1 - Fraction(1, 10**30))) == 1


@pytest.mark.parametrize("kind", STRATEGIES)
@given(data=st.data())
def test_a_point_is_outside_if_and_only_if_it_would_become_a_vertex(kind, data):
    *points, query = data.draw(STRATEGIES[kind])
    becomes_vertex = len(points) in convex_hull([*points, query]).vertices
    assert convex_hull(points).contains([query])[0] != becomes_vertex


def test_a_hull_is_an_immutable_value():
    hull = convex_hull(CUBE)
    for copy in hull, pickle.loads(pickle.dumps(hull)):
        assert copy == convex_hull(np.array(CUBE, np.float32))
        assert copy.triangles.tolist() == hull.triangles.tolist()
        for array in copy.vertices, copy.coordinates, copy.triangles, copy.facets[0]:
            with pytest.raises(ValueError, match="read-only"):
                array[0] = 1
    with pytest.raises(AttributeError, match="immutable"):
        hull.triangles = None


def test_bad_input_is_named():
    with pytest.raises(InputError, match="row 8: infinity"):
        convex_hull([*CUBE, (0, math.inf, 0)])
    with pytest.raises(InputError, match="row 0: expected 3 coordinates"):
        convex_hull(CUBE).locate([(1, 1)])
    with pytest.raises(ValueError, match="unknown spatial algorithm 'monotone_chain'"):
        convex_hull(CUBE, algorithm="monotone_chain")


@pytest.mark.parametrize(
    ("claim", "complaint", "rows"),
    [
        (range(1, 8), "missing", (0,)),
        ([*range(8), 8 + GRID.index((0, 0, 1))], "not a vertex", (9,)),
        ([*range(8), 8 + GRID.index((0, 1, 1))], "not a vertex", (12,)),
        ([*range(8), 8 + GRID.index((1, 1, 1))], "not a vertex", (21,)),
        (range(9), "repeated", (0, 8)),
        ([*range(8), 35], "out of range", (35,)),
    ],
)
def test_verify_names_the_offending_rows(claim, complaint, rows):
    with pytest.raises(WrongHull, match=complaint) as caught:
        verify(CUBE + GRID, claim)
    assert caught.value.rows == rows


@pytest.mark.parametrize(
    ("claim", "complaint"), [(range(7, -1, -1), "must ascend"), (range(1, 9), "a lower row")]
)
def test_verify_takes_any_order_and_copy_unless_canonical(claim, complaint):
    verify(CUBE + GRID, claim)
    with pytest.raises(WrongHull, match=complaint):
        verify(CUBE + GRID, claim, canonical=True)
