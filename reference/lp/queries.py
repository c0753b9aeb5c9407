"""What surrounds every bridge finder: input handling, duplicates and the range of the queries."""

from collections.abc import Callable, Mapping
from random import Random
from typing import Any, TypeAlias

from exacthull.reference.coordinates import Number, Point, Rows, lowest_rows, scaled_points
from exacthull.reference.errors import InputError
from exacthull.reference.lp.program import read_number
from exacthull.reference.predicates import Segment

BridgeFinder: TypeAlias = Callable[[list[Point], list[Number], Random], list[Segment]]


def answer(
    finder: BridgeFinder, points: Rows, queries: Mapping[str, Any], seed: int
) -> list[tuple[int, int]]:
    """The rows of the bridge for each query. Errors call a query by its key.

    The finder is given points with distinct x, and queries from the least x up to, but not
    including, the greatest.
    """
    scaled, scale = scaled_points(points, 2)
    highest: dict[Number, Point] = {}
    for point in scaled:
        highest[point[0]] = max(point, highest.get(point[0], point))
    low, high = min(highest, default=0), max(highest, default=0)
    require_width(low, high)

    xs = [read_number(x, name) * scale for name, x in queries.items()]
    for name, x in zip(queries, xs, strict=True):
        require_within(x, low, high, name)
    if high in xs:  # The last edge is also the bridge at the last x before the end.
        last_inside = max(highest.keys() - {high})
        xs = [min(x, last_inside) for x in xs]

    rows = lowest_rows(scaled)
    edges = finder(list(highest.values()), xs, Random(seed))
    return [(rows[left], rows[right]) for left, right in edges]


def require_width(low: Number | float, high: Number | float) -> None:
    """Raise InputError unless the points' range of x is more than one number."""
    if not low < high:
        raise InputError("a bridge needs two points that are not on one vertical line")


def require_within(x: Number, low: Number | float, high: Number | float, name: str) -> None:
    """Raise InputError for a query outside the points' range of x."""
    if not low <= x <= high:
        side = "left" if x < low else "right"
        raise InputError(f"{name} is out of range: it lies {side} of all the points")
