"""shapely's geometries as points. Whoever holds one has imported shapely, so this never does."""

import sys
from typing import Any

import numpy as np

from exacthull._input.rows import Gaps
from exacthull.fast.arrays import Array, Indices
from exacthull.reference.errors import InputError


def geometries_in(value: Any) -> Array | None:
    """A geometry, a sequence of them or a frame's geometry column as an array; else None."""
    shapely = sys.modules.get("shapely")
    if shapely is None:
        return None
    if hasattr(type(value), "geometry"):  # geopandas
        value = getattr(value, "geometry", value)
    if isinstance(value, shapely.Geometry):
        return np.array([] if value.is_empty else [value], dtype=object)
    is_column = getattr(value, "ndim", None) == 1 and getattr(value.dtype, "kind", "") == "O"
    if not is_column and not isinstance(value, list | tuple):
        return None
    first = next((item for item in value if item is not None), None)
    if not isinstance(first, shapely.Geometry):
        return None
    return np.asarray(value) if is_column else np.fromiter(value, object, len(value))


def is_geometry(value: Any) -> bool:
    """Whether a value is one geometry."""
    return "shapely" in sys.modules and isinstance(value, sys.modules["shapely"].Geometry)


def coordinates_of(geometries: Array, width: int | None, gaps: Gaps = None) -> Array:
    """The rows of `shapely.get_coordinates`: with z if they all have it, unless `width` is 2."""
    if width and width > 3:
        raise InputError(f"expected {width} coordinates, but a geometry has 2 or 3")
    shapely = sys.modules["shapely"]
    missing = shapely.is_missing(geometries)
    _refuse(
        ~shapely.is_geometry(geometries) & ~(missing & (gaps is not None)),
        "is missing, or is no geometry",
    )
    empty = shapely.is_empty(geometries)
    # Skipping one unnoted would shift the rows of all later points.
    absent = missing | (empty & (shapely.get_type_id(geometries) == 0))
    _refuse(absent & (gaps is None), "is an empty point")
    has_z = shapely.has_z(geometries)
    is_spatial = width == 3 if width else bool(has_z.any())
    if is_spatial:
        _refuse(
            ~has_z & ~empty & ~missing,
            "has no z; for a planar hull, pass ndim=2 or use shapely.force_2d",
        )
    coordinates: Array = shapely.get_coordinates(geometries, include_z=is_spatial)
    if absent.any():
        return np.insert(
            coordinates, coordinate_counts(geometries).cumsum()[absent], np.nan, axis=0
        )
    return coordinates


def coordinate_counts(geometries: Array) -> Indices:
    """How many rows each geometry has."""
    counts: Indices = sys.modules["shapely"].get_num_coordinates(geometries)
    return counts


def _refuse(is_bad: Array, cause: str) -> None:
    if is_bad.any():
        raise InputError(f"geometry {is_bad.argmax()} {cause}")
