import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.cases import ROOT

FOLDERS = {"api": "", "fast": "fast/", "proofs": "proofs/", "reference": "reference/"}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for folder in FOLDERS:
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    build = "from setuptools.build_meta import build_wheel; build_wheel('dist')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    (path,) = (source / "dist").glob("*.whl")
    with zipfile.ZipFile(path) as archive:
        yield archive


def test_the_wheel_holds_every_source_file_and_no_other(wheel):
    sources = {
        f"exacthull/{place}{path.relative_to(ROOT / folder).as_posix()}"
        for folder, place in FOLDERS.items()
        for path in (ROOT / folder).rglob("*.py")
    }
    packed = {name for name in wheel.namelist() if ".dist-info/" not in name}
    assert packed == sources | {"exacthull/py.typed"}


def test_it_runs_beside_modules_named_like_our_folders(wheel, tmp_path):
    wheel.extractall(tmp_path / "site")
    for name in FOLDERS:
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong module')")
    code = """
import exacthull, exacthull.fast.planar.auto.engine, exacthull.proofs
print(exacthull.__file__, exacthull.convex_hull([(0, 0), (1, 1)]).vertices)
"""
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    output = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True
    )
    assert output == f"{tmp_path / 'site/exacthull/__init__.py'} [0 1]\n"


def test_mypy_follows_a_users_script(wheel, tmp_path):
    wheel.extractall(tmp_path / "site")
    (tmp_path / "script.py").write_text("""
from typing import assert_type
import exacthull
from exacthull import Hull, Hull2D, Hull3D, convex_hull, grouped_hulls
points = [(0, 0), (1, 0), (0, 1)]
assert_type(convex_hull(points).area, float)
assert_type(convex_hull(points).volume, float)
assert_type(convex_hull(points, ndim=2), Hull2D)
assert_type(convex_hull(points, ndim=3), Hull3D)
assert_type(grouped_hulls(points, [0, 0, 0])[0].area, float)
either: Hull2D | Hull3D = convex_hull(points)
base: Hull = either
convex_hull(points, ndim=2).volume  # type: ignore[attr-defined]
convex_hull(points).aera  # type: ignore[attr-defined]
exacthull.convex_hul  # type: ignore[attr-defined]
""")
    command = [sys.executable, "-m", "mypy", "--strict", "script.py"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
