"""Judging anyone's hull function, whatever its conventions."""

import inspect
import runpy
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import cache, reduce
from pkgutil import resolve_name
from typing import Any, NoReturn

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.proofs.fuzz.oracle import is_flat, true_boundary, true_hull, true_places
from exacthull.proofs.fuzz.trial import BadTarget, Fault, brief
from exacthull.reference.errors import name_rows
from exacthull.reference.options import require_known
from exacthull.reference.polygon import BOUNDARY

ALLOWANCES = {
    "flat": "it is not given input without area, or above 2D without volume",
    "errors": "it may raise an exception in place of an answer",
    "collinear": "it may list points of the boundary that are no vertices, and copies",
}
RAISED = "it raised"
UNREADABLE = "the answer is neither rows nor coordinates"


def is_name(subject: str) -> bool:
    """Whether this names a user's function, and not one of our subjects."""
    return ":" in subject


def resolved(target: str | Callable[..., Any]) -> Callable[..., Any]:
    """The function itself, given it or "module:function" or "file.py:function"."""
    return target if callable(target) else _imported(target)


def compare(function: Callable[..., Any], points: Array, *, allow: Collection[str] = ()) -> None:
    """Raise Fault unless the function gives the hull, in either winding and from any start."""
    for allowance in allow:
        require_known(allowance, ALLOWANCES, "allowance")
    original, right = points.copy(), true_hull(points).vertices
    if is_flat(original) and "flat" in allow:
        return
    notes = [f"right: rows {brief(right)}"]
    if is_flat(original):
        notes.append("The input is flat; see --allow flat.")
    try:
        answer = function(points)
    except (Exception, SystemExit) as error:
        if "errors" in allow:
            return
        message = str(error).strip().partition("\n")[0] or "with no message"
        notes.append("If that is a refusal, see --allow errors.")
        raise Fault(f"{RAISED} {type(error).__name__}", f"{message:.200}", *notes) from error
    try:
        rows = _rows_of(answer, original)
        notes.insert(0, f"found: rows {brief(rows)}")
        _compare_rows(rows, right, original, "collinear" in allow)
    except Fault as fault:
        raise Fault(*fault.args, *notes) from None


@cache
def _imported(name: str) -> Callable[..., Any]:
    place, _, attribute = name.rpartition(":")
    if not (place and attribute):
        raise BadTarget(f"expected module:function or file.py:function, got {name!r}")
    try:
        if place.endswith(".py"):
            first, *rest = attribute.split(".")
            if first not in (names := runpy.run_path(place)):
                raise AttributeError(f"{place} has no attribute {first!r}")
            function = reduce(getattr, rest, names[first])
        else:
            function = resolve_name(name)
    except (Exception, SystemExit) as error:
        raise BadTarget(f"cannot load {name}: {type(error).__name__}: {error}") from error
    if not callable(function):
        raise BadTarget(f"{name} is no function: its type is {type(function).__name__}")
    try:
        inspect.signature(function).bind("points")
    except TypeError as error:
        raise BadTarget(f"{name} must take the points as its one argument: {error}") from None
    except ValueError:
        pass  # A function written in C may have no signature.
    return function  # type: ignore[no-any-return]


def _rows_of(answer: Any, points: Array) -> list[int]:
    """The answer as rows. Of equal points the lowest row stands, whichever was meant."""
    answer = getattr(answer, "vertices", answer)
    try:
        # As objects, so that no integer is rounded.
        table = np.array(answer if hasattr(answer, "__array__") else list(answer), dtype=object)
    except (TypeError, ValueError):
        raise Fault(UNREADABLE, f"found: {brief(answer)}") from None
    if table.ndim > 1 and table.shape[1] == 1:  # As OpenCV wraps them.
        table = table[:, 0]
    values = [v.item() if isinstance(v, np.generic) else v for v in table.ravel()]
    coordinates = list(map(tuple, points.tolist()))
    lowest = {point: row for row, point in reversed(list(enumerate(coordinates)))}

    if not values or (table.ndim == 1 and all(type(value) is int for value in values)):
        if unknown := [row for row in values if not 0 <= row < len(points)]:
            raise Fault("a row is out of range", f"found: rows {brief(values)}, with {unknown[0]}")
        return [lowest[coordinates[row]] for row in values]
    if table.shape[1:] != points.shape[1:] or not all(hasattr(v, "real") for v in values):
        raise Fault(UNREADABLE, f"found: {brief(answer)}")
    claimed = list(zip(*[iter(values)] * points.shape[1], strict=True))
    if strange := [point for point in claimed if point not in lowest]:
        raise Fault("a vertex is not one of the points", f"found: {strange[0]}")
    return [lowest[point] for point in claimed]


def _compare_rows(rows: list[int], right: list[int], points: Array, collinear: bool) -> None:
    is_planar = points.shape[1] == 2
    if is_planar and len(rows) > 1 and rows[0] == rows[-1]:  # A closed ring.
        rows = rows[:-1]
    if missing := set(right) - set(rows):
        _reject("a vertex is missing", sorted(missing))
    spare = sorted(set(rows) - set(right))
    places = true_places(points, points[spare]) if spare else []
    if inner := [row for row, place in zip(spare, places, strict=True) if place != BOUNDARY]:
        _reject("an inner point is given as a vertex", inner)
    hint = "; see --allow collinear"
    if spare and not collinear:
        _reject("a point on the boundary is given as a vertex", spare, hint)
    if not collinear and (repeated := [row for row, count in Counter(rows).items() if count > 1]):
        _reject("a vertex is repeated", repeated, hint)
    if is_planar and len(right) > 2:
        ring = list(dict.fromkeys(rows))
        start, order = ring.index(right[0]), true_boundary(points, ring) if spare else right
        if ring[start + 1 :] + ring[:start] not in (order[1:], order[:0:-1]):
            raise Fault("the vertices are not in order round the hull")


def _reject(kind: str, rows: Sequence[int], hint: str = "") -> NoReturn:
    raise Fault(kind, f"at {name_rows(rows)}{hint}")
