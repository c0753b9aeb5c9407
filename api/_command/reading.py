"""What the commands that read points share."""

from argparse import Namespace
from collections.abc import Generator

from exacthull._command.messages import counted, say
from exacthull._command.progress import progress_bar
from exacthull._files.request import Request
from exacthull._files.table import Chunk, Table


def request_of(arguments: Namespace) -> Request:
    """The reading options."""
    return Request(
        columns=arguments.columns,
        group=getattr(arguments, "group", None),
        where=tuple(arguments.where),
        exact=arguments.exact,
        skip_invalid=arguments.skip_invalid,
        encoding=arguments.encoding,
        delimiter=arguments.delimiter,
        decimal=arguments.decimal,
        header=arguments.header,
        quotes=not arguments.no_quotes,
        layer=arguments.layer,
    )


def narrated_chunks(table: Table, least_rows: int) -> Generator[Chunk, None, None]:
    """A table's chunks, with its notes before, a progress bar during, and its losses after."""
    _say_notes(table)
    with progress_bar() as advance:
        for chunk in table.chunks(least_rows):
            advance(len(chunk.points), table.fraction_read())
            yield chunk
    _say_notes(table)
    if table.request.where:
        say(f"--where left out {table.left_out:,} of {counted(table.rows_read, 'row')}")
    if table.skipped:
        count = counted(table.skipped, "invalid row")
        say(f"skipped {count}, the first at {table.first_skipped}")


def _say_notes(table: Table) -> None:
    while table.notes:
        say(table.notes.pop(0))
