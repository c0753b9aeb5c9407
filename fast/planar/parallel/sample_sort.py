"""Sorting a side on several threads, in strips that the quantiles of a sample make equal."""

from functools import partial
from itertools import pairwise

import numpy as np

from exacthull.fast.arrays import Array, Indices, read_only
from exacthull.fast.jit import kernel
from exacthull.fast.planar.dealing import deal
from exacthull.fast.planar.parallel.shares import Crew
from exacthull.fast.planar.records import Records
from exacthull.fast.planar.steps import sort
from exacthull.fast.sampling import sample_of

_SAMPLE_PER_STRIP = 1024  # Then the strips' sizes deviate by about 3 %.


def sorted_strips(side: Records, crew: Crew) -> tuple[Records, list[tuple[int, int]]]:
    """The sorted records, and the ranges of the strips. None is empty, and no x is in two."""
    shares = crew.shares(len(side))
    count = len(shares)
    if count == 1:
        sort(side)
        return side, [(0, len(side))]
    sample = np.sort(sample_of(side, min(count * _SAMPLE_PER_STRIP, len(side)))[:, 0])
    walls = sample[np.arange(count) * len(sample) // count]
    assign = partial(_assign, side, walls)
    records, borders = deal(read_only(side), assign, np.ones(count), 0, shares, crew.threads)
    strips = [(start, stop) for start, stop in pairwise(borders.tolist()) if start < stop]
    crew.map(sort, [records[start:stop] for start, stop in strips])
    return records, strips


@kernel
def _assign(side: Records, walls: Array, homes: Array, start: int, stop: int) -> Indices:
    """A point goes to the last strip whose left wall it has reached, or else to the first."""
    counts = np.zeros(len(walls), np.int64)
    for index in range(start, stop):
        x = side[np.uint64(index), 0]
        home, choices = 0, len(walls)
        while choices > 1:
            half = choices >> 1
            home += half * (walls[np.uint64(home + half)] <= x)
            choices -= half
        homes[np.uint64(index)] = home
        counts[np.uint64(home)] += 1
    return counts
