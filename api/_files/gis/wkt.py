"""Well-known text, with PostGIS's SRID."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files.gis.features import Shapes
from exacthull._files.gis.systems import system_of
from exacthull._files.gis.wkb import from_shapely
from exacthull._files.nesting import require_shallow
from exacthull._files.text.numbers import FLOATS_SKIP_INTEGERS_FROM, read_number
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

_SRID = r"(?:SRID=(\d+);\s*+)?"
_KIND = (
    r"(?:MULTI)?(?:POINT|LINESTRING|LINEARRING|POLYGON|GEOMETRYCOLLECTION|TRIANGLE|TIN"
    r"|CIRCULARSTRING|(?:COMPOUND)?CURVE(?:POLYGON)?|(?:POLYHEDRAL)?SURFACE)\s*+Z?M?\s*+"
)
WKT_START = rf"{_SRID}{_KIND}(?:EMPTY\b|\([\s(]*+(?:[-+.\d][-+.\de]*+\s+[-+.\d]|{_KIND}[(E]))"
_START = re.compile(WKT_START, re.IGNORECASE)
_PARTS = re.compile(rf"\s*+{_SRID}(.*)", re.IGNORECASE | re.DOTALL)
_POINT = re.compile(r"[(,]\s*([-+.\d][^(),]*)")


def begins_as_wkt(text: str) -> bool:
    """Whether a text begins with a geometry."""
    return _START.match(text) is not None


def from_wkt(cells: Sequence[str], place: Callable[[int], str], exact: bool) -> Shapes:
    """The coordinates of geometries. `place` names a position among them."""
    shapely = require("shapely", "reading WKT")
    parts = [_PARTS.findall(cell)[0] for cell in cells]
    texts = [text for _, text in parts]
    whole = " ".join(texts)
    require_shallow(whole)
    with np.errstate(all="ignore"):
        geometries = (_geometry(shapely, text, place, i) for i, text in enumerate(texts))
        points, sizes, _ = from_shapely(np.fromiter(geometries, object))
    if exact or (np.abs(points) >= FLOATS_SKIP_INTEGERS_FROM).any():
        points = _as_typed(whole, points, exact)
    srids = [srid for srid, _ in parts]
    return Shapes(points, sizes, [(srids.index(s), system_of(s)) for s in dict.fromkeys(srids)])


def _geometry(shapely: Any, text: str, place: Callable[[int], str], index: int) -> Any:
    try:
        return shapely.from_wkt(text or None)
    except (shapely.errors.ShapelyError, NotImplementedError, ValueError) as error:
        cause = " ".join(str(error).split()).removeprefix("ParseException: ")[:200]
        message = f"{place(index)}: the WKT cannot be read: {cause or repr(text[:40])}"
        raise InputError(message) from None


def _as_typed(text: str, floats: Array, exact: bool) -> Array:
    """shapely has checked the text, but rounded its numbers: read those again."""
    typed = [point.split() for point in _POINT.findall(text)]
    if len(typed) != len(floats):
        raise InputError("a coordinate is not a finite number")
    points = floats.astype(object)
    for row, cells in enumerate(typed):
        width = 2 if np.isnan(floats[row, 2]) else 3
        points[row, :width] = [read_number(cell, exact) for cell in cells[:width]]
    return points
