"""Where shared steps report their events, and what `measure` cannot see from the numbers alone.

Unless the calling thread is `reporting_to` a tally, every function here does nothing.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from exacthull.reference.coordinates import Number, Point
from exacthull.reference.events import Event, Guessed, Led, Paired, Parted, Pushed, Touched
from exacthull.reference.predicates import Segment


@dataclass
class Tally:
    """The running counts of one measurement."""

    products: int = 0
    comparisons: int = 0
    moves: int = 0
    survivors: int | None = None
    points_per_depth: Counter[int] = field(default_factory=Counter)
    splits: list[tuple[int, Point, Point, Point]] = field(default_factory=list)
    events: list[Event] | None = None
    """Recorded only if a list is given, as they may take quadratic space."""


ACTIVE: ContextVar[Tally | None] = ContextVar("tally", default=None)


@contextmanager
def reporting_to(tally: Tally) -> Iterator[Tally]:
    """Within the block, what this thread runs reports to the tally."""
    token = ACTIVE.set(tally)
    try:
        yield tally
    finally:
        ACTIVE.reset(token)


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


def pushed(chain: list[Point]) -> None:
    """A scan moved a point to the end of its chain."""
    if tally := ACTIVE.get():
        tally.moves += 1
        if tally.events is not None:
            tally.events.append(Pushed(list(chain)))


def led(vertex: Point, rival: Point) -> None:
    """A march has a new best candidate."""
    if (events := _events()) is not None:
        events.append(Led(vertex, rival))


def parted(array: list[Point], span: range, before: range, after: range) -> None:
    """Of a span of its array, Quickhull kept two parts."""
    if (events := _events()) is not None:
        events.append(Parted([array[i] for i in span], [array[i] for i in (*before, *after)]))


def guessed(size: int, hulls: list[list[Point]]) -> None:
    """Chan's algorithm is about to merge the hulls of its groups."""
    if (events := _events()) is not None:
        events.append(Guessed(size, hulls))


def touched(vertex: Point, point: Point) -> None:
    """A merge found a tangent."""
    if (events := _events()) is not None:
        events.append(Touched(vertex, point))


def paired(
    x: Number, points: list[Point], pairs: list[Segment], median: Segment, touching: Segment
) -> None:
    """The search for a bridge tried the median slope."""
    if (events := _events()) is not None:
        events.append(Paired(x, points, pairs, median, touching))


def _events() -> list[Event] | None:
    return tally.events if (tally := ACTIVE.get()) else None
