"""Telling a file's format: by how it begins, and else by how its name ends."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from exacthull._files.archives import ZIP_MAGIC, read_zip
from exacthull._files.columnar.arrays import NPY_MAGIC, read_npy
from exacthull._files.columnar.las import LasTable
from exacthull._files.columnar.parquet import read_parquet
from exacthull._files.gis import gdal
from exacthull._files.gis.text_layers import holds_geometries, read_text_layer
from exacthull._files.json.tables import read_json
from exacthull._files.meshes.glb import GLB_MAGIC, read_glb
from exacthull._files.meshes.obj import is_obj, read_obj
from exacthull._files.meshes.off import OFF_START, read_off
from exacthull._files.meshes.pcd import PCD_START, read_pcd
from exacthull._files.meshes.ply import PLY_START, read_ply
from exacthull._files.meshes.stl import TEXT_STL, read_stl
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Reader, Table
from exacthull._files.text.delimited import TextTable
from exacthull._files.text.lines import head_text
from exacthull._files.workbooks import XLS_MAGIC, read_workbook
from exacthull.reference.errors import InputError


def _read_text(source: Source, request: Request) -> Table:
    has_geometries = holds_geometries(head_text(source, request.encoding), request)
    return (read_text_layer if has_geometries else TextTable)(source, request)


def _read_zip(source: Source, request: Request) -> Table:
    return read_zip(source, request, read_table, _read_text)


def _read_xls(source: Source, request: Request) -> Table:
    return read_workbook(source, request, _read_text)


_BY_MAGIC: dict[bytes, Reader] = {
    NPY_MAGIC: read_npy,
    b"PAR1\x15": read_parquet,
    b"LASF": LasTable,
    GLB_MAGIC: read_glb,
    gdal.SQLITE_MAGIC: gdal.read_geopackage,
    gdal.SHAPEFILE_MAGIC: gdal.read_shapefile,
    ZIP_MAGIC: _read_zip,
    XLS_MAGIC: _read_xls,
}
_BY_FIRST_WORDS: dict[str, Reader] = {
    r'(//.*\n\s*)*+(\x1e?\{\s*["}]|\[\s*([\[{\]]|(-?\d[-+.\deE]*|null)\s*,|$))': read_json,
    r"<(\?xml|!--|!DOCTYPE|kml|gpx|html)": gdal.read_xml,
    PLY_START: read_ply,
    TEXT_STL: read_stl,
    OFF_START: read_off,
    PCD_START: read_pcd,
}
_BY_ENDING: dict[str, Reader] = {
    ".geojson": read_json,
    ".obj": read_obj,
    ".off": read_off,
    ".parquet": read_parquet,
    ".pcd": read_pcd,
    ".ply": read_ply,
    ".stl": read_stl,
    ".wkt": read_text_layer,
}
_WITH_LAYERS = (gdal.read_geopackage, gdal.read_xml, read_json, _read_zip, _read_xls)
# Stretches of these could pass for a text table.
_NOT_READ = {
    rb"\x28\xb5\x2f\xfd": "compressed with Zstandard",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar": "a 7z, RAR or tar archive",
    rb"ARROW1": "an Arrow or Feather file",
    rb"\x89HDF|CDF[\x01\x02]": "an HDF5 or NetCDF file",
    rb"fgb\x03": "FlatGeobuf",
    rb"%PDF-": "a PDF document",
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
    if request.layer is not None and reader not in _WITH_LAYERS:
        raise InputError("--layer chooses a layer, a sheet or a member; this file has no layers")
    table = reader(source, request)
    table.is_mesh |= reader in (read_glb, read_off, read_ply, read_stl)
    return table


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
        return read_obj
    return _BY_ENDING.get(source.suffix, _read_text)
