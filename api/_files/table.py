"""What every reader gives: a stream of chunks of exact points."""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from exacthull._files.source import Source
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.errors import InputError


@dataclass(frozen=True)
class Request:
    """What the user has said about a file. None leaves a matter to be detected."""

    columns: tuple[str, ...] | None = None
    group: str | None = None
    exact: bool = False
    skip_invalid: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    # Taken where the file has columns of these names: those of the points, for a claimed hull.
    likely_columns: tuple[str, ...] = ()


class Chunk(NamedTuple):
    """Consecutive valid rows, with their labels if a group was asked for."""

    points: Array
    labels: list[str] | None = None


class Table(ABC):
    """A file of points that has been opened, and whose columns have been chosen."""

    names: tuple[str, ...]
    group: str | None = None

    def __init__(self, source: Source, request: Request) -> None:
        self.source = source
        self.request = request
        self.notes: list[str] = []  # What was decided on the user's behalf.
        self.skipped = array("q")
        self.first_skipped = ""

    @abstractmethod
    def _chunks(self) -> Iterator[Chunk]: ...

    def chunks(self, least_rows: int = 1) -> Iterator[Chunk]:
        """The points, once. No chunk is empty, and only the last has fewer than `least_rows`."""
        waiting: list[Chunk] = []
        rows = total = 0
        for chunk in self._chunks():
            if len(chunk.points):
                waiting.append(chunk)
                rows += len(chunk.points)
                total += len(chunk.points)
            if rows >= least_rows:
                yield joined_chunks(waiting)
                waiting, rows = [], 0
        if waiting:
            yield joined_chunks(waiting)
        if total == 0:
            raise InputError(
                f"every row is invalid, the first at {self.first_skipped}"
                if self.skipped
                else "the file holds no points"
            )

    def fraction_read(self) -> float | None:
        """How far `chunks` has come, if that is known."""
        return self.source.fraction_read()

    def reject(self, row: int, message: str) -> None:
        """Stop at an invalid row, or count it if such rows are to be skipped."""
        if not self.request.skip_invalid:
            raise InputError(f"{message} (--skip-invalid drops such rows)")
        self.skipped.append(row)
        self.first_skipped = self.first_skipped or message

    def file_rows(self, positions: Indices) -> Indices:
        """From positions among the valid rows to rows of the file, where skipped ones count."""
        valid_before = np.array(self.skipped, dtype=np.int64) - np.arange(len(self.skipped))
        return positions + np.searchsorted(valid_before, positions, side="right")


def joined(arrays: Sequence[Array]) -> Array:
    """Arrays end to end. numpy's own promotion would round an int64 that follows floats."""
    if len(arrays) == 1:
        return arrays[0]
    alike = len({part.dtype for part in arrays}) == 1
    return np.concatenate(arrays if alike else [part.astype(object) for part in arrays])


def joined_chunks(chunks: Iterable[Chunk]) -> Chunk:
    """One or more chunks as one."""
    points, labels = zip(*chunks, strict=True)
    if labels[0] is None:
        return Chunk(joined(points))
    return Chunk(joined(points), [label for part in labels for label in part])
