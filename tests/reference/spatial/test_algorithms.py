"""One battery for every spatial reference algorithm."""

import math
import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import InputError
from exacthull.fast.spatial.surface import Surface
from exacthull.reference import SPATIAL
from exacthull.reference.spatial.checker import check_polytope
from exacthull.reference.spatial.homogeneous import WholePlane
from exacthull.reference.spatial.predicates import Plane
from tests.cases import hard_inputs
from tests.reference.spatial.cases import LADDER, STRATEGIES, assert_sound_mesh

every_algorithm = pytest.mark.parametrize("name", SPATIAL)


@every_algorithm
@pytest.mark.parametrize("rung", LADDER)
def test_ladder_of_degenerate_inputs(name, rung):
    points, vertices, facets = LADDER[rung]
    assert SPATIAL[name].polytope(points) == (vertices, facets)
    assert SPATIAL[name](points) == vertices


@every_algorithm
@pytest.mark.parametrize("case", hard_inputs(3))
def test_inputs_that_broke_other_libraries(name, case):
    vertices, facets = SPATIAL[name].polytope(case["points"])
    assert (vertices, len(facets)) == (case["vertices"], case["facets"])


@pytest.mark.parametrize("kind", STRATEGIES)
@given(data=st.data())
def test_all_algorithms_give_one_sound_hull(kind, data):
    points = data.draw(STRATEGIES[kind])
    hull, *others = (algorithm.polytope(points) for algorithm in SPATIAL.values())
    assert all(other == hull for other in others)
    check_polytope(points, hull)
    if hull.facets:
        surface = Surface.of(hull)
        assert_sound_mesh(points, hull.vertices, surface.vertices[surface.triangles()].tolist())


@every_algorithm
def test_every_point_of_a_paraboloid_is_a_vertex(name):
    points = [(x, y, -x * x - y * y) for x in range(-3, 4) for y in range(-3, 4)]
    vertices, facets = SPATIAL[name].polytope(points)
    assert vertices == list(range(49))
    assert sum(len(facet) == 4 for facet in facets) >= 36  # The corners of a cell are cocircular.


@given(st.lists(st.tuples(*[st.fractions(-3, 3, max_denominator=9)] * 3), min_size=4, max_size=4))
def test_a_plane_in_integers_is_a_positive_multiple_of_that_in_fractions(points):
    *corners, point = points
    whole, plain = (kind.through(*corners) for kind in (WholePlane, Plane))
    factor = math.prod(math.lcm(*(part.denominator for part in each)) for each in corners)
    assert all(type(part) is int for part in (*whole.normal, whole.offset))
    assert whole.normal == tuple(factor * part for part in plain.normal)
    assert whole.height(point) == factor * plain.height(point)


@every_algorithm
def test_fractions_without_a_common_denominator(name):
    draw = random.Random(0).getrandbits
    points = [tuple(Fraction(draw(300), draw(300)) for _ in range(3)) for _ in range(8)]
    check_polytope(points, SPATIAL[name].polytope(points))


@every_algorithm
def test_bad_rows_are_named(name):
    with pytest.raises(InputError, match="row 1: NaN"):
        SPATIAL[name]([(0, 0, 0), (0, 0, float("nan"))])
    with pytest.raises(InputError, match="row 0: expected 3 coordinates"):
        SPATIAL[name]([(0, 0)])


@every_algorithm
def test_an_unknown_option_is_named_whatever_the_input(name):
    with pytest.raises(TypeError, match=f"{name} has no option 'sead'"):
        SPATIAL[name]([(0, 0, 0)], sead=1)
