"""Diameters, widths, rectangles and balls."""

from fractions import Fraction
from itertools import combinations_with_replacement, permutations

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

from exacthull import convex_hull, generate
from exacthull.fast import kernels
from tests.api.shape.brute_force import as_float, clouds, dot, exact, in_span, minus, root, subsets

pytestmark = pytest.mark.usefixtures("engine")


@given(clouds(2) | clouds(3))
def test_the_diameter_and_its_first_pair(points):
    hull, at = convex_hull(points), exact(points)
    pairs = combinations_with_replacement(sorted(hull.vertices.tolist()), 2)
    square, pair = min((-dot(minus(at[i], at[j]), minus(at[i], at[j])), [i, j]) for i, j in pairs)
    assert (hull.diameter, hull.farthest_pair.tolist()) == (root(-square), pair)


@pytest.mark.parametrize("name", ["sphere", "ball", "paraboloid"])
def test_the_diameter_of_several_clusters(name):
    points = generate(name, 400)
    assert convex_hull(points).diameter == pytest.approx(pdist(points).max(), rel=1e-15)


@given(clouds(2))
def test_the_width_and_the_rectangle(points):
    hull = convex_hull(points, keep_collinear=True)
    ring, box = exact(convex_hull(points).coordinates), hull.minimum_rectangle()
    options = {}
    for a, b in permutations(ring, 2):
        u = minus(b, a)
        s, t = ([dot(minus(p, a), axis) / dot(u, u) for p in ring] for axis in (u, (-u[1], u[0])))
        corners = [(min(s), min(t)), (max(s), min(t)), (max(s), max(t)), (min(s), max(t))]
        placed = [(a[0] + x * u[0] - y * u[1], a[1] + x * u[1] + y * u[0]) for x, y in corners]
        options[a, b] = (
            (max(s) - min(s)) * (max(t) - min(t)) * dot(u, u),
            (max(t) - min(t)) ** 2 * dot(u, u),
            placed,
        )
    area, width = (
        min((option[i] for option in options.values()), default=Fraction()) for i in (0, 1)
    )
    assert (hull.width, box.exact_area, box.area) == (root(width), area, as_float(area))
    along_edges = (
        options[edge] for edge in zip(ring, ring[1:] + ring[:1], strict=True) if edge in options
    )
    corners = next((placed for size, _, placed in along_edges if size == area), ring * 4)
    assert box.corners.tolist() == [list(map(as_float, corner)) for corner in corners]


def test_rectangles_of_usual_data_are_compiled_and_shapelys():
    for seed in range(20):
        points = generate("disk", 100, seed=seed) + 500
        hull, corners = convex_hull(points), np.empty((4, 2))
        box, theirs = (
            hull.minimum_rectangle(),
            shapely.oriented_envelope(shapely.multipoints(points)),
        )
        assert box.area == pytest.approx(theirs.area, rel=1e-6)
        assert kernels.smallest_rectangle(hull.coordinates.copy(), corners)[0] == box.area
        assert np.array_equal(corners, box.corners)


@given(st.one_of(clouds(2, 7), clouds(3, 6)))
def test_the_ball(points):
    hull, ball = convex_hull(points), convex_hull(points).minimum_ball()
    corners = exact(hull.coordinates)
    centres = (
        in_span(some, lambda side: dot(side, side) / 2)[1]
        for some in subsets(corners, points.shape[1] + 1)
    )
    square, centre = min(
        (max(dot(minus(p, c), minus(p, c)) for p in corners), c) for c in centres if c
    )
    assert (ball.center.tolist(), ball.radius) == (list(map(as_float, centre)), root(square))
    is_on = [dot(minus(p, centre), minus(p, centre)) == square for p in corners]
    assert ball.rows.tolist() == sorted(hull.vertices[is_on])


@pytest.mark.parametrize("ndim", [2, 3])
def test_no_points(ndim):
    hull, flat = convex_hull([], ndim=ndim), convex_hull([])
    assert (
        hull.diameter,
        hull.farthest_pair.size,
        hull.minimum_ball().radius,
        hull.minimum_ball().rows.size,
    ) == (0, 0, 0, 0)
    assert (
        flat.width,
        flat.minimum_rectangle().exact_area,
        flat.minimum_rectangle().corners.shape,
    ) == (0, 0, (0, 2))
    assert (hull.simplified(1), hull.intersection(hull), hull.lower_envelope().vertices.size) == (
        hull,
        hull,
        0,
    )
    assert (hull.distance([0] * ndim), hull.locate([0] * ndim, tolerance=9)) == (np.inf, -1)
    assert np.isnan(hull.upper_envelope(1).gap([0] * ndim))
