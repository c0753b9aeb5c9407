"""The costs that the manual states, counted."""

from fractions import Fraction
from importlib import import_module
from statistics import mean

import pytest

from exacthull.reference import bridges, count_constraints, predicates, selection, solve_lp
from exacthull.reference.lp.bridge import one_by_one
from exacthull.reference.lp.bridges import multi_query, partition_depth
from exacthull.reference.lp.queries import answer
from tests.reference.lp.oracle import cloud, hull_edges, spread_queries


def closing_in(n):
    """The bridge at 0 of points on a parabola, each nearer to 0 than all before it."""
    xs = [(-1) ** i * (n - i) for i in range(n)]
    return [0, 1], [[x, 1] for x in xs], [-x * x for x in xs]


def counted(program, **options):
    with count_constraints() as counts:
        assert solve_lp(*program, **options).status == "optimal"
    return counts


@pytest.mark.parametrize("n", [30, 100, 300])
def test_the_worst_order_is_quadratic(n):
    counts = counted(closing_in(n), shuffle=False)
    assert (counts.violated[2], counts.legal[2]) == (n, 0)
    assert n * n / 2 <= counts.tests <= n * n / 2 + 5 * n


def test_rows_are_shuffled_unless_asked_not_to():
    assert counted(closing_in(100)).violated[2] < 30


def test_the_least_violation_counts_as_one():
    counts = counted(([1], [[1], [1], [1]], [0, 1, 1]), shuffle=False)
    assert counts.violated[1] == 2


@pytest.mark.parametrize("n", [100, 1000])
def test_a_random_order_is_linear(n):
    # One test a constraint, and with probability 2/i another i − 1 and four for walls.
    runs = [counted(closing_in(n), seed=seed) for seed in range(60)]
    assert all(run.legal[2] + run.violated[2] == n for run in runs)
    assert n < mean(run.tests for run in runs) < 4 * n


@pytest.mark.parametrize("variables", [2, 3])
def test_few_constraints_are_violated(variables):
    # The expectation is less than the bound by 1 or more, five standard errors of this mean.
    n = 40
    bases = [point[: variables - 1] for point in cloud("square", n)]
    heights = [-sum(value * value for value in base) for base in bases]
    program = [500_000] * (variables - 1) + [1], [[*base, 1] for base in bases], heights
    violated = mean(counted(program, seed=seed).violated[variables] for seed in range(200))
    bound = sum(Fraction(variables, i) for i in range(1, n + 1))
    assert bound / 2 < violated < bound


def point_tests(finder, points, xs):
    """Tests of constraints, orientations, and the comparisons of x that partitioning makes."""
    others = 0

    def cross(*corners, cross=predicates.cross):
        nonlocal others
        others += 1
        return cross(*corners)

    class Abscissa(int):
        def __lt__(self, other):
            nonlocal others
            others += 1
            return int(self) < int(other)

    def median(items, key=Abscissa):
        return selection.median(items, key)

    partition = import_module("exacthull.reference.lp.partition")
    with pytest.MonkeyPatch.context() as patch, count_constraints() as counts:
        patch.setattr(predicates, "cross", cross)
        patch.setattr(partition, "cross", cross)
        patch.setattr(partition, "median", median)
        edges = answer(finder, points, dict(enumerate(xs)), seed=0)
    assert edges == hull_edges(points, xs)
    return counts.tests + others


def test_bridges_tests_fewer_points_than_separate_programs():
    points = cloud("dome", 20_000)
    xs = spread_queries(points, 32)
    assert point_tests(multi_query, points, xs) < 0.6 * point_tests(one_by_one, points, xs)


@pytest.mark.parametrize("shape", ["square", "dome", "parabola"])
def test_pruning_pays_where_it_starts(shape):
    n, k = 333, 16
    assert [partition_depth(*size) for size in [(n, k), (n - 1, k), (n, k - 1)]] == [2, 0, 0]
    inputs = [(points := cloud(shape, n, seed), spread_queries(points, k)) for seed in range(4)]
    shared, apart = (sum(point_tests(way, *i) for i in inputs) for way in (multi_query, one_by_one))
    assert shared < apart


def test_pruning_starts_at_sizes_that_people_run():
    # The thesis prunes from n = k^6 up, which is 10^9 points for 32 queries.
    assert [partition_depth(40_000, k) for k in (1, 16, 31, 32, 128)] == [0, 2, 2, 3, 4]
    assert partition_depth(4**5 + 2, 128) == 2  # The representatives recurse.
    points = cloud("dome", 2500)
    with count_constraints() as counts:
        bridges(points, spread_queries(points, 32))
    assert 0 < counts.legal[2] + counts.violated[2] < 32 * len(points) / 4
