"""Steps whose faults would cost only time, so that no wrong hull would show them."""

from fractions import Fraction

import numpy as np
import pytest

from exacthull import generate
from exacthull.fast.arrays import read_only
from exacthull.fast.jit import kernel
from exacthull.fast.planar.bucket_sort import slab_index, slabs_over
from exacthull.fast.planar.elimination.bucketing import outside_staircases
from exacthull.fast.planar.elimination.throw_away import outside_polygon
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.parallel.shares import SOLO, Crew
from exacthull.fast.planar.quickhull.edge import farthest
from exacthull.fast.planar.quickhull.partitions import STRATEGIES
from exacthull.fast.planar.quickhull.subproblem import split, whole
from exacthull.fast.planar.selection import select
from exacthull.fast.planar.sides import sides_of
from exacthull.reference.coordinates import lowest_rows, scaled_points
from exacthull.reference.planar.elimination import bucketing, throw_away
from exacthull.reference.predicates import orientation

LATTICE = np.random.default_rng(0).integers(-9, 10, (500, 2)).astype(float)
SETS = {
    "disk": generate("disk", 1000),
    "lattice": LATTICE[np.abs(LATTICE).sum(axis=1) <= 12],
    "sums round alike": np.unique(LATTICE, axis=0) * (1, 2.0**-60),
    "sums overflow": generate("square", 300) * np.finfo(float).max,
}
each_set = pytest.mark.parametrize("points", SETS.values(), ids=SETS)


def exact(points):
    return scaled_points(points[:, :2].tolist())[0]


@each_set
@pytest.mark.parametrize("crew", [SOLO, Crew(7, 2)], ids=["solo", "shared"])
@pytest.mark.parametrize("count", [2, 4, 8])
def test_the_extremes_are_the_references(points, count, crew):
    rows = lowest_rows(exact(points))
    directions = throw_away.EIGHT_DIRECTIONS[:: 8 // count]
    expected = dict.fromkeys(rows[throw_away.extreme(rows, towards)] for towards in directions)
    assert extremes(read_only(points), count, crew)[:, 2].tolist() == list(expected)


@each_set
@pytest.mark.parametrize("count", [4, 8])
def test_a_polygon_drops_what_the_references_does(points, count):
    scaled = exact(points)
    expected = throw_away.outside_polygon(scaled, throw_away.EIGHT_DIRECTIONS[:: 8 // count])
    assert {scaled[row] for row in outside_polygon(read_only(points), count)} == set(expected)


@pytest.mark.parametrize("scale", [1, 2.0**1023, 2.0**-1000])
def test_the_staircases_drop_about_what_the_references_do(scale):
    points = generate("disk", 20_000) * 1.5
    expected = len(bucketing.outside_staircases(exact(points)))
    assert len(outside_staircases(read_only(points * scale))) == pytest.approx(expected, rel=0.15)


@kernel
def slabs_of(points, count):
    slabs = slabs_over(points, 0, len(points), count)
    return [slab_index(x, slabs) for x in points[:, 0]]


@pytest.mark.parametrize("count", [1, 2, 1000])
@pytest.mark.parametrize("width", [0, 5e-324, 1e-320, 1e-308, 1, np.finfo(float).max])
def test_slab_indices_rise_within_their_table(width, count):
    indices = slabs_of(np.linspace((-1, 0), (1, 0), 4001) * width, count)
    assert indices == sorted(indices)
    assert indices[0] == 0
    assert indices[-1] == count - 1 if width >= 1 else indices[-1] < count


@each_set
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_partition_leaves_each_edge_its_points_and_its_apex(points, strategy):
    points = read_only(points)
    side = max(sides_of(points, extremes(points, 2, SOLO), SOLO), key=len)
    if strategy == "iv":
        side = side[np.lexsort(side.T[1::-1])]
    scaled = dict(zip(side[:, 2], exact(side), strict=True))
    for low, high, apex, end, _ in split(side, whole(side), STRATEGIES[strategy], True, True):
        edge = scaled[side[low - 1, 2]], scaled[side[end, 2]]
        seen = [row for row, point in scaled.items() if orientation(*edge, point) < 0]
        assert sorted(side[low:high, 2]) == sorted(seen)
        if seen:
            assert apex == farthest(side, low, high, (tuple(side[low - 1]), tuple(side[end])))


@pytest.mark.parametrize("patience", [0, 300, 10**6], ids=["medians", "both", "quickselect"])
@pytest.mark.parametrize("size", [1, 5, 6, 26, 200])
class TestSelection:
    def test_numbers(self, size, patience):
        rng = np.random.default_rng(size)
        for numbers in (rng.random(size), np.arange(size) // 3.0, np.zeros(size)):
            chosen = [select(numbers.copy(), size, rank, patience) for rank in range(size)]
            assert chosen == sorted(numbers)

    def test_slopes_that_round_alike(self, size, patience):
        def slope(segment):
            x0, y0, x1, y1 = map(Fraction, segment)
            return (y1 - y0) / (x1 - x0)

        rng = np.random.default_rng(size)
        segments = np.hstack([rng.integers(9, size=(size, 2)) * 2.0**-70, np.ones((size, 2))])
        chosen = [select(segments.copy(), size, rank, patience) for rank in range(size)]
        assert list(map(slope, chosen)) == sorted(map(slope, segments))
