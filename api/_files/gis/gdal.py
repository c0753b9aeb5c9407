"""GeoPackages and Shapefiles, through GDAL.

Some of GDAL's formats, and some spellings of a path, lead it on to other files or to servers. So
it is given only a plain path, to a file that begins as one of these two formats does.
"""

import re
import shutil
import warnings
import zipfile
from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files.columns import listed
from exacthull._files.gis.features import Features, LayerTable, from_wkb
from exacthull._files.source import Source
from exacthull._files.table import Request, Table, library_errors
from exacthull._files.text.numbers import FLOATS_SKIP_INTEGERS_FROM
from exacthull.reference.errors import InputError

SHAPEFILE_MAGIC = b"\0\0\x27\x0a"
SQLITE_MAGIC = b"SQLite format 3\0"
ZIP_MAGIC = b"PK\x03\x04"

_GEOPACKAGE_IDS = (b"GPKG", b"GP10", b"GP11")
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_SPECIAL_IN_PATH = re.compile(r"[!;?\t\r\n\udc80-\udcff]|^/vsi|^//")
_IN_DEGREES = ("EPSG:4326", "EPSG:4269", "EPSG:4258", "OGC:CRS84")


def read_geopackage(source: Source, request: Request) -> Table:
    """A layer of a GeoPackage."""
    if source.head[68:72] not in _GEOPACKAGE_IDS:
        raise InputError("this is an SQLite database, but not a GeoPackage")
    path = source.path()
    if not _is_plain(path, ".gpkg"):
        path = shutil.copyfile(path, source.scratch_folder() / "layer.gpkg")
    return _read(source, request, path, "GeoPackage", request.layer)


def read_shapefile(source: Source, request: Request) -> Table:
    """A .shp file, with the files of the same name beside it."""
    path = source.path()
    parts = {
        part.suffix.lower(): part
        for ending in _SHAPEFILE_PARTS
        for part in (path.with_suffix(ending.upper()), path.with_suffix(ending))
        if part.is_file()
    }
    if not _is_plain(path, ".shp"):
        folder = source.scratch_folder()
        for ending, part in (parts | {".shp": path}).items():
            shutil.copyfile(part, folder / f"layer{ending}")
        path = folder / "layer.shp"
    return _read_shapefile(source, request, path, ".shx" in parts)


def read_zip(source: Source, request: Request) -> Table:
    """One of the Shapefiles in an archive."""
    path = source.scratch_folder() / "layer.shp"
    with library_errors("zip"), zipfile.ZipFile(source.path()) as archive:
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX/")]
        stems = [name[:-4] for name in names if name.lower().endswith(".shp")]
        if not stems:
            raise InputError("this is a workbook or an archive; save or unpack it as CSV")
        short = [PurePosixPath(stem).name for stem in stems]
        layers = short if len(set(short)) == len(short) else stems
        stem = stems[layers.index(_layer(layers, request.layer))]
        for name in names:
            if name[:-4] == stem and (ending := name[-4:].lower()) in _SHAPEFILE_PARTS:
                with archive.open(name) as packed, path.with_suffix(ending).open("wb") as file:
                    shutil.copyfileobj(packed, file)
    return _read_shapefile(source, request, path, path.with_suffix(".shx").exists())


def _is_plain(path: Path, ending: str) -> bool:
    return path.suffix.lower() == ending and not _SPECIAL_IN_PATH.search(str(path))


def _read_shapefile(source: Source, request: Request, path: Path, has_index: bool) -> Table:
    with path.open("rb") as file:
        head = file.read(28)
    # GDAL would pass off the features beyond the end as empty ones.
    promised = 2 * int.from_bytes(head[24:], "big")
    if not head.startswith(SHAPEFILE_MAGIC) or path.stat().st_size < promised:
        raise InputError("the Shapefile is damaged or cut short")
    if not has_index:
        raise InputError("a Shapefile needs its .shx file beside it")
    return _read(source, request, path, "Shapefile", None)


def _read(source: Source, request: Request, path: Path, kind: str, layer: str | None) -> Table:
    pyogrio = require("pyogrio", f"reading a {kind}", "pyogrio shapely")
    with library_errors(kind), warnings.catch_warnings(record=True) as remarks:
        warnings.simplefilter("always")
        meta, _, shapes, values = pyogrio.raw.read(
            path,
            layer=_layer([name for name, shape in pyogrio.list_layers(path) if shape], layer),
            encoding=request.encoding,
            columns=None if request.group else [],
        )
        fields = list(meta["fields"])
        features = Features(*from_wkb(shapes), fields, lambda i: _unrounded(values[i], fields[i]))
    table = LayerTable(source, request, features)
    table.is_geographic = meta["crs"] in _IN_DEGREES
    table.notes += dict.fromkeys(f"warning: {remark.message}" for remark in remarks)
    return table


def _layer(layers: list[str], wanted: str | None) -> str:
    if not layers:
        raise InputError("the file holds no layer of geometries")
    if wanted in layers or (wanted is None and len(layers) == 1):
        return wanted or layers[0]
    raise InputError(f"choose one of the layers with --layer: {listed(layers)}")


def _unrounded(values: Any, name: str) -> Sequence[Any]:
    """pyogrio turns a column of integers into floats where it has gaps."""
    has_gaps = values.dtype == np.float64 and np.isnan(values).any()
    if has_gaps and (np.abs(values) >= FLOATS_SKIP_INTEGERS_FROM).any():
        raise InputError(f"the column {name!r} has gaps, so its long numbers would be rounded")
    return list(values)
