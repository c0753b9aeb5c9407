"""Every name and option gives the one right answer, as judged by the independent checker."""

import random
from fractions import Fraction

import pytest
from hypothesis import given

from exacthull import convex_hull, generate
from exacthull._generate import GENERATORS, planar
from exacthull.reference import PLANAR
from exacthull.reference.checker import check_planar
from exacthull.reference.coordinates import scaled_points
from tests.cases import LADDER, hard_inputs
from tests.reference.planar.inputs import POINT_LISTS, grid_multisets
from tests.reference.planar.variants import VARIANTS, each_variant, label


def checked_hull(points):
    rows = PLANAR["monotone_chain"](points)
    check_planar(points, rows, canonical=True)
    return rows


def assert_all_give(rows, points, but=()):
    answers = {label(n, o): PLANAR[n](points, **o) for n, o in VARIANTS if n not in but}
    assert {variant: answer for variant, answer in answers.items() if answer != rows} == {}


@pytest.fixture(scope="module")
def grid_cases():
    return [(points, checked_hull(points)) for points in grid_multisets()]


@each_variant()
def test_every_small_multiset_of_the_grid(name, options, grid_cases):
    for points, rows in grid_cases:
        assert PLANAR[name](points, **options) == rows, points


@pytest.mark.parametrize("rung", LADDER)
def test_the_degenerate_ladder(rung):
    points, rows = LADDER[rung]
    assert_all_give(rows, points)


@pytest.mark.parametrize("case", hard_inputs(2))
def test_inputs_that_broke_other_libraries(case):
    assert_all_give(case["vertices"], case["points"])


@pytest.mark.parametrize("kind", POINT_LISTS)
def test_random_lists(kind):
    @given(POINT_LISTS[kind])
    def agree(points):
        assert_all_give(checked_hull(points), points)

    agree()


@pytest.mark.parametrize(
    "name", [name for name in GENERATORS if GENERATORS[name].__module__ == planar.__name__]
)
def test_the_papers_data_sets(name):
    points = generate(name, 300).tolist()  # More than Refined Chan's base, and Chan's third guess.
    assert_all_give(checked_hull(points), points, but=["naive"])


def test_crowded_lattices():
    rng = random.Random(0)
    for radius in range(2, 14):
        square = [(x, y) for x in range(-radius, radius) for y in range(-radius, radius + 1)]
        disk = [(x, y) for x, y in square if x * x + y * y <= radius * radius]
        points = rng.sample(disk, min(len(disk), 120))
        assert_all_give(checked_hull(points), points, but=["naive"])


def test_fractions_too_unrelated_to_scale():
    rng = random.Random(0)
    points = [
        [Fraction(rng.getrandbits(400), rng.getrandbits(400)) for _ in "xy"] for _ in range(12)
    ]
    assert isinstance(scaled_points(points)[0][0][0], Fraction)
    assert_all_give(checked_hull(points), points)


@pytest.mark.parametrize("name", PLANAR)
def test_the_input_is_left_alone_and_convex_hull_takes_the_name(name):
    points, rows = LADDER["three equally far"]
    given_points = list(points)
    assert PLANAR[name](given_points) == rows
    assert given_points == points
    assert (
        convex_hull([(x, y + 10**30) for x, y in points], algorithm=name).vertices.tolist() == rows
    )


def test_the_table_varies_every_option():
    for name, algorithm in PLANAR.items():
        varied = {option for other, options in VARIANTS if other == name for option in options}
        assert varied == set(algorithm.settings()), name
