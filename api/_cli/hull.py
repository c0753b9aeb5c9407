"""`exacthull hull`."""

import os
from argparse import Namespace
from pathlib import Path

from exacthull._cli.algorithms import require_algorithm
from exacthull._cli.messages import UsageError, narrated_chunks, say
from exacthull._cli.reading import request_of
from exacthull._convex_hull import convex_hull
from exacthull._files.columns import is_longitude, listed
from exacthull._files.formats import open_source, read_table
from exacthull._files.output import open_output, write_lines
from exacthull._files.table import Table, joined_chunks
from exacthull._files.writers import FORMATS, Answer, Found

# Files that other programs would fail to open if they held CSV.
_NOT_WRITTEN = {"npy", "parquet", "gpkg", "shp", "ply", "las", "laz", "xlsx", "gz", "png", "svg"}


def run(arguments: Namespace) -> None:
    """Print the convex hull of the points in a file."""
    format_name = arguments.format or _format_by_ending(arguments.output)
    _require_distinct(arguments.file, arguments.output)
    # The output is opened first, so that a bad path does not cost a long read.
    with open_output(arguments.output) as stream:
        with open_source(arguments.file) as source:
            table = read_table(source, request_of(arguments))
            _require_fit(table, format_name, arguments)
            points = joined_chunks(narrated_chunks(table, 1)).points
            hull = convex_hull(points, algorithm=arguments.algorithm, threads=arguments.threads)
            answer = Answer(table.names, None, [Found(hull, table.file_rows()(hull.vertices))])
        _warn_of_antimeridian(answer)
        write_lines(stream, FORMATS[format_name].lines(answer))


def _format_by_ending(output: str | None) -> str:
    ending = Path(output or "").suffix.lower().removeprefix(".")
    if ending in _NOT_WRITTEN:
        raise UsageError(f"cannot write .{ending} files; the formats are {', '.join(FORMATS)}")
    return ending if ending in FORMATS else "csv"


def _require_distinct(*names: str | None) -> None:
    """Refuse to write over the input, or to write two things to one file."""
    paths = [os.path.realpath(name) for name in names if name not in (None, "-")]
    for path in paths:
        if paths.count(path) > 1 and (os.path.isfile(path) or not os.path.exists(path)):
            raise UsageError(f"{path} is named twice, and would be overwritten")


def _require_fit(table: Table, format_name: str, arguments: Namespace) -> None:
    width, output = len(table.names), FORMATS[format_name]
    require_algorithm(arguments.algorithm, width)
    if width not in output.widths:
        raise UsageError(
            f"{format_name} cannot hold a {width}D hull; choose other --columns or another --format"
        )


def _warn_of_antimeridian(answer: Answer) -> None:
    for axis, name in enumerate(answer.names):
        if not is_longitude(name):
            continue
        spans = {found.label: found.hull.coordinates[:, axis] for found in answer.hulls}
        across = [k for k, x in spans.items() if -180 <= x.min() < -90 and 90 < x.max() <= 180]
        if across:
            where = "" if answer.group is None else f" in {answer.group} {listed(across)}"
            say(
                f"warning: the longitudes{where} seem to straddle the antimeridian; the hull is "
                "planar, so it goes the long way round"
            )
