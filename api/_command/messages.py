"""What the command says on standard error."""

import sys
import time
from collections.abc import Generator

from exacthull._files.table import Chunk, Table

QUIET_SECONDS = 0.5  # A job this short needs no progress bar.
_BAR_WIDTH = 30


class UsageError(Exception):
    """Options that do not fit each other, or do not fit the file."""


def say(message: str) -> None:
    """Print one line. Text from a file must not be able to steer the terminal."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in message)
    if sys.stderr is not None:
        print(f"exacthull: {shown}", file=sys.stderr)


def counted(count: int, one: str, many: str | None = None) -> str:
    """A number with its noun."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def narrated_chunks(table: Table, least_rows: int) -> Generator[Chunk, None, None]:
    """A table's chunks, with its notes before, a progress bar during, and its losses after."""
    _say_notes(table)
    on_terminal = sys.stderr is not None and sys.stderr.isatty()
    start, rows, bar = time.monotonic(), 0, ""
    try:
        for chunk in table.chunks(least_rows):
            rows += len(chunk.points)
            if on_terminal and time.monotonic() - start >= QUIET_SECONDS:
                bar = _bar(table.fraction_read(), rows)
                print(f"\r{bar}", end="", file=sys.stderr, flush=True)
            yield chunk
    finally:
        if bar:
            print(f"\r{' ' * len(bar)}\r", end="", file=sys.stderr, flush=True)
    _say_notes(table)
    if table.request.where:
        say(f"--where left out {table.left_out:,} of {counted(table.rows_read, 'row')}")
    if table.skipped:
        count = counted(table.skipped, "invalid row")
        say(f"skipped {count}, the first at {table.first_skipped}")


def _say_notes(table: Table) -> None:
    while table.notes:
        say(table.notes.pop(0))


def _bar(fraction: float | None, rows: int) -> str:
    if fraction is None:
        return counted(rows, "row")
    done = "#" * round(fraction * _BAR_WIDTH)
    return f"[{done:-<{_BAR_WIDTH}}] {fraction:4.0%}  {counted(rows, 'row')}"
