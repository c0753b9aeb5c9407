"""Telling someone who waits that the wait is for the compiler."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

_IS_EXPECTED = ContextVar("is_expected", default=False)


@contextmanager
def expecting() -> Iterator[None]:
    """Within this, the user has asked for compiling, or has been told of it."""
    token = _IS_EXPECTED.set(True)
    try:
        yield
    finally:
        _IS_EXPECTED.reset(token)


def announce(duration: str) -> None:
    """One line, on a terminal or in a notebook, unless the user has asked for compiling."""
    is_asked = _IS_EXPECTED.get() or os.environ.get("EXACTHULL_COMPILE") == "always"
    is_watched = "ipykernel" in sys.modules or getattr(sys.stderr, "isatty", bool)()
    if is_watched and not is_asked:
        line = f"exacthull: compiling for {duration}, once; EXACTHULL_COMPILE=never does without"
        print(line, file=sys.stderr, flush=True)


def announce_unforeseen() -> None:
    """For a kernel that is not on disk. Several come together, so it is said once in a process."""
    if not _IS_EXPECTED.get():
        _announce_once()


@cache
def _announce_once() -> None:
    announce("some seconds")
