"""Reading the rows of a text table.

A block of lines goes to a quick parser first: numpy's, and before it, in a long file, a compiled
one. Where they meet anything but plain, finite numbers, the block is read again cell by cell,
which defines the meaning and words the errors.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import chain, takewhile
from typing import Any

import numpy as np

from exacthull._files.columns import AXES, choose
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Request, Table, label_text
from exacthull._files.text.doubts import doubts
from exacthull._files.text.layout import SAMPLE_LINES, SPACES, find_layout, is_comment, split_lines
from exacthull._files.text.lines import Lines, Text, require_decoded
from exacthull._files.text.numbers import (
    FLOATS_SKIP_INTEGERS_FROM,
    NotANumber,
    are_numbers,
    decimal_mark,
    is_number,
    read_number,
)
from exacthull._input import read_points
from exacthull.fast import kernels
from exacthull.reference.errors import InputError

COMPILED_FROM_ROW = 1 << 19  # A shorter file would not repay compiling the parser.
_SUMMARY = re.compile(
    r'[\s",;|]*((grand )?total[es]?|totaal|sum|summe|gesamt|mean|average):?["\s]*([\s,;|]|$)',
    re.IGNORECASE,
)


class TextTable(Table):
    """CSV and its relatives, and the point files of Qhull and PBBS."""

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self._lines = Lines(Text(source, request.encoding))
        first_lines = self._lines.peek((request.header or 0) + SAMPLE_LINES)
        self._layout = layout = find_layout(first_lines, request)
        self._lines.take(layout.lines_above)
        self._rows = 0  # Skipped ones too.
        self._has_row_like_comment = False

        self._header = layout.header or [str(i + 1) for i in range(layout.width)]
        sample = [cells for cells in layout.sample if len(cells) >= layout.width]
        columns = range(layout.has_row_names, layout.width)
        numeric = [i for i in columns if are_numbers([cells[i] for cells in sample])]
        self._coordinates, self._group, self.notes = choose(self._header, numeric, request)
        names = [require_decoded(self._header[i], "the column name") for i in self._coordinates]
        self.names = tuple(names) if layout.header else AXES[: len(names)]
        if self._group is not None:
            name = require_decoded(self._header[self._group], "the column name")
            self.group = name if layout.header else "group"
        self._mark = request.decimal or decimal_mark(
            (cells[i] for cells in sample for i in self._coordinates), layout.delimiter
        )
        if self._mark == "," and not request.decimal:
            self.notes.append("reading commas in numbers as decimal marks")
        if layout.title_lines:
            self.notes.append(f"the first row is taken to be at line {layout.lines_above + 1}")
        self.notes += doubts(layout, self._coordinates, request)

    def _chunks(self) -> Iterator[Chunk]:
        while not self._lines.finished:
            number = self._lines.number
            lines = self._lines.take()
            totals: list[int] = self._closing_totals(lines) if self._lines.finished else []
            lines = lines[: totals[0]] if totals else lines
            yield self._by_kernel(lines) or self._by_numpy(lines) or self._by_cell(lines, number)
            for index in totals:
                self.reject(self._rows, f"line {number + index}: this is a total, not a point")
                self._rows += 1
        promised, line = self._layout.promised_rows, self._layout.lines_above
        if promised not in (None, self._rows):
            raise InputError(f"line {line} promises {promised} points, but {self._rows} follow")

    def _closing_totals(self, lines: Sequence[str]) -> list[int]:
        """Where a spreadsheet's closing rows of totals are. They would pass for far points."""
        filled = (i for i in reversed(range(len(lines))) if lines[i].strip(' \t,;|"'))
        return sorted(takewhile(lambda i: self._is_total(lines[i]), filled))

    def _is_total(self, line: str) -> bool:
        if not _SUMMARY.match(line):
            return False
        cells = next(split_lines([line], self._layout.delimiter))
        words = [cell for cell in cells if cell and not is_number(cell)]
        return len(words) == 1 and _SUMMARY.fullmatch(words[0]) is not None

    def _by_kernel(self, lines: list[str]) -> Chunk | None:
        """The block, if it is plain enough for the compiled parser."""
        if self._rows < COMPILED_FROM_ROW or self.request.exact or self._group is not None:
            return None
        delimiter = self._layout.delimiter
        if delimiter == self._mark or not delimiter.isascii():
            return None
        text = np.frombuffer(("\n".join(lines) + "\n").encode(errors="surrogatepass"), np.uint8)
        axes = np.full(self._layout.width, -1, np.int64)
        axes[self._coordinates] = range(len(self.names))
        points = np.empty((len(lines), len(self.names)))
        if not kernels.read_rows(text, ord(delimiter), ord(self._mark), axes, points):
            return None
        self._rows += len(points)
        return Chunk(points)

    def _by_numpy(self, lines: list[str]) -> Chunk | None:
        """The block, if numpy reads it to the same effect as `_by_cell`."""
        if self.request.exact or self._group in self._coordinates or not any(map(str.strip, lines)):
            return None
        delimiter = self._layout.delimiter
        if self._mark == ",":
            if delimiter == "," or self._group is not None:
                return None
            # Swapped, so that a stray point is an error here too.
            lines = "\n".join(lines).translate(str.maketrans(",.", ".,")).split("\n")
        kinds = {self._group: "O"} | dict.fromkeys(self._coordinates, "f8")
        # Every column is named, because only then does numpy count the cells of each row.
        dtype = [(str(i), kinds.get(i, "U1")) for i in range(self._layout.width)]
        try:
            records = np.loadtxt(
                lines,
                dtype,
                comments=None,
                delimiter=None if delimiter == SPACES else delimiter,
                quotechar='"' if self.request.quotes else None,
                ndmin=1,
            )
        except ValueError:
            return None
        if not self._is_row_a_line(lines, len(records)):
            return None
        if 0 not in self._coordinates and not self._has_row_like_comment:
            initials = records["0"].astype("U1").view(np.uint32)
            if np.isin(initials, list(b"#%/ ")).any() and any(map(_begins_as_comment, lines)):
                return None
        points = np.stack([records[str(i)] for i in self._coordinates], axis=1)
        if not np.abs(points).max() < FLOATS_SKIP_INTEGERS_FROM:  # NaN fails this too.
            return None
        labels = None
        if self._group is not None:
            cells = records[str(self._group)].tolist()
            if any('"' in cell for cell in set(cells)):  # numpy sees no quote after a space.
                return None
            labels = _labels(cells)
        self._rows += len(points)
        return Chunk(points, labels)

    def _is_row_a_line(self, lines: list[str], rows: int) -> bool:
        """Whether no quoted cell runs over the end of a line, or of the block."""
        if rows != len(lines) and rows != len(lines) - lines.count(""):
            return False
        last = next(filter(None, reversed(lines)))
        return not self.request.quotes or _is_well_quoted([last], self._layout.delimiter)

    def _by_cell(self, lines: list[str], first_number: int) -> Chunk:
        points, labels = [], []
        for number, cells in self._records(lines, first_number):
            if not any(cells) or self._is_comment(cells):
                continue
            try:
                points.append(self._point(cells, number))
                labels.append("" if self._group is None else cells[self._group])
                if is_comment(cells) and not self._has_row_like_comment:
                    self._has_row_like_comment = True
                    self.notes.append(
                        f"warning: line {number} begins like a comment, but has all its cells; "
                        "such lines are read as points"
                    )
            except NotANumber as error:
                self.reject(self._rows, str(error))
            self._rows += 1
        return Chunk(
            read_points(points, len(self.names)), None if self._group is None else _labels(labels)
        )

    def _records(self, lines: list[str], number: int) -> Iterator[tuple[int, list[str]]]:
        """Each record that begins in the block, with the number of its first line."""
        block = iter(lines)
        for line in block:
            taken = [line]
            quotes = line.count('"') if self.request.quotes else 0
            if not quotes or (quotes % 2 and is_comment([line])):
                yield number, self._split(line)
            else:
                yield number, self._quoted(taken, chain(block, self._lines.one_by_one()), number)
            number += len(taken)

    def _split(self, line: str) -> list[str]:
        delimiter = self._layout.delimiter
        return [cell.strip() for cell in line.split(None if delimiter == SPACES else delimiter)]

    def _quoted(self, taken: list[str], further: Iterator[str], number: int) -> list[str]:
        """The record that begins with the line in `taken`, to which its other lines are added."""
        unclosed = InputError(
            f"line {number}: a quote is opened and not closed in its row; "
            "--no-quotes reads it as an ordinary character"
        )

        def lines() -> Iterator[str]:
            yield taken[0]
            for line in further:
                taken.append(line)
                yield line
            raise unclosed

        try:
            cells = next(split_lines(lines(), self._layout.delimiter))
        except csv.Error:
            raise unclosed from None
        # A stray quote would swallow the rows up to the next one.
        if len(taken) > 1 and (
            sum(map(self._could_be_row, taken)) > 1
            or not _is_well_quoted(taken, self._layout.delimiter)
        ):
            raise unclosed
        return cells

    def _could_be_row(self, line: str) -> bool:
        cells = self._split(line)
        is_whole = len(cells) == self._layout.width
        return is_whole and all(is_number(cells[i]) for i in self._coordinates)

    def _is_comment(self, cells: list[str]) -> bool:
        """A row whose first cell is a name such as #12 is no comment."""
        return is_comment(cells) and (0 in self._coordinates or len(cells) != self._layout.width)

    def _point(self, cells: list[str], number: int) -> list[Any]:
        width = self._layout.width
        if len(cells) < width or any(cells[width:]):
            found = "1 cell" if len(cells) == 1 else f"{len(cells)} cells"
            shown = self._layout.delimiter.join(cells)[:60]
            raise NotANumber(
                f"line {number}: found {found} where the table has {width} columns: {shown!r}"
            )
        point = []
        for i in self._coordinates:
            try:
                point.append(read_number(cells[i], self.request.exact, self._mark))
            except InputError as error:
                raise type(error)(f"line {number}, column {self._header[i]}: {error}") from None
        return point


def _begins_as_comment(line: str) -> bool:
    return is_comment([line.lstrip(' "')])


def _is_well_quoted(lines: Sequence[str], delimiter: str) -> bool:
    try:
        list(split_lines(lines, delimiter, strict=True))
    except csv.Error:
        return False
    return True


def _labels(cells: list[str]) -> list[str]:
    labels = {cell: label_text(cell) for cell in set(cells)}
    return [labels[cell] for cell in cells]
