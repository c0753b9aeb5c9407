"""STL, which lists the corners of each triangle in turn."""

import re
from collections.abc import Iterator

import numpy as np

from exacthull._files.axes import AXES
from exacthull._files.batches import spans
from exacthull._files.meshes.vertices import VertexLines, Words, mapped, words_by_line
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Table
from exacthull._files.text.lines import head_text
from exacthull.reference.errors import InputError

TEXT_STL = r"(?i)solid.*\s+facet\s+normal"
_HEADER_BYTES = 84
_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("colour", "<u2")])
_KEYWORDS = {"solid", "facet", "outer", "vertex", "endloop", "endfacet", "endsolid", "color"}


def read_stl(source: Source, request: Request) -> Table:
    """The text form or the binary one, which may begin with "solid" too."""
    head = head_text(source, request.encoding).lstrip()
    if re.match(TEXT_STL, head) or (head[:5].lower() == "solid" and "\0" not in head):
        return VertexLines(source, request, _corners(words_by_line(source, request)))
    return _BinaryStl(source, request)


def _corners(lines: Iterator[Words]) -> Iterator[Words]:
    corners, last = 0, ""
    for number, (keyword, *numbers) in lines:
        if not keyword.strip("\0\x1a"):
            continue
        last = keyword.lower()
        if last not in _KEYWORDS or ("vertex" in numbers and not last.endswith("solid")):
            raise InputError(f"line {number}: the STL file is damaged or cut short")
        if last == "vertex":
            corners += 1
            yield number, numbers
        elif last == "endfacet":
            if corners < 3:
                raise InputError(f"line {number}: the facet has {corners} corners")
            corners = 0
    if last != "endsolid":
        raise InputError("the STL file is cut short: it does not close with endsolid")


class _BinaryStl(Table):
    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self._path = source.path()
        self._count = int.from_bytes(source.head[80:_HEADER_BYTES], "little")
        end = _HEADER_BYTES + mapped(self._path, _TRIANGLE, _HEADER_BYTES, self._count).nbytes
        # Some programs pad the file, but room for a triangle may hold one.
        has_room = self._path.stat().st_size - end >= _TRIANGLE.itemsize
        if has_room and np.memmap(self._path, np.uint8, "r", end).any():
            raise InputError("the file goes on, so the count in its header is too low")
        self._choose(AXES, range(3), AXES)

    def _chunks(self) -> Iterator[Chunk]:
        for span in spans(self._count):
            triangles = mapped(self._path, _TRIANGLE, _HEADER_BYTES, self._count)[span]
            columns = np.array(triangles["corners"]).reshape(-1, 3).T
            attributes = [columns[i].tolist() for i in self._attributes]
            yield self._typed_chunk([columns[i] for i in self._coordinates], attributes)

    def fraction_read(self) -> float:
        return self.rows_read / max(3 * self._count, 1)
