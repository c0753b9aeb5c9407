"""The commands in the manual run, and print what it shows."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from tests.api.cli.running import output, run
from tests.cases import ROOT

PAGES = [ROOT / "docs" / name for name in ("command-line.md", "files.md", "algorithms.md")]
SESSIONS = [
    pytest.param(session, id=f"{page.name} {number}")
    for page in PAGES
    for number, session in enumerate(
        re.findall(r"```console\n(.*?)```", page.read_text("utf-8"), re.S)
    )
]


def terminal(command):
    """What a pipeline of printf and exacthull shows, with messages before results."""
    command, _, target = command.partition(" > ")
    messages = piped = ""
    for stage in command.split(" | "):
        program, *arguments = shlex.split(stage)
        if program == "printf":
            piped = arguments[0].replace("\\n", "\n")
        else:
            assert program == "exacthull"
            _, piped, err = run(*arguments, stdin=piped)
            messages += err
    if target:
        Path(target).write_text(piped)
    return messages if target else messages + piped


@pytest.mark.parametrize("session", SESSIONS)
def test_examples(session, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("docs").mkdir()
    for table in (ROOT / "docs").glob("*.csv"):
        shutil.copy(table, "docs")
    commands = re.findall(r"^\$ (.*)", session, re.MULTILINE)
    assert "".join(f"$ {command}\n{terminal(command)}" for command in commands) == session


@pytest.mark.parametrize("command", ["hull", "verify", "generate", "steps"])
def test_every_option_is_in_the_manual(command):
    options = set(re.findall(r"--[a-z-]+", output(command, "--help")))
    assert options <= set(re.findall(r"--[a-z-]+", PAGES[0].read_text("utf-8")))
