"""Quick parsers for a block of plain rows: numpy's, and a compiled one.

Each gives what the reader would find cell by cell, or else declines the block.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from exacthull._files.text.cells import SPACES, is_comment, is_well_quoted
from exacthull._files.text.numbers import FLOATS_SKIP_INTEGERS_FROM
from exacthull.fast import kernels
from exacthull.fast.arrays import Array

_PASSED_OVER, _COPIED = -1, -2  # The kernel's roles for a column that holds no axis.
_SWAPPED_MARKS = str.maketrans(",.", ".,")


class Block(NamedTuple):
    """The points of some rows, and the cells of each attribute."""

    points: Array
    attributes: list[list[str]]


@dataclass(frozen=True)
class QuickParser:
    """How a table is written, and the positions of its columns. None is asked for in both ways."""

    delimiter: str
    mark: str
    quotes: bool
    width: int
    coordinates: Sequence[int]
    attributes: Sequence[int]

    def by_kernel(self, text: str, rows: int) -> Block | None:
        """So many lines, each with its line feed, by the compiled parser."""
        if not self.delimiter.isascii():
            return None
        data = np.frombuffer(text.encode(errors="surrogatepass"), np.uint8)
        copied = sorted(set(self.attributes))
        roles = np.full(self.width, _PASSED_OVER, np.int64)
        roles[copied] = _COPIED
        roles[self.coordinates] = range(len(self.coordinates))
        points, copy = np.empty((rows, len(self.coordinates))), np.empty_like(data)
        signs = ord(self.delimiter), ord(self.mark)
        length = kernels.read_rows(data, *signs, self.quotes, roles, points, copy)
        if length < 0:
            return None
        cells = copy[:length].tobytes().decode(errors="surrogatepass").split("\n")
        return Block(points, [cells[copied.index(i) : -1 : len(copied)] for i in self.attributes])

    def by_numpy(self, lines: list[str], minds_comments: bool) -> Block | None:
        """The lines by `loadtxt`. With `minds_comments`, a row that begins like one is declined."""
        if not any(map(str.strip, lines)) or self.delimiter == self.mark:
            return None
        if self.mark == ",":  # Swapped, so that a stray point is an error here too.
            lines = "\n".join(lines).translate(_SWAPPED_MARKS).split("\n")
        kinds = dict.fromkeys(self.attributes, "O") | dict.fromkeys(self.coordinates, "f8")
        # Every column is named, because only then does numpy count the cells of each row.
        dtype = [(str(i), kinds.get(i, "U1")) for i in range(self.width)]
        try:
            records = np.loadtxt(
                lines,
                dtype,
                comments=None,
                delimiter=None if self.delimiter == SPACES else self.delimiter,
                quotechar='"' if self.quotes else None,
                ndmin=1,
            )
        except ValueError:
            return None
        if not self._is_row_a_line(lines, len(records)):
            return None
        if 0 not in self.coordinates and minds_comments:
            initials = records["0"].astype("U1").view(np.uint32)
            if np.isin(initials, list(b"#%/ ")).any() and any(map(_begins_as_comment, lines)):
                return None
        points = np.stack([records[str(i)] for i in self.coordinates], axis=1)
        if not np.abs(points).max() < FLOATS_SKIP_INTEGERS_FROM:  # NaN fails this too.
            return None
        attributes = [records[str(i)].tolist() for i in self.attributes]
        # numpy sees no quote after a space.
        if self.quotes and any('"' in "".join(cells) for cells in attributes):
            return None
        if self.delimiter == SPACES:  # Runs of spaces count as one, within quotes too.
            attributes = [[" ".join(cell.split()) for cell in cells] for cells in attributes]
        if self.mark == ",":
            attributes = ["\n".join(c).translate(_SWAPPED_MARKS).split("\n") for c in attributes]
        return Block(points, attributes)

    def _is_row_a_line(self, lines: list[str], rows: int) -> bool:
        """Whether no quoted cell runs over the end of a line, or of the block."""
        if rows != len(lines) and rows != len(lines) - lines.count(""):
            return False
        last = next(filter(None, reversed(lines)))
        return not self.quotes or is_well_quoted([last], self.delimiter)


def _begins_as_comment(line: str) -> bool:
    return is_comment([line.lstrip(' "')])
