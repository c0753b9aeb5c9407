"""Bounds, centroids and planes, and the measures of groups."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import shapely
import trimesh

from exacthull import convex_hull, generate, grouped_hulls

pytestmark = pytest.mark.usefixtures("engine")

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)
CENTROIDS = [
    ([(3, 4)], (3, 4)),
    ([(0, 0), (1, 3), (HALF, 1.5)], (HALF, 3 * HALF)),
    ([(0, 0), (6, 0), (3, 3), (0, 3)], (7 * THIRD, 4 * THIRD)),
    ([(1, 2, 3), (1, 2, 4)], (1, 2, 7 * HALF)),
    ([(0, 0, 0), (6, 6, 0), (3, 3, 3), (0, 0, 3)], (7 * THIRD, 7 * THIRD, 4 * THIRD)),
    ([(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (1, 1, 4.0)], (1, 1, 1)),
]


@pytest.mark.parametrize(("points", "centre"), CENTROIDS)
def test_the_centroid_is_of_the_hulls_own_dimension(points, centre):
    hull = convex_hull(points)
    assert hull.exact_centroid == centre
    assert hull.centroid.tolist() == list(map(float, centre))


def test_centroids_agree_with_shapely_and_trimesh():
    flat, solid = convex_hull(generate("disk", 30) + 3), convex_hull(generate("ball", 30) - 3)
    assert flat.centroid == pytest.approx(shapely.geometry.shape(flat).centroid.coords[0])
    mesh = trimesh.Trimesh(solid.coordinates, solid.vertices.searchsorted(solid.triangles))
    assert solid.centroid == pytest.approx(mesh.center_mass)
    assert solid.planes[:, :3] == pytest.approx(mesh.face_normals)


@pytest.mark.parametrize("ndim", [2, 3])
def test_an_empty_hull(ndim):
    hull = convex_hull([], ndim=ndim)
    assert (hull.bounds.shape, hull.centroid.shape, hull.planes.shape) == (
        (2, ndim),
        (ndim,),
        (0, ndim + 1),
    )
    assert np.isnan([*hull.bounds, hull.centroid]).all()
    with pytest.raises(ValueError, match="no centroid"):
        _ = hull.exact_centroid


def test_bounds_are_not_rounded():
    assert convex_hull(np.array([(2**60 + 1, 0), (5, 7), (9, -1)])).bounds.tolist() == [
        [5, -1],
        [2**60 + 1, 7],
    ]
    mixed = convex_hull([(Decimal("0.1"), THIRD), (0.1, 1 / 3), (0, 0)])
    assert mixed.bounds.tolist() == [[0, 0], [0.1, THIRD]]


def test_planes_follow_the_edges_and_the_facets():
    triangle = [(0, 0), (4, 0), (0, 3), (2, 0)]
    lines = [[0, -1, 0], [0.6, 0.8, -2.4], [-1, 0, 0]]
    assert convex_hull(triangle).planes.tolist() == lines
    assert convex_hull(triangle, keep_collinear=True).planes.tolist() == [lines[0], *lines]
    assert convex_hull(triangle[:2]).planes.tolist() == [[0, -1, 0], [0, 1, 0]]
    assert convex_hull([(*point, 2) for point in triangle]).planes.tolist() == [[0, 0, 1, -2]]
    corners = np.argwhere(np.ones((2, 2, 2))) + 1
    cube = convex_hull(corners)
    for facet, plane in zip(cube.facets, cube.planes, strict=True):
        assert np.flatnonzero(corners @ plane[:3] + plane[3] == 0).tolist() == sorted(facet)
        assert cube.centroid @ plane[:3] + plane[3] == -0.5
    assert not cube.planes.flags.writeable


def test_facets_too_small_for_a_float_add_up():
    points = generate("sphere", 300)
    area = convex_hull(points * 2.0**-537).surface_area
    assert area == round(convex_hull(points).surface_area) * 5e-324 > 0


@pytest.mark.parametrize(
    "names", [("disk", "area", "perimeter"), ("ball", "volume", "surface_area")]
)
def test_groups_have_their_hulls_measures_also_as_a_frame(names):
    points, labels = generate(names[0], 46), np.repeat(list("abcde"), [20, 1, 2, 3, 20])
    hulls = grouped_hulls(points, labels)
    frame = hulls.to_frame()
    assert (frame.index.tolist(), list(frame)) == (list("abcde"), ["vertex_count", *names[1:]])
    for name in names[1:]:
        each = [getattr(convex_hull(points[labels == label]), name) for label in "abcde"]
        assert getattr(hulls, name + "s").tolist() == frame[name].tolist() == each
    assert frame.vertex_count.tolist() == [len(hull.vertices) for hull in hulls.values()]
    assert hasattr(hulls, "perimeters") != hasattr(hulls, "surface_areas")
    assert grouped_hulls(points, points[:, :2] > 0).to_frame().index.nlevels == 2
