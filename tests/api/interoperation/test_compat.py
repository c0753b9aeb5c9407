import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import spatial

from exacthull import compat, convex_hull, generate
from exacthull._interoperation import qhull_reports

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
        ((TRIANGLE, False, "Qt d"), "option 'd' is not supported"),
        ((TRIANGLE, False, "Qtq"), "option 'Qtq' is not supported"),
        ((TRIANGLE, False, "TV1"), "option 'TV1' is not supported"),
        ((TRIANGLE, False, "Qb1:0B1:0"), "option 'Qb1:0B1:0' is not supported"),
        ((TRIANGLE, False, "Qb1:0.0 QB1:0e0"), "option 'Qb1:0B1:0' is not supported"),
        ((TRIANGLE, False, "QG3"), "QG3 names no row"),
        ((np.eye(15, 13),), "found 13; hulls go up to 12"),
        ((np.empty((0, 2)),), "no points given"),
    ],
)
def test_what_it_cannot_honour_is_refused_by_name(arguments, message):
    with pytest.raises(ValueError, match=message):
        compat.ConvexHull(*arguments)


@pytest.mark.parametrize(
    "options",
    [
        "Qt Qx",
        "QbB Pp Qt",
        "Qt i",
        "Qbb Qz Q12",
        "FA Fx FS",
        "QR0 Qs",
        "C-0 C1e-9 A0.99 E1e-6 W0",
        "QJ1e-9",
        "Tv Ts T0 s n",
        "Qb0:-1B0:1",
        " ",
    ],
)
def test_options_that_scale_print_or_tune_change_nothing(options):
    hull = compat.ConvexHull(TRIANGLE, qhull_options=options)
    assert (hull.volume, hull.good, hull.coplanar.shape) == (0.5, None, (0, 3))


@pytest.mark.parametrize(
    ("points", "code"), [(np.eye(3), "QH6214"), ([(0, 0), (1, 1), (2, 2)], "QH6154")]
)
def test_errors_have_qhulls_codes(points, code):
    for kind in compat.ConvexHull, spatial.ConvexHull:
        with pytest.raises(spatial.QhullError, match=code):
            kind(points)


@pytest.mark.usefixtures("engine")
def test_under_qj_flat_input_has_two_sides():
    square = compat.ConvexHull([(x, y, 5) for x in (0, 1, 2) for y in (0, 2)], qhull_options="QJ")
    assert (square.vertices.tolist(), square.volume, square.area) == ([0, 1, 4, 5], 0, 8)
    assert square.equations.tolist() == [[0, 0, 1, -5]] * 2 + [[0, 0, -1, 5]] * 2
    for facet, (_, opposite) in by_facet(square).items():
        assert all(facet - other == {corner} for corner, other in opposite.items())
    segment = compat.ConvexHull([(0, 1), (1, 1), (3, 1)], qhull_options="QJ Qc")
    assert (segment.simplices.tolist(), segment.area) == ([[0, 2], [2, 0]], 6)
    assert segment.equations.tolist() == [[0, -1, 1], [0, 1, -1]]
    assert segment.coplanar.tolist() == [[1, 0, 0]]
    for points in [(1, 1)], [(1, 1, 1), (2, 2, 2)]:
        hull = compat.ConvexHull(points, qhull_options="QJ")
        width = len(points[0])
        assert (hull.simplices.shape, hull.neighbors.shape, hull.equations.shape) == (
            (0, width),
            (0, width),
            (0, width + 1),
        )


@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("options", ["Qc", "Qtc Qi"])
def test_coplanar_lists_the_points_that_scipy_does(width, options):
    points = np.argwhere(np.ones((4,) * width)) * 1.0
    ours, theirs = (
        kind(points, qhull_options=options) for kind in (compat.ConvexHull, spatial.ConvexHull)
    )
    assert ours.coplanar[:, 0].tolist() == sorted(theirs.coplanar[:, 0])
    assert ours.coplanar.dtype == theirs.coplanar.dtype
    for row, simplex, vertex in ours.coplanar:
        corners = ours.simplices[simplex]
        is_on = points[row].min() == 0 or points[row].max() == 3
        assert convex_hull(points[corners]).contains(points[row]) == is_on
        assert vertex == corners[((points[corners] - points[row]) ** 2).sum(axis=1).argmin()]


@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("options", ["QG4", "QG-4", "QG0", "QG-0"])
def test_good_is_scipys_facet_by_facet(width, options):
    def good(hull):
        return dict(zip(map(frozenset, hull.simplices.tolist()), hull.good.tolist(), strict=True))

    for first, more in np.random.default_rng(0).normal(size=(12, 2, 8, width)):
        first[[0, 4]] *= 2
        ours, theirs = (
            kind(first, True, options) for kind in (compat.ConvexHull, spatial.ConvexHull)
        )
        assert good(ours) == good(theirs)
        assert np.array_equal(ours.max_bound, theirs.max_bound)
        ours.add_points(more)
        assert good(ours) == good(spatial.ConvexHull(np.vstack([first, more]), False, options))


def test_good_for_a_corner():
    assert compat.ConvexHull(TRIANGLE, qhull_options="QV0").good.tolist() == [True, False, True]
    assert compat.ConvexHull(TRIANGLE, qhull_options="QV-0").good.tolist() == [False, True, False]


@pytest.mark.usefixtures("engine")
def test_a_wall_that_leans_by_rounding_is_reported_upright():
    # Li, Fe, O, FeO and FeO4, as shares of Fe and O, and energy per atom.
    points = np.array([(0, 0, 0), (1, 0, 0), (0, 1, 0), (0.5, 0.5, -1), (0.2, 0.8, 0.2)])
    assert (
        0
        < abs(convex_hull(points).planes[:, 2]).min(
            where=convex_hull(points).planes[:, 2] != 0, initial=1
        )
        < 1e-15
    )
    hull = compat.ConvexHull(points)
    assert np.unique(hull.simplices[hull.equations[:, -2] < 0]).tolist() == [0, 1, 2, 3]
    assert (points @ hull.equations[:, :-1].T + hull.equations[:, -1]).max() < 1e-15
    leaning = compat.ConvexHull([(0, 0), (0.3, 0), (0.1 + 0.2, 1)])
    assert leaning.equations[1].tolist() == [1, 0, -0.3]


def test_a_small_slope_that_the_corners_resolve_is_kept_and_so_is_a_slivers():
    assert compat.ConvexHull([(0, 0), (1, 0), (1 + 1e-14, 1)]).equations[1, 1] < 0
    turn = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    block = compat.ConvexHull(np.argwhere(np.ones((6, 6, 6))) @ turn)
    assert np.linalg.norm(block.equations[:, :3], axis=1) == pytest.approx(1, abs=1e-15)
    assert (block.points @ block.equations[:, :3].T + block.equations[:, 3]).max() < 1e-14


@pytest.mark.parametrize("seed", range(4))
def test_planes_support_a_hull_whose_axes_differ_in_scale(seed):
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]
    block = compat.ConvexHull(np.argwhere(np.ones((5, 5, 5))) @ turn * (1e10, 1, 1))
    heights = block.points @ block.equations[:, :3].T + block.equations[:, 3]
    assert (heights / (abs(block.equations[:, :3]) @ (1e10, 1, 1))).max() < 1e-8


def test_a_point_in_a_large_facet_is_not_tried_on_each_triangle(monkeypatch):
    tried, holds = [], qhull_reports._holds
    monkeypatch.setattr(qhull_reports, "_holds", lambda *given: tried.append(1) or holds(*given))
    base = np.vstack([generate("circle", 100), generate("disk", 100) / 2])
    cone = compat.ConvexHull(
        np.vstack([np.insert(base, 2, 0, axis=1), (0, 0, 1)]), qhull_options="Qc"
    )
    assert len(cone.coplanar) == 100 <= len(tried) < 150


def test_a_bare_import_reaches_it_and_loads_nothing_heavy():
    script = """
import sys, exacthull
exacthull.distributed.convex_hull, exacthull.compat.ConvexHull([(0, 0), (1, 0), (0, 1)]).equations
print(sorted({"numba", "scipy", "dask", "shapely", "pandas"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
