"""Coordinate systems. They are carried from input to output, and never applied."""

import json
import re
from typing import Any, NamedTuple

from exacthull.reference.errors import InputError

_CODE = re.compile(
    r"(?:urn:(?:x-)?ogc:def:crs:|https?://www\.opengis\.net/def/crs/)?"
    r"(EPSG|ESRI|OGC|IGNF|IAU_2015)(?::[\d.]*:|/[\d.]+/|:)(\w+)",
    re.IGNORECASE | re.ASCII,
)
_WKT = re.compile(
    r"(GEO[A-Z]*|PROJ[A-Z]*|COMP[A-Z_]*|BOUNDCRS|LOCAL_CS|ENG[A-Z]*)\s*\[.*\]", re.DOTALL
)
_WKT_CODE = re.compile(r'(?:AUTHORITY|ID)\["(EPSG|ESRI)",\s*"?(\d+)"?\]\s*\]\Z')
_WGS84 = ("EPSG:4326", "EPSG:4979", "OGC:CRS84", "OGC:CRS84H")
# Nearly all geographic systems have one of these codes, but so do some projected ones.
_MAY_BE_GEOGRAPHIC = re.compile(r"EPSG:(4\d{3}|6318|6668|7844)|OGC:CRS(27|83)")


class System(NamedTuple):
    """A code such as EPSG:25832, or else a definition in WKT or PROJJSON, or "" if not known.

    `is_degrees` is None where only a code is known, and that is one of a geographic system's kind.
    """

    name: str
    is_degrees: bool | None

    @property
    def is_wgs84(self) -> bool:
        """Whether it is the system that GeoJSON implies."""
        return self.name in _WGS84

    @property
    def urn(self) -> str:
        """The name as GeoJSON's `crs` has it."""
        code = _CODE.fullmatch(self.name)
        return f"urn:ogc:def:crs:{code[1]}::{code[2]}" if code else self.name


WGS84 = System("EPSG:4326", True)
UNKNOWN = System("", False)


def system_of(description: Any) -> System | None:
    """The system that a code, WKT or PROJJSON describes.

    GDAL would take other text for a path or a URL, so that is never kept.

    >>> system_of("urn:ogc:def:crs:EPSG::25832")
    System(name='EPSG:25832', is_degrees=False)
    """
    if not description:
        return None
    if isinstance(description, dict):
        return _from_projjson(description)
    text = str(description).strip().strip("\0")
    if text.startswith("{"):
        try:
            return _from_projjson(json.loads(text))
        except (ValueError, RecursionError):
            return UNKNOWN
    if number := re.fullmatch(r"(?:srid:)?([0-9]{1,9})", text):
        if int(number[1]) == 0:  # PostGIS's "unknown".
            return None
        text = f"EPSG:{int(number[1])}"
    if code := _CODE.fullmatch(text):
        name = f"{code[1]}:{code[2]}".upper()
        if name in _WGS84:
            return WGS84
        return System(name, None if _MAY_BE_GEOGRAPHIC.fullmatch(name) else False)
    if _WKT.fullmatch(text):
        code = _WKT_CODE.search(text)
        is_degrees = "GEOG" in text and "PROJC" not in text
        return System(f"{code[1]}:{code[2]}" if code else text, is_degrees)
    return UNKNOWN


def common_system(known: System | None, found: System | None, place: str) -> System | None:
    """The one system of a file. Coordinates in two have no common hull."""
    if known and found and known.name != found.name:
        raise InputError(
            f"{place}: the coordinate system (SRID) changes from {known.name[:40]} to "
            f"{found.name[:40]}; reproject the geometries to one"
        )
    return known or found


def _from_projjson(description: dict[str, Any]) -> System:
    text = json.dumps(description)
    is_degrees = '"GeographicCRS"' in text and '"ProjectedCRS"' not in text
    known = description.get("id")
    if isinstance(known, dict):
        coded = system_of(f"{known.get('authority')}:{known.get('code')}")
        if coded and coded.name:
            return coded._replace(is_degrees=is_degrees or coded.is_wgs84)
    return System(text, is_degrees) if str(description.get("type")).endswith("CRS") else UNKNOWN
