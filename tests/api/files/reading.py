"""Reading a file without taking its hull."""

import io
from unittest import mock

from exacthull._files.formats import open_source, read_table
from exacthull._files.request import Request
from exacthull._files.table import joined_chunks


def read(content, **options):
    """The table in a path, or in text or bytes on standard input, and all its rows."""
    data = content.encode() if isinstance(content, str) else content
    name, piped = ("-", data) if isinstance(data, bytes) else (str(content), b"")
    with mock.patch("sys.stdin", io.TextIOWrapper(io.BytesIO(piped))), open_source(name) as source:
        table = read_table(source, Request(**options))
        return table, joined_chunks(table.chunks())


def points_in(content, **options):
    return read(content, **options)[1].points.tolist()


def labels_in(content, group, **options):
    return labels_of(*read(content, group=group, **options))


def labels_of(table, chunk):
    return None if table.group is None else [table.labels.texts()[i] for i in chunk.groups]


def lost_rows(table, chunk):
    """The rows that were skipped or left out."""
    rows = sorted(set(range(table.rows_read)) - set(chunk.rows.tolist()))
    assert len(rows) == table.skipped + table.left_out
    return rows
