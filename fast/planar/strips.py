"""Monotone chain on more points than the caches hold, on any number of threads.

One pass deals the points into strips, in the order of the closed path of `monotone_chain`.
With k strips a side:

           2k+1  ...   k+2
    0, 2k+2 ────────────── k+1        the chord and its two ends
             1   ...    k

Each strip is then sorted and scanned while it is in the cache, and the chains are joined.
"""

from functools import partial

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import difference
from exacthull.fast.jit import kernel
from exacthull.fast.planar.dealing import deal
from exacthull.fast.planar.records import Records, gather, load, record_at
from exacthull.fast.planar.scan import NOT_FINITE, scan, two_ends
from exacthull.fast.planar.sorting import reverse_records, sort_records
from exacthull.fast.predicates import orientation
from exacthull.fast.threads import run_tasks, split, task_count, thread_count
from exacthull.fast.tuning import PlanarTuning

_MOST_STRIPS = 1024  # A side. Dealing to more places at once overruns the caches.


def chain_by_strips(points: Array, threads: int | None) -> Indices:
    """The hull's rows, for a user's array or for records. No rows if a point is not finite."""
    threads = thread_count(threads)
    tasks = task_count(
        len(points), -(-PlanarTuning.task_rows // 4), threads
    )  # Sorting is slow work.
    ranges = split(len(points), tasks)
    ends = np.ravel(run_tasks(lambda rows: two_ends(points, *rows), ranges, threads))
    if NOT_FINITE in ends:
        return np.empty(0, np.int64)
    candidates = gather(points, ends)
    chord = candidates[list(two_ends(candidates, 0, len(candidates)))]
    chord_rows = chord[:, 2].astype(np.int64)
    if chord_rows[0] == chord_rows[1]:
        return chord_rows[:1]

    strips = min(max(len(points) // (2 * PlanarTuning.strip_rows), 1), _MOST_STRIPS)
    path, borders = _closed_path(points, chord, strips, ranges, threads)
    if len(path) == 3:
        return chord_rows
    starts, stops = borders[:-1].copy(), borders[1:].copy()
    cuts = np.searchsorted(starts, [start for start, _ in split(len(path), tasks)]).tolist()
    shares = list(zip(cuts, [*cuts[1:], len(starts)], strict=True))
    run_tasks(lambda share: _sort_and_scan(path, starts, stops, *share), shares, threads)
    _join(path, starts, stops)
    stops[-1] = starts[-1]  # The first point again.
    ends = (stops - starts).cumsum()
    ring = np.empty(ends[-1], np.int64)
    run_tasks(lambda share: _copy_rows(path, starts, stops, ends, ring, *share), shares, threads)
    return ring


def _closed_path(
    points: Array, chord: Records, strips: int, ranges: list[tuple[int, int]], threads: int
) -> tuple[Records, Indices]:
    """The records in the order of their strips, and where each strip starts."""
    ends, room = [0, strips + 1, 2 * strips + 2], np.zeros(2 * strips + 3, np.int64)
    room[ends] = 1
    assign, signs = partial(_assign, points, chord, strips), np.ones(len(room), chord.dtype)
    path, borders = deal(points, assign, signs, room, ranges, threads)
    path[borders[ends]] = chord[[0, 1, 0]]
    return path, borders


@kernel
def _assign(
    points: Array, chord: Records, strips: int, homes: Array, start: int, stop: int
) -> Indices:
    dropped = 2 * strips + 3  # Of the points on the chord, only its ends can be vertices.
    counts = np.zeros(dropped + 1, np.int64)
    left, right = load(chord, 0), load(chord, 1)
    # Rounded or not, the strip never decreases with x, and no more is needed. Where the width
    # overflows, the scale is 0: the product is 0 up to some x, and NaN, the last strip, beyond.
    scale = min(strips / difference(right[0], left[0]), 2.0**1023)
    for index in range(start, stop):
        record = record_at(points, index)
        place = difference(record[0], left[0]) * scale
        strip = int(place) if place < strips else strips - 1
        side = orientation(left, right, record)
        home = (side < 0) * (1 + strip) + (side > 0) * (2 * strips + 1 - strip)
        home += (side == 0) * dropped
        homes[np.uint64(index)] = home
        counts[np.uint64(home)] += 1
    return counts


@kernel
def _sort_and_scan(path: Records, starts: Indices, stops: Indices, first: int, last: int) -> None:
    for strip in range(first, last):
        sort_records(path, starts[strip], stops[strip])
        if 2 * strip > len(starts):
            reverse_records(path, starts[strip], stops[strip])
        stops[strip] = scan(path, starts[strip], stops[strip])


@kernel
def _join(path: Records, starts: Indices, stops: Indices) -> None:
    """Scan the chains one after another, and cut each down to its part of the hull.

    The scan's stack is a stack of chains, and a point is popped by shortening the top one.
    """
    stack, top = np.zeros(len(starts), np.int64), 0
    for strip in range(1, len(starts)):
        stop, stops[strip] = stops[strip], starts[strip]
        for index in range(starts[strip], stop):
            while True:
                chain = stack[top]
                last = stops[chain] - 1
                if last == 0:
                    break
                before = last - 1 if last > starts[chain] else stops[stack[top - 1]] - 1
                if orientation(load(path, before), load(path, last), load(path, index)) > 0:
                    break
                stops[chain] = last
                top -= last == starts[chain]
            if stack[top] == strip:  # Two points of the chain stay, so the rest turns left too.
                stops[strip] = stop
                break
            top += 1
            stack[top], starts[strip], stops[strip] = strip, index, index + 1


@kernel
def _copy_rows(
    path: Records,
    starts: Indices,
    stops: Indices,
    ends: Indices,
    ring: Indices,
    first: int,
    last: int,
) -> None:
    for strip in range(first, last):
        shift = ends[strip] - stops[strip]
        for index in range(starts[strip], stops[strip]):
            ring[np.uint64(index + shift)] = load(path, index)[2]
