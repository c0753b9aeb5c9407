import csv
import io
import json

import numpy as np
import pytest
import shapely
import trimesh

from tests.api.cli.running import SAMPLE, output, refusal, run

MIXED = "g,x,y\nb,0,0\na,5,5\nb,1,0\nc,0,0\nb,0,1\nc,2,2\nc,1,1\n"
CORNERS = "g,x,y,z\n" + "".join(
    f"{g},{x + d},{y},{z}\n"
    for x, y, z in [(0, 0, 0), (6, 0, 0), (0, 1, 0), (0, 0, 1)]
    for g, d in [("one", 0), ("and two", 9)]
)


def grouped(text, form, group="g"):
    return output("hull", "-", "--group", group, "--format", form, stdin=text)


def test_groups_come_in_the_order_of_the_file():
    assert grouped(MIXED, "csv") == "g,x,y\nb,0,0\nb,1,0\nb,0,1\na,5,5\nc,0,0\nc,2,2\n"
    assert grouped(MIXED, "indices") == "b,0\nb,2\nb,4\na,1\nc,3\nc,5\n"
    described = [(h["group"], h["vertices"], h["area"]) for h in json.loads(grouped(MIXED, "json"))]
    assert described == [("b", [0, 2, 4], 0.5), ("a", [1], 0), ("c", [3, 5], 0)]


@pytest.mark.parametrize(
    ("text", "group"), [(MIXED, "g"), (SAMPLE.read_text(), "animal")], ids=["mixed", "sample"]
)
def test_geojson_and_wkt_hold_the_hulls_that_shapely_finds(text, group):
    members = {}
    for label, *point in list(csv.reader(io.StringIO(text)))[1:]:
        members.setdefault(label, []).append([*map(float, point)][:: 1 if group == "g" else -1])
    features = json.loads(grouped(text, "geojson", group))["features"]
    table = csv.DictReader(io.StringIO(grouped(text, "wkt", group)))
    for label, feature, row in zip(members, features, table, strict=True):
        expected = shapely.MultiPoint(members[label]).convex_hull
        assert feature["properties"] == {group: label}
        assert row[group] == label
        assert shapely.geometry.shape(feature["geometry"]).equals(expected)
        assert shapely.from_wkt(row["wkt"]).equals(expected)


def test_one_hull_is_a_bare_geometry():
    triangle = "0,0\n0,1\n1,0\n"
    wkt = output("hull", "-", "--format", "wkt", stdin=triangle)
    assert wkt == "POLYGON ((0 0, 1 0, 0 1, 0 0))\n"
    geojson = output("hull", "-", "--format", "geojson", stdin=triangle)
    assert shapely.from_geojson(geojson) == shapely.from_wkt(wkt)


def test_groups_are_objects_of_one_obj_file():
    data = io.BytesIO(grouped(CORNERS, "obj").encode())
    scene = trimesh.load_scene(data, "obj", split_objects=True, group_material=False)
    found = {
        name: (mesh.volume, np.min(mesh.vertices[:, 0])) for name, mesh in scene.geometry.items()
    }
    assert found == {"one": (1, 0), "and_two": (1, 9)}


@pytest.mark.parametrize("label", ["=1+1", "+A1", "-2+3", "@SUM(A1)", '=x("a,b")'])
@pytest.mark.parametrize("form", ["csv", "wkt"])
def test_a_spreadsheet_will_not_run_a_label_or_a_name(label, form):
    csv.writer(text := io.StringIO()).writerows([[label, "x", "y"], [label, -1, 2]])
    header, row = csv.reader(io.StringIO(grouped(text.getvalue(), form, "1")))
    assert header[0] == row[0] == "'" + label


@pytest.mark.parametrize("label", ["007", "-1", "null", 'a "b",\n\\c', "</script>", "雪", ""])
def test_a_label_comes_back_as_it_went_in(label):
    csv.writer(text := io.StringIO()).writerows([["g", "x", "y"], [label, 1, 2]])
    assert json.loads(grouped(text.getvalue(), "json"))[0]["group"] == label
    assert list(csv.reader(io.StringIO(grouped(text.getvalue(), "csv"))))[1] == [label, "1", "2"]


def test_spellings_of_one_label_make_one_group():
    assert grouped("g,x,y\n\xe9,0,0\n e\u0301 ,1,1\n", "indices") == "é,0\né,1\n"


def test_labels_that_look_alike_get_a_warning():
    outcome = run("hull", "-", "--group", "g", stdin="g,x,y\nFox,0,0\nfox,1,1\n")
    assert outcome.out == "g,x,y\nFox,0,0\nfox,1,1\n"
    assert "'Fox' and 'fox' look alike" in outcome.err
    assert "warning" not in run("hull", "-", "--group", "g", stdin=MIXED).err


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (MIXED, ["--group", "h"], "no column 'h'"),
        (MIXED, ["--format", "obj"], "obj cannot hold a 2D hull"),
        (CORNERS, ["--format", "wkt"], "wkt cannot hold a 3D hull"),
        (CORNERS, ["--group", "g", "--format", "stl"], "stl cannot hold groups"),
        (CORNERS, ["--keep-collinear"], "is for 2D hulls"),
        (CORNERS, ["--algorithm", "monotone_chain"], "unknown 3D algorithm"),
        (MIXED, ["--layer", "a"], "has no layers"),
    ],
)
def test_options_that_do_not_fit_the_file(text, options, message):
    assert message in refusal("hull", "-", *options, stdin=text)
