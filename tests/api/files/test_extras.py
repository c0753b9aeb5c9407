import sys

import pytest

from tests.api.cli.running import SAMPLE, refusal


@pytest.mark.parametrize(
    ("library", "data", "install"),
    [
        ("pyarrow.parquet", b"PAR1\x15", "pyarrow"),
        ("shapely", b"POINT (1 2)", "shapely"),
        ("pyogrio", b"SQLite format 3".ljust(68, b"\0") + b"GPKG", "pyogrio shapely"),
        ("trimesh", b"glTF\x02\0\0\0", "trimesh"),
        ("python_calamine", b"\xd0\xcf\x11\xe0", "python-calamine"),
        ("pypcd4", b"FIELDS x y\nSIZE 4 4\nPOINTS 1\nDATA binary\n", "pypcd4"),
        ("laspy", b"LASF", '"laspy[lazrs]"'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_missing_reader_is_named_with_its_install_command(library, data, install, monkeypatch):
    monkeypatch.setitem(sys.modules, library, None)
    assert refusal("hull", "-", stdin=data).endswith(f": python -m pip install {install}")


def test_a_missing_matplotlib_is_named_before_any_work(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "pip install matplotlib" in refusal("hull", SAMPLE, "--plot", tmp_path / "hull.png")
    assert "pip install matplotlib" in refusal("steps", "chan", "-", "-o", tmp_path / "steps.png")
    assert list(tmp_path.iterdir()) == []
