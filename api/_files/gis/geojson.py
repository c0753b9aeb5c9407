"""GeoJSON, also with one feature a line."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from exacthull._files.gis.features import Features, LayerTable
from exacthull._files.source import Source
from exacthull._files.table import Request, Table
from exacthull._files.text.numbers import NotANumber, read_number
from exacthull.reference.errors import InputError


def is_geojson(value: Any) -> bool:
    """Whether a JSON value is a feature, a collection of them, or a geometry."""
    return isinstance(value, dict) and (
        value.get("type") in ("Feature", "FeatureCollection") or _is_geometry(value)
    )


def geojson_table(source: Source, request: Request, documents: list[Any]) -> Table:
    """The positions of all the features. Their properties can be groups."""
    points: list[list[Any]] = []
    sizes, properties = [], []
    for number, feature in enumerate(_features(documents), 1):
        before = len(points)
        try:
            points += (_point(p, request.exact) for p in positions(feature.get("geometry")))
        except InputError as error:
            raise InputError(f"feature {number}: {error}") from None
        sizes.append(len(points) - before)
        attached = feature.get("properties")
        own_id = {"id": feature["id"]} if "id" in feature else {}
        properties.append(own_id | attached if isinstance(attached, dict) else own_id)

    fields = list(dict.fromkeys(name for attached in properties for name in attached))
    features = Features(
        np.array(points, dtype=object).reshape(-1, 3),
        sizes,
        fields,
        lambda field: [attached.get(fields[field]) for attached in properties],
    )
    table = LayerTable(source, request, features)
    table.is_geographic = _is_in_degrees(documents[0])
    return table


def positions(value: Any) -> Iterator[list[Any]]:
    """The innermost lists of a geometry, or of nested lists."""
    if _is_geometry(value):
        value = value.get("coordinates", value.get("geometries"))
    if not isinstance(value, list):
        if value is not None:
            raise InputError(f"expected coordinates, found {str(value)[:40]!r}")
    elif any(isinstance(member, list | dict) for member in value):
        for member in value:
            yield from [[None, None]] if member is None else positions(member)
    elif value:
        yield value


def _is_in_degrees(document: Any) -> bool:
    """RFC 7946 knows nothing else, but files of the older standard name their system."""
    system = document.get("crs") if isinstance(document, dict) else None
    return system is None or any(name in str(system) for name in ("CRS84", "4326"))


def _is_geometry(value: Any) -> bool:
    return isinstance(value, dict) and bool(value.keys() & {"coordinates", "geometries"})


def _features(value: Any) -> Iterator[dict[str, Any]]:
    if isinstance(value, list):
        for member in value:
            yield from _features(member)
    elif not is_geojson(value):
        raise InputError(f"expected a GeoJSON feature, found {str(value)[:40]!r}")
    elif value.get("type") == "FeatureCollection":
        yield from _features(value.get("features"))
    else:
        yield value if value.get("type") == "Feature" else {"geometry": value}


def _point(position: list[Any], exact: bool) -> list[Any]:
    if not 2 <= len(position) <= 4:  # A fourth number is a measure, such as the time.
        raise InputError(f"expected 2 or 3 coordinates, found {len(position)}")
    return [_coordinate(cell, exact) for cell in [*position, None][:3]]


def _coordinate(value: Any, exact: bool) -> Any:
    try:
        return math.nan if value is None else read_number(str(value), exact)
    except NotANumber:
        return math.nan
