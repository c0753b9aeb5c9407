"""Where shared steps report what `measure` cannot see from the numbers alone.

Unless a measurement is under way in the calling thread, every function here does nothing.
"""

from collections import Counter
from contextvars import ContextVar
from dataclasses import dataclass, field

from exacthull.reference.coordinates import Point


@dataclass
class Tally:
    """The running counts of one measurement."""

    products: int = 0
    comparisons: int = 0
    moves: int = 0
    survivors: int | None = None
    points_per_depth: Counter[int] = field(default_factory=Counter)
    splits: list[tuple[int, Point, Point, Point]] = field(default_factory=list)


ACTIVE: ContextVar[Tally | None] = ContextVar("tally", default=None)


def moved(count: int) -> None:
    """So many points were written to a list."""
    if tally := ACTIVE.get():
        tally.moves += count


def survived(count: int) -> None:
    """So many points are left after elimination."""
    if tally := ACTIVE.get():
        tally.survivors = count


def reached(depth: int, count: int) -> None:
    """So many points entered a call, or a round, at this depth. The first is at depth 0."""
    if tally := ACTIVE.get():
        tally.points_per_depth[depth] += count


def split(depth: int, start: Point, apex: Point, end: Point) -> None:
    """Quickhull found `apex` to be farthest beyond the edge from `start` to `end`."""
    if tally := ACTIVE.get():
        tally.splits.append((depth, start, apex, end))
