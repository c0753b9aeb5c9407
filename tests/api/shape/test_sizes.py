"""Diameters, widths, rectangles and balls."""

from fractions import Fraction
from itertools import combinations_with_replacement, pairwise, permutations

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

from exacthull import convex_hull, generate
from exacthull.fast import kernels
from tests.api.shape.brute_force import (
    as_float,
    clouds,
    dot,
    exact,
    in_span,
    mean,
    minus,
    root,
    subsets,
    whole,
)


@pytest.mark.usefixtures("engine")
@given(clouds(2) | clouds(3))
def test_the_diameter_and_its_first_pair(points):
    hull, at = convex_hull(points), exact(points)
    pairs = combinations_with_replacement(sorted(hull.vertices.tolist()), 2)
    square, pair = min((-dot(minus(at[i], at[j]), minus(at[i], at[j])), [i, j]) for i, j in pairs)
    assert (hull.diameter, hull.farthest_pair.tolist()) == (root(-square), pair)


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("name", ["sphere", "ball", "paraboloid"])
def test_the_diameter_of_several_clusters(name):
    points = generate(name, 400)
    assert convex_hull(points).diameter == pytest.approx(pdist(points).max(), rel=1e-15)


@pytest.mark.usefixtures("engine")
@given(clouds(2))
def test_the_width_and_the_rectangle(points):
    hull = convex_hull(points, keep_collinear=True)
    (ring, scale), box = whole(convex_hull(points).coordinates), hull.minimum_rectangle()
    areas, widths, spans = {}, [], {}
    for a, b in permutations(ring, 2):
        u = minus(b, a)
        s, t = ([dot(minus(p, a), axis) for p in ring] for axis in (u, (-u[1], u[0])))
        spans[a, b] = [(min(s), min(t)), (max(s), min(t)), (max(s), max(t)), (min(s), max(t))]
        areas[a, b] = Fraction((max(s) - min(s)) * (max(t) - min(t)), dot(u, u) * scale**2)
        widths.append(Fraction((max(t) - min(t)) ** 2, dot(u, u) * scale**2))
    area, width = min(areas.values(), default=0), min(widths, default=0)
    assert (hull.width, box.exact_area, box.area) == (root(width), area, as_float(area))
    corners = ring * 4
    if len(ring) > 1:
        a, b = next(edge for edge in pairwise([*ring, ring[0]]) if areas[edge] == area)
        x, y = (Fraction(part, dot(minus(b, a), minus(b, a))) for part in minus(b, a))
        corners = [(a[0] + s * x - t * y, a[1] + s * y + t * x) for s, t in spans[a, b]]
    assert box.corners.tolist() == [[as_float(Fraction(x, scale)) for x in p] for p in corners]


@pytest.mark.usefixtures("engine")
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
    corners, scale = whole(hull.coordinates)
    options = []
    for some in subsets(corners, points.shape[1] + 1):
        # That is twice as far from the first corner as the centre is.
        if twice := in_span(some, lambda side: dot(side, side)):
            weights = [twice[0] + sum(twice), *twice[1:]]
            ways = (
                [dot(weights, axis) for axis in zip(*(minus(q, p) for q in some), strict=True)]
                for p in corners
            )
            squares = [dot(way, way) for way in ways]
            options.append((Fraction(max(squares), sum(weights) ** 2), squares, weights, some))
    square, squares, weights, some = min(options)
    assert ball.center.tolist() == [as_float(part / scale) for part in mean(weights, some)]
    assert ball.radius == root(square / scale**2)
    is_on = [each == max(squares) for each in squares]
    assert ball.rows.tolist() == sorted(hull.vertices[is_on])


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("ndim", [2, 3])
def test_no_points(ndim):
    hull, flat = convex_hull([], ndim=ndim), convex_hull([])
    ball, box = hull.minimum_ball(), flat.minimum_rectangle()
    assert (hull.diameter, hull.farthest_pair.size, ball.radius, ball.rows.size) == (0, 0, 0, 0)
    assert (flat.width, box.exact_area, box.corners.shape) == (0, 0, (0, 2))
    assert hull.simplified(1) == hull.intersection(hull) == hull
    assert hull.lower_envelope().vertices.size == 0
    assert (hull.distance([0] * ndim), hull.locate([0] * ndim, tolerance=9)) == (np.inf, -1)
    assert np.isnan(hull.upper_envelope(1).gap([0] * ndim))
