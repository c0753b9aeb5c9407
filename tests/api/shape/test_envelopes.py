"""Lower and upper envelopes."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exacthull import convex_hull
from tests.api.shape.brute_force import as_float, clouds, dot, exact, in_span, minus, subsets


def lowest(points, spot):
    """The least height of any simplex over a spot."""
    heights = []
    for some in subsets(points, len(spot) + 1):
        shadows = [point[:-1] for point in some]
        weights, foot = in_span(
            shadows, lambda side, first=shadows[0]: dot(minus(spot, first), side)
        )
        heights += (
            [dot(weights, [point[-1] for point in some])]
            if foot == spot and min(weights) >= 0
            else []
        )
    return min(heights, default=None)


@given(st.one_of(clouds(2, 10), clouds(3, 10)), st.sampled_from([1, -1]))
def test_against_every_simplex(points, down):
    hull = convex_hull(points[:6])
    envelope = hull.lower_envelope() if down > 0 else hull.upper_envelope()
    at = [(*point[:-1], down * point[-1]) for point in exact(points)]
    corners = {row: at[row] for row in hull.vertices.tolist()}
    floors = [lowest(list(corners.values()), point[:-1]) for point in at]
    gaps = [
        np.nan if floor is None else as_float(point[-1] - floor)
        for point, floor in zip(at, floors, strict=True)
    ]
    assert np.array_equal(envelope.gap(points), gaps, equal_nan=True)
    rows = sorted(row for row in corners if at[row][-1] == floors[row])
    assert envelope.vertices.tolist() == (
        sorted(rows, key=at.__getitem__) if len(at[0]) == 2 else rows
    )
    if len(envelope.simplices):
        assert set(envelope.simplices.flat) == set(rows)
        cells = [[at[row] for row in simplex] for simplex in envelope.simplices.tolist()]
        for point, floor in zip(at, floors, strict=True):
            assert {lowest(cell, point[:-1]) for cell in cells} - {None} == {floor} - {None}


def test_ternary_diagrams_in_floats_have_the_vertices_of_exact_ones():
    differ = 0
    for seed in range(60):
        rng = np.random.default_rng(seed)
        counts = np.vstack(
            [np.eye(3, dtype=int), rng.integers(0, 10, (20, 3)) * (rng.random((20, 3)) < 0.7)]
        )
        counts = counts[counts.any(axis=1)].tolist()
        energies = [0, 0, 0, *rng.uniform(-1, 0.4, len(counts) - 3).tolist()]
        typed = [
            (Fraction(b, a + b + c), Fraction(c, a + b + c), e)
            for (a, b, c), e in zip(counts, energies, strict=True)
        ]
        floats = np.array(typed, float)
        right, found = (
            convex_hull(typed).lower_envelope(),
            convex_hull(floats).lower_envelope(1e-12),
        )
        assert found.vertices.tolist() == right.vertices.tolist()
        assert found.gap(floats) == pytest.approx(right.gap(typed), abs=1e-12)
        differ += convex_hull(floats).lower_envelope().vertices.tolist() != right.vertices.tolist()
    assert differ > 5  # So the tolerance did something.


def test_a_tolerance_drops_upright_ends_only_and_reaches_beyond_the_shadow():
    hull = convex_hull([(0, 5), (2**-40, 0), (1, -1), (1 + 2**-40, -1 + 2**-50), (2, 0)])
    envelope = hull.lower_envelope(2**-30)
    assert (envelope.vertices.tolist(), hull.lower_envelope().vertices.tolist()) == (
        [1, 2, 3, 4],
        [0, 1, 2, 3, 4],
    )
    gaps = envelope.gap([(0, 5), (2 + 2**-30, 3), (2 + 2**-29, 3)])
    assert np.array_equal(gaps, [5, 3, np.nan], equal_nan=True)
    assert hull.lower_envelope(10).vertices.tolist() == [0, 1, 2, 3, 4]
