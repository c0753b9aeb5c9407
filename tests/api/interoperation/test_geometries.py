import json
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import shapely
from shapely.geometry import shape

from exacthull import HullAccumulator, InputError, convex_hull, generate, grouped_hulls

POINTS = generate("disk", 40)


class GeoFrame(pd.DataFrame):
    """As in geopandas, the class has a `geometry` that names the active column."""

    geometry = property(lambda self: self["shape"])


@pytest.mark.parametrize(
    "make",
    [
        shapely.multipoints,
        shapely.linestrings,
        shapely.polygons,
        shapely.points,
        lambda points: list(shapely.points(points)),
        lambda points: pd.Series(shapely.points(points), index=range(40, 0, -1)),
        lambda points: GeoFrame({"id": 0, "size": 1.5, "shape": shapely.points(points)}),
        lambda points: [shapely.Polygon(), *shapely.linestrings(points.reshape(4, 10, 2))],
        lambda points: points[:, None, :],
    ],
)
def test_geometries_and_contours_go_in(make):
    assert convex_hull(make(POINTS)) == convex_hull(POINTS)


def test_a_contour_keeps_its_type():
    hull = convex_hull(np.array([[(0, 0)], [(0, 5)], [(1, 1)], [(5, 0)]], np.int32))
    assert (hull.vertices.tolist(), hull.coordinates.dtype) == ([0, 3, 1], np.int32)
    with pytest.raises(InputError, match=r"shape \(4, 2, 2\)"):
        convex_hull(np.zeros((4, 2, 2)))


def test_z_makes_a_spatial_hull():
    ball = generate("ball", 20)
    assert convex_hull(shapely.multipoints(ball)) == convex_hull(ball)


def test_an_empty_geometry_has_an_empty_hull():
    assert convex_hull(shapely.Point()) == convex_hull(shapely.Polygon()) == convex_hull([])


@pytest.mark.parametrize(
    ("items", "message"),
    [
        ([None, shapely.Point(0, 0)], "geometry 0 is missing"),
        ([shapely.Point(0, 0), (1, 2)], "geometry 1 is missing, or is no geometry"),
        ([shapely.Point(0, 0), shapely.Point()], "geometry 1 is an empty point"),
        ([shapely.Point(0, 0, 0), shapely.Point(1, 1)], "geometry 1 has no z"),
        ([shapely.Point(0, 0), shapely.Point(np.inf, 1)], "row 1: infinity"),
    ],
)
def test_bad_geometries_are_named(items, message):
    with pytest.raises(InputError, match=message):
        convex_hull(items)


def test_a_bad_geometry_in_a_stream_names_its_chunk():
    accumulator = HullAccumulator()
    accumulator.add(POINTS)
    with pytest.raises(InputError, match="chunk from row 40 on: geometry 1 is missing"):
        accumulator.add([shapely.Point(0, 0), None])


def test_locating_geometries():
    hull = convex_hull([(0, 0), (2, 0), (0, 2)])
    assert hull.locate(shapely.Point(1, 1)).tolist() == 0
    assert hull.locate(shapely.points([(0.5, 0.5, 9), (3, 3, 9)])).tolist() == [1, -1]


@pytest.mark.usefixtures("engine")
def test_a_label_for_each_geometry():
    lines = [shapely.LineString(part) for part in np.split(POINTS, [5, 5, 20])]
    hulls = grouped_hulls(lines, ["a", "empty", "b", "a"])
    assert list(hulls) == ["a", "empty", "b"]
    assert hulls["empty"] == convex_hull([])
    expected = grouped_hulls(POINTS, ["a"] * 5 + ["b"] * 15 + ["a"] * 20)
    assert (hulls["a"], hulls["b"]) == (expected["a"], expected["b"])


@pytest.mark.parametrize("size", [1, 2, 3, 40])
def test_the_hull_comes_out_as_shapelys_own(size):
    ours = shape(json.loads(json.dumps(convex_hull(POINTS[:size]).__geo_interface__)))
    assert ours.normalize() == shapely.multipoints(POINTS[:size]).convex_hull.normalize()


def test_the_ring_is_closed_and_counter_clockwise_in_floats():
    ring = ((0.0, 0.0), (0.5, 0.0), (0.0, 1.0), (0.0, 0.0))
    hull = convex_hull([(0, 1), (0, 0), (Fraction(1, 2), 0)])
    assert json.dumps(hull.__geo_interface__) == json.dumps(
        {"type": "Polygon", "coordinates": [ring]}
    )
    assert shape(convex_hull([])).is_empty
