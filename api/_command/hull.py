"""`exacthull hull`."""

from argparse import Namespace
from contextlib import closing
from typing import Any

import numpy as np

from exacthull._command.algorithms import require_algorithm
from exacthull._command.endings import format_by_ending
from exacthull._command.messages import UsageError, say
from exacthull._command.overwriting import require_harmless
from exacthull._command.picture import Picture
from exacthull._command.reading import narrated_chunks, request_of
from exacthull._command.streaming import CHUNK_ROWS, Method, hulls_of
from exacthull._command.warnings import warnings_about
from exacthull._files.axes import AXES
from exacthull._files.formats import open_source, read_table
from exacthull._files.gis.geopackage import require_libraries
from exacthull._files.gis.systems import UNKNOWN, System
from exacthull._files.output import open_output, require_writable
from exacthull._files.table import Table
from exacthull._files.writers import FORMATS, Answer, Found
from exacthull._results.low import LowHull
from exacthull.fast.arrays import Indices


def run(arguments: Namespace) -> None:
    """Print the convex hull of the points in a file."""
    require_harmless(arguments.file, arguments.output, arguments.plot)
    format_name = arguments.format or format_by_ending(arguments.output, FORMATS)
    picture = None if arguments.plot is None else Picture(arguments.plot)
    if format_name == "gpkg":
        require_libraries()
    require_writable(arguments.output)  # Now, so that a bad path does not cost a long read.
    require_writable(arguments.plot)
    with open_source(arguments.file) as source:
        table = read_table(source, request_of(arguments))
        _require_fit(table, format_name, arguments)
        answer = _answer(table, arguments, picture)
    for warning in warnings_about(answer, format_name):
        say(f"warning: {warning}")
    with open_output(arguments.output) as stream:
        FORMATS[format_name].write(stream, answer)
    if picture:
        with open_output(arguments.plot) as stream:
            picture.write(stream, answer)


def _answer(table: Table, arguments: Namespace, picture: Picture | None) -> Answer:
    method = Method(
        arguments.algorithm, arguments.threads, arguments.keep_collinear, len(table.names)
    )
    with closing(narrated_chunks(table, CHUNK_ROWS)) as narrated:
        chunks = picture.sampling(narrated) if picture else narrated
        hulls = hulls_of(chunks, method)
    if arguments.tolerance is not None:
        hulls = [_simplified(hull, rows, arguments.tolerance) for hull, rows in hulls]
    labels = table.labels.texts() or [""]
    found = [Found(hull, rows, label) for (hull, rows), label in zip(hulls, labels, strict=True)]
    return Answer(table.names, table.group, found, _system(table, arguments.crs))


def _simplified(hull: LowHull, rows: Indices, tolerance: Any) -> tuple[LowHull, Indices]:
    file_row, fewer = (
        dict(zip(hull.vertices.tolist(), rows.tolist(), strict=True)),
        hull.simplified(tolerance),
    )
    return fewer, np.array([file_row[row] for row in fewer.vertices.tolist()], np.int64)


def _system(table: Table, stated: System | None) -> System | None:
    """The system of the hull. A file's own is that of its x and y, in this order."""
    if stated or not table.system or table.names[:2] == AXES[:2]:
        return stated or table.system
    return UNKNOWN


def _require_fit(table: Table, format_name: str, arguments: Namespace) -> None:
    width, output = len(table.names), FORMATS[format_name]
    require_algorithm(arguments.algorithm, width)
    if width not in output.widths:
        raise UsageError(
            f"{format_name} cannot hold a {width}D hull; choose other --columns or another --format"
        )
    if table.group is not None and not output.holds_groups:
        raise UsageError(f"{format_name} cannot hold groups; obj, json and csv can")
    if width > 3 and (arguments.plot is not None or arguments.tolerance is not None):
        raise UsageError("--plot and --tolerance are for 2D and 3D hulls; choose fewer --columns")
    if arguments.keep_collinear and width != 2:
        raise UsageError("--keep-collinear is for 2D hulls; choose two --columns")
    if arguments.keep_collinear and arguments.tolerance is not None:
        raise UsageError("--tolerance would drop the points that --keep-collinear adds")
