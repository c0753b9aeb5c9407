"""`exacthull generate`."""

from argparse import Namespace

from exacthull._command.endings import format_by_ending
from exacthull._command.messages import UsageError
from exacthull._command.progress import progress_bar
from exacthull._files.axes import AXES
from exacthull._files.output import open_output, write_lines
from exacthull._files.writers import point_lines
from exacthull._generate import generate

_ROWS_AT_ONCE = 1 << 16


def run(arguments: Namespace) -> None:
    """Print a data set of the papers as CSV."""
    format_by_ending(arguments.output, ["csv"])
    with open_output(arguments.output) as stream:
        try:
            points = generate(arguments.name, arguments.n, seed=arguments.seed)
        except (ValueError, OverflowError) as error:
            raise UsageError(error) from None
        write_lines(stream, [",".join(AXES[: points.shape[1]])])
        # On a terminal the rows would run through the bar, and a pipe's reader may have its own.
        with progress_bar(is_wanted=stream.seekable()) as advance:
            for start in range(0, len(points), _ROWS_AT_ONCE):
                some = points[start : start + _ROWS_AT_ONCE]
                write_lines(stream, point_lines(some))
                advance(len(some), (start + len(some)) / len(points))
