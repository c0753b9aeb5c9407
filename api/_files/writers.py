"""Hulls as files, in digits that read back to the same numbers."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from exacthull._files.gis.geopackage import write_geopackage
from exacthull._files.gis.systems import System
from exacthull._files.output import write_lines
from exacthull._files.text.numbers import is_number, number_text
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.coordinates import WIDTHS, Point, scaled_points
from exacthull.reference.errors import InputError


class Found(NamedTuple):
    """A hull, the file's rows for its vertices, and the label of its group."""

    hull: Any
    rows: Indices
    label: str = ""


@dataclass(frozen=True)
class Answer:
    """The hulls of a file: one, unless `group` names a column."""

    names: tuple[str, ...]
    group: str | None
    hulls: Sequence[Found]
    system: System | None = None


@dataclass(frozen=True)
class Format:
    """A way to write an answer, and the answers that it can hold."""

    write: Callable[[BinaryIO, Answer], None]
    widths: Sequence[int] = WIDTHS
    holds_groups: bool = True
    is_a_map: bool = False  # Whether its readers take x for east, in a coordinate system.


def point_lines(points: Array, separator: str = ",") -> Iterator[str]:
    """A line of numbers for each point."""
    return (separator.join(map(number_text, point)) for point in points.tolist())


def csv_cell(text: str) -> str:
    """Text as a cell that a spreadsheet will not run as a formula.

    >>> csv_cell("=1+1"), csv_cell("-1"), csv_cell('a "b", c')
    ("'=1+1", '-1', '"a ""b"", c"')
    """
    if text.lstrip().startswith(("=", "+", "-", "@")) and not is_number(text):
        text = "'" + text
    if any(character in text for character in ',;"\t\r\n'):
        return '"' + text.replace('"', '""') + '"'
    return text


def _csv(answer: Answer) -> Iterator[str]:
    names = answer.names if answer.group is None else (answer.group, *answer.names)
    yield ",".join(map(csv_cell, names))
    for found in answer.hulls:
        yield from _labelled(answer, found, point_lines(found.hull.coordinates))


def _indices(answer: Answer) -> Iterator[str]:
    for found in answer.hulls:
        yield from _labelled(answer, found, map(str, found.rows.tolist()))


def _labelled(answer: Answer, found: Found, lines: Iterable[str]) -> Iterator[str]:
    prefix = "" if answer.group is None else csv_cell(found.label) + ","
    return (prefix + line for line in lines)


def _json(answer: Answer) -> Iterator[str]:
    def described(found: Found) -> dict[str, Any]:
        hull = found.hull
        common = {
            "columns": answer.names,
            "dimension": hull.dimension,
            "vertices": found.rows.tolist(),
            "coordinates": hull.coordinates.tolist(),
            "centroid": hull.centroid.tolist(),
            "diameter": hull.diameter,
        }
        if len(answer.names) == 2:
            box = hull.minimum_rectangle()
            rectangle = {"corners": box.corners.tolist(), "area": box.area}
            return common | {"area": hull.area, "perimeter": hull.perimeter, "rectangle": rectangle}
        file_row = dict(zip(hull.vertices.tolist(), found.rows.tolist(), strict=True))
        facets = [[file_row[row] for row in facet.tolist()] for facet in hull.facets]
        return common | {"facets": facets, "volume": hull.volume, "surface_area": hull.surface_area}

    if answer.group is None:
        yield _json_text(described(answer.hulls[0]))
    else:
        yield from _json_list("[", [{"group": f.label} | described(f) for f in answer.hulls], "]")


def _geojson(answer: Answer) -> Iterator[str]:
    named = {}
    if answer.system and answer.system.name and not answer.system.is_wgs84:
        named = {"crs": {"type": "name", "properties": {"name": answer.system.urn}}}
    if answer.group is None:
        geometry = _geometry(answer.hulls[0].hull)
        yield _json_text({"type": geometry["type"]} | named | geometry)
        return
    features = [
        {"type": "Feature", "properties": {answer.group: label}, "geometry": _geometry(hull)}
        for hull, _, label in answer.hulls
    ]
    opening = _json_text({"type": "FeatureCollection"} | named | {"features": []})
    yield from _json_list(opening.removesuffix("]}"), features, "]}")


def _gpkg(stream: BinaryIO, answer: Answer) -> None:
    fields = {} if answer.group is None else {answer.group: [f.label for f in answer.hulls]}
    write_geopackage(stream, [found.hull for found in answer.hulls], fields, answer.system)


def _geometry(hull: Any) -> Any:
    """Unlike `__geo_interface__`, this keeps big integers and decimals as they are."""
    return hull._geometry(hull.coordinates.tolist())


def _json_list(opening: str, values: Sequence[Any], closing: str) -> Iterator[str]:
    yield opening
    for number, value in enumerate(values, 1):
        yield _json_text(value) + ("," if number < len(values) else "")
    yield closing


def _json_text(value: Any) -> str:
    """The json module cannot write a Decimal as a number."""
    if isinstance(value, dict):
        members = (f"{_json_text(key)}: {_json_text(item)}" for key, item in value.items())
        return "{" + ", ".join(members) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_json_text, value)) + "]"
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    return (
        "null" if value in (math.inf, -math.inf) else number_text(value)
    )  # A measure may overflow.


def _wkt(answer: Answer) -> Iterator[str]:
    if answer.group is None:
        yield _wkt_text(answer.hulls[0].hull)
        return
    yield f"{csv_cell(answer.group)},wkt"
    for found in answer.hulls:
        yield from _labelled(answer, found, [csv_cell(_wkt_text(found.hull))])


def _wkt_text(hull: Any) -> str:
    points = list(point_lines(hull.coordinates, " "))
    if hull.dimension == 2:
        return f"POLYGON (({', '.join([*points, points[0]])}))"
    return f"{'LINESTRING' if hull.dimension else 'POINT'} ({', '.join(points)})"


def _obj(answer: Answer) -> Iterator[str]:
    first = 1  # OBJ counts vertices from 1, and on through its objects.
    for hull, _, label in answer.hulls:
        if answer.group is not None:
            yield "o " + (re.sub(r"[\s#\\]", "_", label) or "_")
        yield from (f"v {point}" for point in point_lines(hull.coordinates, " "))
        yield from (f"f {triangle}" for triangle in point_lines(_mesh(hull) + first, " "))
        if hull.dimension < 2:
            yield f"l {first} {first + 1}" if hull.dimension == 1 else f"p {first}"
        first += len(hull.vertices)


def _off(answer: Answer) -> Iterator[str]:
    hull = answer.hulls[0].hull
    yield "OFF"
    yield f"{len(hull.vertices)} {len(hull.triangles)} 0"
    yield from point_lines(hull.coordinates, " ")
    yield from (f"3 {triangle}" for triangle in point_lines(_mesh(hull), " "))


def _stl(answer: Answer) -> Iterator[str]:
    """The text form: the binary one would round the coordinates to single precision."""
    hull = answer.hulls[0].hull
    if hull.dimension < 2:
        raise InputError("the hull is a point or a segment, and STL holds only triangles; try obj")
    exact, _ = scaled_points(hull.coordinates, 3)
    corners = list(point_lines(hull.coordinates, " "))
    yield "solid hull"
    for triangle in _mesh(hull).tolist():
        yield "facet normal " + " ".join(map(number_text, _normal(*(exact[i] for i in triangle))))
        yield "  outer loop"
        yield from (f"    vertex {corners[i]}" for i in triangle)
        yield "  endloop"
        yield "endfacet"
    yield "endsolid hull"


def _mesh(hull: Any) -> Indices:
    """The triangles, by position among the vertices."""
    return np.asarray(np.searchsorted(hull.vertices, hull.triangles))


def _normal(a: Point, b: Point, c: Point) -> list[float]:
    """The unit normal. The cross product is exact, and is scaled before it can overflow."""
    u, v = ([end[i] - a[i] for i in range(3)] for end in (b, c))
    cross = [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in range(3)]
    largest = max(max(cross), -min(cross))
    direction = [float(part / largest) for part in cross]
    return [part / math.hypot(*direction) for part in direction]


def _as_text(lines: Callable[[Answer], Iterable[str]]) -> Callable[[BinaryIO, Answer], None]:
    return lambda stream, answer: write_lines(stream, lines(answer))


FORMATS = {
    "csv": Format(_as_text(_csv)),
    "indices": Format(_as_text(_indices)),
    "json": Format(_as_text(_json)),
    "geojson": Format(_as_text(_geojson), widths=(2,), is_a_map=True),
    "gpkg": Format(_gpkg, widths=(2,), is_a_map=True),
    "wkt": Format(_as_text(_wkt), widths=(2,)),
    "obj": Format(_as_text(_obj), widths=(3,)),
    "off": Format(_as_text(_off), widths=(3,), holds_groups=False),
    "stl": Format(_as_text(_stl), widths=(3,), holds_groups=False),
}
