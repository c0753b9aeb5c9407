"""One pool of Python threads for kernels that release the GIL.

numba's own `parallel=True` is no option: its workqueue layer aborts the process under
concurrent callers, and GNU OpenMP dies after a fork.
"""

import operator
import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from exacthull.fast.arrays import Indices
from exacthull.reference.float_mode import in_standard_mode

if TYPE_CHECKING:
    from concurrent.futures import Future, ThreadPoolExecutor

Task = TypeVar("Task")
Result = TypeVar("Result")

# Threads are started as they are needed, so the limit costs nothing.
_MOST_THREADS = 256
_LISTENING = 0.1  # Seconds.


def checked_threads(threads: int | None) -> int | None:
    """A user's `threads` argument, as None or a positive int."""
    if threads is None:
        return None
    try:
        count = operator.index(threads)
    except TypeError:
        raise TypeError(f"threads must be a whole number or None, got {threads!r}") from None
    if count < 1:
        raise ValueError(f"threads must be at least 1, got {count}")
    return count


def thread_count(threads: int | None) -> int:
    """The threads to use. None means one for each core that this process may run on."""
    if threads is None and hasattr(os, "sched_getaffinity"):
        threads = len(os.sched_getaffinity(0))
    return min(checked_threads(threads) or os.cpu_count() or 1, _MOST_THREADS)


def split(length: int, parts: int) -> list[tuple[int, int]]:
    """Cut range(length) into (start, stop) pairs of nearly equal size.

    >>> split(10, 3)
    [(0, 3), (3, 6), (6, 10)]
    """
    return list(pairwise(length * part // parts for part in range(parts + 1)))


def task_count(length: int, longest: int, threads: int) -> int:
    """How many tasks to cut a length into, so that each thread gets as many, and none is empty.

    >>> task_count(100, longest=40, threads=2)
    4
    """
    return min(-(-length // (longest * threads)) * threads, length)


def run_tasks(work: Callable[[Task], Result], tasks: Sequence[Task], threads: int) -> list[Result]:
    """`[work(task) for task in tasks]`, on the caller's thread and up to `threads - 1` more.

    Each thread takes the next task when it is free. An error or Ctrl-C drops the tasks that
    have not begun, so short tasks make a call quick to interrupt.
    """
    if threads == 1 or len(tasks) < 2:
        return [work(task) for task in tasks]
    waiting = list(reversed(range(len(tasks))))
    results: dict[int, Result] = {}

    @in_standard_mode
    def drain() -> None:
        try:
            while (index := _pop(waiting)) is not None:
                results[index] = work(tasks[index])
        finally:
            waiting.clear()

    helpers: list[Future[None]] = []
    try:
        _enlist(drain, min(threads, len(tasks)) - 1, helpers)
        drain()
    finally:
        waiting.clear()
        # A helper that the pool has not started is not waited for, so nesting cannot deadlock.
        started = [helper for helper in helpers if not helper.cancel()]
        for helper in started:
            helper.exception()
    for helper in started:
        helper.result()
    return [results[index] for index in range(len(tasks))]


def interruptibly(work: Callable[[Indices], Result], is_short: bool) -> Result:
    """Call a kernel that cannot be cut into tasks, with a flag at which it must return at once.

    Unless it is known to be short, it runs on the pool, so that the caller can hear Ctrl-C.
    """
    stop = np.zeros(1, np.int64)
    try:
        running = None if is_short else _pool().submit(in_standard_mode(work), stop)
    except RuntimeError:  # As in `_enlist`.
        running = None
    if running is None:
        return work(stop)
    try:
        while not running.done():
            with suppress(TimeoutError):  # On Windows, a wait without an end is deaf.
                running.exception(_LISTENING)
    finally:
        stop[0] = 1
    return running.result()


def _pop(waiting: list[int]) -> int | None:
    try:
        return waiting.pop()
    except IndexError:
        return None


def _enlist(drain: Callable[[], None], count: int, helpers: "list[Future[None]]") -> None:
    try:
        for _ in range(count):
            helpers.append(_pool().submit(drain))
    except RuntimeError:
        pass  # The interpreter is shutting down, or is out of threads: the caller does the work.


@cache
def _pool() -> "ThreadPoolExecutor":
    from concurrent.futures import ThreadPoolExecutor

    return ThreadPoolExecutor(_MOST_THREADS, thread_name_prefix="exacthull")


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_pool.cache_clear)  # A child has none of the pool's threads.
