"""Small steps that many algorithms take."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias, TypeVar

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.predicates import orientation

Item = TypeVar("Item")

# A path that turns left at every inner point: a lower hull rightwards, or an upper hull leftwards.
Chain: TypeAlias = list[Point]


def gather(points: Iterable[Point]) -> list[Point]:
    """The points, moved to a new list."""
    gathered = list(points)
    tally.moved(len(gathered))
    return gathered


def sort(
    points: Iterable[Point], *, key: Callable[[Point], Any] | None = None, reverse: bool = False
) -> list[Point]:
    """The points, moved to a new list in order: by x and then y, unless a key is given."""
    return gather(sorted(points, key=key, reverse=reverse))


def split_by_line(
    start: Point, end: Point, points: Iterable[Point]
) -> tuple[list[Point], list[Point]]:
    """The points right of a line, and those left of it. Those on it are dropped."""
    sides = [(orientation(start, end, point), point) for point in points]
    return gather(p for side, p in sides if side < 0), gather(p for side, p in sides if side > 0)


def groups(items: Sequence[Item], size: int) -> list[Sequence[Item]]:
    """Consecutive runs of `size` items. The last may be shorter."""
    return [items[start : start + size] for start in range(0, len(items), size)]
