"""GeoJSON, also with one feature a line, and plain JSON lists of points."""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from exacthull._files.columns import AXES
from exacthull._files.geometry import LayerTable
from exacthull._files.source import Source
from exacthull._files.table import Request, Table
from exacthull._files.text.lines import Text, require_shallow
from exacthull._files.text.numbers import read_number
from exacthull.reference.errors import InputError

_NEXT_DOCUMENT = re.compile(r"[^\s\x1e]")


class Digits(str):
    """A JSON number as it was typed. It is converted only if it is a coordinate."""


def json_documents(source: Source, encoding: str | None) -> Iterator[Any]:
    """The values that follow each other in a file, with their numbers as Digits."""
    text = Text(source, encoding).read()
    require_shallow(text)
    decoder = json.JSONDecoder(parse_float=Digits, parse_int=Digits, parse_constant=lambda _: None)
    position = 0
    while start := _NEXT_DOCUMENT.search(text, position):
        try:
            document, position = decoder.raw_decode(text, start.start())
        except json.JSONDecodeError as error:
            raise InputError(
                f"line {error.lineno}: the JSON is damaged or cut short: {error.msg}"
            ) from None
        yield document


def read_geojson(source: Source, request: Request) -> Table:
    """The positions of all the features. Their properties can be groups."""
    points: list[list[Any]] = []
    sizes: list[int] = []
    properties, is_plain = [], False
    for document in json_documents(source, request.encoding):
        is_plain = isinstance(document, list) and not any(isinstance(v, dict) for v in document)
        for feature in [{"geometry": document}] if is_plain else _features(document):
            before = len(points)
            try:
                points += (_point(p, request.exact) for p in _positions(feature.get("geometry")))
            except InputError as error:
                raise InputError(f"row {len(points)}, in feature {len(sizes)}: {error}") from None
            sizes.append(len(points) - before)
            attached = feature.get("properties")
            properties.append(attached if isinstance(attached, dict) else {})

    if is_plain and not request.columns and any(z == z for _, _, z in points):
        request = replace(request, columns=AXES)
    fields = list(dict.fromkeys(name for attached in properties for name in attached))
    table = LayerTable(
        source,
        request,
        np.array(points, dtype=object).reshape(-1, 3),
        sizes,
        fields,
        lambda field: [attached.get(fields[field]) for attached in properties],
    )
    table.is_geographic = not is_plain
    return table


def _features(value: Any) -> Iterator[dict[str, Any]]:
    kind = value.get("type") if isinstance(value, dict) else None
    if isinstance(value, list):
        for member in value:
            yield from _features(member)
    elif kind == "FeatureCollection":
        yield from _features(value.get("features"))
    elif kind == "Feature":
        yield value
    elif isinstance(value, dict) and value.keys() & {"coordinates", "geometries"}:
        yield {"geometry": value}
    else:
        raise InputError(
            "the JSON is neither GeoJSON nor a list of points such as [[0, 1], [2, 3]]"
        )


def _positions(value: Any) -> Iterator[list[Any]]:
    """The innermost lists of a geometry."""
    if isinstance(value, dict) and value.keys() & {"coordinates", "geometries"}:
        value = value.get("coordinates", value.get("geometries"))
    if not isinstance(value, list):
        if value is not None:
            raise InputError(f"expected coordinates, found {str(value)[:40]!r}")
    elif any(isinstance(member, list | dict) for member in value):
        for member in value:
            yield from [[None, None]] if member is None else _positions(member)
    elif value:
        yield value


def _point(position: list[Any], exact: bool) -> list[Any]:
    if not 2 <= len(position) <= 4:  # A fourth number is a measure, such as the time.
        raise InputError(f"expected 2 or 3 coordinates, found {len(position)}")
    cells = [*position, None][:3]
    return [math.nan if cell is None else read_number(str(cell), exact) for cell in cells]
