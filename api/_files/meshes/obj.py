"""Wavefront OBJ."""

import re

from exacthull._files.meshes.vertices import VertexLines, words_by_line
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Table

_KEYWORDS = {"v", "vn", "vt", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl"}


def is_obj(head: str) -> bool:
    """Whether each line of a text begins as those of an OBJ file do."""
    keywords = set(re.findall(r"^[ \t]*+([^#\s]\S*+)(?=[ \t])", head, re.MULTILINE))
    return "v" in keywords and keywords <= _KEYWORDS


def read_obj(source: Source, request: Request) -> Table:
    """The `v` lines."""
    lines = words_by_line(source, request)
    return VertexLines(source, request, ((n, words[1:]) for n, words in lines if words[0] == "v"))
