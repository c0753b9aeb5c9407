"""Depth-first Quickhull (Magnusson and Amirell Eklöf 2023, §§4.1–4.3), and Introhull."""

from functools import partial
from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.parallel.shares import SOLO
from exacthull.fast.planar.quickhull.edge import UNKNOWN
from exacthull.fast.planar.quickhull.fallback import sort_and_scan
from exacthull.fast.planar.quickhull.partitions import PRESORTED, SINGLE_SCAN, STRATEGIES
from exacthull.fast.planar.quickhull.subproblem import Subproblem, split, unmarked, whole
from exacthull.fast.planar.records import Records
from exacthull.fast.planar.sides import by_sides
from exacthull.fast.planar.sorting import sort_records
from exacthull.fast.planar.steps import in_instalments, visits_per_call

_NEVER = 2**62  # As a depth.
_MOST_LAG = 16


class Variant(NamedTuple):
    """The options, as values at run time, so that one compilation serves them all."""

    strategy: int = SINGLE_SCAN
    sort_depth: int = _NEVER
    depth_limit: int = _NEVER
    halved: int = 0  # If set, halved at each level, it is the most points that may be split.
    merged: bool = False
    marking: bool = False


def quickhull(
    points: Array,
    threads: int | None,
    *,
    partition: str,
    sort_depth: int | None,
    merged_tests: bool,
    mark: str,
) -> Indices:
    """Replace an edge by two through the point farthest beyond it, until no edge sees a point."""
    variant = Variant(STRATEGIES[partition], merged=merged_tests, marking=mark == "interior")
    if partition == "iv":
        sort_depth = 0
    if sort_depth is not None:
        variant = variant._replace(sort_depth=min(sort_depth, _NEVER))
    return by_sides(points, SOLO, partial(_chain, variant))


def introhull(points: Array, threads: int | None, *, depth_limit: int | None) -> Indices:
    """Quickhull that sorts and scans any subproblem at `depth_limit`.

    By default that is ⌈log n⌉. But a subproblem with 16 times the points that halving would have
    left it is unlikely to finish by then, and is sorted at once.
    """
    if depth_limit is None:
        size = len(points)
        variant = Variant(depth_limit=(size - 1).bit_length(), halved=_MOST_LAG * size)
    else:
        variant = Variant(depth_limit=min(depth_limit, _NEVER))
    return by_sides(points, SOLO, partial(_chain, variant))


def _chain(variant: Variant, side: Records) -> Indices:
    listed = in_instalments(partial(descend, side, variant, visits_per_call()), whole(side))
    return unmarked(side, 0, len(side) - 1).copy() if variant.marking else listed


@kernel
def descend(
    records: Records, variant: Variant, visits: int, problem: Subproblem
) -> tuple[list[Subproblem], Indices]:
    """Work on a subproblem for about so many visits to points, and at least one step.

    Returns the stack of those still open, and the rows of the vertices before them. With marking,
    no rows are listed, and subproblems may be solved in any order.
    """
    listed, count = np.empty(0 if variant.marking else problem[1] - problem[0] + 1, np.int64), 0
    stack = [problem]
    while stack and visits > 0:
        low, high, apex, end, depth = stack.pop()
        visits -= high - low
        if low == high or depth == variant.depth_limit or _lags(variant, high - low, depth):
            stop = sort_and_scan(records, low, high, end) if low < high else low
            if not variant.marking:
                for index in range(low - 1, stop):
                    listed[count] = records[index, 2]
                    count += 1
            continue
        if depth == variant.sort_depth:
            sort_records(records, low, high)
            apex = UNKNOWN
        strategy = PRESORTED if depth >= variant.sort_depth else variant.strategy
        before, after = split(
            records, (low, high, apex, end, depth), strategy, variant.merged, variant.marking
        )
        stack.append(after)
        stack.append(before)
    return stack, listed[:count]


@inlined
def _lags(variant: Variant, size: int, depth: int) -> bool:
    return variant.halved > 0 and size > variant.halved >> depth
