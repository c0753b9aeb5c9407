"""GeoJSON's geometries, from the values that `json.stream` gives."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from exacthull._files.gis.features import Shapes
from exacthull._files.gis.systems import UNKNOWN, System, system_of
from exacthull._files.nesting import NESTING_LIMIT, too_deep
from exacthull._files.text.numbers import NotANumber, plain_floats, read_number
from exacthull.reference.errors import InputError


def is_geometry(value: Any) -> bool:
    """Whether a JSON value has the coordinates or the parts of a geometry."""
    return isinstance(value, dict) and isinstance(_content(value), list)


def positions(value: Any, depth: int = 0) -> Iterator[list[Any]]:
    """The innermost lists of a geometry, or of nested lists."""
    if depth >= NESTING_LIMIT:
        raise too_deep()
    if isinstance(value, dict) and value.keys() & {"coordinates", "geometries"}:
        value = _content(value)
    if not isinstance(value, list):
        if value is not None:
            raise InputError(f"expected coordinates, found {str(value)[:40]!r}")
    elif not {list, dict}.isdisjoint(map(type, value)):
        for member in value:
            yield from [[None, None]] if member is None else positions(member, depth + 1)
    elif value:
        yield value


def from_geojson(geometries: Sequence[Any], place: Callable[[int], str], exact: bool) -> Shapes:
    """The coordinates of geometries, or of bare lists. `place` names a position among them."""
    found: list[list[Any]] = []
    sizes, systems = [], []
    for index, geometry in enumerate(geometries):
        before = len(found)
        content: Any = geometry.get("coordinates") if isinstance(geometry, dict) else None
        is_point = isinstance(content, list) and content and isinstance(content[0], str)
        try:
            found += [content] if is_point else positions(geometry)
        except InputError as error:
            raise InputError(f"{place(index)}: {error}") from None
        sizes.append(len(found) - before)
        if isinstance(geometry, dict) and "crs" in geometry:
            systems.append((index, named_system(geometry["crs"])))
    if not exact and (floats := _plain(found)) is not None:
        return Shapes(floats, sizes, systems)
    points = []
    for position, index in zip(found, np.arange(len(sizes)).repeat(sizes).tolist(), strict=True):
        try:
            points.append(_point(position, exact))
        except InputError as error:
            raise InputError(f"{place(index)}: {error}") from None
    return Shapes(np.array(points, dtype=object).reshape(-1, 3), sizes, systems)


def named_system(member: Any) -> System | None:
    """The system in a `crs` member. RFC 7946 has dropped it, but GDAL reads and writes it."""
    if not isinstance(member, dict):
        return system_of(member)
    details = member.get("properties")
    named = isinstance(details, dict) and (details.get("name") or details.get("code"))
    return system_of(named) or UNKNOWN


def _content(geometry: dict[str, Any]) -> Any:
    return geometry.get("coordinates", geometry.get("geometries"))


def _plain(found: list[list[Any]]) -> Any:
    """The points as floats, if all are as wide and hold only plain numbers."""
    if set(map(len, found)) not in ({2}, {3}):
        return None
    columns = list(zip(*found, strict=True))
    try:
        floats = plain_floats(columns)
    except TypeError:  # A null or a truth value.
        return None
    if floats is None:
        return None
    return floats.T if len(floats) == 3 else np.column_stack([*floats, np.full(len(found), np.nan)])


def _point(position: list[Any], exact: bool) -> list[Any]:
    if not 2 <= len(position) <= 4:  # A fourth number is a measure, such as the time.
        raise InputError(f"expected 2 or 3 coordinates, found {len(position)}")
    return [_coordinate(cell, exact) for cell in [*position, None][:3]]


def _coordinate(value: Any, exact: bool) -> Any:
    try:
        return math.nan if value is None else read_number(str(value).strip(), exact)
    except NotANumber:
        return math.nan
