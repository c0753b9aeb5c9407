"""`bridge` and `bridges` against the edges of the hull."""

from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import InputError
from exacthull.reference import Line, bridge, bridges, dual_line, dual_point
from exacthull.reference.lp.bridge import lp_bridge
from exacthull.reference.lp.bridges import correct, overrules, violators
from exacthull.reference.lp.partition import partition
from tests.reference.lp.oracle import (
    FLOAT_POINTS,
    LATTICE_POINTS,
    SHAPES,
    cloud,
    every_query,
    hull_edges,
    point_sets,
    spread_queries,
)

PAIRS = st.tuples(st.integers(-3, 3), st.integers(-3, 3))


@given(LATTICE_POINTS | FLOAT_POINTS | point_sets(st.fractions()), st.integers())
def test_a_bridge_is_an_edge_of_the_hull(points, seed):
    xs = every_query(points)
    expected = hull_edges(points, xs)
    assert [bridge(points, x, seed=seed) for x in xs] == expected
    assert bridges(points, xs, seed=seed) == expected


@pytest.mark.parametrize("shape", SHAPES)
def test_bridges_through_a_partition(shape, monkeypatch):
    points = cloud(shape, 1200)
    xs = spread_queries(points, 12) + [x for x, _ in points[:8]]
    # Whether it pays or not, and with a second partition for the representatives.
    monkeypatch.setattr(
        f"{correct.__module__}.partition_depth", lambda n, k: (n > 66) + 2 * (n > 18)
    )
    assert bridges(points, xs) == hull_edges(points, xs)


@given(LATTICE_POINTS, st.integers(0, 2), st.integers())
def test_cells_report_just_the_violators_and_two_rounds_suffice(points, depth, seed):
    points, random = list(dict(points).items()), Random(seed)
    root = partition(points, depth, random)
    for x in set(every_query(points)) - {max(points)[0]}:
        sample = [min(points), max(points)]
        for _ in range(3):
            edge = lp_bridge(sample, x, random)
            found = list(violators(root, edge))
            assert sorted(found) == sorted(point for point in points if overrules(point, edge))
            sample += found
        assert not found
        assert [tuple(map(points.index, edge))] == hull_edges(points, [x])


def test_a_point_under_a_samples_bridge_can_be_an_end_of_the_true_one():
    sample, under, above = [(-1, 0), (1, 0)], (-100, -1), (Fraction(1, 2), 10)
    points, random = [*sample, under, above], Random(0)
    guess = lp_bridge(sample, 0, random)
    assert guess == ((-1, 0), (1, 0))
    assert not overrules(under, guess)
    assert bridge([*sample, above], 0) == (0, 2)  # What pruning `under` leads to.
    assert bridge(points, 0) == (2, 3)
    assert bridges(points, [0]) == [(2, 3)]
    assert correct(guess, 0, sample, partition(points, 1, random), random) == (under, above)


@pytest.mark.parametrize(("x", "side"), [(-1, "left"), (3, "right")])
def test_a_query_out_of_range_is_told_its_side(x, side):
    with pytest.raises(InputError, match=f"x is out of range: it lies {side} of"):
        bridge([(0, 0), (2, 0)], x)


def test_a_query_means_its_exact_value():
    points = [(0, 0), (0.1, 1), (1, 0)]
    assert bridges(points, [0.1, Decimal("0.1")]) == [(1, 2), (0, 1)]


@given(PAIRS, PAIRS)
def test_duality_is_an_involution_that_keeps_sides(point, coefficients):
    line = Line(*coefficients)
    assert dual_point(dual_line(point)) == point
    assert dual_line(dual_point(line)) == line
    assert dual_line(point).side(dual_point(line)) == line.side(point)


def test_sides_are_exact():
    assert [Line(2, 1).side((1, y)) for y in (2, 3, 4)] == [-1, 0, 1]
    assert Line(0.1, 0.0).side((10.0, 1.0)) == -1
