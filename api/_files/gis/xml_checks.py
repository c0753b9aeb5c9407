"""What GDAL would not check in GPX and KML.

It reads half of a document in silence, and takes a coordinate that is no number for zero.
"""

import re
from pathlib import Path
from typing import Any
from xml.parsers import expat

from exacthull._files.libraries import library_errors
from exacthull._files.text.numbers import is_number
from exacthull.reference.errors import InputError

_GPX_POINTS = ("wpt", "rtept", "trkpt")
_KML_POINTS = ("coordinates", "coord")


def checked_root(path: Path) -> str:
    """The root, gpx or kml, of a well-formed document whose coordinates are all numbers."""
    checker = _Checker()
    with library_errors("XML"), path.open("rb") as stream:
        checker.parser.ParseFile(stream)
    return checker.root


class _Checker:
    def __init__(self) -> None:
        self.root = ""
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartDoctypeDeclHandler = _refuse
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._open, self._close
        self._text: list[str] = []

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        self.root = self.root or name
        if self.root not in ("gpx", "kml"):
            _refuse()
        if self.root == "gpx" and name in _GPX_POINTS:
            self._require_point([attributes.get(axis, "").strip() for axis in ("lon", "lat")])
        if self.root == "kml" and name in _KML_POINTS:
            self.parser.CharacterDataHandler = self._text.append

    def _close(self, name: str) -> None:
        if self.parser.CharacterDataHandler is None:
            return
        text, self._text, self.parser.CharacterDataHandler = "".join(self._text), [], None
        if name.endswith("coord"):  # One point of a track, parted by spaces.
            self._require_point(text.split())
            return
        for point in re.sub(r"\s++,\s*+|,\s++", ",", text).split():
            self._require_point(point.split(","))

    def _require_point(self, cells: list[str]) -> None:
        if len(cells) not in (2, 3) or not all(
            is_number(c) and c.isascii() and "," not in c for c in cells
        ):
            raise InputError(
                f"line {self.parser.CurrentLineNumber}: {', '.join(cells)[:60]!r} is not a position"
            )


def _refuse(*details: Any) -> None:
    raise InputError("this is XML or HTML, but not plain GPX or KML; convert it to CSV")
