import os
import shutil
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from exacthull._command import main
from exacthull._files.output import open_output
from tests.api.cli.running import SAMPLE, output, refusal, run
from tests.cases import ROOT


@pytest.mark.parametrize(
    ("name", "form"), [("h.csv", "csv"), ("h.GeoJSON", "geojson"), ("h.wkt", "wkt"), ("h", "csv")]
)
def test_the_ending_chooses_the_format(tmp_path, name, form):
    assert output("hull", SAMPLE, "-o", tmp_path / name) == ""
    assert (tmp_path / name).read_text() == output("hull", SAMPLE, "--format", form)
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_bad_input_leaves_the_old_file(tmp_path):
    old = tmp_path / "hull.csv"
    old.write_text("old")
    refusal("hull", "-", "-o", old, stdin="x,y\n1,oops\n")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_an_interrupted_write_leaves_nothing(tmp_path):
    def write_half():
        with open_output(str(tmp_path / "hull.csv")) as stream:
            stream.write(b"x,y\n")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_half()
    assert list(tmp_path.iterdir()) == []


def test_a_link_and_the_permissions_stay(tmp_path):
    target, link = tmp_path / "target.csv", tmp_path / "link.csv"
    target.touch(0o600)
    link.symlink_to(target)
    output("hull", SAMPLE, "-o", link)
    assert link.is_symlink()
    assert target.read_text() == output("hull", SAMPLE)
    assert target.stat().st_mode & 0o777 == 0o600


def test_the_input_is_not_overwritten(tmp_path):
    points = tmp_path / "points.csv"
    points.write_bytes(SAMPLE.read_bytes())
    assert "overwritten" in refusal("hull", points, "-o", f"{tmp_path}/./points.csv")
    assert points.read_bytes() == SAMPLE.read_bytes()


def test_a_bad_path_is_refused_before_the_input_is_read(tmp_path):
    assert "Is a directory" in refusal("hull", "-", "-o", tmp_path, stdin="")


def test_a_missing_folder_is_named(tmp_path):
    path = tmp_path / "absent/hull.csv"
    assert f"{path}: No such file" in refusal("hull", SAMPLE, "-o", path)


@pytest.mark.parametrize("name", ["-", "points.csv", "linked.csv"])
def test_the_input_is_known_under_any_name(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("points.csv").write_bytes(SAMPLE.read_bytes())
    os.link("points.csv", "linked.csv")
    with open("points.csv") as piped, open("points.csv", "a") as appended:
        monkeypatch.setattr("sys.stdin", piped)
        assert main(["hull", name, "-o", "points.csv"]) == 2
        with redirect_stdout(appended):
            assert main(["hull", name]) == 2
    assert capsys.readouterr().err.count("is the input") == 2
    assert Path("points.csv").read_bytes() == SAMPLE.read_bytes()


@pytest.mark.parametrize("part", ["utm.dbf", "utm.SHX", "utm.cpg"])
def test_no_part_of_a_shapefile_is_overwritten(part, tmp_path):
    for path in (ROOT / "tests/data/awkward").glob("utm.*"):
        shutil.copy(path, tmp_path)
    options = ["--format", "csv", "-o", tmp_path / part]
    assert "part of the input" in refusal("hull", tmp_path / "utm.shp", *options)
    assert output("hull", tmp_path / "utm.shp", "-o", tmp_path / "utm.csv") == ""


def test_csv_by_default_is_announced(tmp_path):
    assert "writing CSV" in run("hull", SAMPLE, "-o", tmp_path / "hull.dat").err
    assert "writing CSV" in run("generate", "disk", 3, "-o", tmp_path / "disk").err
    assert "writing" not in run("hull", SAMPLE, "-o", tmp_path / "hull.dat", "--format", "csv").err
    assert "writing" not in run("hull", SAMPLE, "-o", os.devnull).err
