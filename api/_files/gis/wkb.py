"""Well-known binary, with PostGIS's extensions."""

import struct
from collections.abc import Sequence
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files.gis.features import Shapes
from exacthull._files.gis.systems import system_of
from exacthull._files.nesting import NESTING_LIMIT, too_deep
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

_POINT, _LINE, _POLYGON, _MULTIPOLYGON, _COLLECTION = 1, 2, 3, 6, 7
# Polyhedral surfaces, TINs and triangles are laid out as these are, and shapely knows only these.
_LAID_OUT_AS = {15: _MULTIPOLYGON, 16: _MULTIPOLYGON, 17: _POLYGON}
_HAS_Z, _HAS_M, _HAS_SRID = 1 << 31, 1 << 30, 1 << 29
_SHORTEST_POINT = 21


def is_wkb(data: bytes) -> bool:
    """Whether bytes begin as a geometry does, and have room for a point."""
    if len(data) < _SHORTEST_POINT or data[0] > 1:
        return False
    kind = int.from_bytes(data[1:5], "little" if data[0] else "big") % _HAS_SRID
    return kind < 4000 and 1 <= kind % 1000 <= 17


def from_wkb(cells: Sequence[bytes | None]) -> Shapes:
    """The coordinates of the geometries."""
    shapely = require("shapely", "reading geometries")
    with np.errstate(all="ignore"):
        try:
            geometries = shapely.from_wkb(np.array(cells, object))
        except (shapely.errors.ShapelyError, NotImplementedError):
            geometries = np.fromiter((_geometry(shapely, cell) for cell in cells), object)
    srids, firsts = np.unique(shapely.get_srid(geometries).clip(0), return_index=True)
    systems = sorted(zip(firsts.tolist(), map(system_of, srids.tolist()), strict=True))
    return from_shapely(geometries)._replace(systems=systems)


def from_shapely(geometries: Array) -> Shapes:
    """The coordinates of shapely's geometries."""
    shapely = require("shapely", "reading geometries")
    points, owners = shapely.get_coordinates(geometries, include_z=True, return_index=True)
    return Shapes(points, np.bincount(owners, minlength=len(geometries)))


def _geometry(shapely: Any, cell: bytes | None) -> Any:
    if not cell:
        return None
    data = bytearray(cell)
    try:
        _rename_surfaces(data, 0, 0)
        return shapely.from_wkb(bytes(data))
    except (shapely.errors.ShapelyError, struct.error, IndexError) as error:
        raise InputError(f"a geometry in WKB is damaged or cut short: {error}") from None


def _rename_surfaces(data: bytearray, at: int, depth: int) -> int:
    """Give the geometry at `at` and its parts types that shapely knows, and return its end."""
    if depth > NESTING_LIMIT:
        raise too_deep()
    integer = struct.Struct("<I" if data[at] else ">I")
    (code,) = integer.unpack_from(data, at + 1)
    thousands, stated = divmod(code % _HAS_SRID, 1000)
    kind = _LAID_OUT_AS.get(stated, stated)
    if not _POINT <= kind <= _COLLECTION:
        raise InputError("a geometry is a curve or of an unknown type; convert it to line segments")
    integer.pack_into(data, at + 1, code - stated + kind)
    point_bytes: int = 8 * (2 + (thousands + 1) // 2 + bool(code & _HAS_Z) + bool(code & _HAS_M))
    at += 9 if code & _HAS_SRID else 5
    if kind == _POINT:
        return at + point_bytes
    (count,), at = integer.unpack_from(data, at), at + 4
    if kind == _LINE:
        return at + int(count) * point_bytes
    for _ in range(count):
        if kind == _POLYGON:
            at += 4 + integer.unpack_from(data, at)[0] * point_bytes
        else:
            at = _rename_surfaces(data, at, depth + 1)
    return at
