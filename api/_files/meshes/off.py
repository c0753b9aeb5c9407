"""Geomview's OFF."""

import re
from collections.abc import Iterator

from exacthull._files.meshes.vertices import (
    VertexLines,
    Words,
    count_in,
    promised,
    require_end,
    words_by_line,
)
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Table
from exacthull.reference.errors import InputError

_KEYWORD = r"(?:ST)?C?N?OFF"
OFF_START = rf"(#.*\n\s*)*+{_KEYWORD}\s*(#|\d+\s+\d+\s+\d+\s)"


def read_off(source: Source, request: Request) -> Table:
    """The vertices. The faces are counted, as one of them could pass for a vertex."""
    lines = words_by_line(source, request)
    number, words = next(lines, (1, []))
    # ModelNet's files have no space between the keyword and the counts.
    counts = re.sub(f"^{_KEYWORD}", "", " ".join(words)).split()
    if not counts:
        number, counts = next(lines, (number, []))
    if len(counts) not in (2, 3):
        raise InputError(f"line {number}: expected the counts of a 3D OFF file in text")
    vertices, faces = (count_in(word, number) for word in counts[:2])
    has_colours = "C" in words[0]  # Those may be given in several ways.
    return VertexLines(source, request, _vertices(lines, vertices, faces, has_colours))


def _vertices(
    lines: Iterator[Words], vertices: int, faces: int, has_colours: bool
) -> Iterator[Words]:
    width = 0
    for number, words in promised(lines, vertices, "vertices"):
        width = width or len(words)
        if len(words) > width and not has_colours:
            raise InputError(f"line {number} is no vertex: their count may be too high")
        yield number, words
    for number, (corners, *rest) in promised(lines, faces, "faces"):
        if not corners.isdecimal() or not 0 < count_in(corners, number) <= len(rest):
            raise InputError(f"line {number} is no face: it is cut short, or a count is wrong")
    require_end(line for line in lines if len(line[1]) != 2)  # A few programs list the edges.
