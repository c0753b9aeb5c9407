"""The guarantees of `simplified` and `merged_facets`, checked exactly."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import convex_hull, generate
from tests.api.shape.brute_force import clouds, dot, exact, minus, squared_distance

SHARES = st.sampled_from(
    [0, Fraction(1, 10**12), Fraction(1, 30), Fraction(1, 8), Fraction(1, 4), 1, 2]
)


def turned(points, seed=0):
    return points @ np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]


def extent(points):
    return max(max(axis) - min(axis) for axis in zip(*exact(points), strict=True))


@settings(max_examples=40)
@given(st.one_of(clouds(2, 9), clouds(3, 7)), SHARES)
def test_all_points_are_near_and_no_vertex_could_go(points, share):
    hull, at, tolerance = convex_hull(points), exact(points), share * extent(points)
    fewer = hull.simplified(tolerance)
    rows = fewer.vertices.tolist()

    def serves(kept):
        return bool(kept) and all(
            squared_distance([at[row] for row in kept], p, len(p) + 1) <= tolerance**2 for p in at
        )

    assert set(rows) <= set(hull.vertices.tolist())
    assert fewer == convex_hull(points[sorted(rows)])._renumbered(np.sort(rows))
    assert serves(rows)
    assert not any(serves(set(rows) - {row}) for row in rows)
    assert sorted(exact(convex_hull(points[::-1]).simplified(tolerance).coordinates)) == sorted(
        at[row] for row in rows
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


def assert_sound(points, tolerance):
    hull, at = convex_hull(points), exact(points)
    faces = [face.tolist() for face in hull.merged_facets(tolerance)]
    assert faces == sorted(faces)
    assert all(len(set(face)) == len(face) > 2 and face[0] == min(face) for face in faces)
    if hull.dimension == 3:
        sides = Counter(
            side for face in faces for side in zip(face, face[1:] + face[:1], strict=True)
        )
        assert all(count == sides[b, a] == 1 for (a, b), count in sides.items())
        assert len({row for face in faces for row in face}) - len(sides) // 2 + len(faces) == 2
    normals = [
        np.cross(minus(at[b], at[a]), minus(at[c], at[a])) for a, b, c in hull.triangles.tolist()
    ]
    for face in faces:
        spans = (([dot(n, at[row]) for row in face], dot(n, n)) for n in normals)
        assert any(
            (max(heights) - min(heights)) ** 2 <= 4 * Fraction(tolerance) ** 2 * size
            for heights, size in spans
        )
    return faces


@given(clouds(3, 14), SHARES)
def test_merged_facets_close_up_and_are_flat_enough(points, share):
    faces = assert_sound(points, share * extent(points))
    assert share or faces == [facet.tolist() for facet in convex_hull(points).facets]


def test_a_thin_plate_keeps_its_two_sides_and_a_noisy_prism_its_walls():
    assert len(assert_sound(turned(np.argwhere(np.ones((5, 5, 1)))), 1e-9)) == 2
    ring = np.column_stack([np.cos(np.arange(12) * np.pi / 6), np.sin(np.arange(12) * np.pi / 6)])
    prism = turned(np.vstack([np.insert(ring, 2, z, axis=1) for z in range(6)])).round(6)
    assert sorted(map(len, assert_sound(prism, 1e-4))) == [4] * 12 + [12] * 2
    assert 6 < len(assert_sound(generate("sphere", 80), 0.1)) < 80
