"""`python -m exacthull.proofs [COMMAND]`. A command is imported on use, and reads its options."""

import os
import sys
from collections.abc import Sequence
from pkgutil import resolve_name

# A command is a function from its arguments to an exit status, named as "module:function".
COMMANDS = {
    "fuzz": "exacthull.proofs.fuzz.command:main",
}
# Any other arguments are for the command that checks the claims.
_CLAIMS = "exacthull.proofs.command:main"

_EXTRAS = {"crosshair", "hypothesis", "mpmath", "sympy", "z3"}
_BAD_USAGE = 2
_INTERRUPTED = 130
_CLOSED_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0 if all is well, 1 if a check fails, and 2 for bad usage."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    command = COMMANDS[arguments.pop(0)] if arguments and arguments[0] in COMMANDS else _CLAIMS
    try:
        return int(resolve_name(command)(arguments))
    except SystemExit as stop:  # argparse has printed its help or its complaint.
        return int(stop.code or 0)
    except ModuleNotFoundError as error:
        if error.name not in _EXTRAS:
            raise
        print(f'{error.name} is missing; in the clone: pip install ".[proofs]"', file=sys.stderr)
        return _BAD_USAGE
    except BrokenPipeError:  # The reader has left. Spare it the last flush too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _CLOSED_PIPE
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return _INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
