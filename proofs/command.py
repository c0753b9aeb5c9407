"""Check the claims, and print a table: each claim, its source, how it is established, the result.

With no section named, all four run. `fuzz` is a command of its own: see `fuzz --help`.
"""

import argparse
import io
import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from exacthull._extras import require
from exacthull.proofs.claims import Claim
from exacthull.proofs.plot import draw
from exacthull.proofs.report import Outcome, judge, report

# Each is a package with a list CLAIMS.
SECTIONS = ("bounds", "symbolic", "killers", "tables")


def main(argv: Sequence[str]) -> int:
    """Returns 0 if every claim is established, and 1 if not."""
    arguments = _parsed(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Not every terminal has the formulas' signs.
    # All are imported first, so that a missing library is named at once.
    claims = {name: _claims_of(name) for name in arguments.sections}
    with _lazy_map(arguments.jobs) as each:
        coming = {name: each(partial(_judge, name), range(len(claims[name]))) for name in claims}
        outcomes = [found for name in claims for found in report(name, claims[name], coming[name])]
    if arguments.plot:
        for table in filter(None, (outcome.table for outcome in outcomes)):
            print(f"drew {draw(table, arguments.plot)}", file=sys.stderr)
    established = sum(outcome.holds for outcome in outcomes)
    print(f"{established} of {len(outcomes)} claims established", flush=True)
    return 0 if established == len(outcomes) else 1


def _claims_of(section: str) -> Sequence[Claim]:
    claims: Sequence[Claim] = import_module(f"{__package__}.{section}").CLAIMS
    return claims


def _judge(section: str, number: int) -> Outcome:
    """By its number, since a claim's check cannot be pickled."""
    return judge(_claims_of(section)[number])


@contextmanager
def _lazy_map(jobs: int) -> Iterator[Callable[..., Iterator[Any]]]:
    """A `map` on so many processes. Ctrl-C ends them without a traceback."""
    if jobs == 1:
        yield map
        return
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(jobs, context, signal.signal, (signal.SIGINT, signal.SIG_DFL))
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)


def _parsed(argv: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m exacthull.proofs", description=__doc__)
    parser.add_argument(
        "sections", nargs="*", default=SECTIONS, metavar="SECTION", help=", ".join(SECTIONS)
    )
    parser.add_argument("--plot", type=Path, metavar="DIR", help="draw the tables into a folder")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="check on N processes")
    arguments = parser.parse_intermixed_args(argv)
    if arguments.jobs < 1:
        parser.error("--jobs takes a whole number from 1")
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"unknown section {name!r}; choose from {', '.join(SECTIONS)}, or fuzz")
    if arguments.plot:
        if "tables" not in arguments.sections:
            parser.error("--plot draws the section tables, which is not among those named")
        try:
            require("matplotlib", "--plot")
            arguments.plot.mkdir(parents=True, exist_ok=True)
        except (ImportError, OSError) as error:
            parser.error(str(error))
    return arguments
