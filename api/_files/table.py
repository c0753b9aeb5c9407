"""What every reader gives: a stream of chunks of exact points."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from exacthull._files.attributes import Filter, Labels
from exacthull._files.axes import axis_names
from exacthull._files.columns import Sample, choose, find
from exacthull._files.gis.systems import System
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.text.lines import require_decoded
from exacthull._files.text.numbers import NotANumber, plain_floats, read_number
from exacthull._input import read_points
from exacthull._input.arrays import concatenated, from_columns
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.errors import InputError

Cells = Sequence[Sequence[Any]]  # Column by column.


class Chunk(NamedTuple):
    """Points, with the file's row for each and the number of its label, which is 0 by default."""

    points: Array
    rows: Indices
    groups: Indices

    def taken(self, which: Array) -> "Chunk":
        """Some of the points."""
        return Chunk(*(column[which] for column in self))


class Table(ABC):
    """A file of points that has been opened, and whose columns have been chosen.

    A reader chooses the columns, and then makes a chunk of each run of rows in turn.
    """

    names: tuple[str, ...]
    group: str | None = None
    is_mesh = False
    system: System | None = None  # Of x and y. A file may name it only at its end.

    def __init__(self, source: Source, request: Request) -> None:
        self.source = source
        self.request = request
        self.notes: list[str] = []  # What was decided on the user's behalf. Reading may add more.
        self.labels = Labels()
        self.rows_read = 0
        self.skipped = 0  # The invalid ones among those.
        self.first_skipped = ""
        self.left_out = 0  # Those that fail a condition.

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
        if total == 0 and self.skipped:
            raise InputError(f"every row is invalid, the first at {self.first_skipped}")
        if total == 0:
            raise InputError(
                "no row meets --where" if self.left_out else "the file holds no points"
            )

    def fraction_read(self) -> float | None:
        """How far `chunks` has come, if that is known."""
        return self.source.fraction_read()

    def _choose(
        self,
        names: Sequence[str],
        numeric: Collection[int],
        default: Sequence[str] = (),
        sample: Sample = lambda column: (),
        are_named: bool = True,
    ) -> None:
        """Settle the coordinates and the attributes, among the same columns."""
        self._choose_attributes(names)
        others = [i for i in numeric if i not in self._attributes]
        self._coordinates, notes = choose(names, numeric, self.request, default, others, sample)
        self.notes += notes
        self._headings = [require_decoded(names[i], "the column name") for i in self._coordinates]
        self.names = tuple(self._headings) if are_named else axis_names(len(self._headings))
        if not are_named and self.group is not None:
            self.group = "group"

    def _choose_attributes(self, names: Sequence[str]) -> None:
        self._attributes = [find(name, names) for name in self.request.attributes]
        self._filter = Filter(self.request.where, self._attributes[: len(self.request.where)])
        if self.request.group is not None:
            self.group = require_decoded(names[self._attributes[-1]], "the column name")

    def _reject(self, message: str, axis: int | None = None) -> None:
        """Stop at an invalid row, or count it if such rows are to be skipped."""
        if not self.request.skip_invalid:
            flat = f", and --columns {','.join(self._headings[:2])} leaves the third column out"
            raise InputError(f"{message}; --skip-invalid drops such rows{flat * (axis == 2)}")
        self.skipped += 1
        self.first_skipped = self.first_skipped or message

    def _wanted(self, attributes: Cells, rows: int) -> Array:
        """Which rows meet the conditions. The others are counted, and never found invalid."""
        wanted = self._filter.kept(attributes, rows)
        self.left_out += rows - int(np.count_nonzero(wanted))
        return wanted

    def _chunk(self, points: Array, kept: Array, attributes: Cells) -> Chunk:
        """The next rows of the file, of which the `kept` ones hold `points`."""
        offsets = np.flatnonzero(kept)
        groups = np.zeros(len(points), np.int64)
        if self.group is not None:
            cells = attributes[-1]
            is_whole = len(offsets) == len(kept)
            groups = self.labels.numbers(
                cells if is_whole else [cells[i] for i in offsets.tolist()]
            )
        self.rows_read += len(kept)
        return Chunk(points, offsets + (self.rows_read - len(kept)), groups)

    def _finite_chunk(self, points: Array, attributes: Cells) -> Chunk:
        """The next rows, which are all valid."""
        kept = self._wanted(attributes, len(points))
        return self._chunk(points[kept] if self.request.where else points, kept, attributes)

    def _typed_chunk(
        self,
        columns: list[Array],
        attributes: Cells,
        fault: Callable[[int, str], str] | None = None,
    ) -> Chunk:
        """The next rows, in which NaN, infinity and masked values are invalid.

        `fault` words that, for a position among these rows and a column.
        """
        kept = self._wanted(attributes, len(columns[0]))
        missing = np.array([np.ma.getmaskarray(column) | ~_is_finite(column) for column in columns])
        invalid = np.flatnonzero(kept & missing.any(axis=0))
        if len(invalid):
            axis = int(missing[:, invalid[0]].argmax())
            self._reject((fault or self._fault)(int(invalid[0]), self.names[axis]), axis)
            self.skipped += len(invalid) - 1
            kept[invalid] = False
        columns = [np.ma.getdata(c) if kept.all() else np.ma.getdata(c)[kept] for c in columns]
        return self._chunk(from_columns(columns, len(columns)), kept, attributes)

    def _fault(self, offset: int, name: str) -> str:
        row = self.rows_read + offset
        return f"row {row}, column {name}: the coordinate is missing or not finite"

    def _text_chunk(self, columns: Cells, attributes: Cells, place: Callable[[int], str]) -> Chunk:
        """The next rows, whose coordinates are text. `place` names a position among them."""
        mark = self.request.decimal or "."
        if not self.request.exact and mark == "." and (floats := plain_floats(columns)) is not None:
            return self._finite_chunk(floats.T, attributes)
        kept, points = self._wanted(attributes, len(columns[0])), []
        for offset in np.flatnonzero(kept).tolist():
            point = self._point([column[offset] for column in columns], place(offset), mark)
            kept[offset] = point is not None
            points += [point] if point else []
        return self._chunk(read_points(points, len(self.names)), kept, attributes)

    def _point(self, cells: Sequence[str], place: str, mark: str) -> list[Any] | None:
        """The numbers in a row's cells of coordinates, or None if it has been skipped."""
        point = []
        for axis, cell in enumerate(cells):
            try:
                point.append(read_number(cell, self.request.exact, mark))
            except InputError as error:
                message = f"{place}, column {self._headings[axis]}: {error}"
                if not isinstance(error, NotANumber):
                    raise InputError(message) from None
                self._reject(message, axis)
                return None
        return point


Reader = Callable[[Source, Request], Table]


def _is_finite(column: Array) -> Array:
    values = np.asarray(column)
    if values.dtype == object:  # Only a float among them can fail to be.
        return np.array([not isinstance(v, float) or math.isfinite(v) for v in values], dtype=bool)
    return np.asarray(np.isfinite(values))


def joined_chunks(chunks: Iterable[Chunk]) -> Chunk:
    """One or more chunks as one."""
    return Chunk(*map(concatenated, zip(*chunks, strict=True)))
