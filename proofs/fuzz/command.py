"""`python -m exacthull.proofs fuzz`."""

import argparse
import math
import secrets
import sys
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any

import numpy as np

from exacthull.proofs.fuzz import target
from exacthull.proofs.fuzz.inputs import Inputs
from exacthull.proofs.fuzz.report import fault_report, trial_table, with_progress
from exacthull.proofs.fuzz.search import Plan, Search
from exacthull.proofs.fuzz.subjects import SUBJECTS
from exacthull.proofs.fuzz.trial import BadTarget, Trial
from exacthull.proofs.fuzz.worker import Worker
from exacthull.proofs.strategies import DTYPES, LAYOUTS
from exacthull.reference.coordinates import WIDTHS
from exacthull.reference.options import require_known

_FOR_US = {
    "dimension": [2, 3, 4, 6],
    "dtype": DTYPES,
    "layout": list(LAYOUTS),
    "timeout": 120,  # This includes the reference's time for the largest inputs.
}
_FOR_A_TARGET = {
    "dimension": [2],
    "dtype": ["float64"],
    "layout": ["plain"],
    "timeout": 3,
    "max_size": 400,
}


def main(argv: Sequence[str]) -> int:
    """Fuzz. Returns 0 if nothing is found and 1 for a fault, and exits with 2 for bad usage."""
    parser = _parser()
    options = parser.parse_args(argv)
    for name, default in (_FOR_US if options.target is None else _FOR_A_TARGET).items():
        if getattr(options, name) is None:
            setattr(options, name, default)
    try:
        plan = _our_plan(options) if options.target is None else _target_plan(options)
    except ValueError as error:
        parser.error(str(error))
    with Worker(options.timeout, options.boundscheck) as worker:
        try:
            if options.target is not None:
                _require_usable(options, worker)
            return _fuzz(options, plan, worker)
        except BadTarget as error:
            parser.exit(2, f"{parser.prog}: error: {error}\n")


def _fuzz(options: argparse.Namespace, plan: Plan, worker: Worker) -> int:
    seed = secrets.randbelow(10**9) if options.seed is None else options.seed
    seconds = options.seconds or (math.inf if options.inputs else 60)
    forms = options.dtype, options.layout
    inputs = Inputs(seed, list(plan), *forms, options.max_size, not options.moderate)
    search, start = Search(plan, seed, worker.run, worker.clock), worker.clock()
    print(f"Fuzzing with --seed {seed}. Compiling is not on the clock.", file=sys.stderr)
    try:
        finding = search.first_fault(with_progress(islice(inputs, options.inputs)), seconds)
    finally:
        if options.target is None:
            print(trial_table(search.trials))
        print(
            f"{search.inputs:,} inputs in {worker.clock() - start:.0f} s, with seed {seed};"
            f" {worker.seconds_compiling:.0f} s more to load and compile.",
            flush=True,
        )
    if finding is None:
        print("No fault found.")
        return 0
    print(f"Shrinking a fault: {finding.fault.kind}.", file=sys.stderr)
    try:
        finding = search.smallest(finding)
    finally:
        print(f"\n{fault_report(finding)}", end="")
    return 1


def _our_plan(options: argparse.Namespace) -> Plan:
    if options.allow:
        raise ValueError("--allow is for a --target")
    tables = {dimension: SUBJECTS[dimension] for dimension in options.dimension}
    known = dict.fromkeys(name for table in tables.values() for name in table)
    for name in options.only or ():
        require_known(name, known, "subject")
    chosen = options.only or known
    plan = {d: {n: s.prepare for n, s in t.items() if n in chosen} for d, t in tables.items()}
    return {dimension: subjects for dimension, subjects in plan.items() if subjects}


def _target_plan(options: argparse.Namespace) -> Plan:
    if not target.is_name(options.target):
        raise ValueError(f"--target must be module:function, got {options.target!r}")
    settings = {"allow": options.allow} if options.allow else {}
    return {d: {options.target: lambda _, points: (points, settings)} for d in options.dimension}


def _require_usable(options: argparse.Namespace, worker: Worker) -> None:
    """Refuse a function that gives no answer for a simplex, unless that will show as a fault."""
    may_raise = "errors" in (options.allow or ())
    unusable = (target.UNREADABLE, target.RAISED) if may_raise else target.UNREADABLE
    for dimension in options.dimension:
        simplex = np.eye(dimension + 1, dimension, dtype=options.dtype[0])
        fault = worker.rehearse(Trial(options.target, simplex, {}))
        if fault and fault.kind.startswith(unusable):
            raise BadTarget(
                f"{options.target} must take an (n, {dimension}) array of {simplex.dtype}, and"
                " return the hull's rows or coordinates; see --dimension and --dtype. But for"
                f" {simplex.tolist()} {fault.kind}: {fault.args[1]}"
            )


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m exacthull.proofs fuzz",
        description="Compare compiled code, or any hull function, with the exact reference.",
        epilog="Exits with 0 if nothing is found, 1 for a fault, and 2 for bad usage.",
    )
    add = parser.add_argument
    add("--seconds", type=_above(0, float), help="how long to search; 60 unless --inputs is given")
    add("--inputs", type=_above(0, int), metavar="N", help="stop after this many arrays")
    add("--seed", type=_above(-1, int), help="repeat a run; the default is a fresh seed")
    add("--boundscheck", action="store_true", help="compile with every index checked")
    add("--timeout", type=_above(0, float), metavar="SECONDS", help="when a call counts as stuck")

    subjects = parser.add_mutually_exclusive_group()
    names = ", ".join(SUBJECTS[2] | SUBJECTS[3])
    several: dict[str, Any] = {"nargs": "+", "action": "extend"}
    subjects.add_argument("--only", **several, metavar="SUBJECT", help=f"some of: {names}")
    subjects.add_argument(
        "--target",
        metavar="MODULE:FUNCTION",
        help="a function from an array to its hull's rows or coordinates; also FILE.py:FUNCTION",
    )
    allowances = "; ".join(f"{name}: {meaning}" for name, meaning in target.ALLOWANCES.items())
    add("--allow", **several, choices=target.ALLOWANCES, metavar="WHAT", help=allowances)

    add = parser.add_argument_group(
        "inputs", "A target gets plain 2D float64 by default."
    ).add_argument
    add("--dimension", **several, type=int, choices=WIDTHS, metavar="D", help="2 to 12")
    add("--dtype", **several, choices=DTYPES, metavar="DTYPE", help=", ".join(DTYPES))
    add("--layout", **several, choices=LAYOUTS, metavar="LAYOUT", help=", ".join(LAYOUTS))
    add("--max-size", type=_above(0, int), metavar="ROWS", help="400 for a target")
    add("--moderate", action="store_true", help="stay far from overflow and underflow")
    return parser


def _above(limit: int, kind: type[float] | type[int]) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not kind(text) > limit:
            least = f"above {limit}" if kind is float else f"at least {limit + 1}"
            raise argparse.ArgumentTypeError(f"must be {least}, got {text}")
        return kind(text)

    return number
