"""What every reader gives: a stream of chunks of exact points."""

import math
import unicodedata
from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from exacthull._extras import MissingExtra
from exacthull._files.source import Source
from exacthull._files.text.lines import require_decoded
from exacthull._input.arrays import concatenated, from_columns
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
    header: int | None = None  # Its line, or 0 for none.
    quotes: bool = True
    layer: str | None = None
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
    is_geographic = False  # Whether x is a longitude, though its name does not say so.

    def __init__(self, source: Source, request: Request) -> None:
        self.source = source
        self.request = request
        self.notes: list[str] = []  # What was decided on the user's behalf. Reading may add more.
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
            raise InputError(f"{message}; --skip-invalid drops such rows")
        self.skipped.append(row)
        self.first_skipped = self.first_skipped or message

    def finite_chunk(self, columns: list[Array], labels: list[str] | None, start: int = 0) -> Chunk:
        """The rows without NaN, infinity or a masked value. `start` is the first one's number."""
        invalid = np.array([np.ma.getmaskarray(column) | ~_is_finite(column) for column in columns])
        valid = ~np.asarray(invalid.any(axis=0))
        if not valid.all():
            rows = np.flatnonzero(~valid)
            row = start + int(rows[0])
            self.reject(row, self._fault(row, self.names[invalid[:, rows[0]].argmax()]))
            self.skipped.extend((start + rows[1:]).tolist())
            columns = [np.ma.getdata(column)[valid] for column in columns]
            labels = labels and list(compress(labels, valid))
        return Chunk(from_columns(columns, len(columns)), labels)

    def _fault(self, row: int, name: str) -> str:
        return f"row {row}, column {name}: the coordinate is missing or not finite"

    def file_rows(self) -> Callable[[Indices], Indices]:
        """The map from positions among the valid rows to rows of the file, where all count."""
        valid_before = np.array(self.skipped, dtype=np.int64) - np.arange(len(self.skipped))
        return lambda positions: positions + np.searchsorted(valid_before, positions, side="right")


def _is_finite(column: Array) -> Array:
    values = np.asarray(column)
    if values.dtype == object:  # Only a float among them can fail to be.
        return np.array([not isinstance(v, float) or math.isfinite(v) for v in values], dtype=bool)
    return np.asarray(np.isfinite(values))


def label_text(value: Any) -> str:
    """A group's label. Outer spaces and the two Unicode spellings of an accent make no group."""
    if value is None or value != value:
        return ""
    if isinstance(value, float) and value.is_integer():  # As integers with gaps often arrive.
        value = int(value)
    text = value.decode(errors="surrogateescape") if isinstance(value, bytes) else str(value)
    return unicodedata.normalize("NFC", require_decoded(text, "the label")).strip()


@contextmanager
def library_errors(kind: str) -> Iterator[None]:
    """Other libraries meet a damaged file with whatever exception comes to hand."""
    try:
        yield
    except (InputError, MissingExtra):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:200] or type(error).__name__
        raise InputError(f"the {kind} file is damaged or cut short: {cause}") from None


def joined_chunks(chunks: Iterable[Chunk]) -> Chunk:
    """One or more chunks as one."""
    points, labels = zip(*chunks, strict=True)
    if labels[0] is None:
        return Chunk(concatenated(points))
    return Chunk(concatenated(points), [label for part in labels for label in part])
