"""The one right answer, above three dimensions."""

import math
import pickle
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest
import scipy.spatial
from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import HullND, InputError, WrongHull, convex_hull, verify
from exacthull.fast.tuning import HigherTuning
from tests.reference.higher import brute_force

SCALES = [1, 2.0**-1074, 2.0**-520, 2.0**1000]


def cube(d):
    """With all its lattice points, twice."""
    points = list(product((-1, 0, 1), repeat=d)) * 2
    return points, 2**d, 2 * d, 2**d


def cross_polytope(d):
    points = [tuple(s * (i == j) for j in range(d)) for i in range(d) for s in (2, 1, -2)]
    return points, 2 * d, 2**d, Fraction(4**d, math.factorial(d))


def cell_24():
    points = sorted({p for a, b in product((1, -1), repeat=2) for p in permutations((a, b, 0, 0))})
    return [*points, (0, 0, 0, 0), (1, 0, 0, 0)], 24, 24, 8


def cyclic(n, d):
    """For even d. Its lower facets are the sets of pairs of neighbours, and fill it with cones."""
    cells = [
        (0, *(t for i in firsts for t in (i, i + 1)))
        for firsts in combinations(range(1, n - 1), d // 2)
        if all(b - a > 1 for a, b in pairwise(firsts))
    ]
    volume = sum(math.prod(b - a for a, b in combinations(cell, 2)) for cell in cells)
    points = [tuple(t**k for k in range(1, d + 1)) for t in range(n)]
    facets = n * math.comb(n - d // 2, d // 2) // (n - d // 2)
    return points, n, facets, Fraction(volume, math.factorial(d))


KNOWN = {
    "4-cube": cube(4),
    "5-cube": cube(5),
    "4-cross": cross_polytope(4),
    "8-cross": cross_polytope(8),
    "24-cell": cell_24(),
    "cyclic 4": cyclic(14, 4),
    "cyclic 6": cyclic(11, 6),
}


def as_float(value):
    return float(value) if value < 2**1024 else math.inf


@pytest.mark.parametrize("scale", SCALES)
@pytest.mark.parametrize("name", KNOWN)
def test_known_polytopes(engine, name, scale):
    points, vertices, facets, volume = KNOWN[name]
    hull = convex_hull(np.array(points) * scale)
    assert isinstance(hull, HullND)
    assert (len(hull.vertices), len(hull.facets)) == (vertices, facets)
    assert hull.exact_volume == volume * Fraction(scale) ** hull.dimension
    assert hull.volume == as_float(hull.exact_volume)
    assert hull.simplices.tolist() == convex_hull(points).simplices.tolist()


def test_twelve_dimensions():
    points, vertices, facets, volume = cross_polytope(12)
    hull = convex_hull(points)
    assert (len(hull.vertices), len(hull.facets), hull.volume) == (vertices, facets, float(volume))


def test_a_solid_in_five_dimensions_has_its_own_vertices(engine):
    solid = np.random.default_rng(0).integers(-9, 10, (300, 3))
    hull = convex_hull(solid @ [[0, 1, 2, 0, -1], [0, 0, 1, 3, 1], [0, 2, 4, 1, 5]] + 0.5)
    assert hull.vertices.tolist() == convex_hull(solid).vertices.tolist()
    assert (hull.dimension, hull.volume, hull.surface_area, hull.facets) == (3, 0, 0, ())
    assert (hull.simplices.shape, hull.planes.shape) == ((0, 5), (0, 6))


def test_a_hull_that_lacks_one_dimension_is_its_own_facet(engine):
    hull = convex_hull([(x, y, 5, z) for x, y, z in product((0, 1, 2), repeat=3)])
    assert [facet.tolist() for facet in hull.facets] == [hull.vertices.tolist()]
    assert (len(hull.simplices), hull.volume, hull.surface_area) == (6, 0, 16)
    assert (hull.planes.tolist(), hull.centroid.tolist()) == ([[0, 0, 1, 0, -5]], [1, 1, 5, 1])


@pytest.mark.parametrize("count", [0, 1, 2])
def test_next_to_no_points(engine, count):
    points = np.array([(1, 2, 3, 4), (1, 2, 3, 7)])[:count]
    hull = convex_hull(points, ndim=4)
    assert (hull.dimension, hull.vertices.tolist()) == (count - 1, list(range(count)))
    assert (hull.volume, hull.exact_volume, hull.surface_area) == (0, 0, 0)
    assert hull.diameter == (3 if count == 2 else 0)
    assert hull.locate([(1, 2, 3, 4), (1, 2, 3, 5)]).tolist() == [[-1, -1], [0, -1], [0, 0]][count]
    assert hull.lower_envelope().vertices.tolist() == [0][:count]
    assert hull.bounds.shape == (2, 4)
    verify(points, range(count), ndim=4)


@settings(max_examples=40)
@given(brute_force.lattices(), st.sampled_from([1, 0.1, 2.0**-1074, 1e300, Fraction(1, 3), 2**62]))
def test_every_route_gives_the_hull_of_the_definition(engine, lattice, scale):
    points = [[scale * x for x in point] for point in lattice]
    with HigherTuning.tuned(sieve_rows=6, sample_power=0.95, rows_per_simplex=1, most_survivors=1):
        hull = convex_hull(points, ndim=len(points[0]))
    vertices, facets = brute_force.hull(points)
    assert hull.vertices.tolist() == vertices
    assert hull.dimension == brute_force.dimension(brute_force.exact(points))
    if hull.dimension == len(points[0]):
        assert [facet.tolist() for facet in hull.facets] == facets
    for simplex in hull.simplices:
        corners = brute_force.exact([points[row] for row in simplex])
        assert brute_force.dimension(corners) == len(simplex) - 1


@pytest.mark.parametrize(("d", "n"), [(4, 30_000), (5, 2000), (6, 200), (7, 60), (8, 30)])
def test_on_random_clouds_the_simplices_are_qhulls(d, n):
    points = np.random.default_rng(d).standard_normal((n, d))
    hull, theirs = convex_hull(points), scipy.spatial.ConvexHull(points)
    order = np.lexsort(np.sort(theirs.simplices).T[::-1])
    assert hull.simplices.tolist() == np.sort(theirs.simplices)[order].tolist()
    assert hull.planes == pytest.approx(theirs.equations[order], abs=1e-9)
    assert (hull.volume, hull.surface_area) == pytest.approx((theirs.volume, theirs.area))


def test_a_hull_on_which_qhull_errs():
    """A far origin leaves the cube's corners exact, but within Qhull's tolerance of one another."""
    points = np.array(list(product((0, 1), repeat=5))) + 2.0**50
    with pytest.raises(scipy.spatial.QhullError):
        scipy.spatial.ConvexHull(points)
    hull = convex_hull(points)
    assert (len(hull.vertices), len(hull.facets), hull.volume) == (32, 10, 1)


@pytest.mark.parametrize("dtype", ["float32", "int16", "uint64", ">f8", "longdouble", object])
def test_number_types_and_layouts(engine, dtype):
    points = np.random.default_rng(1).integers(0, 50, (250, 4))
    hull = convex_hull(np.asfortranarray(points.astype(dtype)))
    assert hull == convex_hull(points.tolist())
    assert hull.exact_volume == Fraction(round(24 * scipy.spatial.ConvexHull(points).volume), 24)


def test_integers_beyond_floats_are_not_rounded(engine):
    points = np.array([*product((0, 2), repeat=4), (1, 1, 1, 3)]) + 2**60
    assert len(convex_hull(points).vertices) == 17


@pytest.mark.parametrize("rows", [30, 20_000])
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_bad_row_is_named_or_skipped(engine, rows, bad):
    points = np.random.default_rng(0).standard_normal((rows, 4))
    points[17, 3] = bad
    with pytest.raises(InputError, match="row 17"):
        convex_hull(points)
    if rows < 100:
        skipped = convex_hull(points, skip_invalid=True)
        points[17] = points[0]
        assert skipped == convex_hull(points)


@pytest.mark.parametrize("shape", [(2, 5), (3, 12), (4, 4), (5, 6), (1, 4)])
def test_no_more_rows_than_columns_look_transposed(shape):
    points = np.eye(*shape)
    for given_as in points, points.tolist():
        with pytest.raises(InputError, match=f"looks transposed.*ndim={shape[1]}"):
            convex_hull(given_as)
        assert convex_hull(given_as, ndim=shape[1]).dimension == shape[0] - 1


def test_what_cannot_be_had_is_refused():
    points = np.eye(6, 5)
    with pytest.raises(InputError, match="found 13; hulls go up to 12"):
        convex_hull(np.eye(20, 13))
    with pytest.raises(InputError, match="expected 4 coordinates, found 5"):
        convex_hull(points, ndim=4)
    with pytest.raises(ValueError, match="unknown 5D algorithm"):
        convex_hull(points, algorithm="graham")
    with pytest.raises(ValueError, match="keep_collinear is for 2D"):
        convex_hull(points, keep_collinear=True)
    with pytest.raises(ValueError, match="5D hull cannot be drawn"):
        convex_hull(points, algorithm="quickhull").plot()


def test_too_many_facets_are_refused(engine, monkeypatch):
    monkeypatch.setenv("EXACTHULL_MAX_FACETS", "3e3")
    with pytest.raises(InputError, match=r"more than 3,000.*EXACTHULL_MAX_FACETS"):
        convex_hull(np.random.default_rng(0).standard_normal((150, 12)))
    monkeypatch.setenv("EXACTHULL_MAX_FACETS", "lots")
    with pytest.raises(ValueError, match="must be a positive number"):
        convex_hull(np.eye(5, 4))


def test_it_is_immutable_and_pickles():
    hull = convex_hull(KNOWN["24-cell"][0])
    copy = pickle.loads(pickle.dumps(hull))
    assert (copy, hash(copy), repr(copy)) == (
        hull,
        hash(hull),
        "<HullND: 24 vertices, dimension 4>",
    )
    assert copy.simplices.tolist() == hull.simplices.tolist()
    assert not any(a.flags.writeable for a in (hull.simplices, hull.facets[0], hull.planes))
    with pytest.raises(AttributeError, match="immutable"):
        hull.volume = 1


def test_verify(engine):
    points = np.random.default_rng(0).integers(0, 7, (400, 4))
    vertices = convex_hull(points).vertices.tolist()
    verify(points, vertices, canonical=True)
    verify(points, vertices[::-1])
    with pytest.raises(WrongHull, match="missing") as fault:
        verify(points, vertices[1:])
    assert list(fault.value.rows) == vertices[:1]
    inner = int(abs(points - 3).sum(axis=1).argmin())
    with pytest.raises(WrongHull, match=f"not a vertex.*row {inner}"):
        verify(points, [*vertices, inner])
