"""Breadth-first Quickhull by prefix operations (Tzeng and Owens 2012).

The vertices found so far cut a sorted side into segments; `heads` holds their positions. A level
is three passes over the array, which is shared out evenly whatever the segments' sizes are:

    a segmented maximum     finds the apexes; a segment that crosses into a share leaves a carry
    a test                  says which points stay, and counts them
    a scatter               closes the gaps, at places that are prefix sums of the counts
"""

from functools import partial

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.parallel.sample_sort import sorted_strips
from exacthull.fast.planar.parallel.shares import Crew
from exacthull.fast.planar.quickhull.edge import UNKNOWN, Edge, farthest, outranks
from exacthull.fast.planar.records import Records, load, store
from exacthull.fast.planar.sides import by_sides
from exacthull.fast.planar.steps import rows_in, sees

_DROPPED, _OPEN, _VERTEX = range(3)


def quickhull_scan(points: Array, threads: int | None, *, parts: int | None) -> Indices:
    """Sort each side; then for each level find all apexes, test all points, and close the gaps."""
    crew = Crew.for_job(len(points), threads, parts)
    return by_sides(points, crew, partial(_chain, crew))


def _chain(crew: Crew, side: Records) -> Indices:
    records, _ = sorted_strips(side, crew)
    spare = np.empty_like(side) if records is side else side
    heads = np.array([0, len(records) - 1], np.int64)
    while len(heads) <= heads[-1]:
        heads = _level(records, heads, spare, crew)
        records, spare = spare, records
    return rows_in(records[: heads[-1]])


def _level(records: Records, heads: Indices, target: Records, crew: Crew) -> Indices:
    """Write the next level's array to `target`, and return its heads."""
    size = int(heads[-1])  # The side's end is no segment's head, and is in no share.
    apexes, fates = np.full(len(heads) - 1, UNKNOWN, np.int64), np.empty(size, np.uint8)
    carries = crew.over(size, partial(_find_apexes, records, heads, apexes))
    _add_carries(records, heads, apexes, np.array(carries, np.int64))

    counts = crew.over(size, partial(_test, records, heads, apexes, fates))
    places = np.cumsum([(0, 0), *counts], axis=0)
    new_size, vertices = places[-1]
    new_heads = np.empty(vertices + 1, np.int64)
    target[new_size], new_heads[-1] = records[size], new_size
    shares = crew.shares(size)
    crew.map(
        lambda i: _scatter(records, fates, shares[i][0], places[i : i + 2], target, new_heads),
        range(len(shares)),
    )
    return new_heads


@kernel
def _find_apexes(
    records: Records, heads: Indices, apexes: Indices, start: int, stop: int
) -> tuple[int, int]:
    """Note the best point of each segment whose head is in the share, as far as the share goes.

    Returns the carry: the segment that an earlier share began, and its best point here.
    """
    segment = _segment_at(heads, start)
    carry = segment, UNKNOWN
    while heads[segment] < stop:
        low, high = max(heads[segment] + 1, start), min(heads[segment + 1], stop)
        if low < high:
            apex = farthest(records, low, high, _edge(records, heads, segment))
            if heads[segment] < start:
                carry = segment, apex
            else:
                apexes[segment] = apex
        segment += 1
    return carry


@kernel
def _add_carries(records: Records, heads: Indices, apexes: Indices, carries: Indices) -> None:
    for share in range(len(carries)):
        segment, rival = carries[share, 0], carries[share, 1]
        apex, edge = apexes[segment], _edge(records, heads, segment)
        if rival != UNKNOWN and (
            apex == UNKNOWN or outranks(edge, load(records, apex), load(records, rival))
        ):
            apexes[segment] = rival


@kernel
def _test(
    records: Records, heads: Indices, apexes: Indices, fates: Array, start: int, stop: int
) -> tuple[int, int]:
    """Note the fate of each point of a share. Returns how many stay, and how many are vertices."""
    staying = vertices = 0
    segment = _segment_at(heads, start)
    while heads[segment] < stop:
        head, tail, apex = heads[segment], heads[segment + 1], apexes[segment]
        while head < tail:  # One edge, or the two through the apex.
            end = apex if head < apex else tail
            if start <= head < stop:
                fates[head] = _VERTEX
                vertices += 1
            first, last = load(records, head), load(records, end)
            for index in range(max(head + 1, start), min(end, stop)):
                seen = sees(first, last, load(records, index))
                fates[np.uint64(index)] = _OPEN if seen else _DROPPED
                staying += seen
            head = end
        segment += 1
    return staying + vertices, vertices


@kernel
def _scatter(
    records: Records, fates: Array, index: int, places: Indices, target: Records, heads: Indices
) -> None:
    """Move what stays of the share at `index`. `places` has the sums before it and after it."""
    place, vertex = places[0, 0], places[0, 1]
    while place < places[1, 0]:
        fate = fates[np.uint64(index)]
        store(target, place, load(records, index))
        if fate == _VERTEX:
            heads[vertex] = place
            vertex += 1
        index, place = index + 1, place + (fate != _DROPPED)


@inlined
def _edge(records: Records, heads: Indices, segment: int) -> Edge:
    return load(records, heads[segment]), load(records, heads[segment + 1])


@inlined
def _segment_at(heads: Indices, index: int) -> int:
    low, high = 0, len(heads) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if heads[middle] <= index else (low, middle)
    return low
