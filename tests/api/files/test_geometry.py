import json
import re
import shutil
import zipfile
from decimal import Decimal

import numpy as np
import pyogrio.raw
import pytest
import shapely

from exacthull import InputError
from tests.api.files.reading import labels_in, points_in, read

BIG = 2**53 + 1
SHAPES = [
    "POINT (1 2)",
    "MULTIPOINT (1 2, -3.5 4e2)",
    "LINESTRING M (0 0 7, 1 1 8)",
    "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))",
    "GEOMETRYCOLLECTION (POINT (5 5), POINT EMPTY, MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0))))",
]


def feature(geometry, **properties):
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def point(*coordinates):
    return {"type": "Point", "coordinates": coordinates}


def write_layer(path, shapes, names, **options):
    geometry, values = shapely.to_wkb(shapely.from_wkt(shapes)), [np.array(names, object)]
    options |= {"geometry_type": "MultiPoint", "crs": "EPSG:4326"}
    pyogrio.raw.write(path, geometry, values, ["name"], **options)
    return path


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("wkt", SHAPES)
def test_wkt_and_geojson_give_the_coordinates_in_order(wkt, exact):
    shape = shapely.from_wkt(wkt)
    expected = shapely.get_coordinates(shape).tolist()
    assert points_in(wkt, exact=exact) == expected
    assert points_in(shapely.to_geojson(shape, indent=2), exact=exact) == expected


def test_wkt_over_several_lines():
    text = "SRID=4326;point(1 2)\r\n\r\nLINESTRING\n(\n 3 4,\n 5 6\n)\n"
    assert points_in(text.encode("utf-16")) == [[1, 2], [3, 4], [5, 6]]


@pytest.mark.parametrize("text", [f"POINT ({BIG} 0.1)", json.dumps(point(BIG, 0.1))])
def test_nothing_is_rounded(text):
    assert points_in(text) == [[BIG, 0.1]]
    assert points_in(text, exact=True) == [[BIG, Decimal("0.1")]]


@pytest.mark.parametrize("text", ["POINT Z (1 2 3)", json.dumps(point(1, 2, 3))])
def test_z_is_left_out_unless_asked_for(text):
    table, chunk = read(text)
    assert chunk.points.tolist() == [[1, 2]]
    assert "leaving out z" in table.notes[0]
    assert points_in(text, columns=("x", "y", "z")) == [[1, 2, 3]]


def test_geojson_features_in_a_collection_or_one_a_line():
    line = {"type": "LineString", "coordinates": [[3, 4], [5, 6]]}
    features = [feature(point(1, 2), name=7), feature(line, name="b"), feature(point(7, 8))]
    collection = json.dumps({"type": "FeatureCollection", "features": features})
    for text in [collection, "\n".join(map(json.dumps, features))]:
        assert points_in(text) == [[1, 2], [3, 4], [5, 6], [7, 8]]
        assert labels_in(text, "name") == ["7", "b", "b", ""]


def test_a_plain_json_list():
    assert points_in("[[1, 2], [3, 4.5]]") == [[1, 2], [3, 4.5]]
    assert points_in("[[1, 2, 3]]") == [[1, 2, 3]]


def test_a_feature_without_geometry_is_an_invalid_row():
    text = json.dumps(
        [feature(point(1, 2), n="a"), feature(None, n="b"), feature(point(3, 4), n="c")]
    )
    with pytest.raises(InputError, match="row 1, column x"):
        read(text)
    assert labels_in(text, "n", skip_invalid=True) == ["a", "c"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("LINESTRING (0 0, 1", "WKT file is damaged or cut short"),
        ("POINT (1 2) POINT (3 4)", "WKT file is damaged"),
        ("LINESTRING (0 0, nan 1)", "row 1, column x"),
        ("POLYGON EMPTY", "row 0, column x"),
        ('{"type": "Point",\n"coordinates": [1,', "line 2: the JSON is damaged or cut short"),
        ('{"type": "Point", "coordinates": [1]}', "expected 2 or 3 coordinates, found 1"),
        ('{"type": "Point", "coordinates": [1, true]}', "'True' is not a finite number"),
        ('{"type": "Point", "coordinates": [NaN, 1]}', "row 0, column x"),
        ('{"type": "MultiPoint", "coordinates": [[1, 2], 3]}', "expected coordinates, found '3'"),
        ('{"type": "FeatureCollection", "features": []}', "holds no points"),
        ('{"x": [1, 2]}', "neither GeoJSON nor"),
        ("[[1, 2, 3], [4, 5]]", "row 1, column z"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)


@pytest.mark.parametrize("name", ["layer.gpkg", "layer.shp"])
def test_layers(name, tmp_path):
    path = write_layer(tmp_path / name, ["MULTIPOINT (0.1 2, 3 4)", "MULTIPOINT (5 6)"], ["ä", "b"])
    table, chunk = read(path, group="NAME")
    assert (chunk.points.tolist(), chunk.labels) == ([[0.1, 2], [3, 4], [5, 6]], ["ä", "ä", "b"])
    assert table.is_geographic
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 2 // 3])
    with pytest.raises(InputError, match="cut short"):
        read(path)


def test_one_of_several_layers_must_be_chosen(tmp_path):
    write_layer(path := tmp_path / "map.gpkg", ["MULTIPOINT (1 2)"], ["a"], layer="wells")
    write_layer(path, ["MULTIPOINT (3 4)"], ["b"], layer="trees")
    with pytest.raises(InputError, match="--layer: wells, trees"):
        read(path)
    assert points_in(path, layer="trees") == points_in(path.read_bytes(), layer="trees") == [[3, 4]]


def test_a_zip_is_a_shapefile_or_is_refused(tmp_path):
    (folder := tmp_path / "parts").mkdir()
    write_layer(folder / "layer.shp", ["MULTIPOINT (1 2)"], ["a"])
    shutil.make_archive(tmp_path / "layer", "zip", folder)
    assert points_in(tmp_path / "layer.zip") == [[1, 2]]
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as workbook:
        workbook.writestr("xl/workbook.xml", "")
    with pytest.raises(InputError, match="save or unpack it as CSV"):
        read(tmp_path / "book.xlsx")
