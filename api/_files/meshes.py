"""Meshes. Their points are their vertices, in the file's order; faces play no part."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files.columns import AXES, choose
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Request, Table, library_errors
from exacthull._files.text.lines import Lines, Text, head_text
from exacthull._files.text.numbers import NotANumber, read_number
from exacthull._input import read_points
from exacthull.reference.errors import InputError

TEXT_STL = r"(?i)solid.*\s+facet normal"
_PLY_VERTEX_COUNT = re.compile(rb"^element\s+vertex\s+(\d{1,18})", re.MULTILINE)
_PLY_COORDINATE = re.compile(r"(\nproperty\s+)\w+(\s+[xyz])(?=\s)")
_OBJ_KEYWORDS = {"v", "vn", "vt", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl"}


def is_obj(head: str) -> bool:
    """Whether each line of a text begins as those of an OBJ file do."""
    keywords = set(re.findall(r"^[ \t]*+([^#\s]\S*+)(?=[ \t])", head, re.MULTILINE))
    return "v" in keywords and keywords <= _OBJ_KEYWORDS


class _VertexTable(Table):
    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        if request.group is not None:
            raise InputError("a mesh has no column to group by")
        self._axes = choose(AXES, [], request, AXES).coordinates
        self.names = tuple(AXES[i] for i in self._axes)


class ObjTable(_VertexTable):
    """The `v` lines of an OBJ file. trimesh would drop some vertices and renumber the others."""

    def _chunks(self) -> Iterator[Chunk]:
        lines, row = Lines(Text(self.source, self.request.encoding)), 0
        while not lines.finished:
            points, first_number = [], lines.number
            for number, cells in enumerate(map(str.split, lines.take()), first_number):
                if cells[:1] == ["v"]:
                    try:
                        points.append(self._point(cells[1:]))
                    except NotANumber as error:
                        self.reject(row, f"line {number}: {error}")
                    except InputError as error:
                        raise InputError(f"line {number}: {error}") from None
                    row += 1
            yield Chunk(read_points(points, len(self.names)))

    def _point(self, cells: list[str]) -> list[Any]:
        if len(cells) < 3:
            raise NotANumber(f"expected 3 coordinates, found {len(cells)}")
        mark = self.request.decimal or "."
        return [read_number(cells[i], self.request.exact, mark) for i in self._axes]


class MeshTable(_VertexTable):
    """PLY, STL or OFF, through trimesh. STL lists the corners of each triangle in turn."""

    def __init__(self, source: Source, request: Request, kind: str) -> None:
        super().__init__(source, request)
        if request.exact:
            raise InputError(f"{kind} is read as floats; for --exact, save the mesh as OBJ or CSV")
        trimesh = require("trimesh", f"reading {kind}")
        data = _tidied(source, request.encoding, kind)
        with library_errors(kind), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They concern faces, normals and colours.
            scene = trimesh.load_scene(
                io.BytesIO(data),
                kind.lower(),
                process=False,
                skip_materials=True,
                fix_texture=False,
            )
        parts = [np.asarray(part.vertices) for part in scene.geometry.values()]
        self._points = np.concatenate(parts) if parts else np.empty((0, 3))
        # trimesh passes over a missing end in silence.
        promised = _PLY_VERTEX_COUNT.search(data) if kind == "PLY" else None
        if not parts or (promised and int(promised[1]) != len(self._points)):
            raise InputError(f"the {kind} file is cut short, or holds no vertices")

    def _chunks(self) -> Iterator[Chunk]:
        yield self.finite_chunk([self._points[:, i] for i in self._axes], None)


def _tidied(source: Source, encoding: str | None, kind: str) -> bytes:
    """The file with its text in ASCII and line feeds, which is all that trimesh is sure of."""
    head = head_text(source, encoding).lstrip()
    is_text = re.match(TEXT_STL, head) or re.search(r"\sformat\s+ascii\s", head[:1000])
    if is_text or kind == "OFF":
        text = Text(source, encoding).read().lstrip()
        # Text PLY often says `float` above more digits than that holds, and trimesh would round.
        return _PLY_COORDINATE.sub(r"\1double\2", text).encode("ascii", "replace")
    data = source.stream.read()
    header, end, body = data.partition(b"end_header")
    return re.sub(rb"[\x80-\xff]", b"?", header) + end + body if kind == "PLY" else data
