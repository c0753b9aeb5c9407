"""`python -m exacthull.proofs COMMAND`. Each command is imported on use, and reads its options."""

import argparse
import sys
from collections.abc import Sequence
from pkgutil import resolve_name

# A command is a function from its arguments to an exit status, named as "module:function".
COMMANDS = {
    "fuzz": "exacthull.proofs.fuzz.command:main",
}

_EXTRAS = {"crosshair", "hypothesis", "mpmath", "sympy", "z3"}
_BAD_USAGE = 2
_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0 if all is well, 1 if a check fails, and 2 for bad usage."""
    parser = argparse.ArgumentParser(prog="python -m exacthull.proofs")
    parser.add_argument("command", choices=COMMANDS)
    parser.add_argument("options", nargs=argparse.REMAINDER, help="see COMMAND --help")
    try:
        arguments = parser.parse_args(argv)
        return int(resolve_name(COMMANDS[arguments.command])(arguments.options))
    except SystemExit as stop:  # argparse has printed its help or its complaint.
        return int(stop.code or 0)
    except ModuleNotFoundError as error:
        if error.name not in _EXTRAS:
            raise
        print(f'{error.name} is missing; in the clone: pip install ".[proofs]"', file=sys.stderr)
        return _BAD_USAGE
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return _INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
