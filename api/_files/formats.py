"""Telling a file's format, by its first bytes and else by its name."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from exacthull._files.source import Source
from exacthull._files.table import Request, Table
from exacthull._files.text.delimited import TextTable
from exacthull.reference.errors import InputError

Reader = Callable[[Source, Request], Table]


@contextmanager
def open_source(name: str) -> Iterator[Source]:
    """Open a file, or standard input for "-". An InputError within is given the file's name."""
    try:
        with ExitStack() as cleanup:
            yield Source(name, cleanup)
    except InputError as error:
        raise InputError(f"{'standard input' if name == '-' else name}: {error}") from None


def read_table(source: Source, request: Request) -> Table:
    """The points of a source, in whatever format it is."""
    return TextTable(source, request)
