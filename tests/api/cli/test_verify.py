import pytest
import shapely

from tests.api.cli.running import SAMPLE, output, refusal, run

SQUARE = "x,y\n0,0\n2,0\n2,2\n0,2\n1,0\n1,1\n"


@pytest.fixture
def square(tmp_path):
    (path := tmp_path / "square.csv").write_text(SQUARE)
    return path


@pytest.mark.parametrize("flags", [[], ["--exact"], ["--columns", "latitude,longitude"]])
@pytest.mark.parametrize("form", ["csv", "indices", "json", "geojson", "wkt"])
def test_our_planar_hulls_pass(form, flags):
    hull = output("hull", SAMPLE, "--format", form, *flags)
    status, out, err = run("verify", SAMPLE, "-", *flags, stdin=hull)
    assert (status, out) == (0, "")
    assert "correct: the hull of 120 points" in err


@pytest.mark.parametrize("form", ["csv", "indices", "json", "obj", "off", "stl"])
def test_our_spatial_hulls_pass_for_their_points_only(form, tmp_path):
    output("generate", "ball", 60, "-o", points := tmp_path / "ball.csv")
    hull = output("hull", points, "--format", form)
    assert run("verify", points, "-", stdin=hull).status == 0
    points.write_text(points.read_text() + "9,9,9\n")
    assert run("verify", points, "-", stdin=hull).status == 1


@pytest.mark.parametrize(
    "claim",
    [
        "2\n3\n0\n1\n",
        "0\r\n1\r\n2\r\n3\r\n".encode("utf-16"),
        "0 0\n2 0\n2 2\n0 2\n0 0\n",
        "2\n4\n0 0\n2 0\n2 2\n0 2\n",
        shapely.box(0, 0, 2, 2, ccw=False).wkt,
    ],
)
def test_other_programs_forms(square, claim):
    assert run("verify", square, "-", stdin=claim).status == 0


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ("0\n1\n2\n", "leaves out row 3"),
        ("0\n4\n1\n2\n3\n", "collinear"),
        ("3\n2\n1\n0\n", "clockwise"),
        ("0,0\n0,2\n2,2\n2,0\n", "clockwise"),
        ("0\n1\n2\n2\n3\n", "repeated"),
        ("0\n1\n2\n9\n", "out of range"),
        ("0,0\n2,0\n2,2.0000001\n0,2\n", "(2, 2.0000001) is not one of the points"),
        ("POLYGON ((0 0, 0 2, 2 2, 0 0))", "leaves out"),
        ("4\n0\n1\n2\n3\n", "tail -n +2"),
    ],
)
def test_a_wrong_hull_exits_with_1_and_says_why(square, claim, cause):
    status, _, err = run("verify", square, "-", stdin=claim)
    assert status == 1
    assert cause in err


def test_rows_are_those_of_the_file_when_some_are_skipped(square):
    square.write_text("x,y\n?,?\n0,0\n1,0\nNA,1\n0,1\n")
    statuses = [
        run("verify", square, "-", "--skip-invalid", stdin=claim).status
        for claim in ["1\n2\n4\n", "0,0\n1,0\n0,1\n", "0\n2\n4\n", "1\n2\n"]
    ]
    assert statuses == [0, 0, 1, 1]


def test_a_claim_that_cannot_be_read_exits_with_2(square):
    assert "line 2: 'one' is not a row" in refusal("verify", square, "-", stdin="0\none\n")
    assert "the hull is 3D" in refusal("verify", square, "-", stdin="0,0,0\n")
    nested = '{"columns": [], "hull": {"vertices": [0]}}'
    assert "no list of `vertices`" in refusal("verify", square, "-", stdin=nested)
    assert "only one of" in refusal("verify", "-", "-")
