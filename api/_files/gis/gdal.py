"""GeoPackages, Shapefiles, GPX and KML, through GDAL.

Some of GDAL's formats, and some spellings of a path, lead it on to other files or to servers. So
it is given only a plain path, to a file that has been seen to be in one of these formats.
"""

import re
import shutil
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files import batches
from exacthull._files.columns import choose_layer, listed
from exacthull._files.gis.features import Features, LayerTable
from exacthull._files.gis.systems import system_of
from exacthull._files.gis.wkb import from_wkb
from exacthull._files.gis.xml_checks import checked_root
from exacthull._files.libraries import library_errors
from exacthull._files.request import Request
from exacthull._files.source import BINARY_LIMIT, Source
from exacthull._files.table import Table
from exacthull._files.text.numbers import FLOATS_SKIP_INTEGERS_FROM
from exacthull.reference.errors import InputError

SHAPEFILE_MAGIC = b"\0\0\x27\x0a"
SQLITE_MAGIC = b"SQLite format 3\0"
SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")

_GEOPACKAGE_IDS = (b"GPKG", b"GP10", b"GP11")
_SPECIAL_IN_PATH = re.compile(r"[!;?\t\r\n\udc80-\udcff]|^/vsi|^//")
_GPX_LAYERS = ("waypoints", "routes", "tracks")  # The other two repeat their points.


def read_geopackage(source: Source, request: Request) -> Table:
    """A layer of a GeoPackage."""
    if source.head[68:72] not in _GEOPACKAGE_IDS:
        raise InputError("this is an SQLite database, but not a GeoPackage")
    file = _File(_plain(source, source.path(), ".gpkg"), "GeoPackage", request)
    return file.table(source, [choose_layer(file.layers(), request.layer)])


def read_shapefile(source: Source, request: Request) -> Table:
    """A .shp file, with the files of the same name beside it."""
    path = source.path()
    parts = {
        part.suffix.lower(): part
        for ending in SHAPEFILE_PARTS
        for part in (path.with_suffix(ending.upper()), path.with_suffix(ending))
        if part.is_file()
    }
    if (plain := _plain(source, path, ".shp")) != path:
        for ending in parts.keys() - {".shp"}:
            shutil.copyfile(parts[ending], plain.with_suffix(ending))
    return read_shapefile_at(source, request, plain, ".shx" in parts)


def read_shapefile_at(source: Source, request: Request, path: Path, has_index: bool) -> Table:
    """The Shapefile at a plain path."""
    with path.open("rb") as stream:
        head = stream.read(28)
    # GDAL would pass off the features beyond the end as empty ones.
    promised = 2 * int.from_bytes(head[24:], "big")
    if not head.startswith(SHAPEFILE_MAGIC) or path.stat().st_size < promised:
        raise InputError("the Shapefile is damaged or cut short")
    if not has_index:
        raise InputError("a Shapefile needs its .shx file beside it")
    file = _File(path, "Shapefile", request)
    return file.table(source, file.layers())


def read_xml(source: Source, request: Request) -> Table:
    """GPX or KML. Their layers only sort one map's features, so by default all are read."""
    path = source.path(BINARY_LIMIT)
    kind = checked_root(path).upper()
    if request.exact:
        raise InputError(f"{kind} is read as floats; for --exact, save it as GeoJSON or CSV")
    file = _File(_plain(source, path, f".{kind.lower()}"), kind, request)
    layers = file.layers()
    if request.layer is not None:
        return file.table(source, [choose_layer(layers, request.layer)])
    layers = [name for name in layers if kind != "GPX" or name in _GPX_LAYERS]
    filled = [name for name in layers if file.info(name)["features"]]
    table = file.table(source, filled)
    if len(filled) > 1:
        table.notes.append(f"using all the layers {listed(filled)}; --layer chooses one")
    return table


class _File:
    """A file that GDAL may open."""

    def __init__(self, path: Path, kind: str, request: Request) -> None:
        self._pyogrio = require("pyogrio", f"reading a {kind} file", "pyogrio shapely")
        self._path, self._kind, self._request = path, kind, request
        self._notes: list[str] = []
        self._said: set[str] = set()
        # GPX keeps its heights out of the geometries unless it is asked.
        wants_heights = kind == "GPX" and len(request.columns or ()) == 3
        self._options = {"ELE_AS_25D": "YES"} if wants_heights else {}

    def layers(self) -> list[str]:
        with self._calling():
            layers = [name for name, shape in self._pyogrio.list_layers(self._path) if shape]
        if not layers:
            raise InputError("the file holds no layer of geometries")
        return layers

    def info(self, layer: str) -> Any:
        with self._calling():
            return self._pyogrio.read_info(
                self._path, layer=layer, encoding=self._request.encoding, force_feature_count=True
            )

    def table(self, source: Source, layers: Sequence[str]) -> Table:
        infos = [self.info(layer) for layer in layers]
        fields = list(dict.fromkeys(name for info in infos for name in info["fields"]))

        def read(wanted: list[int]) -> Iterator[Features]:
            for layer in layers:
                yield from self._features(layer, [fields[i] for i in wanted])

        system = system_of(infos[0]["crs"]) if infos else None
        table = LayerTable(source, self._request, fields, read, system)
        self._notes = table.notes = table.notes + self._notes
        return table

    def _features(self, layer: str, fields: list[str]) -> Iterator[Features]:
        # Only the binary formats can be entered in the middle.
        most = batches.BATCH_ROWS if self._kind in ("GeoPackage", "Shapefile") else None
        start = 0
        while True:
            with self._calling():
                meta, ids, shapes, values = self._pyogrio.raw.read(
                    self._path,
                    layer=layer,
                    encoding=self._request.encoding,
                    columns=fields,
                    skip_features=start,
                    max_features=most,
                    return_fids=True,
                    **self._options,
                )
            found = dict(zip(meta["fields"], values, strict=True))
            absent = np.full(len(shapes), None)
            yield Features(from_wkb(shapes), [_unrounded(found.get(f, absent), f) for f in fields])
            if len(shapes) != most:
                return
            # A Shapefile is entered by the number of a record, and deleted ones count.
            start = int(ids[-1]) + 1 if self._kind == "Shapefile" else start + len(shapes)

    @contextmanager
    def _calling(self) -> Iterator[None]:
        with library_errors(self._kind), warnings.catch_warnings(record=True) as remarks:
            warnings.simplefilter("always")
            yield
        for note in (f"warning: {remark.message}" for remark in remarks):
            if note not in self._said:
                self._said.add(note)
                self._notes.append(note)


def _plain(source: Source, path: Path, ending: str) -> Path:
    """The path, or that of a copy if GDAL would make more of its spelling."""
    if path.suffix.lower() == ending and not _SPECIAL_IN_PATH.search(str(path)):
        return path
    return shutil.copyfile(path, source.scratch_folder() / f"layer{ending}")


def _unrounded(values: Any, name: str) -> Sequence[Any]:
    """pyogrio turns a column of integers into floats where it has gaps."""
    has_gaps = values.dtype == np.float64 and np.isnan(values).any()
    if has_gaps and (np.abs(values) >= FLOATS_SKIP_INTEGERS_FROM).any():
        raise InputError(f"the column {name!r} has gaps, so its long numbers would be rounded")
    return list(values)
