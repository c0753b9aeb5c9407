import io
import re
import sys

import pytest

from tests.api.cli.running import SAMPLE, run
from tests.cases import ROOT


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Pipe(io.BytesIO):
    def seekable(self):
        return False


@pytest.fixture(params=["tqdm", "no tqdm"])
def has_bar(request, monkeypatch):
    monkeypatch.setattr("exacthull._command.progress.QUIET_SECONDS", 0)
    if request.param == "no tqdm":
        monkeypatch.setitem(sys.modules, "tqdm", None)
    return request.param == "tqdm"


def shown(*arguments, **streams):
    """The lines that overwrite each other on a terminal. The last must have been wiped."""
    _, *lines, wipe, rest = run(*arguments, stderr=Terminal(), **streams).err.split("\r")
    assert (wipe, rest) == (" " * len(lines[-1]), "")
    return lines


def test_a_file_is_read_to_the_end(has_bar):
    expected = r"100%\|#+\| 120 rows, 00:00 left" if has_bar else "120 rows, 100%"
    assert re.fullmatch(expected, shown("hull", SAMPLE)[-1])


def test_a_stream_has_only_a_count_and_so_has_a_file_that_gdal_reads(has_bar):
    assert re.fullmatch(r"\d+ rows", shown("hull", ROOT / "tests/data/awkward/utm.shp")[-1])
    assert shown("hull", "-", stdin=SAMPLE.read_bytes())[-1] == "120 rows"


def test_generate_advances_as_it_writes(has_bar, tmp_path, monkeypatch):
    monkeypatch.setattr("exacthull._command.generate._ROWS_AT_ONCE", 40)
    lines = "".join(shown("generate", "disk", 100, "-o", tmp_path / "disk.csv"))
    assert re.findall(r"(\d+)%", lines) == ["40", "80", "100"]


def test_nothing_shows_off_a_terminal_or_beside_a_pipe(has_bar):
    assert "\r" not in run("hull", SAMPLE).err
    assert run("generate", "disk", 100).err == ""
    assert run("generate", "disk", 100, stdout=Pipe(), stderr=Terminal()).err == ""


def test_nothing_shows_for_a_short_job(has_bar, monkeypatch):
    monkeypatch.setattr("exacthull._command.progress.QUIET_SECONDS", 3600)
    assert run("generate", "disk", 100, stderr=Terminal()).err == ""
