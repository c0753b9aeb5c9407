"""The rows in a JSON text that is one object, as pandas and web services write them."""

from collections.abc import Iterable
from typing import Any

from exacthull._files.columns import choose_layer, names_coordinates
from exacthull._files.nesting import NESTING_LIMIT, too_deep
from exacthull._files.request import Request
from exacthull.reference.errors import InputError

_NOT_POINTS = {"arcs": "TopoJSON; convert it to GeoJSON", "accessors": "glTF; save it as GLB"}


def rows_in(whole: dict[str, Any], request: Request) -> tuple[Iterable[Any], list[str]]:
    """The records or points, and a note on where they were found."""
    for member, advice in _NOT_POINTS.items():
        if member in whole:
            raise InputError(f"this is {advice}")
    if isinstance(whole.get("columns"), list) and isinstance(whole.get("data"), list):
        return _split(list(map(str, whole["columns"])), whole["data"]), []
    lists = _lists_of_rows(whole)
    if request.layer is None and (columns := _by_column(whole, request, bool(lists))) is not None:
        return columns, []
    if lists:
        lists.pop("schema.fields", None)  # pandas' orient="table" describes its columns there.
        name = choose_layer(list(lists), request.layer, "lists")
        return lists[name], [f"using the list {name}"] if request.layer is None else []
    if whole and all(isinstance(row, dict) for row in whole.values()):
        return whole.values(), []
    raise InputError(
        'the JSON is neither GeoJSON nor a table such as [[0, 1]], [{"x": 0, "y": 1}] or '
        '{"x": [0], "y": [1]}'
    )


def _split(names: list[str], rows: list[Any]) -> list[Any]:
    for number, row in enumerate(rows):
        if not isinstance(row, list) or len(row) != len(names):
            raise InputError(f"row {number}: expected a list of {len(names)} cells")
    if len(set(names)) < len(names) or all(map(str.isdecimal, names)):
        return rows
    return [dict(zip(names, row, strict=True)) for row in rows]


def _by_column(whole: dict[str, Any], request: Request, has_lists: bool) -> list[Any] | None:
    """The rows, if the members are columns: lists, or objects from a row's name to its cell."""
    columns: dict[str, Any] = {
        name: cells for name, cells in whole.items() if isinstance(cells, list | dict)
    }
    is_named = names_coordinates(list(columns), request)
    if len(columns) < 2 or (has_lists and not is_named):
        return None
    if all(isinstance(cells, dict) for cells in columns.values()):
        keys = list(dict.fromkeys(key for cells in columns.values() for key in cells))
        are_rows_numbered = all(map(str.isdecimal, columns))
        if all(map(str.isdecimal, keys)) and are_rows_numbered and not is_named:
            is_by_column = len(keys) > len(columns) or len(keys) == len(columns) > 3
            if len(keys) <= 3 and len(columns) <= 3:
                raise InputError("the rows cannot be told from the columns; save it as records")
        else:
            is_by_column = is_named or not (are_rows_numbered or names_coordinates(keys, request))
        if not is_by_column:
            return None
        return [{name: cells.get(key) for name, cells in columns.items()} for key in keys]
    lists = {name: cells for name, cells in columns.items() if isinstance(cells, list)}
    if len(set(map(len, lists.values()))) > 1:
        lengths = ", ".join(f"{name[:40]} has {len(cells)}" for name, cells in lists.items())
        raise InputError(f"the columns differ in length: {lengths[:200]}")
    return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]


def _lists_of_rows(members: dict[str, Any], path: str = "", depth: int = 0) -> dict[str, list[Any]]:
    if depth >= NESTING_LIMIT:
        raise too_deep()
    found: dict[str, list[Any]] = {}
    for name, value in members.items():
        if isinstance(value, dict):
            found |= _lists_of_rows(value, f"{path}{name}.", depth + 1)
        elif isinstance(value, list) and any(isinstance(row, list | dict) for row in value[:9]):
            found[path + name] = value
    return found
