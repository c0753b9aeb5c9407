"""Dealing out work, and points."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Self, TypeAlias, TypeVar

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.records import Records, record_at, store
from exacthull.fast.threads import run_tasks, split, thread_count
from exacthull.fast.tuning import PlanarTuning

Task = TypeVar("Task")
Result = TypeVar("Result")

# (homes, start, stop): write the pile of each point of a range, and return the size of each pile.
Assign: TypeAlias = Callable[[Array, int, int], Indices]

MOST_PARTS = 1024  # Every share has a count for every pile, so the table grows as the square.


@dataclass(frozen=True)
class Crew:
    """Work is cut into `parts` shares, and `threads` threads take them as they come free."""

    parts: int
    threads: int

    @classmethod
    def for_job(cls, size: int, threads: int | None, parts: int | None) -> Self:
        """By default a thread for each core that the job is large enough for, and a part each."""
        count = thread_count(threads)
        if threads is None:
            count = min(count, size // PlanarTuning.cached_rows + 1)
        return cls(min(parts or count, MOST_PARTS), count)

    def shares(self, size: int) -> list[tuple[int, int]]:
        """Equal ranges, none empty: one for each part, or several where one would take long."""
        each = max(min(size // PlanarTuning.task_rows, MOST_PARTS) // self.parts, 1)
        return split(size, min(each * self.parts, size))

    def map(self, work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
        """The result of each task."""
        return run_tasks(work, tasks, self.threads)

    def over(self, size: int, work: Callable[[int, int], Result]) -> list[Result]:
        """`work(start, stop)` for each share of range(size)."""
        return self.map(lambda share: work(*share), self.shares(size))


SOLO = Crew(1, 1)


def deal(
    points: Array, assign: Assign, signs: Array, margin: int, crew: Crew
) -> tuple[Records, list[int]]:
    """The points' records in piles, and the borders of the piles.

    Each pile has a sign by which its coordinates are multiplied, and `margin` free places at
    both ends. A point that is assigned to the pile after the last is dropped.
    """
    shares = crew.shares(len(points))
    homes = np.empty(len(points), np.uint16)
    counts = np.array(crew.over(len(points), partial(assign, homes)))[:, : len(signs)]
    so_far = counts.cumsum(axis=0)
    sizes = so_far[-1] + 2 * margin
    stops = sizes.cumsum()
    places = so_far - counts + (stops - sizes + margin)
    records = np.empty((stops[-1], 3))
    crew.map(
        lambda i: _scatter(points, homes, *shares[i], places[i], signs, records),
        range(len(shares)),
    )
    return records, [0, *stops.tolist()]


@kernel
def _scatter(
    points: Array, homes: Array, start: int, stop: int, places: Indices, signs: Array, to: Records
) -> None:
    places = places.copy()  # Or the threads would contend for its cache line.
    for index in range(start, stop):
        home = homes[np.uint64(index)]
        if home < len(signs):
            x, y, row = record_at(points, index)
            store(to, places[home], (signs[home] * x, signs[home] * y, row))
            places[home] += 1
