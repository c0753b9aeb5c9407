"""Check the claims, and print a table: each claim, its source, how it is established, the result.

With no section named, all four run. `fuzz` is a command of its own: see `fuzz --help`.
"""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from exacthull._extras import require
from exacthull.proofs.plot import draw
from exacthull.proofs.report import report

# Each is a package with a list CLAIMS.
SECTIONS = ("bounds", "symbolic", "killers", "tables")


def main(argv: Sequence[str]) -> int:
    """Returns 0 if every claim is established, and 1 if not."""
    arguments = _parsed(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Not every terminal has the formulas' signs.
    # All are imported first, so that a missing library is named at once.
    claims = {name: import_module(f"{__package__}.{name}").CLAIMS for name in arguments.sections}
    outcomes = [outcome for name in claims for outcome in report(name, claims[name])]
    if arguments.plot:
        for table in filter(None, (outcome.table for outcome in outcomes)):
            print(f"drew {draw(table, arguments.plot)}", file=sys.stderr)
    established = sum(outcome.holds for outcome in outcomes)
    print(f"{established} of {len(outcomes)} claims established", flush=True)
    return 0 if established == len(outcomes) else 1


def _parsed(argv: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m exacthull.proofs", description=__doc__)
    parser.add_argument(
        "sections", nargs="*", default=SECTIONS, metavar="SECTION", help=", ".join(SECTIONS)
    )
    parser.add_argument("--plot", type=Path, metavar="DIR", help="draw the tables into a folder")
    arguments = parser.parse_intermixed_args(argv)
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
