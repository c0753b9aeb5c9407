import json
from decimal import Decimal

import numpy as np
import pytest

import exacthull
from tests.api.cli.running import SAMPLE, output, refusal, rows, run
from tests.cases import hard_inputs

SQUARE = "x,y\n0,0\n2,0\n1,1\n2,2\n0,2\n1,0\n"


def test_csv_is_the_vertices_under_the_names_of_the_input():
    outcome = run("hull", "-", stdin="Town,Lat,Lon\na,0,0\nb,0.1,0\nc,0,2.5\n")
    assert outcome == (0, "Lon,Lat\n0,0\n2.5,0\n0,0.1\n", "exacthull: using columns Lon, Lat\n")


def test_named_columns_need_no_remark():
    assert run("hull", "-", "--columns", "y,x", stdin=SQUARE).err == ""


def test_the_sample_has_the_hull_that_the_library_finds():
    points = np.loadtxt(SAMPLE, delimiter=",", skiprows=1, usecols=(2, 1))
    assert rows(SAMPLE) == exacthull.convex_hull(points).vertices.tolist()


def test_json():
    assert json.loads(output("hull", "-", "--format", "json", stdin=SQUARE)) == {
        "columns": ["x", "y"],
        "dimension": 2,
        "vertices": [0, 1, 3, 4],
        "coordinates": [[0, 0], [2, 0], [2, 2], [0, 2]],
        "centroid": [1, 1],
        "diameter": 8**0.5,
        "area": 4,
        "perimeter": 8,
        "rectangle": {"corners": [[0, 0], [2, 0], [2, 2], [0, 2]], "area": 4},
    }


def test_an_area_beyond_the_floats_is_null_in_json():
    text = output("hull", "-", "--format", "json", stdin="0,0\n1e300,0\n0,1e300\n")
    assert json.loads(text)["area"] is None


def test_exact_reads_decimals_as_typed():
    line = "0.1,0.3\n0.2,0.6\n0.3,0.9\n"
    assert len(rows("-", stdin=line)) == 3
    assert rows("-", "--exact", stdin=line) == [0, 2]


@pytest.mark.parametrize("form", ["json", "geojson"])
def test_exact_digits_survive_json(form):
    long = "0.1000000000000000000000000000000000001"
    text = output("hull", "-", "--exact", "--format", form, stdin=f"0,0\n{long},1\n")
    assert json.loads(text, parse_float=Decimal)["coordinates"][1] == [Decimal(long), 1]


@pytest.mark.parametrize("case", hard_inputs(2))
def test_hard_inputs_and_their_hulls_read_back(case):
    text = "".join(",".join(map(repr, point)) + "\n" for point in case["points"])
    assert rows("-", stdin=text) == case["vertices"]
    hull = output("hull", "-", stdin=text)
    printed = [json.loads(f"[{line}]") for line in hull.splitlines()[1:]]
    assert printed == [case["points"][row] for row in case["vertices"]]


@pytest.mark.parametrize("algorithm", exacthull.reference.PLANAR)
def test_every_algorithm_can_be_named(algorithm):
    assert rows("-", "--algorithm", algorithm, "--threads", 2, stdin=SQUARE) == [0, 1, 3, 4]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--algorithm", "monotone-chain"], "did you mean 'monotone_chain'?"),
        (["--columns", "x,z"], "no column 'z'; the columns are x, y"),
        (["--columns", "x"], "two or three names"),
        (["--columns", "x,X"], "one column twice"),
        (["--threads", "0"], "a whole number from 1"),
        (["--format", "xml"], "invalid choice"),
        (["--encoding", "klingon"], "unknown text encoding"),
        (["--encoding", "hex"], "unknown text encoding"),
        (["--delimiter", "ab"], "expected a sign"),
        (["--decimal", "dot"], "`point` or `comma`"),
        (["-o", "hull.parquet"], "cannot write .parquet"),
    ],
)
def test_bad_options(options, message):
    assert message in refusal("hull", "-", *options, stdin=SQUARE)


def test_a_missing_file_and_a_folder(tmp_path):
    assert "absent.csv: No such file" in refusal("hull", tmp_path / "absent.csv")
    assert str(tmp_path) in refusal("hull", tmp_path)
    assert "only local files" in refusal("hull", f"file://{SAMPLE}")


@pytest.mark.parametrize(
    ("text", "warns"),
    [
        ("lon,lat\n179,0\n-179,0\n178,1\n", True),
        ("lon,lat\n-80,0\n120,0\n0,1\n", False),
        ("x,y\n179,0\n-179,0\n178,1\n", False),
    ],
)
def test_antimeridian(text, warns):
    assert ("antimeridian" in run("hull", "-", stdin=text).err) == warns


def test_a_tolerance_simplifies_and_keeps_the_files_rows():
    table = "x,y\nNA,0\n0.1,0.3\n0.2,0.6\n0.3,0.9\n"
    assert rows("-", "--skip-invalid", "--tolerance", "1e-9", stdin=table) == [1, 3]
    assert len(rows("-", "--skip-invalid", "--tolerance", "0", stdin=table)) == 3
    assert "a distance of 0 or more" in refusal("hull", "-", "--tolerance", "nan", stdin=table)
    assert "--keep-collinear" in refusal(
        "hull", "-", "--tolerance", "1", "--keep-collinear", stdin=table
    )
