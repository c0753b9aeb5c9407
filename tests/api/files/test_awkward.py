"""Small files that are easy to misread, each with what the command must make of it."""

import json
import re
import shlex
import shutil

import pytest

from tests.api.cli.running import run
from tests.cases import ROOT

FOLDER = ROOT / "tests/data/awkward"
CASES = list(map(json.loads, (FOLDER / "cases.jsonl").read_text().splitlines()))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["run"])
def test_the_command_does_what_the_case_says(case, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FOLDER, tmp_path / "files"))
    status, out, err = run(*shlex.split(case["run"]))
    assert status == case.get("status", 0), err
    assert re.search(case.get("says", ""), err, re.IGNORECASE | re.DOTALL)
    assert re.search(case.get("prints", ""), out, re.DOTALL)
    if "vertices" in case:
        vertices = [json.loads(f"[{line}]") for line in out.splitlines()[1:]]
        assert sorted(vertices) == sorted(case["vertices"])
    if kept := case.get("keeps"):
        assert (tmp_path / "files" / kept).read_bytes() == (FOLDER / kept).read_bytes()
