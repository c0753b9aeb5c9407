"""Geometries in text: WKT, WKB and GeoJSON, alone or in a column."""

import json
import re
from decimal import Decimal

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


@pytest.mark.parametrize(
    "text",
    [
        'WKT,name,people,area\n"POINT (1 2)",a,5,6\n"LINESTRING (3 4, 5 6)",b,7,8\n',
        ',name,geometry\n0,a,POINT (1 2)\n1,b,"LINESTRING (3 4,\n5 6)"\n',
        "Wells;\n\nname;at\na;POINT(1 2)\n\nb;LINESTRING(3 4,5 6)\n",
        "name\tat\na\tSRID=4326;POINT(1 2)\nb\tSRID=4326;LINESTRING(3 4,5 6)\n",
    ],
)
def test_a_column_of_wkt(text):
    assert points_in(text) == [[1, 2], [3, 4], [5, 6]]
    assert labels_in(text, "name") == ["a", "b", "b"]


def test_columns_of_numbers_go_before_wkt_if_they_are_named():
    assert points_in("at,lat,lon\nPOINT (1 2),3,4\n") == [[4, 3]]
    assert points_in("at,a,b\nPOINT (1 2),3,4\n", columns=("a", "b")) == [[3, 4]]
    assert points_in("at,a,b\nPoint (3 km north),3,4\n") == [[3, 4]]


def test_a_feature_without_geometry_is_an_invalid_row():
    text = json.dumps(
        [feature(point(1, 2), n="a"), feature(None, n="b"), feature(point(3, 4), n="c")]
    )
    with pytest.raises(InputError, match="feature 2: the geometry is missing"):
        read(text)
    assert labels_in(text, "n", skip_invalid=True) == ["a", "c"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("LINESTRING (0 0, 1", "line 1: the WKT cannot be read"),
        ("# wells\nPOINT (0 0)\n\nPOINT (1 x)", "line 4: the WKT cannot be read"),
        ("CIRCULARSTRING (0 0, 1 1, 2 0)", "line 1: the WKT cannot be read"),
        ("n,at\na,POINT (1 2)\nb,\n", "line 3: the geometry is missing"),
        ("n,at\na,POINT (1 2)\nb\n", "line 3: expected 2 cells, found 1"),
        ('n,at\na,POINT (1 2)\nb,"POINT (3 4)\n', "line 3: a quote is opened"),
        ("from,to\nPOINT (1 2),POINT (3 4)", "several columns hold geometries: from, to"),
        ('at\n"' + "GEOMETRYCOLLECTION(" * 101 + "POINT(1 2)" + ")" * 101 + '"', "deeper than"),
        ("POINT (1 2) POINT (3 4)", "line 1: the WKT cannot be read"),
        ("LINESTRING (0 0, nan 1)", "line 1: x is missing or not finite"),
        ("POLYGON EMPTY", "line 1: the geometry is missing or empty"),
        ('{"type": "Point",\n"coordinates": [1,', "line 2: the JSON is damaged or cut short"),
        ('{"type": "Point", "coordinates": [1]}', "expected 2 or 3 coordinates, found 1"),
        ('{"type": "Point", "coordinates": [1, true]}', "feature 1: y is missing"),
        ('{"type": "Point", "coordinates": [NaN, 1]}', "feature 1: x is missing"),
        ('{"type": "MultiPoint", "coordinates": [[1, 2], 3]}', "expected coordinates, found '3'"),
        ('{"type": "FeatureCollection", "features": []}', "holds no points"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)


@pytest.mark.parametrize(
    "spell",
    [
        lambda shape: shape.wkb_hex,
        lambda shape: "\\x" + shape.wkb_hex.lower(),
        lambda shape: shapely.to_wkb(shape, hex=True, byte_order=0),
        lambda shape: '"' + shapely.to_geojson(shape).replace('"', '""') + '"',
    ],
    ids=["hex", "bytea", "big-endian", "GeoJSON"],
)
def test_other_geometries_in_a_text_table(spell):
    cells = map(spell, [shapely.Point(1, 2), shapely.LineString([(3, 4), (5, 6)])])
    text = "a,at,b\n" + "".join(f"7,{cell},8\n" for cell in cells)
    assert points_in(text) == [[1, 2], [3, 4], [5, 6]]


def test_a_hash_is_no_geometry():
    assert points_in(f"key,a,b\n01{'ab' * 31},1,2\n") == [[1, 2]]


def test_a_column_of_geometries_is_chosen_by_name():
    text = "from,to,lat,lon\nPOINT (1 2),POINT (3 4),5,6\n"
    assert points_in(text, columns=("to",)) == [[3, 4]]
    with pytest.raises(InputError, match="or the column of geometries"):
        read(text, columns=("lat",))
