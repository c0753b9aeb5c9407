"""Stanford's PLY. Every element is checked against its count, or a face could pass for a vertex."""

import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from exacthull._files.batches import spans
from exacthull._files.columnar.typed import ArrayTable, fields_of
from exacthull._files.libraries import library_errors
from exacthull._files.meshes.vertices import (
    VertexLines,
    Words,
    count_in,
    default_axes,
    mapped,
    promised,
    require_end,
    words_by_line,
)
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Table
from exacthull.reference.errors import InputError

PLY_START = r"ply\s+(format|comment|obj_info) "
_BINARY = re.compile(rb"ply\s.*?^format\s+binary_(little|big)_endian", re.DOTALL | re.MULTILINE)
_HEADER_END = re.compile(rb"^end_header[ \t]*\r?\n", re.MULTILINE)
_TYPES = {"char": "i1", "uchar": "u1", "short": "i2", "ushort": "u2", "int": "i4", "uint": "u4"}
_TYPES |= {"float": "f4", "double": "f8"}  # The other names are numpy's too.

_Order: TypeAlias = Literal["<", ">"]


class _Property(NamedTuple):
    name: str
    kind: str
    length_kind: str | None  # If it is a list.


class _Element(NamedTuple):
    name: str
    rows: int
    properties: list[_Property]


def read_ply(source: Source, request: Request) -> Table:
    """The vertices, with their other properties as columns."""
    end = _HEADER_END.search(source.head)
    if end and (binary := _BINARY.match(source.head, 0, end.end())):
        lines = source.head[: end.end()].decode("latin-1").split("\n")
        elements = _elements((n, line.split()) for n, line in enumerate(lines, 1) if line.split())
        order: _Order = "<" if binary[1] == b"little" else ">"
        return _read_binary(source, request, elements, order, end.end())
    words = words_by_line(source, request)
    elements = _elements(words)
    names = [name for name, _, _ in _vertices(elements).properties]
    return VertexLines(source, request, _text_vertices(words, elements), names)


def _elements(lines: Iterator[Words]) -> list[_Element]:
    elements: list[_Element] = []
    for number, words in lines:
        match words:
            case ["end_header"]:
                return elements
            case ["element", name, rows]:
                elements.append(_Element(name, count_in(rows, number), []))
            case ["property", "list", length_kind, kind, name] if elements:
                elements[-1].properties.append(_Property(name, kind, length_kind))
            case ["property", kind, name] if elements:
                elements[-1].properties.append(_Property(name, kind, None))
            case ["element" | "property", *_]:
                raise InputError(f"line {number}: the PLY header is damaged or cut short")
    raise InputError("the PLY header is cut short")


def _vertices(elements: list[_Element]) -> _Element:
    for element in elements:
        if element.name == "vertex" and element.properties:
            if any(length_kind for _, _, length_kind in element.properties):
                raise InputError("the vertices hold lists, which cannot be read; save it as OBJ")
            return element
    raise InputError("the PLY file holds no vertices")


def _text_vertices(lines: Iterator[Words], elements: list[_Element]) -> Iterator[Words]:
    for name, rows, properties in elements:
        for number, words in promised(lines, rows, f"lines of {name[:40]}"):
            width = 0
            for _, _, length_kind in properties:
                has_length = length_kind and "".join(words[width : width + 1]).isdecimal()
                width += 1 + (count_in(words[width], number) if has_length else 0)
            if len(words) != width:
                raise InputError(
                    f"line {number} is no {name[:40]}: the file is cut short, or a count is wrong"
                )
            if name == "vertex":
                yield number, words
    require_end(lines)


def _read_binary(
    source: Source, request: Request, elements: list[_Element], order: _Order, at: int
) -> Table:
    path, vertices, start = source.path(), _vertices(elements), at
    with library_errors("PLY"):
        dtype = np.dtype([(name, _dtype(kind, order)) for name, kind, _ in vertices.properties])
        for element in elements:
            start = at if element is vertices else start
            at = _end_of(element, path, order, at)
    with path.open("rb") as file:
        file.seek(at)
        if at > path.stat().st_size or file.read(io.DEFAULT_BUFFER_SIZE).strip(b"\r\n "):
            raise InputError("the file is cut short, or a count in its header is wrong")
    return ArrayTable(
        source,
        request,
        "PLY",
        lambda: fields_of(mapped(path, dtype, start, vertices.rows)),
        default_axes(dtype.names or ()),
    )


def _end_of(element: _Element, path: Path, order: _Order, at: int) -> int:
    """Where an element ends that begins at `at`."""
    data = np.memmap(path, np.uint8, "r").data
    sizes = [
        (_dtype(kind, order).itemsize, _dtype(length_kind, order).itemsize if length_kind else 0)
        for _, kind, length_kind in element.properties
    ]

    def row_at(at: int) -> tuple[int, list[int]]:
        """Its end, and where the bytes of its lists' lengths are."""
        places: list[int] = []
        for size, length_size in sizes:
            places += range(at, at + length_size)
            length = int.from_bytes(
                data[at : at + length_size], "big" if order == ">" else "little"
            )
            if element.name == "face" and 0 < len(places) == length_size and length < 3:
                raise InputError("a face has no three corners, so a count in the header is wrong")
            at += length_size + length * size if length_size else size
        if at > len(data):
            raise InputError("the file is cut short, or a count in its header is too high")
        return at, places

    if not element.rows or not sizes:
        return at
    # Mostly every row is as long as the first, and then they need not be walked through.
    end, places = row_at(at)
    step, stop = end - at, at + (end - at) * element.rows
    if stop <= len(data) and all(
        (np.asarray(data)[place:stop:step][span] == data[place]).all()
        for place in places
        for span in spans(element.rows)
    ):
        return stop
    for _ in range(element.rows):
        at, _ = row_at(at)
    return at


def _dtype(kind: str, order: _Order) -> np.dtype[np.generic]:
    if kind not in _TYPES and not re.fullmatch(r"u?int(8|16|32|64)|float(32|64)", kind):
        raise InputError(f"the PLY header names the unknown type {kind[:40]!r}")
    return np.dtype(_TYPES.get(kind, kind)).newbyteorder(order)
