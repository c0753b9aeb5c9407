"""The `exacthull` command. Results go to standard output, and messages to standard error."""

import gc
import os
import sys
from collections.abc import Sequence

from exacthull._command.arguments import build_parser
from exacthull._command.messages import UsageError, say
from exacthull._extras import MissingExtra
from exacthull._routing.choice import mode
from exacthull.reference.errors import InputError, WrongHull
from exacthull.reference.float_mode import in_standard_mode

_WRONG_HULL = 1
_BAD_INPUT = 2
# As a shell reports the signals: 128 and the signal's number.
_INTERRUPTED = 130
_PIPE_CLOSED = 141
# More than a batch of records holds. Searching those for cycles took most of the time to read them.
_OBJECTS_BEFORE_COLLECTING = 500_000


@in_standard_mode
def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BEFORE_COLLECTING)
    try:
        arguments = build_parser().parse_args(argv)
        _require_known_setting()
        arguments.run(arguments)
    except SystemExit as stop:  # argparse has printed its help or its complaint.
        return int(stop.code or 0)
    except WrongHull as error:
        say(f"wrong hull: {error}")
        return _WRONG_HULL
    except (InputError, UsageError, MissingExtra) as error:
        say(f"error: {error}")
        return _BAD_INPUT
    except BrokenPipeError:
        _abandon_stdout()
        return _PIPE_CLOSED
    except OSError as error:
        _abandon_stdout()
        place = f"{error.filename}: " if error.filename else ""
        say(f"error: {place}{error.strerror or error}")
        return _BAD_INPUT
    except MemoryError:
        say("error: out of memory")
        return _BAD_INPUT
    except KeyboardInterrupt:
        say("interrupted")
        return _INTERRUPTED
    finally:
        gc.set_threshold(*thresholds)
    return 0


def _require_known_setting() -> None:
    try:
        mode()
    except ValueError as error:
        raise UsageError(error) from None


def _abandon_stdout() -> None:
    """If standard output is what failed, keep Python from failing on it again at exit."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
