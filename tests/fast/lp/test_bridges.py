"""The compiled bridge finders against the hull's edges, and their errors beside the reference's."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import InputError, fast, reference
from tests.cases import hard_inputs
from tests.reference.lp.oracle import (
    FLOAT_POINTS,
    LATTICE_POINTS,
    SHAPES,
    cloud,
    every_query,
    hull_edges,
    spread_queries,
)

in_both_packages = pytest.mark.parametrize("package", [reference, fast], ids=["reference", "fast"])
TENT = [(0, 0), (1, 1), (2, 0)]


@settings(max_examples=200)
@given(LATTICE_POINTS | FLOAT_POINTS, st.integers())
def test_a_bridge_is_an_edge_of_the_hull(points, seed):
    xs = every_query(points)
    expected = hull_edges(points, xs)
    assert [fast.bridge(points, x, seed=seed) for x in xs] == expected
    assert fast.bridges(points, xs, seed=seed) == expected


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("arrange", [list, sorted, lambda points: points[:1500] * 2])
def test_inputs_large_enough_to_be_sampled(shape, arrange):
    points = arrange(cloud(shape, 3000))
    xs = [float(x) for x in spread_queries(points, 30)] + [x for x, _ in points[:10]]
    expected, array = hull_edges(points, xs), np.array(points)
    assert fast.bridges(array, np.array(xs)) == expected
    assert [fast.bridge(array, x, seed=seed) for seed, x in enumerate(xs)] == expected


@in_both_packages
@pytest.mark.parametrize("case", hard_inputs(2))
def test_hard_inputs(package, case):
    points = case["points"]
    xs = every_query(points)[:40]
    if len(xs) > 1:
        assert package.bridges(points, xs) == hull_edges(points, xs)
    else:
        with pytest.raises(InputError, match="vertical"):
            package.bridges(points, xs)


@in_both_packages
def test_a_point_under_a_samples_bridge_is_an_end(package):
    assert package.bridges([(-1, 0), (1, 0), (-100, -1), (0.5, 10)], [0]) == [(2, 3)]


def test_nothing_is_rounded():
    assert fast.bridges(TENT, [1 - Fraction(1, 10**30), Decimal(1)]) == [(0, 1), (1, 2)]
    wide = np.array([(0, 0), (2**62, 2**62 + 1), (2**62 + 1, 2**62 + 1)])
    assert fast.bridges(wide, wide[:, 0]) == [(0, 1), (1, 2), (1, 2)]
    assert fast.bridge(wide, 2**62 - 1) == (0, 1)
    floats = np.array([(0, 0), (2.0**62, 1), (2.0**63, 0)])
    assert fast.bridges(floats, np.array([2**62 - 1, 2**62])) == [(0, 1), (1, 2)]


@pytest.mark.parametrize("dtype", ["f4", ">f8", "i1", "u8"])
def test_any_layout_is_taken_and_left_unchanged(dtype):
    points, xs = np.array(TENT, dtype, order="F")[::-1], np.array([2, 0], dtype)
    points.flags.writeable = xs.flags.writeable = False
    assert fast.bridges(points, xs) == [(1, 0), (2, 1)]


@in_both_packages
def test_queries_come_in_any_iterable(package):
    assert package.bridges(TENT, []) == package.bridges(TENT, np.array([])) == []
    assert package.bridges(TENT, iter([2, 0, 2])) == [(1, 2), (0, 1), (1, 2)]


@in_both_packages
@pytest.mark.parametrize(
    ("points", "x", "message"),
    [
        ([], 0, "not on one vertical line"),
        ([(1, 0)], 1, "not on one vertical line"),
        ([(1, 0), (1, 5), (1, 2)], 1, "not on one vertical line"),
        (TENT, -5e-324, "x is out of range: it lies left"),
        (TENT, 2 + Fraction(1, 10**30), "x is out of range: it lies right"),
        (TENT, 10**400, "x is out of range: it lies right"),
        (TENT, float("nan"), "x: NaN"),
        (TENT, "1", "x: '1' is not a real number"),
        (TENT, np.array([1.0, 2.0]), "is not a real number"),
        ([(0, 0), (1, float("inf")), (2, 0)], 1, "row 1: infinity"),
        ([(0, 0, 0), (1, 1, 1), (2, 0, 0)], 1, "row 0: expected 2 coordinates"),
    ],
)
def test_bad_input_is_named(package, points, x, message):
    with pytest.raises(InputError, match=message):
        package.bridge(points, x)


@in_both_packages
@pytest.mark.parametrize(
    ("xs", "message"),
    [
        (1, "xs: expected a sequence"),
        (np.array([1.0, 3.0]), r"xs\[1\] is out of range"),
        (np.array([1.0, np.nan]), r"xs\[1\]: NaN"),
        (np.ma.array([1.0, 1.0], mask=[0, 1]), r"xs\[1\]: a coordinate is missing"),
        (np.ones((2, 2)), r"xs\[0\]: .* is not a real number"),
    ],
)
def test_a_bad_query_is_named(package, xs, message):
    with pytest.raises(InputError, match=message):
        package.bridges(TENT, xs)


def test_importing_the_finders_does_not_import_numba():
    script = "import sys; from exacthull.fast import bridges; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
