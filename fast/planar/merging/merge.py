"""Merging k hulls by sliding tangents (Magnusson and Amirell Eklöf 2023, Algorithm 2).

Hull i is records[borders[i]:borders[i + 1]], counter-clockwise from its smallest point. Hulls
come in the order of the input's rows, so of equal points the first that is met stands.
"""

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, inlined, routine
from exacthull.fast.planar.monotone_chain import chain_rows
from exacthull.fast.planar.records import Record, Records, load, record_at, store
from exacthull.fast.planar.steps import better_hull_point
from exacthull.fast.predicates import coincide, precedes

GAVE_UP = -1


@routine
def append_hull(points: Array, low: int, high: int, hulls: Records, top: int) -> int:
    """Put the hull of a range of the input at hulls[top:], and return where it ends."""
    if high - low == 1:
        store(hulls, top, record_at(points, low))
        return top + 1
    for row in chain_rows(points[low:high]):
        store(hulls, top, record_at(points, low + row))
        top += 1
    return top


@helper
def merge(
    hulls: Records, borders: Indices, tangents: Indices, target: Records, top: int, cap: int
) -> int:
    """Put the hull of the hulls at target[top:], and return where it ends.

    This is a Jarvis march in which each hull puts up one candidate, its tangent point. It
    returns GAVE_UP if there are more than `cap` vertices. `tangents` is room for k indices.
    """
    count = len(borders) - 1
    first = load(hulls, borders[0])
    for hull in range(count):
        tangents[hull] = borders[hull]
        if precedes(load(hulls, borders[hull]), first):
            first = load(hulls, borders[hull])
    vertex = first
    for place in range(top, top + cap):
        store(target, place, vertex)
        best = vertex
        for hull in range(count):
            tangents[hull] = _slide(vertex, hulls, borders[hull], borders[hull + 1], tangents[hull])
            rival = load(hulls, tangents[hull])
            if better_hull_point(vertex, best, rival):
                best = rival
        if coincide(best, first):
            return place + 1
        vertex = best
    return GAVE_UP


@inlined
def _slide(vertex: Record, hulls: Records, start: int, stop: int, index: int) -> int:
    """Where the right tangent from `vertex` touches a hull, walking on from a visible point."""
    while True:
        following = index + 1 if index + 1 < stop else start
        if not better_hull_point(vertex, load(hulls, index), load(hulls, following)):
            return index
        index = following
