"""GeoJSON, also with one feature a line."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from exacthull._files.gis.features import LayerTable
from exacthull._files.gis.geojson import is_geometry, named_system
from exacthull._files.gis.systems import WGS84, common_system
from exacthull._files.json.records import Record, Records
from exacthull._files.json.stream import Stream
from exacthull._files.nesting import NESTING_LIMIT, too_deep
from exacthull._files.request import Request
from exacthull._files.source import Source
from exacthull._files.table import Chunk
from exacthull.reference.errors import InputError

_GEOJSON_TYPES = [
    *("Feature", "FeatureCollection", "GeometryCollection"),
    *(many + kind for many in ("", "Multi") for kind in ("Point", "LineString", "Polygon")),
]


def is_geojson(value: Any) -> bool:
    """Whether a value is a feature, a collection of them, or a geometry that says so."""
    kind = value.get("type") if isinstance(value, dict) else None
    return kind in _GEOJSON_TYPES and (kind.startswith("Feature") or is_geometry(value))


class GeoJsonTable(LayerTable):
    """The positions of all the features, with their properties as fields."""

    def __init__(
        self, source: Source, request: Request, rows: Iterator[list[Any]], stream: Stream
    ) -> None:
        self._stream = stream
        self._named: dict[str, Any] = {}  # The `crs` members that are not a geometry's own.
        records = Records((list(self._records_of(batch)) for batch in rows), request)
        read = partial(records.features, lambda record: record.shape, request.exact)
        super().__init__(source, request, records.fields, read)

    def _chunks(self) -> Iterator[Chunk]:
        yield from super()._chunks()
        members = [*self._named.values(), self._stream.collection.get("crs")]
        if not self.system and not any(members):
            members = [WGS84.name]
        for member in members:
            self.system = common_system(self.system, named_system(member), "between features")

    def _records_of(self, values: Any, depth: int = 0) -> Iterator[Record]:
        if depth >= NESTING_LIMIT:
            raise too_deep()
        for value in values if isinstance(values, list) else [values]:
            kind = value.get("type") if isinstance(value, dict) else None
            if kind in ("Feature", "FeatureCollection") and "crs" in value:
                self._named[str(value["crs"])] = value["crs"]
            if kind == "Feature":
                yield _Feature(value)
            elif kind == "FeatureCollection" or isinstance(value, list):
                yield from self._records_of(value.get("features") if kind else value, depth + 1)
            elif is_geometry(value):
                yield _Feature({"geometry": value})
            else:
                raise InputError(f"expected a GeoJSON feature, found {str(value)[:40]!r}")


class _Feature(dict[str, Any]):
    """A feature's properties, with its geometry apart from their names."""

    __slots__ = ("shape",)

    def __init__(self, feature: dict[str, Any]) -> None:
        self.shape = feature.get("geometry")
        if "id" in feature:
            self["id"] = feature["id"]
        if isinstance(properties := feature.get("properties"), dict):
            self.update(properties)
