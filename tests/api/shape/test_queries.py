"""Distances, tolerances, grids and `covers`."""

from decimal import Decimal
from fractions import Fraction
from unittest import mock

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import InputError, convex_hull, generate, grouped_hulls
from exacthull._routing.choice import fresh_ledger
from exacthull._routing.distances import Boundary
from exacthull.fast.measures import distance
from exacthull.fast.tuning import PlanarTuning
from exacthull.proofs.bounds.kernels.tracing import traced
from tests.api.shape.brute_force import clouds, root, squared_distance, whole
from tests.fast.spatial.shapes import HARD_TO_GROW

TRIANGLE = [(0, 0), (1, 0), (0, 1)]


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("dimension", [2, 3])
@settings(max_examples=40)
@given(data=st.data())
def test_distances_and_tolerances(dimension, data):
    points = data.draw(clouds(dimension, 12))
    hull, (at, scale) = convex_hull(points[:6]), whole(points)
    ring = hull.vertices.tolist()
    faces = (
        list(zip(ring, ring[1:] + ring[:1], strict=True))
        if dimension == 2
        else hull.facets or [ring]
    )
    squares = [
        min(squared_distance([at[i] for i in face], p, dimension) for face in faces) / scale**2
        for p in at
    ]
    places = hull.locate(points).tolist()
    right = [
        -place * max(root(square), 5e-324) for place, square in zip(places, squares, strict=True)
    ]
    assert hull.distance(points).tolist() == right
    for tolerance in {abs(right[-1]), abs(right[-1]) / 2} - {np.inf}:
        near = [
            0 if square <= Fraction(tolerance) ** 2 else place
            for place, square in zip(places, squares, strict=True)
        ]
        assert hull.locate(points, tolerance=tolerance).tolist() == near


@pytest.mark.parametrize("name", ["circle", "sphere", *HARD_TO_GROW])
def test_the_boxes_lose_no_simplex(name):
    points = HARD_TO_GROW[name](60) if name in HARD_TO_GROW else generate(name, 60)
    queries = (
        np.random.default_rng(0).normal(size=(12, points.shape[1]))
        * 2.0 ** np.arange(-6, 6)[:, None]
    )
    found = []
    for route in "reference", "screen", "compiled":
        with fresh_ledger(route):
            found.append(convex_hull(points).distance(queries).tolist())
    assert found[0] == found[1] == found[2]


@pytest.mark.parametrize("scale", [1, 2.0**-390, 2.0**390])
@pytest.mark.parametrize("name", ["disk", "circle", "parabola", "lattice"])
def test_trying_every_edge_gives_what_the_tree_does(name, scale, monkeypatch):
    """A lattice of queries has ties between edges, and points square to a vertex."""
    lattice = np.mgrid[-20:21, -20:21].reshape(2, -1).T / 8
    octagon = lattice[(abs(lattice).sum(axis=1) < 2) & (abs(lattice).max(axis=1) < 1.5)]
    hull = convex_hull((octagon if name == "lattice" else generate(name, 200)) * scale)
    queries = np.vstack([lattice, generate("gaussian", 3000)]) * scale
    found = hull.distance(queries)
    monkeypatch.setattr(PlanarTuning, "few_edges", 0)
    assert np.array_equal(found, hull.distance(queries))


@pytest.mark.parametrize("unit", [1, 0.1])
def test_distances_where_an_edge_and_a_vertex_tie(unit):
    """On the perpendiculars at the ends of each edge, and within ulps of them."""
    ring = np.array([(0, 0), (7, 1), (7, 4), (3, 6), (-1, 2)]) * float(unit)
    normals = (np.roll(ring, -1, axis=0) - ring) @ [[0, -1], [1, 0]]
    ends = ring, np.roll(ring, -1, axis=0)
    ties = np.vstack([end + far * normals for end in ends for far in (2.0**-50, 2.0**-20, 1, 9)])
    queries = np.vstack([ties, np.nextafter(ties, [99, -99]), np.nextafter(ties, [-99, -99])])
    with fresh_ledger("reference"):
        right = convex_hull(ring).distance(queries).tolist()
    assert convex_hull(ring).distance(queries).tolist() == right


@pytest.mark.parametrize("name", ["disk", "ball"])
@pytest.mark.parametrize("kind", ["round", "box", "segment", "point"])
def test_usual_distances_are_compiled(name, kind, monkeypatch):
    """From the side of a box, many distances are midway between two floats."""
    points, queries = generate(name, 300), generate(name, 3000, seed=1) * 1.5
    kinds = {
        "round": points,
        "box": np.sign(points) / 3,
        "segment": points[:2],
        "point": points[:1],
    }
    hull = convex_hull(kinds[kind])
    with fresh_ledger("screen"):
        right = hull.distance(queries[:60]).tolist()
    monkeypatch.setattr(Boundary, "_squares", lambda self, points: [] if len(points) == 0 else None)
    assert hull.distance(queries)[:60].tolist() == right


@pytest.mark.parametrize("name", ["disk", "ball"])
@pytest.mark.parametrize("dtype", [float, object])
def test_a_tolerance_costs_a_distance_only_near_the_boundary(name, dtype):
    hull, queries = convex_hull(generate(name, 300)), generate(name, 5000, seed=1)
    distances = hull.distance(queries)
    right = np.where(abs(distances) < 1e-3, 0, -np.sign(distances))
    with (
        fresh_ledger("screen"),
        mock.patch.object(
            Boundary, "_squares", autospec=True, side_effect=Boundary._squares
        ) as exactly,
    ):
        assert np.array_equal(hull.locate(queries.astype(dtype), tolerance=1e-3), right)
    assert 0 < np.sum(right == 0) <= len(exactly.call_args_list[0].args[1]) < 100


@pytest.mark.parametrize("name", ["circle", "sphere", "cylinder"])
def test_a_search_meets_few_boxes(name, monkeypatch):
    """Counted on the kernel's source, for sixteen times the vertices."""
    met, counts = [], []

    def square(*arguments):
        met.append(1)
        return distance._square.py_func(*arguments)

    leaves = {name: getattr(distance, name) for name in ("_from_edge", "_from_triangle")}
    search = traced(distance.boundary_distances, _square=square, **leaves)
    monkeypatch.setattr("exacthull.fast.kernels.boundary_distances", search)
    monkeypatch.setattr(PlanarTuning, "few_edges", 0)
    for size in 250, 4000:
        points = HARD_TO_GROW[name](size) if name in HARD_TO_GROW else generate(name, size)
        met.clear()
        convex_hull(points).distance(np.random.default_rng(0).normal(size=(40, points.shape[1])))
        counts.append(len(met))
    assert 0 < counts[1] < 3 * counts[0]


@pytest.mark.usefixtures("engine")
def test_a_tolerance_is_answered_exactly():
    hull = convex_hull(TRIANGLE)
    assert (hull.contains((0.1, 0.9)), hull.contains((0.1, 0.9), tolerance=1e-15)) == (False, True)
    assert [
        hull.locate((0.5, -0.1), tolerance=t) for t in (0.1, Decimal("0.1"), np.float32(0.1))
    ] == [0, -1, 0]
    speck = Fraction(1, 10**400)
    assert [hull.locate((speck, 0.5), tolerance=t) for t in (speck, speck / 2)] == [0, 1]
    assert hull.distance((speck, 0.5)) < 0
    for tolerance in -1, np.nan, np.inf, "1", None:
        with pytest.raises(ValueError, match="tolerance must be"):
            hull.locate(TRIANGLE, tolerance=tolerance)


def test_a_grid_gives_a_grid_and_a_contour_a_list():
    hull, grid = convex_hull([(0, 0), (3, 0), (0, 3)]), np.moveaxis(np.indices((3, 5)), 0, -1)
    assert np.array_equal(hull.contains(grid), grid.sum(axis=2) <= 3)
    assert hull.distance(grid).shape == hull.lower_envelope().gap(grid).shape == (3, 5)
    assert hull.locate(grid[:, :1]).shape == (3,)
    assert convex_hull(np.eye(3)).locate(np.zeros((2, 1, 4, 3))).shape == (2, 1, 4)
    with pytest.raises(InputError, match="expected 2 coordinates, found 3"):
        hull.locate(np.zeros((2, 4, 3)))


def test_covers():
    hull, inner, astride = (
        convex_hull([(0, 0), (4, 0), (0, 4)]),
        shapely.box(0, 0, 2, 2),
        shapely.box(1, 1, 3, 3),
    )
    for other, right in (inner, True), (astride, False), (shapely.Polygon(), True):
        assert hull.covers(other) is hull.covers(convex_hull(other)) is right
    geometries = [inner, astride, shapely.Polygon(), shapely.Point(2, 2)]
    assert hull.covers(geometries).tolist() == [True, False, True, True]
    assert hull.covers(grouped_hulls([inner, astride], list("ab"))).tolist() == [True, False]
    assert (hull.covers(TRIANGLE), hull.covers(np.array([(1, 1), (9, 9)]))) == (True, False)
    with pytest.raises(InputError, match="expected 2 coordinates"):
        hull.covers(convex_hull(np.eye(3)))
