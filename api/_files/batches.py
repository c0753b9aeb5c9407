"""How much of a streamed file is in memory at once."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

BATCH_ROWS = 1 << 18  # Of typed columns.
BATCH_RECORDS = 1 << 13  # Of Python objects,
_BATCH_CHARACTERS = 1 << 21  # unless they come from more text than this.

Item = TypeVar("Item")


def batches(
    items: Iterable[Item], characters: Callable[[Item], int] | None = None, most: int | None = None
) -> Iterator[list[Item]]:
    """The items in lists. None is taken before the list that it belongs to is asked for."""
    batch: list[Item] = []
    size, most = 0, most or BATCH_RECORDS
    for item in items:
        batch.append(item)
        size += characters(item) if characters else 0
        if len(batch) >= most or size >= _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def spans(length: int) -> Iterator[slice]:
    """The rows of typed columns, a batch at a time."""
    return (slice(start, start + BATCH_ROWS) for start in range(0, length, BATCH_ROWS))
