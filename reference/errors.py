"""The package's own two errors."""

from collections.abc import Iterable, Sequence

_ROWS_SHOWN = 8


class InputError(ValueError):
    """The input cannot be taken. Where a row is at fault, the message names the first."""

    __module__ = "exacthull"


class WrongHull(Exception):
    """A claimed hull is not the hull. `rows` holds all the offending rows of the input."""

    __module__ = "exacthull"

    def __init__(self, message: str, rows: Iterable[int] = ()) -> None:
        super().__init__(message)
        self.rows = tuple(rows)


def renumbered(error: WrongHull, rows: Sequence[int]) -> WrongHull:
    """An error about some of the input's rows, in terms of the whole input."""
    offending = [int(rows[row]) for row in error.rows]
    return WrongHull(str(error).replace(name_rows(error.rows), name_rows(offending)), offending)


def name_rows(rows: Sequence[int]) -> str:
    """Spell out rows for a message.

    >>> name_rows([4]), name_rows(range(20))
    ('row 4', 'rows 0, 1, 2, 3, 4, 5, 6, 7 and 12 more')
    """
    shown = ", ".join(map(str, rows[:_ROWS_SHOWN]))
    more = f" and {len(rows) - _ROWS_SHOWN} more" if len(rows) > _ROWS_SHOWN else ""
    return f"row {shown}" if len(rows) == 1 else f"rows {shown}{more}"
