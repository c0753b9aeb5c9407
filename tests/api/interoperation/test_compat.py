import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import spatial

from exacthull import compat

TRIANGLE = [(0, 0), (1, 0), (0, 1)]


def by_facet(hull):
    """For each simplex, as a set: its equation, and the simplex opposite each of its corners."""
    facets = [frozenset(simplex) for simplex in hull.simplices.tolist()]
    opposite = [
        {corner: facets[other] for corner, other in zip(corners, others, strict=True)}
        for corners, others in zip(hull.simplices.tolist(), hull.neighbors, strict=True)
    ]
    return dict(zip(facets, zip(hull.equations, opposite, strict=True), strict=True))


def assert_matches(ours, theirs):
    for name in dir(theirs):
        expected = getattr(theirs, name)
        if not name.startswith("_"):
            found = getattr(ours, name)
            assert type(found) is type(expected), name
            assert getattr(found, "dtype", None) == getattr(expected, "dtype", None), name
            assert np.shape(found) == np.shape(expected), name
    for name in "points", "ndim", "npoints", "nsimplex", "min_bound", "max_bound":
        assert np.array_equal(getattr(ours, name), getattr(theirs, name)), name
    start = theirs.vertices.tolist().index(ours.vertices[0]) if ours.ndim == 2 else 0
    assert ours.vertices.tolist() == np.roll(theirs.vertices, -start).tolist()
    assert (ours.area, ours.volume) == pytest.approx((theirs.area, theirs.volume), rel=1e-12)
    our_facets, their_facets = by_facet(ours), by_facet(theirs)
    assert our_facets.keys() == their_facets.keys()
    for facet, (equation, opposite) in their_facets.items():
        assert our_facets[facet][0] == pytest.approx(equation, abs=1e-10)
        assert our_facets[facet][1] == opposite


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("width", [2, 3])
def test_it_matches_scipy_on_random_input(width):
    random = np.random.default_rng(width)
    for size in [width + 1, 5, 10, 30, 100, 300]:
        for draw in random.normal, random.uniform:
            points = draw(size=(size, width))
            assert_matches(compat.ConvexHull(points), spatial.ConvexHull(points))


@pytest.mark.parametrize("width", [2, 3])
def test_it_matches_scipy_as_points_are_added(width):
    first, *others = np.random.default_rng(0).normal(size=(4, 15, width))
    ours, theirs = compat.ConvexHull(first, True), spatial.ConvexHull(first, True)
    for chunk in others:
        ours.add_points(chunk)
        theirs.add_points(chunk)
        assert_matches(ours, theirs)
    with pytest.raises(ValueError, match="row 60: NaN"):
        ours.add_points(np.full((1, width), np.nan))
    ours.close()
    theirs.close()
    assert_matches(pickle.loads(pickle.dumps(ours)), theirs)
    for hull in ours, compat.ConvexHull(first):
        with pytest.raises(RuntimeError, match="incremental mode not enabled or already closed"):
            hull.add_points(first)


def test_scipy_draws_it():
    hull = compat.ConvexHull(np.random.default_rng(0).random((30, 2)))
    axes = Figure().subplots()
    spatial.convex_hull_plot_2d(hull, axes)
    assert np.array_equal(axes.collections[0].get_segments(), hull.points[hull.simplices])


def test_the_triangles_of_a_cube_share_their_planes_and_close_up():
    hull = compat.ConvexHull(np.argwhere(np.ones((3, 3, 3))))
    assert (hull.nsimplex, len(np.unique(hull.equations, axis=0))) == (12, 6)
    assert (hull.area, hull.volume, hull.points.dtype) == (24, 8, np.float64)
    for facet, (_, opposite) in by_facet(hull).items():
        assert all(facet - other == {corner} for corner, other in opposite.items())


@pytest.mark.parametrize("unit", [2.0**-1000, 2.0**1020, 10**30, Fraction(1, 3)])
def test_equations_at_any_scale(unit):
    hull = compat.ConvexHull([(0, 0), (4 * unit, 0), (0, 3 * unit)])
    assert hull.equations[1] == pytest.approx([0.6, 0.8, -2.4 * unit], rel=1e-15, abs=0)


def test_the_hull_is_that_of_the_exact_input():
    hull = compat.ConvexHull(np.array(TRIANGLE) + 2**60)
    assert (hull.vertices.tolist(), hull.volume) == ([0, 1, 2], 0.5)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([(1, 1)] * 3, "at one place"),
        ([(0, 0), (1, 1), (2, 2)], "on one line"),
        (np.eye(3), "in one plane"),
    ],
)
def test_flat_input_raises_scipys_own_error(points, cause):
    assert compat.QhullError is spatial.QhullError
    with pytest.raises(spatial.QhullError, match=cause):
        compat.ConvexHull(points)


def test_flat_input_without_scipy(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy.spatial", None)
    assert compat.QhullError is not spatial.QhullError
    with pytest.raises(compat.QhullError, match="flat"):
        compat.ConvexHull([(0, 0)])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((TRIANGLE, False, "Qt QJ"), "option 'QJ' is not supported"),
        ((TRIANGLE, False, "QG2"), "option 'QG2' is not supported"),
        ((np.eye(5, 4),), "expected 2 or 3 coordinates, found 4"),
        ((np.empty((0, 2)),), "no points given"),
    ],
)
def test_what_it_cannot_honour_is_refused_by_name(arguments, message):
    with pytest.raises(ValueError, match=message):
        compat.ConvexHull(*arguments)


def test_harmless_options_are_taken():
    assert compat.ConvexHull(TRIANGLE, qhull_options="Qt Qx").volume == 0.5


def test_a_bare_import_reaches_it_and_loads_nothing_heavy():
    script = """
import sys, exacthull
exacthull.distributed.convex_hull, exacthull.compat.ConvexHull([(0, 0), (1, 0), (0, 1)]).equations
print(sorted({"numba", "scipy", "dask", "shapely", "pandas"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
