"""Telling a file's format: by how it begins, and else by how its name ends."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from exacthull._files.columnar import LasTable, NpyTable, read_parquet
from exacthull._files.gis import gdal
from exacthull._files.gis.wkt import holds_wkt, read_wkt
from exacthull._files.json_tables import read_json
from exacthull._files.meshes import TEXT_STL, MeshTable, ObjTable, is_obj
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
    gdal.SQLITE_MAGIC: gdal.read_geopackage,
    gdal.SHAPEFILE_MAGIC: gdal.read_shapefile,
    gdal.ZIP_MAGIC: gdal.read_zip,
}
_BY_FIRST_WORDS: dict[str, Reader] = {
    r'(//.*\n\s*)*+(\x1e?\{\s*["}]|\[\s*([\[{\]]|-?\d[-+.\deE]*\s*,|$))': read_json,
    r"ply\s+(format|comment) ": _read_ply,
    TEXT_STL: _read_stl,
    r"(#.*\n\s*)*+(ST)?C?N?OFF\s*(#|\d+\s+\d+\s+\d+\s)": _read_off,
}
_BY_ENDING: dict[str, Reader] = {
    ".geojson": read_json,
    ".obj": ObjTable,
    ".off": _read_off,
    ".parquet": read_parquet,
    ".ply": _read_ply,
    ".stl": _read_stl,
    ".wkt": read_wkt,
}
# Stretches of these could pass for a text table.
_NOT_READ = {
    rb"(\xef\xbb\xbf)?\s*<(\?xml|kml|gpx|!DOCTYPE|html)": "XML or HTML, such as GPX, KML or GML",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook",
    rb"\x28\xb5\x2f\xfd": "compressed with Zstandard",
    rb"ARROW1": "an Arrow or Feather file",
    rb"\x89HDF|CDF[\x01\x02]": "an HDF5 or NetCDF file",
    rb"# \.PCD": "a PCD point cloud",
}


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
    reader = _reader_for(source, request)
    if request.layer is not None and reader not in (gdal.read_geopackage, gdal.read_zip):
        raise InputError("--layer is for a GeoPackage or a zip; this file has no layers")
    return reader(source, request)


def _reader_for(source: Source, request: Request) -> Reader:
    """Whatever is not recognised is taken for a text table."""
    for magic, reader in _BY_MAGIC.items():
        if source.head.startswith(magic):
            return reader
    for start, kind in _NOT_READ.items():
        if re.match(start, source.head):
            raise InputError(f"this is {kind}, which cannot be read; convert it to CSV")
    text = head_text(source, request.encoding).lstrip()
    for pattern, reader in _BY_FIRST_WORDS.items():
        if re.match(pattern, text):
            return reader
    if is_obj(text):
        return ObjTable
    return _BY_ENDING.get(source.suffix, read_wkt if holds_wkt(text, request) else TextTable)
