"""The guarantees of `simplified` and `merged_facets`, checked exactly."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import convex_hull, generate
from exacthull.reference.shape import merging, simplifying
from exacthull.reference.shape.slabs import fits_in_slab
from exacthull.reference.spatial.predicates import Plane
from tests.api.shape.brute_force import (
    SHARES,
    clouds,
    cross,
    dot,
    exact,
    extent,
    feet,
    minus,
    squared_distance,
    squared_width,
    whole,
)


def turned(points, seed=0):
    return points @ np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]


@settings(max_examples=40)
@given(st.one_of(clouds(2, 9), clouds(3, 7)), SHARES)
def test_all_points_are_near_and_no_vertex_could_go(points, share):
    hull, (at, scale), tolerance = convex_hull(points), whole(points), share * extent(points)
    fewer = hull.simplified(tolerance)
    rows = fewer.vertices.tolist()

    def serves(kept):
        corners, limit = [at[row] for row in kept], (tolerance * scale) ** 2
        return all(
            any(square <= limit for square, _, _ in feet(corners, point, len(point) + 1))
            for point in set(at) - set(corners)
        )

    assert set(rows) <= set(hull.vertices.tolist())
    assert fewer == convex_hull(points[sorted(rows)])._renumbered(np.sort(rows))
    assert serves(rows)
    assert not any(serves(set(rows) - {row}) for row in rows)
    assert sorted(exact(convex_hull(points[::-1]).simplified(tolerance).coordinates)) == sorted(
        exact(points[rows])
    )


@pytest.mark.parametrize(
    ("name", "tolerance"), [("circle", 1e-2), ("sphere", 0.15), ("paraboloid", 0.05)]
)
def test_the_same_on_larger_hulls(name, tolerance):
    points = generate(name, 150)
    fewer = convex_hull(points).simplified(tolerance)
    assert 4 < len(fewer.vertices) < 100
    assert fewer.contains(points, tolerance=tolerance).all()
    for place in range(len(fewer.vertices)):
        assert (
            not convex_hull(np.delete(fewer.coordinates, place, 0))
            .contains(points, tolerance=tolerance)
            .all()
        )


@pytest.mark.parametrize("seed", range(6))
def test_a_turned_block_is_a_block(seed):
    hull = convex_hull(turned(np.argwhere(np.ones((11, 11, 11))), seed))
    corners = hull.simplified(1e-9)
    assert (len(hull.vertices) > 30, len(corners.vertices)) == (True, 8)
    for each in hull, corners:
        faces = each.merged_facets(1e-9)
        assert list(map(len, faces)) == [4] * 6
        assert set(np.concatenate(faces)) == set(corners.vertices)


@pytest.mark.parametrize("shape", [(2, 2, 2), (7, 7, 7), (20, 3, 2)])
@pytest.mark.parametrize(("digits", "tolerance"), [(17, 1e-13), (17, 0.3), (6, 2e-6), (2, 0.02)])
def test_so_is_one_of_any_size_with_any_noise(shape, digits, tolerance):
    hull = convex_hull(turned(np.argwhere(np.ones(shape)), digits).round(digits))
    assert len(hull.simplified(tolerance).vertices) == 8
    assert list(map(len, hull.merged_facets(tolerance))) == [4] * 6


@pytest.mark.parametrize("seed", range(4))
def test_a_face_is_found_though_no_facet_is_parallel_to_it(seed):
    """Rounding moves a point by up to 0.0087, which leaves little room for a tilt."""
    hull = convex_hull(turned(np.argwhere(np.ones((11, 11, 11))), seed).round(2))
    assert len(hull.merged_facets(0.0087)) == 6


@pytest.mark.parametrize("name", ["circle", "cone"])
def test_simplifying_takes_a_few_steps_for_each_vertex(name, monkeypatch):
    products = []
    monkeypatch.setattr(simplifying, "dot", lambda u, v: products.append(1) or dot(u, v))
    ring = generate("circle", 600)
    cone = np.vstack([np.insert(ring, 2, 1, axis=1), [(0, 0, 0)]])
    convex_hull(cone if name == "cone" else ring).simplified(1e-12)
    assert 600 < len(products) < 40 * 600


def fits(points, width):
    """The narrowest slab is parallel to two segments between the points."""
    ways = [minus(a, b) for a, b in combinations(points, 2)]
    normals = (n for u, v in combinations(ways, 2) if any(n := cross(u, v)))
    spans = (([dot(n, point) for point in points], dot(n, n)) for n in normals)
    return any((max(heights) - min(heights)) ** 2 <= width**2 * size for heights, size in spans)


@given(st.lists(st.tuples(*[st.integers(-6, 6)] * 3), max_size=5), st.integers(0, 12))
def test_slabs(points, width):
    points += [(0, 0, 0), (3, 0, 4), (0, 5, 0)]
    assert fits_in_slab(points, width) == fits(points, width)


def assert_sound(points, tolerance):
    hull, (at, scale) = convex_hull(points), whole(points)
    faces = [face.tolist() for face in hull.merged_facets(tolerance)]
    assert faces == sorted(faces)
    assert all(len(set(face)) == len(face) > 2 and face[0] == min(face) for face in faces)
    limit = Fraction(tolerance) * scale
    if not faces:
        ends = [at[row] for row in hull.farthest_pair]
        assert all(squared_distance(ends, point, 2) <= 4 * limit**2 for point in at)
    elif hull.dimension == 3:
        sides = Counter(
            side for face in faces for side in zip(face, face[1:] + face[:1], strict=True)
        )
        assert all(count == sides[b, a] == 1 for (a, b), count in sides.items())
        assert len({row for face in faces for row in face}) - len(sides) // 2 + len(faces) == 2
    else:
        assert len(faces) == 1
    for corners in ([at[row] for row in face] for face in faces):
        assert fits(corners, 2 * limit)
        assert any(squared_width(triangle) > limit**2 for triangle in combinations(corners, 3))
    reverse = convex_hull(points[::-1]).merged_facets(tolerance)
    assert sorted(sorted(at[row] for row in face) for face in faces) == sorted(
        sorted(at[~row] for row in face) for face in reverse
    )
    return faces


@given(clouds(3, 14), SHARES)
def test_merged_facets_close_up_and_are_flat_and_wide_enough(points, share):
    faces = assert_sound(points, share * extent(points))
    assert share or faces == [facet.tolist() for facet in convex_hull(points).facets]


def test_a_thin_plate_keeps_its_two_sides_and_a_noisy_prism_its_walls():
    plate = np.argwhere(np.ones((5, 5, 1)))
    assert list(map(len, assert_sound(turned(plate), 1e-9))) == [4, 4]
    assert list(map(len, assert_sound(turned(plate) * (1, 1, 0), 1e-9))) == [4]
    ring = np.column_stack([np.cos(np.arange(12) * np.pi / 6), np.sin(np.arange(12) * np.pi / 6)])
    prism = turned(np.vstack([np.insert(ring, 2, z, axis=1) for z in range(6)])).round(6)
    assert sorted(map(len, assert_sound(prism, 1e-4))) == [4] * 12 + [12] * 2
    assert 6 < len(assert_sound(generate("sphere", 80), 0.1)) < 80


@pytest.mark.parametrize(
    ("seed", "count", "axes", "tolerance"),
    [
        (3275, 6, (1000, 571, 977), 455),
        (4033, 5, (1000, 110, 133), 122),
        (5421, 8, (1000, 201, 192), 166),
        (1397, 80, (1000, 238.6667, 205.9264), 208),
        (7431, 80, (1000, 71.3703, 102.4455), 92),
    ],
)
def test_a_sliver_that_can_join_no_neighbour_goes(seed, count, axes, tolerance, monkeypatch):
    """That happens to one solid in a few hundred, where facets are as small as the tolerance."""
    points, rounds = (generate("sphere", count, seed=seed) * axes).round(), []
    assert_sound(points, tolerance)
    patches = merging.borders_of_patches
    monkeypatch.setattr(merging, "borders_of_patches", lambda *a: rounds.append(1) or patches(*a))
    convex_hull(points).merged_facets(tolerance)
    assert len(rounds) > 1


def test_no_sliver_is_left_where_the_facets_are_about_as_small_as_the_tolerance():
    for seed in range(12):
        assert assert_sound(generate("sphere", 30, seed=seed) * (1, 0.3, 0.2), 0.1)


def test_merging_a_flat_hull_does_not_test_every_corner_for_every_edge(monkeypatch):
    hull, heights, height = (
        convex_hull(np.insert(generate("circle", 300), 2, 0, 1)),
        [],
        Plane.height,
    )
    monkeypatch.setattr(Plane, "height", lambda *a: heights.append(1) or height(*a))
    assert len(hull.merged_facets(1e-9)) == 1
    assert len(heights) < 10 * 300


def test_a_needle_has_no_facets():
    assert assert_sound(turned(np.argwhere(np.ones((9, 1, 1)))), 1e-9) == []
