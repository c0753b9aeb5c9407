import io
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
from tests.api.files.reading import labels_in, labels_of, points_in, read
from tests.cases import ROOT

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


@pytest.mark.parametrize("name", ["layer.gpkg", "layer.shp"])
def test_layers(name, tmp_path):
    path = write_layer(tmp_path / name, ["MULTIPOINT (0.1 2, 3 4)", "MULTIPOINT (5 6)"], ["ä", "b"])
    table, chunk = read(path, group="NAME")
    assert (chunk.points.tolist(), labels_of(table, chunk)) == (
        [[0.1, 2], [3, 4], [5, 6]],
        ["ä", "ä", "b"],
    )
    assert table.system.is_degrees
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 2 // 3])
    with pytest.raises(InputError, match="cut short"):
        read(path)


def test_one_of_several_layers_must_be_chosen(tmp_path):
    write_layer(path := tmp_path / "map.gpkg", ["MULTIPOINT (1 2)"], ["a"], layer="wells")
    write_layer(path, ["MULTIPOINT (3 4)"], ["b"], layer="trees")
    with pytest.raises(InputError, match="--layer: wells, trees"):
        read(path)
    assert points_in(path, layer="trees") == points_in(path.read_bytes(), layer="trees") == [[3, 4]]


@pytest.mark.parametrize("name", ["layer.gpkg", "layer.shp"])
def test_signs_in_a_path_mean_nothing(name, tmp_path):
    (folder := tmp_path / "plain").mkdir()
    write_layer(folder / name, ["MULTIPOINT (1 2)"], ["a"])
    folder = folder.rename(tmp_path / "done!")
    assert labels_in(folder / name, "name") == ["a"]


def test_a_file_cannot_lead_gdal_to_another(tmp_path):
    other = write_layer(tmp_path / "other.gpkg", ["MULTIPOINT (1 2)"], ["a"])
    pointer = (
        f'<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{other}</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>"
    )
    with zipfile.ZipFile(tmp_path / "layer.zip", "w") as archive:
        archive.writestr("layer.shp", pointer)
    with pytest.raises(InputError, match="Shapefile is damaged"):
        read(tmp_path / "layer.zip")
    with pytest.raises(InputError, match="not a GeoPackage"):
        read("SQLite format 3\0" + pointer)


def test_a_shapefile_without_its_index(tmp_path):
    path = write_layer(tmp_path / "layer.shp", ["MULTIPOINT (1 2)"], ["a"])
    path.with_suffix(".shx").unlink()
    with pytest.raises(InputError, match=r"needs its \.shx"):
        read(path)


def test_long_labels_are_not_merged_by_rounding(tmp_path):
    shapes = shapely.to_wkb(shapely.points([[0, 0]] * 3))
    cells, gaps = np.array([BIG, BIG - 1, 0]), np.array([False, False, True])
    options = {"field_mask": [gaps], "geometry_type": "Point", "crs": "EPSG:4326"}
    pyogrio.raw.write(tmp_path / "cells.gpkg", shapes, [cells], ["cell"], **options)
    with pytest.raises(InputError, match="would be rounded"):
        read(tmp_path / "cells.gpkg", group="cell")


def test_zipped_shapefiles_and_a_hollow_workbook(tmp_path):
    (folder := tmp_path / "parts").mkdir()
    write_layer(folder / "layer.shp", ["MULTIPOINT (1 2)"], ["a"])
    shutil.make_archive(tmp_path / "layer", "zip", folder)
    assert points_in(tmp_path / "layer.zip") == [[1, 2]]
    write_layer(folder / "second.shp", ["MULTIPOINT (3 4)"], ["b"])
    shutil.make_archive(tmp_path / "nested", "zip", tmp_path, "parts")
    assert labels_in(tmp_path / "nested.zip", "name", layer="second") == ["b"]
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as workbook:
        workbook.writestr("xl/workbook.xml", "")
    with pytest.raises(InputError, match="workbook file is damaged"):
        read(tmp_path / "book.xlsx")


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


def test_the_triangles_of_a_multipatch():
    points = points_in(ROOT / "tests/data/awkward/patch.shp", columns=("x", "y", "z"))
    assert set(map(tuple, points)) == {(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)}


@pytest.mark.parametrize("name", ["layer.gpkg", "layer.shp"])
@pytest.mark.parametrize("count", [4, 5])
def test_a_layer_is_read_in_batches(name, count, tmp_path, monkeypatch):
    monkeypatch.setattr("exacthull._files.batches.BATCH_ROWS", 2)
    shapes, names = [f"MULTIPOINT ({i} 0)" for i in range(count)], list("abcde"[:count])
    table, chunk = read(write_layer(tmp_path / name, shapes, names), group="name")
    assert (chunk.points[:, 0].tolist(), labels_of(table, chunk)) == (list(range(count)), names)


GPX = """<?xml version="1.0"?>
<gpx version="1.1" creator="a test" xmlns="http://www.topografix.com/GPX/1/1">
<wpt lat="2" lon="1"><ele>7</ele><name>camp</name></wpt>
<trk><name>walk</name><trkseg><trkpt lat="4" lon="3"><ele>8</ele></trkpt>
<trkpt lat="6.1" lon="5"><ele>9</ele></trkpt></trkseg></trk>
</gpx>"""
KML = """<?xml version="1.0"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Folder><name>places</name><Placemark><name>camp</name>
<Point><coordinates>1,2,7</coordinates></Point></Placemark></Folder>
<Folder><name>tracks</name><Placemark><name>walk</name>
<LineString><coordinates>3,4,8 5,6.1,9</coordinates></LineString></Placemark></Folder>
</Document></kml>"""


@pytest.mark.parametrize("text", [GPX, KML], ids=["GPX", "KML"])
def test_all_the_layers_of_gpx_and_kml(text):
    assert points_in(text, columns=("x", "y", "z")) == [[1, 2, 7], [3, 4, 8], [5, 6.1, 9]]
    assert labels_in(text, "name") == ["camp", "walk", "walk"]
    assert points_in(text, layer="tracks") == [[3, 4], [5, 6.1]]
    assert read(text)[0].system.is_wgs84
    with pytest.raises(InputError, match="cut short"):
        read(text[:-30])


@pytest.mark.parametrize(
    "text",
    [
        GPX.replace('lat="4"', 'lat="n/a"'),
        GPX.replace('lat="4"', 'lat="4,5"'),
        GPX.replace('lat="4"', ""),
        KML.replace("1,2,7", "east,north"),
        KML.replace("1,2,7", "1,5,2,5"),
    ],
    ids=range(5),
)
def test_a_bad_position_in_xml_is_not_read_as_zero(text):
    with pytest.raises(InputError, match=r"line 4: .* is not a position"):
        read(text)


def test_kmz():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("doc.kml", KML)
        archive.writestr("files/icon.png", "")
    assert points_in(file.getvalue(), layer="places") == [[1, 2]]


@pytest.mark.parametrize(
    "text",
    [
        '<?xml version="1.0"?><OGRVRTDataSource><!-- <gpx> --></OGRVRTDataSource>',
        '<?xml version="1.0"?><!DOCTYPE gpx [<!ENTITY a "b">]><gpx/>',
    ],
)
def test_other_xml_does_not_reach_gdal(text):
    with pytest.raises(InputError, match="not plain GPX or KML"):
        read(text)


def test_a_timed_track_in_kml():
    fixes = "".join(
        f"<when>2024-05-01T0{i}:00:00Z</when><gx:coord>{i} 5 0</gx:coord>" for i in (3, 4)
    )
    text = re.sub("<LineString>.*</LineString>", f"<gx:Track>{fixes}</gx:Track>", KML)
    text = text.replace("<kml ", '<kml xmlns:gx="http://www.google.com/kml/ext/2.2" ')
    assert points_in(text) == [[1, 2], [3, 5], [4, 5]]
