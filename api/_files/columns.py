"""Which columns of a table are the coordinates."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from exacthull._files.table import Request
from exacthull.reference.errors import InputError

AXES = ("x", "y", "z")
_LONGITUDE = {"lon", "long", "lng", "longitude"}
_GEOGRAPHIC = [(_LONGITUDE, {"lat", "latitude"}), ({"easting", "east"}, {"northing", "north"})]
_ROW_NUMBERS = {"", "id", "fid", "index", "row", "unnamed: 0"}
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


def is_longitude(name: str) -> bool:
    """Whether a column's name says that it holds longitudes."""
    return bool(_words(name) & _LONGITUDE)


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
            return candidates
    else:
        candidates = [i for i in numeric if i != group and folded(names[i]) not in _ROW_NUMBERS]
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

    # Part of a name will do for "stop_lat", but not for "x_error".
    cartesian = [{axis} for axis in AXES]
    return matching([cartesian, *_GEOGRAPHIC], _without_unit) or matching(_GEOGRAPHIC, _words)


def _without_unit(name: str) -> set[str]:
    return {re.split(r"[(\[]", folded(name))[0].strip()}


def _words(name: str) -> set[str]:
    return {word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+", name)}
