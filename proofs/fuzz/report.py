"""What a run prints."""

import sys
import tempfile
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from exacthull.proofs.fuzz.inputs import Input
from exacthull.proofs.fuzz.search import Finding
from exacthull.proofs.fuzz.trial import Trial

_MOST_ROWS_SHOWN = 100


def program_for(trial: Trial) -> str:
    """Python that repeats a trial, to be pasted into a test."""
    subject, points, _ = trial
    rows = "".join(f"    {row},\n" for row in points.tolist())
    array = f"np.array([\n{rows}]" if rows else f"np.empty({points.shape}"
    arguments = "".join(f", {name}={value!r}" for name, value in trial.keywords().items())
    return (
        ("" if np.isfinite(points).all() else "from math import inf, nan\n")
        + "import numpy as np\nfrom exacthull.proofs.fuzz import check\n\n"
        + f"points = {array}, dtype={points.dtype.name!r})\n"
        + f"check({subject!r}, points{arguments})\n"
    )


def fault_report(finding: Finding) -> str:
    """What is wrong, the right answer, and the input."""
    trial, fault = finding
    rows, dimension = trial.points.shape
    kind, _, details = str(fault).partition("\n")
    heading = (
        f"FAULT in {trial.subject}, on {rows} point{'s' * (rows != 1)} in {dimension}D: {kind}"
    )
    program = program_for(trial)
    if rows > _MOST_ROWS_SHOWN:
        with tempfile.NamedTemporaryFile("w", prefix="fault-", suffix=".py", delete=False) as file:
            file.write(program)
        program = f"A program that repeats it is in {file.name}\n"
    return "\n".join([heading, *textwrap.indent(details, "  ").splitlines(), "", program])


def with_progress(inputs: Iterable[Input]) -> Iterator[Input]:
    """The same inputs. On a terminal they are counted, on a line that later output overwrites."""
    for number, item in enumerate(inputs, 1):
        if sys.stderr.isatty():
            print(f"input {number:,}", end="\r", file=sys.stderr, flush=True)
        yield item


def trial_table(trials: Counter[tuple[int, str]]) -> str:
    """How often each subject was tried."""
    names = dict.fromkeys(name for _, name in trials)
    width = max(map(len, ["trials", *names]))
    dimensions = sorted({dimension for dimension, _ in trials})
    lines = [" ".join(["trials".ljust(width), *(f"{d:>8}D" for d in dimensions)])]
    for name in names:
        counts = (f"{trials[d, name]:,}" if (d, name) in trials else "" for d in dimensions)
        lines.append(" ".join([name.ljust(width), *(f"{n:>9}" for n in counts)]).rstrip())
    return "\n".join(lines)
