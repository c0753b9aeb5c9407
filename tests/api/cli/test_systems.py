"""A coordinate system goes from the input to the output, and degrees get their warnings."""

import io
import json

import laspy
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pyogrio
import pyogrio.raw
import pytest
import shapely

from tests.api.cli.running import output, refusal, run
from tests.cases import ROOT

AWKWARD = ROOT / "tests/data/awkward"
TRIANGLE = shapely.from_wkt(
    "POLYGON ((500000 5200000, 500100 5200000, 500000 5200100, 500000 5200000))"
)
UTM = "g,x,y\na,500000,5200000\na,500100,5200000\na,500000,5200100\nä,1,2\n"


def las(record):
    scan = laspy.LasData(laspy.LasHeader(point_format=3))
    scan.header.scales = np.ones(3)
    scan.x, scan.y = shapely.get_coordinates(TRIANGLE).T
    scan.vlrs.append(record)
    scan.write(file := io.BytesIO())
    return file.getvalue()


def geo_keys(code):
    keys = np.array([1, 1, 0, 1, 3072, 0, 1, code], "<u2")
    return laspy.VLR("LASF_Projection", 34735, record_data=keys.tobytes())


def geoparquet(shape, **details):
    geo = {"primary_column": "at", "columns": {"at": {"encoding": "WKB"} | details}}
    table = pa.table({"at": [shape.wkb]}, metadata={"geo": json.dumps(geo)})
    pq.write_table(table, file := io.BytesIO())
    return file.getvalue()


def collection(system, shape=TRIANGLE):
    feature = {"type": "Feature", "geometry": shape.__geo_interface__}
    named = {"type": "name", "properties": {"name": system}}
    return json.dumps({"type": "FeatureCollection", "features": [feature], "crs": named})


SOURCES = {
    "EWKT": lambda: f"SRID=25832;{TRIANGLE.wkt}",
    "EWKB": lambda: shapely.to_wkb(shapely.set_srid(TRIANGLE, 25832), True, include_srid=True),
    "GeoJSON": lambda: collection("http://www.opengis.net/def/crs/EPSG/0/25832"),
    "GeoParquet": (AWKWARD / "native.parquet").read_bytes,
    "LAS, keys": lambda: las(geo_keys(25832)),
    "LAS, WKT": lambda: las(
        laspy.vlrs.known.WktCoordinateSystemVlr((AWKWARD / "utm.prj").read_text())
    ),
}


@pytest.mark.parametrize("ending", ["geojson", "gpkg"])
@pytest.mark.parametrize("source", SOURCES)
def test_gdal_opens_the_hull_in_the_system_of_the_input(source, ending, tmp_path):
    path = tmp_path / f"hull.{ending}"
    status, _, err = run("hull", "-", "--columns", "x,y", "-o", path, stdin=SOURCES[source]())
    assert (status, err) == (0, "")
    meta, _, shapes, _ = pyogrio.raw.read(path)
    assert meta["crs"] == "EPSG:25832" or "UTM zone 32N" in meta["crs"]
    assert shapely.from_wkb(shapes).tolist() == [TRIANGLE]


@pytest.mark.parametrize("group", ["g", "fid", "GEOM"])
@pytest.mark.parametrize("ending", ["geojson", "gpkg"])
def test_groups_in_a_stated_system(ending, group, tmp_path):
    path, text = tmp_path / f"hull.{ending}", UTM.replace("g,", f"{group},")
    output("hull", "-", "--group", group, "--crs", "epsg:25832", "-o", path, stdin=text)
    meta, _, shapes, (labels,) = pyogrio.raw.read(path)
    assert (meta["crs"], list(meta["fields"]), list(labels)) == ("EPSG:25832", [group], ["a", "ä"])
    assert shapely.from_wkb(shapes).tolist() == [TRIANGLE, shapely.Point(1, 2)]


def test_a_geopackage_is_verified_and_never_rounds(tmp_path):
    output("hull", AWKWARD / "utm.shp", "-o", path := tmp_path / "hull.gpkg")
    assert run("verify", AWKWARD / "utm.shp", path).status == 0
    assert "would round" in refusal("hull", "-", "--exact", "-o", path, stdin="0.1,0\n")


@pytest.mark.parametrize("name", ["system.prj", "/some/path", "not a system"])
def test_only_codes_and_definitions_are_handed_on(name):
    status, out, err = run("hull", "-", "--format", "geojson", stdin=collection(name))
    assert (status, "crs" in out, "--crs" in err) == (0, False, True)
    assert "expected a code" in refusal("hull", "-", "--crs", name, stdin=UTM)


@pytest.mark.parametrize(
    "text",
    [
        "n,at\na,SRID=4326;POINT (1 2)\nb,SRID=3857;POINT (1 2)\n",
        collection("EPSG:25832") + "\n" + collection("EPSG:25833"),
        "\n".join(shapely.to_wkb(shapely.set_srid(TRIANGLE, [1, 2]), True, include_srid=True)),
    ],
    ids=["EWKT", "GeoJSON", "EWKB"],
)
def test_two_systems_are_refused(text):
    assert "SRID" in refusal("hull", "-", "--skip-invalid", stdin=text)


FIJI = shapely.MultiPoint([(179, -17), (-179, -17), (179, -16)])


@pytest.mark.parametrize(
    ("data", "options", "warning"),
    [
        (geoparquet(FIJI), "", "antimeridian"),
        (geoparquet(FIJI, crs=None), "", None),
        (shapely.to_geojson(FIJI), "", "antimeridian"),
        (f"SRID=4283;{FIJI.wkt}", "", "antimeridian"),
        (f"SRID=4647;{TRIANGLE.wkt}", "--format json", None),
        (f"SRID=3857;{FIJI.wkt}", "--format json", None),
        (FIJI.wkt, "", None),
        (FIJI.wkt, "--crs EPSG:4326", "antimeridian"),
        ("lon,lat\n359,0\n1,0\n", "", "360 becomes 0"),
        ("SRID=4326;POINT (1 2)", "--format json", "square degrees"),
        ("lon,lat\n1,2\n", "--format geojson", None),
        ("lon,lat\n1,2\n", "--format geojson --columns lat,lon", "pass --columns lon,lat"),
        (UTM, "--format geojson", "opened as longitude and latitude"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_warnings(data, options, warning):
    status, _, err = run("hull", "-", *options.split(), stdin=data)
    assert (status, err.count("warning")) == (0, warning is not None)
    assert (warning or "") in err


def test_swapped_axes_are_not_given_the_system():
    _, out, err = run("hull", AWKWARD / "utm.shp", "--columns", "y,x", "--format", "geojson")
    assert ("25832" in out, "mirrored" in err) == (False, True)
