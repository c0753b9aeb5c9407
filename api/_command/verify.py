"""`exacthull verify`."""

import re
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from exacthull._calls.verify import verify
from exacthull._command.messages import UsageError, counted, say
from exacthull._command.reading import narrated_chunks, request_of
from exacthull._files.formats import open_source, read_table
from exacthull._files.gis.features import LayerTable
from exacthull._files.json.stream import Stream
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Table, joined_chunks
from exacthull._files.text.lines import Text, head_text
from exacthull._files.writers import point_lines
from exacthull.fast.arrays import Array
from exacthull.reference import polygon
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.errors import InputError, WrongHull

_ROW = re.compile(r"\s*-?[0-9]{1,18}\s*")
_OWN_JSON = re.compile(r'\{\s*"columns":.*?"vertices":\s*\[', re.DOTALL)


def run(arguments: Namespace) -> None:
    """Check exactly that a hull, from any program, is the hull of the points."""
    if arguments.points == arguments.hull == "-":
        raise UsageError("only one of POINTS and HULL can be standard input")
    with open_source(arguments.points) as source:
        table = read_table(source, request_of(arguments))
        valid = joined_chunks(narrated_chunks(table, 1))
    with open_source(arguments.hull) as source:
        rows = _claimed_rows(source, table, valid)
    if invalid := _without_points(rows, table, valid):
        raise WrongHull(f"row {invalid[0]} holds no point, or is left out", invalid)
    try:
        verify(_with_skipped_rows(table, valid), rows, ndim=len(table.names))
    except WrongHull:
        if len(rows) > 1 and rows[0] == len(rows) - 1:
            say("if the first line is a count, as from `qconvex Fx`, drop it with `tail -n +2`")
        raise
    vertices = counted(len(rows), "vertex", "vertices")
    say(f"correct: the hull of {counted(len(valid.points), 'point')} has these {vertices}")


def _without_points(rows: list[int], table: Table, valid: Chunk) -> list[int]:
    """Those of the rows that the file has, but that were skipped or left out."""
    within = np.array([row for row in rows if 0 <= row < table.rows_read], np.int64)
    return list(map(int, np.setdiff1d(within, valid.rows)))


def _with_skipped_rows(table: Table, valid: Chunk) -> Array:
    """A copy of a point changes no hull, and keeps the checker's row numbers the file's."""
    if len(valid.points) == table.rows_read:
        return valid.points
    points = np.repeat(valid.points[:1], table.rows_read, axis=0)
    points[valid.rows] = valid.points
    return points


def _claimed_rows(source: Source, table: Table, valid: Chunk) -> list[int]:
    """The rows that a file lists, or those at whose coordinates it puts the vertices."""
    request = Request(exact=table.request.exact, encoding=table.request.encoding)
    head = head_text(source, request.encoding).strip()
    first, *next_two = head.splitlines()[:3] or ["0"]
    # A point file of Qhull also begins with two whole numbers.
    if _ROW.fullmatch(first) and all(len(line.split()) < 2 for line in next_two):
        return _listed_rows(Text(source, request.encoding).long_lines())
    if _OWN_JSON.match(head):
        listed = next(Stream(Text(source, request.encoding)).items()).value.get("vertices")
        if not isinstance(listed, list):
            raise InputError("the JSON has no list of `vertices` beside its `columns`")
        return _listed_rows(map(str, listed))

    claim = read_table(source, replace(request, likely_columns=table.names))
    if len(claim.names) != len(table.names):
        raise InputError(f"the hull is {len(claim.names)}D, but the points are {len(table.names)}D")
    positions = _positions(joined_chunks(claim.chunks()).points, valid.points)
    if claim.is_mesh:  # STL repeats a vertex for each of its triangles.
        positions = list(dict.fromkeys(positions))
    elif len(positions) > 1 and positions[0] == positions[-1]:  # A closed ring.
        positions.pop()
    if isinstance(claim, LayerTable) and _is_clockwise(valid.points[positions]):
        positions.reverse()  # A GIS polygon is the same polygon either way round.
    return list(map(int, valid.rows[positions]))


def _is_clockwise(ring: Array) -> bool:
    return ring.shape[1] == 2 and polygon.area(scaled_points(ring, 2)[0]) < 0


def _listed_rows(lines: Iterable[str]) -> list[int]:
    rows: list[int] = []
    for number, line in enumerate(lines, 1):
        if line.strip() and not _ROW.fullmatch(line):
            raise InputError(f"line {number}: {line[:40]!r} is not a row number")
        rows += map(int, line.split())
    return rows


def _positions(vertices: Array, points: Array) -> list[int]:
    """Where each vertex first is among the points. Python compares its number types exactly."""
    wanted = list(map(tuple, vertices.tolist()))
    position = dict.fromkeys(wanted, -1)
    for index, point in enumerate(map(tuple, points.tolist())):
        if position.get(point) == -1:
            position[point] = index
    for vertex, text in zip(wanted, point_lines(vertices, ", "), strict=True):
        if position[vertex] == -1:
            raise WrongHull(f"({text}) is not one of the points; were its digits rounded?")
    return [position[vertex] for vertex in wanted]
