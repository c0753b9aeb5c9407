"""GIS formats. The points of a layer are the coordinates of its geometries, in their order."""

import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files.columns import AXES, choose, find, listed
from exacthull._files.source import Source
from exacthull._files.table import Chunk, Request, Table, label_text, library_errors
from exacthull._files.text.lines import Text, require_shallow
from exacthull._files.text.numbers import FLOATS_SKIP_INTEGERS_FROM, read_number
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

SHAPEFILE_MAGIC = b"\0\0\x27\x0a"
_SRID = re.compile(r"SRID=\d+;", re.IGNORECASE)
_WKT_POINT = re.compile(r"[(,]\s*([-+.\d][^(),]*)")


class LayerTable(Table):
    """Features in memory: `sizes` says how many rows of x, y and z belong to each.

    An absent z is NaN. `values_of` gives one of the `fields` for every feature.
    """

    def __init__(
        self,
        source: Source,
        request: Request,
        points: Array,
        sizes: Sequence[int] | Array,
        fields: Sequence[str] = (),
        values_of: Callable[[int], Sequence[Any]] = lambda field: (),
    ) -> None:
        super().__init__(source, request)
        # A feature without coordinates stands as one invalid row, so that it is not overlooked.
        counts = np.array(sizes, dtype=np.int64)
        self._points = np.insert(points, counts.cumsum()[counts == 0], np.nan, axis=0)
        self._axes = choose(AXES, [], replace(request, group=None), AXES[:2]).coordinates
        self.names = tuple(AXES[i] for i in self._axes)
        if 2 not in self._axes and (points[:, 2] == points[:, 2]).any():
            self.notes.append("leaving out z; --columns x,y,z gives the 3D hull")
        self._labels = None
        if request.group is not None:
            field = find(request.group, fields)
            self.group = fields[field]
            labels = np.fromiter(map(label_text, values_of(field)), object)
            self._labels = labels.repeat(np.maximum(counts, 1)).tolist()

    def _chunks(self) -> Iterator[Chunk]:
        yield self.finite_chunk([self._points[:, i] for i in self._axes], self._labels)


def read_wkt(source: Source, request: Request) -> Table:
    """One geometry, or several that each begin on a new line."""
    shapely = require("shapely", "reading WKT")
    text = _SRID.sub("", Text(source, request.encoding).read())
    require_shallow(text)
    with library_errors("WKT"), np.errstate(all="ignore"):
        points, sizes = _coordinates(shapely.from_wkt(np.array(_wkt_geometries(text), object)))
    if request.exact or (np.abs(points) >= FLOATS_SKIP_INTEGERS_FROM).any():
        points = _as_typed(text, points, request.exact)
    return LayerTable(source, request, points, sizes)


def _wkt_geometries(text: str) -> list[str]:
    geometries: list[list[str]] = []
    depth = 0
    for line in filter(None, map(str.strip, text.split("\n"))):
        if not geometries or (depth == 0 and line[0].isalpha()):
            geometries.append([])
        geometries[-1].append(line)
        depth += line.count("(") - line.count(")")
    return [" ".join(lines) for lines in geometries]


def _as_typed(text: str, floats: Array, exact: bool) -> Array:
    """shapely has checked the text, but rounded its numbers: read those again."""
    typed = [point.split() for point in _WKT_POINT.findall(text)]
    if len(typed) != len(floats):
        raise InputError("a coordinate is not a finite number")
    points = floats.astype(object)
    for row, cells in enumerate(typed):
        width = 2 if np.isnan(floats[row, 2]) else 3
        points[row, :width] = [read_number(cell, exact) for cell in cells[:width]]
    return points


def read_layer(source: Source, request: Request) -> Table:
    """A layer of a GeoPackage or a Shapefile, which may be zipped."""
    path, kind = source.path(), "GeoPackage or Shapefile"
    if source.head.startswith(b"PK"):
        with library_errors("zip"), zipfile.ZipFile(path) as archive:
            if not any(name.lower().endswith(".shp") for name in archive.namelist()):
                raise InputError("this is a workbook or an archive; save or unpack it as CSV")
    # GDAL would pass off the features beyond the end as empty ones.
    is_shapefile = source.head.startswith(SHAPEFILE_MAGIC)
    if is_shapefile and path.stat().st_size < 2 * int.from_bytes(source.head[24:28], "big"):
        raise InputError("the Shapefile is cut short")
    pyogrio = require("pyogrio", f"reading a {kind}", "pyogrio shapely")
    with library_errors(kind), warnings.catch_warnings(record=True) as remarks:
        warnings.simplefilter("always")
        layer = _layer([name for name, shape in pyogrio.list_layers(path) if shape], request.layer)
        meta, _, shapes, values = pyogrio.raw.read(
            path, layer=layer, encoding=request.encoding, columns=None if request.group else []
        )
        table = wkb_table(source, request, shapes, list(meta["fields"]), values.__getitem__)
    table.is_geographic = meta["crs"] in ("EPSG:4326", "EPSG:4269", "EPSG:4258", "OGC:CRS84")
    table.notes += dict.fromkeys(f"warning: {remark.message}" for remark in remarks)
    return table


def _layer(layers: list[str], wanted: str | None) -> str:
    if not layers:
        raise InputError("the file holds no layer of geometries")
    if wanted in layers or (wanted is None and len(layers) == 1):
        return wanted or layers[0]
    raise InputError(f"choose one of the layers with --layer: {listed(layers)}")


def wkb_table(
    source: Source,
    request: Request,
    shapes: Sequence[bytes | None],
    fields: Sequence[str],
    values_of: Callable[[int], Sequence[Any]],
) -> Table:
    """Features whose geometries are in well-known binary."""
    shapely = require("shapely", "reading geometries")
    with np.errstate(all="ignore"):
        points, sizes = _coordinates(shapely.from_wkb(np.array(shapes, object)))
    return LayerTable(source, request, points, sizes, fields, values_of)


def _coordinates(geometries: Array) -> tuple[Array, Array]:
    shapely = require("shapely", "reading geometries")
    points, owners = shapely.get_coordinates(geometries, include_z=True, return_index=True)
    return points, np.bincount(owners, minlength=len(geometries))
