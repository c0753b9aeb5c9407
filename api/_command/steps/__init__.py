"""`exacthull steps`."""

from argparse import Namespace
from contextlib import closing

from exacthull._command.canvas import Canvas
from exacthull._command.messages import UsageError
from exacthull._command.overwriting import require_harmless
from exacthull._command.reading import narrated_chunks, request_of
from exacthull._command.steps.drawing import figure_of
from exacthull._command.steps.stories import STORIES
from exacthull._files.formats import open_source, read_table
from exacthull._files.output import open_output, require_writable
from exacthull._files.table import Table
from exacthull.reference.coordinates import Point, scaled_points
from exacthull.reference.errors import InputError
from exacthull.reference.options import require_known
from exacthull.reference.predicates import orientation

MOST_POINTS = 50  # Each may take a panel, and must be told from the others in it.


def run(arguments: Namespace) -> None:
    """Draw an algorithm at work on a few points, a panel for each step."""
    try:
        require_known(arguments.name, STORIES, "algorithm to draw")
    except ValueError as error:
        raise UsageError(error) from None
    require_harmless(arguments.file, arguments.output, None)
    canvas = Canvas(arguments.output, "drawing")
    require_writable(arguments.output)
    with open_source(arguments.file) as source:
        points = _distinct_points(read_table(source, request_of(arguments)))
    story = STORIES[arguments.name](points)
    with open_output(arguments.output) as stream:
        canvas.write(stream, lambda: figure_of(story, points))


def _distinct_points(table: Table) -> list[Point]:
    """The exact points in the order of the file, if they are fit to be drawn."""
    if len(table.names) != 2:
        raise UsageError(f"steps are drawn in 2D, not {len(table.names)}D; choose two --columns")
    rows: dict[tuple[object, ...], None] = {}
    with closing(narrated_chunks(table, 1)) as chunks:
        for chunk in chunks:
            rows |= dict.fromkeys(map(tuple, chunk.points.tolist()))
            if len(rows) > MOST_POINTS:
                raise InputError(f"too many points to draw the steps: at most {MOST_POINTS} fit")
    points = scaled_points(list(rows), 2)[0]
    if not any(orientation(points[0], points[1], point) for point in points[2:]):
        raise InputError("there are no steps to draw: that takes three points not on one line")
    return points
