import threading

import pytest

from exacthull.fast.threads import run_tasks, split


def test_tasks_run_at_once_and_results_keep_their_order():
    barrier = threading.Barrier(5, timeout=60)

    def work(task):
        barrier.wait()
        return task * 2

    assert run_tasks(work, range(5), 5) == [0, 2, 4, 6, 8]


def test_nested_calls_finish():
    def inner(task):
        return sum(run_tasks(abs, [task] * 4, 300))

    assert run_tasks(inner, range(300), 300) == list(range(0, 1200, 4))


@pytest.mark.parametrize("error", [KeyboardInterrupt, MemoryError])
def test_an_error_drops_the_waiting_tasks(error):
    begun, barrier = [], threading.Barrier(2, timeout=60)

    def work(task):
        begun.append(task)
        barrier.wait()
        raise error

    with pytest.raises(error):
        run_tasks(work, range(1000), 2)
    assert sorted(begun) == [0, 1]


@pytest.mark.parametrize(("length", "parts"), [(0, 1), (2, 5), (10, 3), (1000, 7)])
def test_shares_are_even_and_cover_all(length, parts):
    shares = [range(*span) for span in split(length, parts)]
    assert [row for share in shares for row in share] == list(range(length))
    assert max(map(len, shares)) - min(map(len, shares)) <= 1
