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
