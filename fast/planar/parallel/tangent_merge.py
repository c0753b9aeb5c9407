"""Strips joined by common tangents (Molter and Ambia Garrido 2020, §3)."""

from functools import partial
from typing import TypeAlias

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, kernel
from exacthull.fast.planar.parallel.sample_sort import sorted_strips
from exacthull.fast.planar.parallel.shares import Crew
from exacthull.fast.planar.records import Record, Records, copy_records, load
from exacthull.fast.planar.sides import by_sides
from exacthull.fast.planar.steps import rows_in, scanned
from exacthull.fast.predicates import orientation

Chain: TypeAlias = tuple[int, int]  # A range of the records.


def tangent_merge(points: Array, threads: int | None, *, parts: int | None) -> Indices:
    """Cut each side into equal strips, sort and scan each, and join neighbours by tangents."""
    crew = Crew.for_job(len(points), threads, parts)
    return by_sides(points, crew, partial(_chain, crew))


def _chain(crew: Crew, side: Records) -> Indices:
    records, strips = sorted_strips(side, crew)
    chains = crew.map(lambda strip: (strip[0], scanned(records, *strip)), strips)
    while len(chains) > 1:
        pairs = list(zip(chains[::2], chains[1::2], strict=False))
        chains[: 2 * len(pairs)] = crew.map(lambda pair: _join(records, *pair), pairs)
    return rows_in(records[: chains[0][1] - 1])


@kernel
def _join(records: Records, first: Chain, second: Chain) -> Chain:
    """Find the common tangent by nested binary searches, and close the gap that it spans.

    A point of `first` stays a vertex if and only if the path turns left there on its way to the
    point where it touches `second`. That holds for an initial part of `first`.
    """
    low, high = first[0], first[1] - 1
    while low < high:
        middle = (low + high) // 2
        point = load(records, middle + 1)
        if (
            orientation(load(records, middle), point, load(records, _touch(records, point, second)))
            > 0
        ):
            low = middle + 1
        else:
            high = middle
    touched = _touch(records, load(records, low), second)
    return first[0], copy_records(records, touched, second[1], records, low + 1)


@helper
def _touch(records: Records, point: Record, chain: Chain) -> int:
    """Seen from an earlier point, a chain turns left from the tangent point on, and not before."""
    low, high = chain[0], chain[1] - 1
    while low < high:
        middle = (low + high) // 2
        if orientation(point, load(records, middle), load(records, middle + 1)) > 0:
            high = middle
        else:
            low = middle + 1
    return low
