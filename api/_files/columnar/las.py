"""LAS and LAZ scans."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files import batches
from exacthull._files.axes import AXES
from exacthull._files.columnar.typed import ColumnTable
from exacthull._files.gis.systems import System, system_of
from exacthull._files.libraries import library_errors
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Chunk
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

_PROJECTED_KEY, _GEOGRAPHIC_KEY = 3072, 2048  # GeoTIFF's.
_EPSG_CODES = range(1024, 32767)


class LasTable(ColumnTable):
    """X, Y and Z are the stored integers; x, y and z are those, scaled."""

    _kind = "LAS"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        laspy = require("laspy", "reading LAS", "laspy[lazrs]")
        with library_errors(self._kind):
            self._reader = source.cleanup.enter_context(laspy.open(source.path()))
        header = self._reader.header
        if header.are_points_compressed and not laspy.LazBackend.detect_available():
            require("lazrs", "reading LAZ")
        self._length = header.point_count
        self._fields = [*AXES, *header.point_format.dimension_names]
        self._choose(self._fields, range(len(self._fields)), AXES)
        if request.exact and set(self.names) & set(AXES):
            raise InputError("x, y and z are rounded by scaling; for --exact use --columns X,Y,Z")
        self.system = _system_in([*header.vlrs, *(header.evlrs or ())])
        self._withheld = np.empty(0, bool)  # In the latest batch.

    def _chunks(self) -> Iterator[Chunk]:
        count = 0
        for chunk in super()._chunks():
            count += int(self._withheld[chunk.rows - self.rows_read].sum())
            yield chunk
        if count and self._fields.index("withheld") not in self._attributes:
            self.notes.append(
                f"warning: {count:,} of the points read {'is' if count == 1 else 'are'} flagged as "
                "withheld, which means deleted; --where withheld=0 leaves such points out"
            )

    def _batches(self, coordinates: list[int], attributes: list[int]) -> Iterator[list[Array]]:
        for points in self._reader.chunk_iterator(batches.BATCH_ROWS):
            self._withheld = np.array(points["withheld"])
            yield [np.array(points[self._fields[i]]) for i in coordinates + attributes]


def _system_in(records: list[Any]) -> System | None:
    """laspy's own `parse_crs` needs pyproj."""
    for record in records:
        if type(record).__name__ == "WktCoordinateSystemVlr" and record.string:
            return system_of(record.string)
    keys = {key.id: key.value_offset for r in records for key in getattr(r, "geo_keys", ())}
    code = keys.get(_PROJECTED_KEY, keys.get(_GEOGRAPHIC_KEY, 0))
    return system_of(code) if code in _EPSG_CODES else None
