"""`facets_above` against `facet_above`, in its answers and in its tests."""

from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import InputError, generate
from exacthull.reference import count_constraints, facet_above, facets_above, tally
from exacthull.reference.lp import facets
from exacthull.reference.lp.constraints import slack
from exacthull.reference.lp.facet import facets_by, lowest_plane, passing_over
from exacthull.reference.lp.octants import cut_into_octants
from exacthull.reference.measurement import counting_points
from tests.reference.lp.test_facet import CUBE, PLACES

POINTS = st.lists(st.tuples(*[st.integers(0, 2)] * 3), min_size=3, max_size=20)
GRID = list(product(range(-11, 12), repeat=2))
SHAPES = {
    "ball": generate("ball", 520) * 20,
    "box": generate("box", 520) * 10,
    "dome": [(x, y, -x * x - y * y) for x, y in GRID],
    "bowl": [(x, y, x * x + y * y) for x, y in GRID],
    "roof": [(x, y, -abs(x + y)) for x, y in GRID * 2],
    "slope": [(x, y, Fraction(x - 2 * y, 3)) for x, y in GRID],
}


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except InputError as error:
        return str(error)


@given(POINTS, st.sampled_from(PLACES), st.integers())
def test_boxes_give_the_same_facet_or_error_at_any_size(points, place, seed):
    found = outcome(facets_by, facets.through_boxes, points, {"(x, y)": place}, seed)
    assert found == outcome(lambda: [facet_above(points, *place)])


@pytest.mark.parametrize("shape", SHAPES)
def test_each_facet_is_that_of_the_single_query(shape):
    points = SHAPES[shape]
    queries = [(0, 0), (1, -1), (0.5, 0.5), (2.25, -3.125), (Fraction(1, 3), 7)]
    queries += [tuple(extreme(points, key=tuple)[:2]) for extreme in (min, max)]  # On the rim.
    queries += [tuple(points[5][:2])]
    assert facets_above(points, queries, seed=1) == [facet_above(points, *q) for q in queries]


@pytest.mark.parametrize(
    ("data", "n", "k", "share"),
    [("box", 500, 8, 0.8), ("ball", 1000, 16, 0.4), ("paraboloid", 1000, 16, 0.4)],
)
def test_facets_above_makes_fewer_tests_than_separate_programs(data, n, k, share, monkeypatch):
    points, queries = generate(data, n), generate("disk", k, seed=1) / 2
    partitioning = tally.Tally()

    def counted(points, size, random):
        cut_into_octants(counting_points(points, partitioning), size, Random(0))
        return cut_into_octants(points, size, random)

    monkeypatch.setattr(facets, "cut_into_octants", counted)
    with count_constraints() as shared:
        found = facets_above(points, queries)
    with count_constraints() as apart:
        assert found == [facet_above(points, *query, seed=k) for k, query in enumerate(queries)]
    assert partitioning.comparisons > n
    assert shared.tests + partitioning.comparisons < share * apart.tests


@pytest.mark.parametrize(("n", "k"), [(499, 8), (500, 7)])
def test_few_points_or_queries_are_not_partitioned(n, k, monkeypatch):
    monkeypatch.delattr(facets, "cut_into_octants")
    points = generate("ball", n)
    assert facets_above(points, np.zeros((k, 2))) == [facet_above(points, 0, 0)] * k


def largest_leaf(box):
    return max(map(largest_leaf, box.octants), default=len(box.points))


@given(POINTS, st.integers(1, 4), st.sampled_from(PLACES), st.integers())
def test_boxes_report_just_what_a_plane_reaches_and_three_rounds_suffice(points, size, place, seed):
    points, random = list(set(points)), Random(seed)
    root, sample = cut_into_octants(points, size, random), points[:1]
    assert largest_leaf(root) <= size
    for _ in range(4):
        plane = lowest_plane(sample, [place], random)
        gaps = {point: slack(plane, passing_over(point)) for point in points}
        reached = sorted(facets.on_or_above(root, plane))
        assert reached == sorted(item for item in gaps.items() if item[1] <= 0)
        sample += [point for point, gap in reached if gap < 0]
    assert min(gaps.values()) >= 0


def test_no_queries_give_no_facets():
    assert facets_above(CUBE, []) == []


@pytest.mark.parametrize(
    ("queries", "message"),
    [
        ([(1, 1), (3, 1)], r"queries\[1\] is out of range"),
        ([(1, 1, 1)], r"queries\[0\]: expected 2 numbers, found 3"),
        ([(1, float("inf"))], r"queries\[0\]\[1\]: infinity"),
        ((1, 1), r"queries\[0\]: expected a sequence"),
        (None, "queries: expected a sequence"),
    ],
)
def test_a_bad_query_is_named(queries, message):
    with pytest.raises(InputError, match=message):
        facets_above(CUBE, queries)
