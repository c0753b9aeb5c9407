"""Dealing out work, and points."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self, TypeVar

from exacthull.fast.threads import run_tasks, split, thread_count
from exacthull.fast.tuning import PlanarTuning

Task = TypeVar("Task")
Result = TypeVar("Result")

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
