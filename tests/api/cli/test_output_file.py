import pytest

from exacthull._files.output import open_output
from tests.api.cli.running import SAMPLE, output, refusal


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
    assert "overwritten" in refusal("hull", points, "-o", tmp_path / "." / "points.csv")
    assert points.read_bytes() == SAMPLE.read_bytes()


def test_a_bad_path_is_refused_before_the_input_is_read(tmp_path):
    assert "Is a directory" in refusal("hull", "-", "-o", tmp_path, stdin="")


def test_a_missing_folder_is_named(tmp_path):
    path = tmp_path / "absent/hull.csv"
    assert f"{path}: No such file" in refusal("hull", SAMPLE, "-o", path)
