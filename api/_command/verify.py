"""`exacthull verify`."""

import re
from argparse import Namespace
from dataclasses import replace

import numpy as np

from exacthull._calls.verify import verify
from exacthull._command.messages import UsageError, counted, narrated_chunks, say
from exacthull._command.reading import request_of
from exacthull._files.formats import open_source, read_table
from exacthull._files.gis.features import LayerTable
from exacthull._files.json_tables import json_documents
from exacthull._files.meshes import MeshTable
from exacthull._files.source import Source
from exacthull._files.table import Request, Table, joined_chunks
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
        valid = joined_chunks(narrated_chunks(table, 1)).points
    with open_source(arguments.hull) as source:
        rows = _claimed_rows(source, table, valid)
    if invalid := sorted(set(rows) & set(table.skipped)):
        raise WrongHull(f"row {invalid[0]} holds no point", invalid)
    try:
        verify(_with_skipped_rows(table, valid), rows)
    except WrongHull:
        if len(rows) > 1 and rows[0] == len(rows) - 1:
            say("if the first line is a count, as from `qconvex Fx`, drop it with `tail -n +2`")
        raise
    vertices = counted(len(rows), "vertex", "vertices")
    say(f"correct: the hull of {counted(len(valid), 'point')} has these {vertices}")


def _with_skipped_rows(table: Table, valid: Array) -> Array:
    """A copy of a point changes no hull, and keeps the checker's row numbers the file's."""
    if not table.skipped:
        return valid
    points = np.repeat(valid[:1], len(valid) + len(table.skipped), axis=0)
    points[table.file_rows()(np.arange(len(valid)))] = valid
    return points


def _claimed_rows(source: Source, table: Table, points: Array) -> list[int]:
    """The rows that a file lists, or those at whose coordinates it puts the vertices."""
    request = Request(exact=table.request.exact, encoding=table.request.encoding)
    head = head_text(source, request.encoding).strip()
    first, *next_two = head.splitlines()[:3] or ["0"]
    # A point file of Qhull also begins with two whole numbers.
    if _ROW.fullmatch(first) and all(len(line.split()) < 2 for line in next_two):
        return _listed_rows(Text(source, request.encoding).read().split("\n"))
    if _OWN_JSON.match(head):
        listed = next(json_documents(source, request.encoding))["vertices"]
        return _listed_rows(list(map(str, listed)))

    claim = read_table(source, replace(request, likely_columns=table.names))
    if len(claim.names) != len(table.names):
        raise InputError(f"the hull is {len(claim.names)}D, but the points are {len(table.names)}D")
    positions = _positions(joined_chunks(claim.chunks()).points, points)
    if isinstance(claim, MeshTable):  # STL repeats a vertex for each of its triangles.
        positions = list(dict.fromkeys(positions))
    elif len(positions) > 1 and positions[0] == positions[-1]:  # A closed ring.
        positions.pop()
    if isinstance(claim, LayerTable) and _is_clockwise(points[positions]):
        positions.reverse()  # A GIS polygon is the same polygon either way round.
    return list(map(int, table.file_rows()(np.array(positions))))


def _is_clockwise(ring: Array) -> bool:
    return ring.shape[1] == 2 and polygon.area(scaled_points(ring, 2)[0]) < 0


def _listed_rows(lines: list[str]) -> list[int]:
    for number, line in enumerate(lines, 1):
        if line.strip() and not _ROW.fullmatch(line):
            raise InputError(f"line {number}: {line[:40]!r} is not a row number")
    return [int(line) for line in lines if line.strip()]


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
