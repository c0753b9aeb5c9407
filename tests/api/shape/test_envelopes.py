"""Lower and upper envelopes."""

from fractions import Fraction
from itertools import permutations
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import convex_hull, generate
from exacthull.reference.shape import heights, nearby
from tests.api.shape.brute_force import (
    SHARES,
    as_float,
    clouds,
    cross,
    extent,
    feet,
    mean,
    minus,
    squared_distance,
    squared_width,
    whole,
)


def nearest_floor(cells, spot):
    """The squared distance to the nearest shadow of a simplex in a cell, and the least height."""
    found = [foot for cell in cells for foot in feet(cell, spot, len(spot) + 1)]
    least = min(square for square, _, _ in found)
    return least, min(mean(weights, some)[-1] for square, weights, some in found if square == least)


def lowest(points, spot):
    square, height = nearest_floor([points], spot)
    return None if square else height


def seen_from_below(points, down):
    at, scale = whole(points)
    return [(*point[:-1], down * point[-1]) for point in at], scale


@given(st.one_of(clouds(2, 10), clouds(3, 10)), st.sampled_from([1, -1]))
def test_against_every_simplex(points, down):
    hull = convex_hull(points[:6])
    envelope = hull.lower_envelope() if down > 0 else hull.upper_envelope()
    at, scale = seen_from_below(points, down)
    corners = {row: at[row] for row in hull.vertices.tolist()}
    floors = [lowest(list(corners.values()), point[:-1]) for point in at]
    gaps = [
        np.nan if floor is None else as_float((point[-1] - floor) / scale)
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


@settings(max_examples=150)
@given(st.one_of(clouds(2, 10), clouds(3, 10)), st.sampled_from([1, -1]), SHARES)
def test_with_a_tolerance(points, down, share):
    hull, tolerance = convex_hull(points[:7]), share * extent(points[:7, :-1])
    side = hull.lower_envelope if down > 0 else hull.upper_envelope
    envelope, (at, scale) = side(tolerance), seen_from_below(points, down)
    limit, gaps = (tolerance * scale) ** 2, envelope.gap(points)
    assert (gaps[:7] >= 0).all()

    kept = [cell for cell in cells_of(hull, side(), at) if not is_vertical(cell, at[:7], limit)]
    rows = {row for row in hull.vertices.tolist() if any(at[row] in cell for cell in kept)}
    assert set(envelope.vertices) == rows or not kept
    assert all(any(at[row] in cell for cell in kept) for row in envelope.simplices.flat)
    for point, gap in zip(at, gaps, strict=True):
        beyond, floor = nearest_floor([[at[row] for row in hull.vertices]], point[:-1])
        assert np.isnan(gap) == (beyond > limit)
        if kept and beyond <= limit:
            _, rim = nearest_floor(kept, point[:-1])
            assert gap == as_float((point[-1] - (rim if beyond else min(rim, floor))) / scale)


def cells_of(hull, envelope, at):
    """The edges or whole facets of an exact envelope."""
    cells = envelope.simplices.tolist()
    if len(at[0]) == 3:
        cells = [f for f in hull.facets if any(set(cell) <= set(f) for cell in cells)]
    return [[at[row] for row in cell] for cell in cells]


def is_vertical(cell, points, limit):
    if squared_width([corner[:-1] for corner in cell]) > limit:
        return False
    spots = {tuple(len(cell) * part for part in point[:-1]) for point in points}
    middle = tuple(map(sum, zip(*cell, strict=True)))[:-1]
    rim = [[min(spots)], [max(spots)]]
    if len(middle) == 2:
        rim = [
            [a, b]
            for a, b in permutations(spots, 2)
            if all(cross((*minus(b, a), 0), (*minus(c, a), 0))[2] >= 0 for c in spots)
        ]
    from_rim = min(squared_distance(side, middle, 2) for side in rim)
    return squared_width(cell) > 4 * limit or from_rim <= len(cell) ** 2 * limit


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
    assert hull.lower_envelope(10).vertices.tolist() == [2]


def test_a_wall_of_several_steps_is_left_out_and_its_points_have_gaps():
    points = [(0, 1000), (6, 500), (12, 200), (18, 0), (100, 0)]
    envelope = convex_hull(points).lower_envelope(10)
    assert envelope.vertices.tolist() == [3, 4]
    assert envelope.gap(points).tolist() == [1000, 500, 200, 0, 0]


def test_a_binary_join_in_a_ternary_diagram_is_a_chain():
    tenths, energies = np.arange(11), [0, 0.3, -2, 0.5, 0.4, -3, 1, 0.2, -1, 0.7, 0]
    points = np.column_stack([tenths / 10, (10 - tenths) / 10, energies])
    hull, flat = convex_hull(points), convex_hull(points[:, ::2]).lower_envelope()
    assert hull.dimension == 3
    assert hull.lower_envelope(1e-12).vertices.tolist() == flat.vertices.tolist() == [0, 2, 5, 10]
    assert hull.lower_envelope(1e-12).gap(points) == pytest.approx(flat.gap(points[:, ::2]))


def test_thin_facets_that_are_not_steep_stay():
    """And the rim is not walked round for each of them, nor the search built for each point."""
    cone = np.vstack([np.insert(generate("circle", 400), 2, 1, axis=1), [(0, 0, 0)]])
    with mock.patch.object(nearby, "nearest", wraps=nearby.nearest) as nearest:
        envelope = convex_hull(cone).lower_envelope(0.1)
        assert len(envelope.simplices) == 400
        assert np.isnan(envelope.gap(cone[:-1] * 1.2)).all()
    assert nearest.call_count < 4 * 400
    with mock.patch.object(heights, "Envelope", wraps=heights.Envelope) as search:
        gaps = [envelope.gap((0, 0, height)) for height in (Fraction(1, 3), 1, Fraction(2, 3), 0.5)]
    assert (gaps, search.call_count) == ([1 / 3, 1, 2 / 3, 0.5], 1)
