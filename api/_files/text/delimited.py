"""Reading the rows of a text table.

A block of lines goes to a quick parser first: numpy's, and before it, in a long file, a compiled
one. Where they meet anything but plain, finite numbers, the block is read again cell by cell,
which defines the meaning and words the errors.
"""

import csv
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np

from exacthull._files.columns import numbered_names
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Table
from exacthull._files.text import summaries
from exacthull._files.text.cells import SPACES, is_comment, is_well_quoted, split_lines
from exacthull._files.text.doubts import closing_doubts, doubts
from exacthull._files.text.layout import SAMPLE_LINES, find_layout
from exacthull._files.text.lines import Lines, Text
from exacthull._files.text.numbers import are_numbers, decimal_mark, is_number
from exacthull._files.text.quick import QuickParser
from exacthull._input import read_points
from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles
from exacthull.reference.errors import InputError

_SPREADSHEET_ROWS = 1 << 20
_TOTALS_TRIED = 9


class TextTable(Table):
    """CSV and its relatives, and the point files of Qhull and PBBS."""

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self._lines = Lines(Text(source, request.encoding))
        first_lines = self._lines.peek((request.header or 0) + SAMPLE_LINES)
        self._layout = layout = find_layout(first_lines, request)
        self._lines.take(layout.lines_above)
        self._has_row_like_comment = self._has_inner_total = False

        rows = [cells for cells in layout.sample if len(cells) >= layout.width]
        sample = [[cells[i] for cells in rows] for i in range(layout.width)]
        numeric = [i for i in range(layout.has_row_names, layout.width) if are_numbers(sample[i])]
        names = layout.header or numbered_names(layout.width)
        self._choose(names, numeric, sample=sample.__getitem__, are_named=bool(layout.header))
        self._mark = request.decimal or decimal_mark(
            (cells[i] for cells in rows for i in self._coordinates), layout.delimiter
        )
        self._quick = QuickParser(
            layout.delimiter,
            self._mark,
            request.quotes,
            layout.width,
            self._coordinates,
            self._attributes,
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
            if self._lines.finished and (closing := self._closing_summaries(lines, number)):
                yield self._by_cell(lines, number, closing)
                continue
            text = "\n".join([*lines, ""])
            self._look_for_total(text, lines, number)
            yield self._quickly(text, lines) or self._by_cell(lines, number)
        promised, line = self._layout.promised_rows, self._layout.lines_above
        if promised not in (None, self.rows_read):
            hint = "; if it is a point, pass --header 0" if self._layout.count_may_be_point else ""
            raise InputError(
                f"line {line} promises {promised} points, but {self.rows_read} follow{hint}"
            )
        self.notes += closing_doubts(self._layout, self.rows_read, self.request)

    def _closing_summaries(self, lines: Sequence[str], first_number: int) -> set[int]:
        """The numbers of the lines of the last block that sum the table up."""
        is_blank = [False] + [not line.strip(' \t,;|"') for line in lines]
        is_spaced = 2 * sum(is_blank) >= len(lines) - 1  # Then a blank line sets nothing off.
        rows = (
            self._row(first_number + i, line, is_blank[i] and not is_spaced)
            for i, line in enumerate(lines)
        )
        numbers, warnings = summaries.closing_summaries(
            list(filter(None, rows)), is_whole=self.rows_read == 0
        )
        self.notes += [] if self.request.where else warnings
        return set(numbers)

    def _look_for_total(self, text: str, lines: Sequence[str], first_number: int) -> None:
        """Warn once of a subtotal. A few lines of a block are tried, so that this costs little."""
        if self._has_inner_total or self.request.where or first_number > _SPREADSHEET_ROWS:
            return
        if "otal" not in text and "OTAL" not in text:
            return
        likely = ((n, line) for n, line in enumerate(lines, first_number) if "otal" in line.lower())
        for number, line in islice(likely, _TOTALS_TRIED):
            if (row := self._row(number, line)) and summaries.is_total(row):
                self._has_inner_total = True
                self.notes.append(summaries.labelled_warning(number, row.label))
                return

    def _row(self, number: int, line: str, follows_blank: bool = False) -> summaries.Row | None:
        is_quoted = self.request.quotes and '"' in line
        cells = (
            next(split_lines([line], self._layout.delimiter)) if is_quoted else self._split(line)
        )
        if self._is_comment(cells):
            return None
        return summaries.row_of(number, cells, self._coordinates, follows_blank)

    def _quickly(self, text: str, lines: list[str]) -> Chunk | None:
        if self.request.exact or not set(self._attributes).isdisjoint(self._coordinates):
            return None
        block = None
        if compiles(kits.TEXT, prices.parsing(len(lines))):
            block = self._quick.by_kernel(text, len(lines))
        block = block or self._quick.by_numpy(lines, not self._has_row_like_comment)
        return None if block is None else self._finite_chunk(*block)

    def _by_cell(self, lines: list[str], first_number: int, closing: Collection[int] = ()) -> Chunk:
        points, kept, labels = [], [], []
        for number, cells in self._records(lines, first_number):
            if not any(cells) or self._is_comment(cells):
                continue
            point = self._point_in(cells, number, number in closing)
            kept.append(point is not None)
            labels.append(cells[self._attributes[-1]] if point and self._attributes else "")
            if point is None:
                continue
            points.append(point)
            if is_comment(cells) and not self._has_row_like_comment:
                self._has_row_like_comment = True
                self.notes.append(
                    f"warning: line {number} begins like a comment, but has all its cells; "
                    "such lines are read as points"
                )
        return self._chunk(read_points(points, len(self.names)), np.array(kept, bool), [labels])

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
            or not is_well_quoted(taken, self._layout.delimiter)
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

    def _point_in(self, cells: list[str], number: int, is_summary: bool) -> list[Any] | None:
        """The point of a row, or None if it has been skipped or left out."""
        width = self._layout.width
        if len(cells) < width or any(cells[width:]):
            found = "1 cell" if len(cells) == 1 else f"{len(cells)} cells"
            shown = self._layout.delimiter.join(cells)[:60]
            self._reject(
                f"line {number}: found {found} where the table has {width} columns: {shown!r}"
            )
        elif not self._filter.keeps([cells[i] for i in self._attributes]):
            self.left_out += 1
        elif is_summary:
            self._reject(f"line {number}: this is a total or other summary, not a point")
        else:
            return self._point([cells[i] for i in self._coordinates], f"line {number}", self._mark)
        return None
