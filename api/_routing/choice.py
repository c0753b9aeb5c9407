"""The choice between the reference and compiled code. Both give the same answer."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Loading numba takes about as long as the reference takes for this many rows. So, like a skier
# who rents until the fees reach the price of skis, a process uses the reference until then.
REFERENCE_ROWS = 100_000
# A program that makes many small calls is likely to make many more.
_LEAST_ROWS_CHARGED = ContextVar("least_rows_charged", default=1_000)

# The reference takes about this many times longer over a row in space than in the plane.
PLANAR_ROWS_PER_ROW = 10

_rows_so_far = 0


def worth_compiling(rows: int) -> bool:
    """Whether a job of this size, after all the earlier ones, should run compiled."""
    global _rows_so_far
    if _rows_so_far < REFERENCE_ROWS:
        _rows_so_far += max(rows, _LEAST_ROWS_CHARGED.get())
    return _rows_so_far >= REFERENCE_ROWS


def is_compiling() -> bool:
    """Whether the process has already gone over to compiled code."""
    return _rows_so_far >= REFERENCE_ROWS


@contextmanager
def as_one_job() -> Iterator[None]:
    """Within this, small calls foretell no others, and count for their own rows only."""
    token = _LEAST_ROWS_CHARGED.set(0)
    try:
        yield
    finally:
        _LEAST_ROWS_CHARGED.reset(token)
