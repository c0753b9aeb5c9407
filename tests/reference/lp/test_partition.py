"""The cuts halve, the cells tile the points, and lines cross few of them."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull.reference.lp.partition import ham_sandwich, partition
from exacthull.reference.polygon import edges
from exacthull.reference.predicates import orientation
from tests.reference.lp.oracle import SHAPES, cloud


def side_of_zero(low, high):
    return st.lists(st.tuples(st.integers(low, high), st.integers(-3, 3)), min_size=1, max_size=20)


@given(side_of_zero(-4, 0), side_of_zero(1, 4), st.integers())
def test_a_ham_sandwich_cut_halves_both_sets(left, right, seed):
    cut = ham_sandwich(left, right, Random(seed))
    for points, end in zip((left, right), cut, strict=True):
        sides = [orientation(*cut, point) for point in points]
        assert end in points
        assert max(sides.count(1), sides.count(-1)) <= len(points) // 2


@pytest.mark.parametrize("shape", SHAPES)
def test_cells_share_out_the_points_and_hold_their_own(shape):
    points = list(dict(cloud(shape, 1000)).items())
    cells = list(partition(points, 2, Random(0)).leaves())
    assert len(cells) == 16
    assert sorted(point for cell in cells for point in cell.points) == sorted(points)
    for cell in cells:
        assert 0 < len(cell.points) <= 2 * len(points) / 16
        assert min(cell.corners) <= min(cell.points) <= max(cell.points) <= max(cell.corners)
        assert all(orientation(*e, p) >= 0 for e in edges(cell.corners) for p in cell.points)


def crossed(cell, line):
    if not {1, -1} <= {orientation(*line, corner) for corner in cell.corners}:
        return 0
    return sum(crossed(quarter, line) for quarter in cell.quarters) if cell.quarters else 1


@pytest.mark.parametrize(
    ("shape", "n", "depth"),
    [("square", 20_000, 4), ("parabola", 2000, 3), ("roof", 2000, 3), ("square", 200, 1)],
)
def test_no_line_crosses_more_than_three_of_four_quarters(shape, n, depth):
    points, random = list(dict(cloud(shape, n)).items()), Random(0)
    root = partition(points, depth, random)
    assert len(list(root.leaves())) == 4**depth
    most = max(crossed(root, random.sample(points, 2)) for _ in range(100))
    assert 2**depth <= most <= 3**depth
