"""Each experiment, at a small size, accepts the expected figures and refuses others."""

import math

import pytest

from exacthull import generate
from exacthull.proofs.claims import Refuted
from exacthull.proofs.figures import Series, Table
from exacthull.proofs.tables import (
    constraints,
    elimination,
    hull_sizes,
    operations,
    quickhull_depths,
)
from exacthull.proofs.tables.agreement import within
from exacthull.reference import PLANAR, measure


@pytest.mark.parametrize("ours", [89, 111, math.nan])
def test_a_figure_beyond_the_tolerance_is_rejected(ours):
    def table(middle):
        return Table("t", "t", "n", [Series("s", [1, 2, 3], [95, middle, 105], [100, 100, 100])])

    assert within(0.1, table(109)).summary == "off by 9.0 % at most, for s at n = 2"
    with pytest.raises(Refuted, match="n = 2"):
        within(0.1, table(ours))


@pytest.mark.parametrize("data", ["int_square", "int_disk"])
@pytest.mark.parametrize("eliminate", [elimination.bucketing, elimination.throw_away])
def test_table_9_counts_what_the_whole_algorithm_leaves(eliminate, data):
    for seed, n in enumerate([3, 10, 100, 1000, 1000]):
        points = generate(data, n, seed=seed)
        assert eliminate(points) == measure(PLANAR[eliminate.__name__], points).survivors


def test_a_wrong_share_of_survivors_is_rejected():
    case = elimination.bucketing, "int_square"
    elimination.check_table_9({case: [8.07]}, [2**10])
    with pytest.raises(Refuted):
        elimination.check_table_9({case: [4.29]}, [2**10])


def test_a_count_of_the_wrong_shape_is_rejected():
    sizes = 2**8, 2**10
    operations.check_shape("comparisons", {"bucketing": (6, 6)}, sizes)
    with pytest.raises(Refuted):
        operations.check_shape("orientation_tests", {"bucketing": (6, 6)}, sizes)


def test_a_wrong_hull_size_is_rejected():
    formulas = hull_sizes.FORMULAS
    hull_sizes.check_sizes({"disk": formulas["disk"]}, [1000])
    with pytest.raises(Refuted):
        hull_sizes.check_sizes({"disk": formulas["rotated_square"]}, [1000])


def test_a_wrong_share_at_a_depth_is_rejected():
    (circle, _), (disk, _) = quickhull_depths.MODELS.values()
    quickhull_depths.check_points_left({"disk": (disk, 1)}, 1000)
    with pytest.raises(Refuted):
        quickhull_depths.check_points_left({"disk": (circle, 1)}, 1000)


def test_a_wrong_last_depth_is_rejected():
    with pytest.raises(Refuted, match="disk"):
        quickhull_depths.check_last_depths({"disk": 9}, 1000)


def test_wrong_numbers_of_violated_constraints_are_rejected():
    constraints.check_extreme_orders([10], best=2)
    constraints.check_random_order([30], constraints.records_on_both_sides)
    with pytest.raises(Refuted):
        constraints.check_extreme_orders([10], best=3)
    with pytest.raises(Refuted):
        constraints.check_random_order([30], math.log)
