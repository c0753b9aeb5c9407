"""Telling a file's format: by how it begins, and else by how its name ends."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from exacthull._files.columnar import LasTable, NpyTable, read_parquet
from exacthull._files.geojson import read_geojson
from exacthull._files.geometry import SHAPEFILE_MAGIC, read_layer, read_wkt
from exacthull._files.meshes import MeshTable, ObjTable
from exacthull._files.source import Source
from exacthull._files.table import Request, Table
from exacthull._files.text.delimited import TextTable
from exacthull._files.text.lines import head_text
from exacthull.reference.errors import InputError

Reader = Callable[[Source, Request], Table]

_read_ply = partial(MeshTable, kind="PLY")
_read_stl = partial(MeshTable, kind="STL")
_read_off = partial(MeshTable, kind="OFF")

_BY_MAGIC: dict[bytes, Reader] = {
    b"\x93NUMPY": NpyTable,
    b"PAR1\x15": read_parquet,
    b"LASF": LasTable,
    b"SQLite format 3": read_layer,
    b"PK\x03\x04": read_layer,
    SHAPEFILE_MAGIC: read_layer,
}
_BY_FIRST_WORDS: dict[str, Reader] = {
    r'\x1e?\{\s*["}]|\[\s*([\[{\]]|$)': read_geojson,
    r"(?i)(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|LINEARRING|POLYGON|GEOMETRYCOLLECTION)\s*Z?M?\s*"
    r"(EMPTY|\([\s(]*([-+.\d]|MULTI|POINT|LINE|POLYGON|GEOMETRY))": read_wkt,
    r"ply\s+(format|comment) ": _read_ply,
    r"solid.*\s+facet normal": _read_stl,
    r"(#.*\n\s*)*+C?OFF\s+[\d#]": _read_off,
}
_BY_ENDING: dict[str, Reader] = {
    ".geojson": read_geojson,
    ".obj": ObjTable,
    ".off": _read_off,
    ".parquet": read_parquet,
    ".ply": _read_ply,
    ".stl": _read_stl,
    ".wkt": read_wkt,
}
_OBJ_KEYWORDS = {"v", "vn", "vt", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl"}


@contextmanager
def open_source(name: str) -> Iterator[Source]:
    """Open a file, or standard input for "-". An InputError within is given the file's name."""
    try:
        with ExitStack() as cleanup:
            yield Source(name, cleanup)
    except InputError as error:
        raise InputError(f"{'standard input' if name == '-' else name}: {error}") from None


def read_table(source: Source, request: Request) -> Table:
    """The points of a source, in whatever format it is."""
    reader = reader_for(source, request)
    if request.layer is not None and reader is not read_layer:
        raise InputError("--layer is for a GeoPackage; this file has no layers")
    return reader(source, request)


def reader_for(source: Source, request: Request) -> Reader:
    """The reader of a source's format. Whatever is not recognised is taken for a text table."""
    for magic, reader in _BY_MAGIC.items():
        if source.head.startswith(magic):
            return reader
    text = head_text(source, request.encoding).lstrip()
    for pattern, reader in _BY_FIRST_WORDS.items():
        if re.match(pattern, text):
            return reader
    keywords = set(re.findall(r"^[^#\s]\S*(?= )", text, re.MULTILINE))
    if "v" in keywords and keywords <= _OBJ_KEYWORDS:
        return ObjTable
    return _BY_ENDING.get(source.suffix, TextTable)
