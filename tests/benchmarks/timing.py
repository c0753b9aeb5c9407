"""Timing calls against each other on a noisy machine."""

import time
import tracemalloc

PATIENCE = 4.0  # Seconds. A method is not run on a size at which one call would take longer.
_SECONDS_EACH = 0.3
_LEAST_ROUNDS, _MOST_ROUNDS = 3, 15


def seconds(call):
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def race(calls):
    """The best time of each named call. They take turns, so that a slow spell hits them all."""
    times = {name: [] for name in calls}
    for turn in range(_MOST_ROUNDS):
        for name, call in calls.items():
            if turn < _LEAST_ROUNDS or sum(times[name]) < _SECONDS_EACH:
                times[name].append(seconds(call))
    return {name: min(taken) for name, taken in times.items()}


def peak_bytes(call):
    """The most that a call has allocated at once. numpy and numba both report to tracemalloc."""
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
