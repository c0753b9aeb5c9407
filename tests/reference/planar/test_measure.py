from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

from exacthull import generate
from exacthull.proofs.observing import tally_of
from exacthull.reference import PLANAR, measure, tally
from exacthull.reference.planar.algorithm import PlanarAlgorithm
from exacthull.reference.planar.quickhull.partitions import swap
from exacthull.reference.predicates import compare_slopes, orientation
from tests.reference.planar.variants import each_variant


@each_variant()
def test_measuring_changes_no_answer_and_repeats_exactly(name, options):
    points = generate("measurements", 40)
    first, second = (measure(PLANAR[name], points, **options) for _ in range(2))
    assert first.rows == PLANAR[name](points, **options)
    assert first.orientation_tests > 0
    assert first.moves > 0
    assert first == second


@pytest.mark.parametrize("name", PLANAR)
def test_depths_count_from_0_without_a_gap(name):
    depths = tally_of(PLANAR[name], generate("disk", 40)).points_per_depth
    assert sorted(depths) == list(range(len(depths)))


def test_counts_of_known_operations():
    def body(points):
        a, b, c = points
        orientation(a, b, c)
        compare_slopes((a, b), (a, c))
        assert a < b
        assert 2 * a[0] + a[1] <= c[0] - c[1] + 100
        swap(points, 1, 2)
        return points

    # Two more comparisons find the smallest point, at which the ring starts.
    run = measure(PlanarAlgorithm(body, "", ""), [(0, 0), (1, 3), (Fraction(5, 2), 1)])
    assert (run.orientation_tests, run.comparisons, run.moves) == (2, 2 + 2, 2)
    assert (run.rows, run.survivors, run.depth, run.splits) == ([0, 2, 1], None, 0, [])


def test_quickhulls_levels_and_apexes():
    run = measure(PLANAR["quickhull"], [(x, x * x) for x in (0, 1, 2, 4, 8, 8)])
    assert run.points_per_depth == [3, 2, 1]
    assert run.splits == [(0, 0, 3, 4), (1, 0, 2, 3), (2, 0, 1, 2)]


def test_nothing_to_measure():
    run = measure(PLANAR["quickhull"], [])
    assert (run.rows, run.orientation_tests, run.comparisons, run.moves) == ([], 0, 0, 0)


def test_threads_count_apart():
    points = generate("disk", 1000)
    with ThreadPoolExecutor(2) as pool:
        runs = list(pool.map(measure, [PLANAR["quickhull"]] * 2, [points] * 2))
    assert runs == [measure(PLANAR["quickhull"], points)] * 2


def test_a_failed_run_stops_counting():
    with pytest.raises(TypeError, match="no option"):
        measure(PLANAR["jarvis"], [(0, 0)], parts=2)
    assert tally.ACTIVE.get() is None


def test_a_name_is_not_an_algorithm():
    with pytest.raises(TypeError, match="PLANAR"):
        measure("jarvis", [])
