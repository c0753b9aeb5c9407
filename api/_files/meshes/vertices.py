"""What the readers of meshes share."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from pathlib import Path
from typing import Any

import numpy as np

from exacthull._files.axes import AXES
from exacthull._files.batches import batches
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Table
from exacthull._files.text.lines import Lines, Text
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

Words = tuple[int, list[str]]  # A line's number, and its words.


class VertexLines(Table):
    """A vertex a line. `names` are those of the first numbers of each."""

    def __init__(
        self, source: Source, request: Request, lines: Iterable[Words], names: Sequence[str] = AXES
    ) -> None:
        super().__init__(source, request)
        self._lines, self._width = lines, len(names)
        self._choose(names, range(len(names)), default_axes(names))

    def _chunks(self) -> Iterator[Chunk]:
        for batch in batches(self._lines, lambda line: 8 * len(line[1])):
            for is_whole, run in groupby(batch, lambda line: len(line[1]) >= self._width):
                yield (self._whole if is_whole else self._short)(list(run))

    def _whole(self, lines: list[Words]) -> Chunk:
        return self._text_chunk(
            [[words[i] for _, words in lines] for i in self._coordinates],
            [[words[i] for _, words in lines] for i in self._attributes],
            lambda offset: f"line {lines[offset][0]}",
        )

    def _short(self, lines: list[Words]) -> Chunk:
        for number, words in lines:
            self._reject(f"line {number}: expected {self._width} coordinates, found {len(words)}")
        return self._chunk(np.empty((0, len(self.names))), np.zeros(len(lines), bool), [[]])


def default_axes(names: Sequence[str]) -> list[str]:
    """x, y and any z, if a file has them."""
    return [axis for axis in AXES if axis in names] if {"x", "y"} <= set(names) else []


def words_by_line(source: Source, request: Request) -> Iterator[Words]:
    """The lines that have any words before a #."""
    lines = Lines(Text(source, request.encoding))
    while not lines.finished:
        first = lines.number
        for number, line in enumerate(lines.take(), first):
            if words := line.partition("#")[0].split():
                yield number, words


def promised(lines: Iterator[Words], count: int, what: str) -> Iterator[Words]:
    """The next lines, of which a header has given the number."""
    found = 0
    for line in islice(lines, count):
        found += 1
        yield line
    if found < count:
        raise InputError(
            "the file is cut short, or a count in its header is too high: "
            f"{found} of {count} {what} follow"
        )


def require_end(lines: Iterator[Words]) -> None:
    """Refuse more lines than a header has promised."""
    for number, words in lines:
        if "".join(words).strip("\0\x1a"):
            raise InputError(
                f"line {number}: the file goes on, so a count in its header is too low"
            )


def count_in(word: str, number: int) -> int:
    """A count in the header at a line."""
    if not (word.isascii() and word.isdecimal() and len(word) < 19):
        raise InputError(f"line {number}: expected a count, found {word[:40]!r}")
    return int(word)


def mapped(path: Path, dtype: Any, offset: int, count: int) -> Array:
    """Records in a file, which are read as they are used."""
    if offset + count * np.dtype(dtype).itemsize > path.stat().st_size:
        raise InputError("the file is cut short, or a count in its header is too high")
    return np.memmap(path, dtype, "r", offset, (count,)) if count else np.empty(0, dtype)
