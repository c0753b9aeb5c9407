"""What the command says on standard error."""

import sys


class UsageError(Exception):
    """Options that do not fit each other, or do not fit the file."""


def say(message: str) -> None:
    """Print one line. Text from a file must not be able to steer the terminal."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in message)
    if sys.stderr is not None:
        print(f"exacthull: {shown}", file=sys.stderr)


def counted(count: int, one: str, many: str | None = None) -> str:
    """A number with its noun."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"
