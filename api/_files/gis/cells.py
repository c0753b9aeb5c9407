"""Geometries in the cells of any table: WKT, WKB as bytes or in hexadecimal, and GeoJSON."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from exacthull._files.gis.features import Shapes
from exacthull._files.gis.geojson import from_geojson, is_geometry
from exacthull._files.gis.wkb import from_wkb, is_wkb
from exacthull._files.gis.wkt import WKT_START, begins_as_wkt, from_wkt
from exacthull._files.json.stream import decoded
from exacthull._files.text.numbers import is_missing
from exacthull.reference.errors import InputError

_HEX = re.compile(r"(?:\\x|0x)?((?:[0-9a-f]{2})++)", re.IGNORECASE)
# What may be the start of a geometry in a text. `holds_geometry` decides.
TEXT_START = rf'{WKT_START}|(?:\\x|0x)?0[01][0-9a-f]{{40}}|\{{[^{{}}\n]{{0,99}}"coordinates"'


def holds_geometry(cell: Any) -> bool:
    """Whether a cell is a geometry, in any of the forms."""
    if isinstance(cell, bytes):
        return is_wkb(cell)
    if not isinstance(cell, str):
        return is_geometry(cell)
    if digits := _HEX.fullmatch(cell):
        return is_wkb(bytes.fromhex(digits[1][:64]))
    if cell.startswith("{"):
        return cell.endswith("}") and '"coordinates"' in cell
    return begins_as_wkt(cell) and cell.count("(") == cell.count(")")


def from_cells(cells: Sequence[Any], place: Callable[[int], str], exact: bool) -> Shapes:
    """The coordinates of geometries in one of the forms. `place` names a position among them."""
    cells = [None if isinstance(cell, str) and is_missing(cell.strip()) else cell for cell in cells]
    first = next((cell for cell in cells if cell is not None), None)
    if isinstance(first, bytes):
        return from_wkb(cells)
    if not isinstance(first, str):
        return from_geojson(cells, place, exact)
    texts = ["" if cell is None else str(cell).strip() for cell in cells]
    if _HEX.fullmatch(first):
        return from_wkb(_each(_unhexed, texts, place))
    if first.startswith("{"):
        return from_geojson(_each(decoded, texts, place), place, exact)
    return from_wkt(texts, place, exact)


def _each(read: Callable[[str], Any], texts: list[str], place: Callable[[int], str]) -> list[Any]:
    values = []
    for index, text in enumerate(texts):
        try:
            values.append(read(text) if text else None)
        except InputError as error:
            raise InputError(f"{place(index)}: {error}") from None
    return values


def _unhexed(text: str) -> bytes:
    if digits := _HEX.fullmatch(text):
        return bytes.fromhex(digits[1])
    raise InputError(f"{text[:40]!r} is not a geometry in hexadecimal WKB")
