"""`python -m exacthull.proofs`, mostly on stand-in claims: `nox -s proofs` runs the real ones."""

import os
import subprocess
import sys
from importlib import import_module

import pytest

from exacthull.proofs.__main__ import main
from exacthull.proofs.claims import Claim, Finding, Method, Refuted, Undecided
from exacthull.proofs.command import SECTIONS
from exacthull.proofs.figures import Series, Table

TABLE = Table(
    "sizes", "Vertices", "n", [Series("disk", [10, 100, 1000], [6, 15, 33], [7, 16])], "paper"
)


@pytest.fixture
def sections(monkeypatch):
    """Each section's list of claims, with one that holds in place of its own."""
    lists = {}
    for name in SECTIONS:
        lists[name] = [Claim(f"{name} holds", "a paper", Method.MEASURED, lambda: "as seen")]
        monkeypatch.setattr(import_module(f"exacthull.proofs.{name}"), "CLAIMS", lists[name])
    return lists


def test_all_sections_run_by_default(sections, capsys):
    assert main([]) == 0
    rows = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert all(f"{name} holds a paper measured ok: as seen" in rows for name in SECTIONS)
    assert rows[-1] == "4 of 4 claims established"


def test_only_the_named_sections_run(sections, capsys):
    assert main(["killers", "bounds"]) == 0
    out = capsys.readouterr().out
    assert [name for name in SECTIONS if f"{name} holds" in out] == ["bounds", "killers"]


@pytest.mark.parametrize(
    ("error", "result"),
    [
        (Refuted("1/5"), "FAILED: 1/5"),
        (Undecided("timed out"), "UNDECIDED: timed out"),
        (KeyError(1), "FAILED: the check raised KeyError(1)"),
    ],
)
def test_a_claim_that_is_not_established_exits_1_after_the_rest(sections, capsys, error, result):
    def check():
        raise error

    sections["bounds"].insert(0, Claim("wrong", "a paper", Method.DERIVED, check))
    assert main([]) == 1
    out = capsys.readouterr().out
    assert result in out
    assert out.endswith("4 of 5 claims established\n")


def test_two_processes_print_what_one_does(capsys, monkeypatch):
    bounds = import_module("exacthull.proofs.bounds")
    monkeypatch.setattr(bounds, "CLAIMS", bounds.CLAIMS[:3])
    assert main(["bounds"]) == 0
    alone = capsys.readouterr().out
    assert main(["bounds", "--jobs", "2"]) == 0
    assert capsys.readouterr().out == alone


def test_tables_are_printed_and_drawn(sections, capsys, tmp_path):
    sections["tables"].append(Claim("c", "a paper", Method.MEASURED, lambda: Finding("", TABLE)))
    assert main(["tables", "--plot", str(tmp_path / "new")]) == 0
    assert "disk  6 (7)  15 (16)" in capsys.readouterr().out
    assert (tmp_path / "new" / "sizes.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["bonds"], "unknown section 'bonds'"),
        (["bounds", "--plot", "anywhere"], "draws the section tables"),
        (["--plot", __file__], "exists"),
        (["--jobs", "0"], "from 1"),
    ],
)
def test_bad_usage_exits_2_before_any_check(sections, capsys, arguments, complaint):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert (out, complaint in err) == ("", True)


def test_a_missing_matplotlib_is_named_before_any_check(sections, capsys, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert main(["--plot", str(tmp_path)]) == 2
    out, err = capsys.readouterr()
    assert (out, "pip install matplotlib" in err) == ("", True)


def test_an_ascii_pipe_that_closes_early_brings_no_traceback():
    with subprocess.Popen(
        [sys.executable, "-m", "exacthull.proofs", "bounds"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    ) as process:
        assert any(b"ok: the share is" in line for line in process.stdout)
        process.stdout.close()
        assert process.stderr.read() == b""
