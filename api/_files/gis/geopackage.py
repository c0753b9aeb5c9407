"""Writing hulls as a GeoPackage, through GDAL."""

import shutil
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from exacthull._extras import require
from exacthull._files.gis.systems import System
from exacthull.reference.errors import InputError


def require_libraries() -> tuple[Any, Any]:
    """pyogrio's raw interface, and shapely."""
    purpose, install = "writing a GeoPackage", "pyogrio shapely"
    return require("pyogrio.raw", purpose, install), require("shapely", purpose, install)


def write_geopackage(
    stream: BinaryIO, hulls: Sequence[Any], fields: dict[str, list[str]], system: System | None
) -> None:
    """One layer, `hull`, with a feature for each planar hull and its text in each field."""
    raw, shapely = require_libraries()
    if not all(_is_float(value) for hull in hulls for value in hull.coordinates.ravel().tolist()):
        raise InputError(
            "a GeoPackage holds floats, so it would round these coordinates; try geojson or wkt"
        )
    shapes = [shapely.geometry.shape(hull) for hull in hulls]
    kinds = {shape.geom_type for shape in shapes}
    taken = set(map(str.lower, fields))
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        path = Path(folder, "hull.gpkg")
        try:
            raw.write(
                path,
                shapely.to_wkb(shapes),
                [np.array(cells, object) for cells in fields.values()],
                [name or "group" for name in fields],
                driver="GPKG",
                geometry_type=kinds.pop() if len(kinds) == 1 else "Unknown",
                crs=system.name or None if system else None,
                layer_options={
                    "FID": "hull_fid" if "fid" in taken else "fid",
                    "GEOMETRY_NAME": "hull_geom" if "geom" in taken else "geom",
                },
            )
        except RuntimeError as error:  # All of pyogrio's own are.
            raise InputError(f"GDAL cannot write the GeoPackage: {str(error)[:200]}") from None
        with path.open("rb") as written:
            shutil.copyfileobj(written, stream)


def _is_float(value: Any) -> bool:
    try:
        return bool(float(value) == value)
    except OverflowError:
        return False
