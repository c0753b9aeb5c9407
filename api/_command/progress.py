"""How far a long job has got, on a line of the terminal that is wiped at the end."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any, TypeAlias

from exacthull._extras import MissingExtra, require

# Takes the number of further rows, and the fraction of the job that is done, if that is known.
Advance: TypeAlias = Callable[[int, float | None], None]

QUIET_SECONDS = 0.5  # A job this short shows nothing.
_COUNT = "{n:,} rows"
_BAR = "{percentage:3.0f}%|{bar}| {n:,} rows, {remaining} left"


def progress_bar(is_wanted: bool = True) -> AbstractContextManager[Advance]:
    """tqdm's bar, or without tqdm a count. Unless standard error is a terminal, nothing."""
    if not (is_wanted and sys.stderr is not None and sys.stderr.isatty()):
        return nullcontext(lambda rows, fraction: None)
    try:
        return _bar(require("tqdm", "a progress bar").tqdm)
    except MissingExtra:
        return _count()


@contextmanager
def _bar(tqdm: Any) -> Iterator[Advance]:
    def advance(rows: int, fraction: float | None) -> None:
        if fraction:
            bar.total, bar.bar_format = (bar.n + rows) / min(fraction, 1), _BAR
        bar.update(rows)

    # Rows come in large batches, so each is shown.
    with tqdm(
        bar_format=_COUNT, delay=QUIET_SECONDS, leave=False, mininterval=0, miniters=1
    ) as bar:
        yield advance


@contextmanager
def _count() -> Iterator[Advance]:
    start, done, line = time.monotonic(), 0, ""

    def advance(rows: int, fraction: float | None) -> None:
        nonlocal done, line
        done += rows
        if time.monotonic() - start >= QUIET_SECONDS:
            line = _COUNT.format(n=done) + (f", {fraction:.0%}" if fraction else "")
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield advance
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
