"""Running the command in this process, and reading what it prints."""

import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest import mock

from exacthull._command import main
from exacthull._routing.choice import fresh_ledger
from tests.cases import ROOT

SAMPLE = ROOT / "docs/sightings.csv"
COMMAND = [sys.executable, "-m", "exacthull"]


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def run(*arguments, stdin=b"", stdout=None, stderr=None):
    data = stdin.encode() if isinstance(stdin, str) else stdin
    out, err = io.TextIOWrapper(stdout or io.BytesIO(), "utf-8"), stderr or io.StringIO()
    piped = io.TextIOWrapper(io.BytesIO(data))
    with (
        redirect_stdout(out),
        redirect_stderr(err),
        mock.patch("sys.stdin", piped),
        fresh_ledger(),
    ):
        status = main(list(map(str, arguments)))
    out.flush()
    return Outcome(status, out.buffer.getvalue().decode(), err.getvalue())


def output(*arguments, stdin=b""):
    """What a command that must succeed prints."""
    outcome = run(*arguments, stdin=stdin)
    assert outcome.status == 0, outcome.err
    return outcome.out


def refusal(*arguments, stdin=b""):
    """The one message of a command that must refuse."""
    outcome = run(*arguments, stdin=stdin)
    assert (outcome.status, outcome.out) == (2, ""), outcome
    (message,) = [line for line in outcome.err.splitlines() if "error: " in line]
    return message


def rows(*arguments, stdin=b""):
    """The rows of the vertices that `exacthull hull` finds."""
    return list(map(int, output("hull", *arguments, "--format", "indices", stdin=stdin).split()))
