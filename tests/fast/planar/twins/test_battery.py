"""The reference's battery, and what only floats can get wrong, for every twin in the table."""

import math
from itertools import cycle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import fast, generate, reference
from exacthull._generate import GENERATORS
from tests.cases import LADDER, hard_inputs
from tests.fast.planar.twins.pairs import THREADS, assert_all_give, in_miniature, right_answer
from tests.reference.planar.inputs import POINT_LISTS, grid_multisets
from tests.reference.planar.variants import each_variant

PLANAR_SETS = [name for name in GENERATORS if generate(name, 4).shape[1] == 2]
KILLERS = [name for name in PLANAR_SETS if GENERATORS[name].__module__.endswith("killers")]
LARGEST, LEAST = np.finfo(float).max, math.ulp(0.0)

at_both_scales = pytest.mark.parametrize("miniature", [False, True], ids=["plain", "miniature"])


@pytest.fixture(scope="module")
def grid_cases():
    return [(np.array(points, float), right_answer(points)) for points in grid_multisets()]


@pytest.fixture(scope="module")
def deepest():
    points = generate("deepest_killer", 2200)
    return points, right_answer(points)


@each_variant(fast.PLANAR)
def test_every_small_multiset_of_the_grid(name, options, grid_cases):
    with in_miniature():
        for (points, rows), threads in zip(grid_cases, cycle(THREADS)):
            assert fast.PLANAR[name](points, threads=threads, **options) == rows, points


@at_both_scales
@pytest.mark.parametrize("rung", LADDER)
def test_the_degenerate_ladder(rung, miniature):
    points, rows = LADDER[rung]
    with in_miniature(miniature):
        assert_all_give(rows, points)


@pytest.mark.parametrize("case", hard_inputs(2))
def test_inputs_that_broke_other_libraries(case):
    assert_all_give(case["vertices"], case["points"])


@pytest.mark.parametrize("kind", sorted(set(POINT_LISTS) - {"any ints", "fractions"}))
@given(data=st.data(), threads=st.sampled_from(THREADS))
def test_random_lists(kind, data, threads):
    points = data.draw(POINT_LISTS[kind])
    with in_miniature():
        assert_all_give(right_answer(points), points, [threads])


@pytest.mark.parametrize("name", [name for name in PLANAR_SETS if name not in KILLERS])
def test_the_papers_data_sets(name):
    points = generate(name, 1500)
    assert_all_give(right_answer(points), points)


@pytest.mark.parametrize("name", KILLERS)
def test_the_killers(name):
    # Nearly every test on the deepest takes the exact path, so only a few variants see it whole.
    points = generate(name, 300 if name == "deepest_killer" else 1200)
    assert_all_give(right_answer(points), points, [1])


@pytest.mark.parametrize(
    "name", [name for name in fast.PLANAR if name.startswith(("quick", "intro"))]
)
def test_the_deepest_recursion_that_floats_allow(name, deepest):
    points, rows = deepest
    assert fast.PLANAR[name](points, threads=1) == rows


@at_both_scales
@pytest.mark.parametrize("radius", [2, 3, 5, 13])
def test_crowded_lattices_keep_the_lowest_rows(radius, miniature):
    drawn = np.random.default_rng(radius).integers(-radius, radius + 1, (300, 2))
    for points in (drawn, drawn[(drawn**2).sum(axis=1) <= radius**2]):
        with in_miniature(miniature):
            assert_all_give(right_answer(points), points, [3] if miniature else THREADS)


def awkward_floats():
    rng = np.random.default_rng(0)
    disk, along = generate("disk", 400), rng.uniform(-1, 1, 400)
    ulps = rng.integers(-6, 7, (400, 2))
    sets = {
        "width overflows": disk * LARGEST,
        "sums overflow": generate("square", 400) * LARGEST,
        "products overflow": disk * 2.0**600,
        "products underflow": disk * 2.0**-600,
        "subnormal": ulps * LEAST,
        "width is the least float": np.column_stack([(along > 0) * LEAST, along]),
        "width is zero": np.column_stack([np.copysign(0.0, along), along.round(1)]),
        "wide and flat": disk * (LARGEST, 2.0**-1060),
        "all exponents": np.ldexp(disk, rng.integers(-1074, 1024, (400, 2))),
        "a few ulps across": 1 + ulps * 2.0**-52,
        "rounded line": np.column_stack([along, 0.1 * along + 0.3]),
        "sums that round alike": np.column_stack([along, -along]) + ulps * 2.0**-56 + (1, 0),
        "angles that round alike": np.vstack([1 + ulps * 2.0**-52, [(-1e3, -1e3)]]),
        "copies on a circle": generate("circle", 100)[rng.integers(100, size=400)],
        "tiny inside huge": np.vstack([disk * 2.0**-600, disk[:9] * (2.0**900, 2.0**-700)]),
        "sorted": disk[disk[:, 0].argsort()],
        "sorted backwards": disk[disk[:, 0].argsort()[::-1]],
    }
    return [pytest.param(points, id=name) for name, points in sets.items()]


@pytest.mark.parametrize("points", awkward_floats())
def test_awkward_floats(points):
    assert_all_give(right_answer(points), points, [1, 3])


def test_more_points_than_one_call_of_a_kernel_takes():
    points = generate("donut", 600_000)
    # The ring's inner part holds no vertex, and leaving it out keeps the reference quick.
    outer = np.flatnonzero(np.hypot(*points.T) > 3.3)
    rows = outer[right_answer(points[outer])].tolist()
    assert [name for name, twin in fast.PLANAR.items() if twin(points) != rows] == []


def test_the_twins_are_all_but_four_of_the_reference():
    missing = {"naive", "grid_bucketing", "merge_hull_iterative", "simple_refined_chan"}
    assert set(fast.PLANAR) == set(reference.PLANAR) - missing
    assert all(twin.oracle is reference.PLANAR[name] for name, twin in fast.PLANAR.items())
