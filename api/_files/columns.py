"""Which columns of a table are the coordinates."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from exacthull._files.table import Request
from exacthull.reference.errors import InputError

AXES = ("x", "y", "z")
_LONGITUDE = {"lon", "long", "lng", "longitude"}
_LATITUDE = {"lat", "latitude"}
_GEOGRAPHIC = [(_LONGITUDE, _LATITUDE), ({"easting", "east"}, {"northing", "north"})]
_POSITION = {"point", "coord", "coordinate", "pos", "position", "centroid", "center", "utm"}
_ROW_NUMBERS = {"", "fid", "gid", "oid", "objectid", "index", "unnamed: 0", "__index_level_0__"}
_UNIT = re.compile(r"[(\[].*")
_NAMES_SHOWN = 20


class Choice(NamedTuple):
    """Positions of columns, and a note for the user if they were not named."""

    coordinates: list[int]
    group: int | None
    notes: list[str]


def choose(
    names: Sequence[str], numeric: Collection[int], request: Request, default: Sequence[str] = ()
) -> Choice:
    """The columns that were asked for, else the format's `default`, else the evident ones.

    >>> choose(["Town", "Lat", "Lon", "People"], [1, 2, 3], Request())
    Choice(coordinates=[2, 1], group=None, notes=['using columns Lon, Lat'])
    """
    group = None if request.group is None else find(request.group, names)
    likely = request.likely_columns if set(request.likely_columns) <= set(names) else ()
    if asked := request.columns or likely:
        coordinates = [find(name, names) for name in asked]
        if len(set(coordinates)) < len(coordinates):
            raise InputError(f"--columns names one column twice: {listed(asked)}")
        return Choice(coordinates, group, [])
    coordinates = [names.index(name) for name in default] or _evident(names, numeric, group)
    return Choice(coordinates, group, [f"using columns {listed([names[i] for i in coordinates])}"])


def find(wanted: str, names: Sequence[str]) -> int:
    """The position of a column: by its name, in any letter case, or by its number from 1."""
    found = [i for i, name in enumerate(names) if name == wanted]
    found = found or [i for i, name in enumerate(names) if folded(name) == folded(wanted)]
    if len(found) > 1:
        numbers = " or ".join(str(i + 1) for i in found)
        raise InputError(f"{len(found)} columns are called {wanted!r}; give a number: {numbers}")
    if found:
        return found[0]
    if re.fullmatch("[0-9]{1,9}", wanted) and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    known = f"the columns are {listed(names)}" if names else "this file has none"
    if not all(map(str.isprintable, names)):
        known += "; if those look wrong, name the --encoding"
    raise InputError(f"no column {wanted!r}; {known}")


def names_coordinates(cells: Sequence[str], request: Request) -> bool:
    """Whether a row is evidently a header: it holds the names asked for, or well-known ones."""
    asked = {folded(name) for name in request.columns or request.likely_columns}
    if asked and asked <= set(map(folded, cells)) and not all(map(str.isdigit, asked)):
        return True
    return bool(_named_axes(cells))


def require_upright(rows: int, width: int, request: Request) -> None:
    """Refuse an array that has its points in columns."""
    if rows in (2, 3) and width > 3 and not request.columns:
        raise InputError(f"the shape {rows, width} looks transposed: save one point a row")


def is_longitude(name: str) -> bool:
    """Whether a column's name says that it holds longitudes."""
    return bool(_words(name) & _LONGITUDE)


def is_latitude(name: str) -> bool:
    """Whether a column's name says that it holds latitudes."""
    return bool(_words(name) & _LATITUDE)


def folded(name: str) -> str:
    """A name without the differences that nobody means: case, outer spaces, Unicode form."""
    return unicodedata.normalize("NFKC", name).strip().casefold()


def listed(names: Sequence[str]) -> str:
    """Names for a message."""
    shown = [name if name.isprintable() and name else repr(name) for name in names[:_NAMES_SHOWN]]
    more = f" and {len(names) - _NAMES_SHOWN} more" if len(names) > _NAMES_SHOWN else ""
    return ", ".join(name[:60] for name in shown) + more


def _evident(names: Sequence[str], numeric: Collection[int], group: int | None) -> list[int]:
    if named := _named_axes(names):
        candidates = [i for axes in named for axis in axes for i in axis]
        if len(named) == 1 and len(candidates) == len(named[0]):
            # GIS programs export an empty Z for a flat layer.
            return candidates[:2] + [i for i in candidates[2:] if i in numeric]
    else:
        candidates = [i for i in numeric if i != group and not _numbers_rows(names[i])]
        if len(candidates) in (2, 3):
            return candidates
    if len(candidates) < 2:
        raise InputError(
            f"found no two columns of coordinates among {listed(names)}; name them with --columns"
        )
    raise InputError(
        f"the coordinates could be any of the columns {listed([names[i] for i in candidates])}; "
        "choose two or three with --columns"
    )


def _numbers_rows(name: str) -> bool:
    return folded(name) in _ROW_NUMBERS or "id" in _words(name)


def _named_axes(names: Sequence[str]) -> list[list[list[int]]]:
    """For each family of names that is present, and each of its axes, the matching columns."""

    def matching(
        families: Sequence[Sequence[set[str]]], keys: Callable[[str], set[str]]
    ) -> list[list[list[int]]]:
        keyed = [keys(name) for name in names]
        found = [
            [[i for i, key in enumerate(keyed) if key & axis] for axis in family]
            for family in families
        ]
        return [list(filter(None, axes)) for axes in found if all(axes[:2]) and axes[0] != axes[1]]

    families = [[{axis} for axis in AXES], *_GEOGRAPHIC]
    return matching(families, _whole_name) or matching(families, _axis_words)


def _whole_name(name: str) -> set[str]:
    return {folded(_UNIT.sub("", name))}


def _axis_words(name: str) -> set[str]:
    """Part of a name will do for "stop_lat" and "POINT_X", but not for "x_error"."""
    words = _words(name)
    others = _words(_UNIT.sub("", name)) - set(AXES)
    return words if others and others <= _POSITION else words - set(AXES)


def _words(name: str) -> set[str]:
    return {word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+", name)}
