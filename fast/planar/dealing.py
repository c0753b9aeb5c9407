"""Dealing points into piles, on any number of threads: count, then place."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.records import Records, record_at, store
from exacthull.fast.threads import run_tasks

# (homes, start, stop): write the pile of each point of a range, and return the size of each pile.
Assign: TypeAlias = Callable[[Array, int, int], Indices]


def deal(
    points: Array,
    assign: Assign,
    signs: Array,
    room: Indices | int,
    shares: list[tuple[int, int]],
    threads: int,
) -> tuple[Records, Indices]:
    """The points' records in piles, and the borders of the piles.

    Each pile has a sign, in the records' dtype, by which its coordinates are multiplied. It has
    `room` free places, of which half are before its points. A point that is assigned to the pile
    after the last is dropped.
    """
    homes = np.empty(len(points), np.uint16)
    counts = np.array(run_tasks(lambda share: assign(homes, *share), shares, threads))[
        :, : len(signs)
    ]
    so_far = counts.cumsum(axis=0)
    borders = np.concatenate([[0], (so_far[-1] + room).cumsum()])
    places = borders[:-1] + room // 2 + so_far - counts
    records = np.empty((borders[-1], 3), signs.dtype)
    run_tasks(
        lambda i: _scatter(points, homes, *shares[i], places[i], signs, records),
        range(len(shares)),
        threads,
    )
    return records, borders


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
