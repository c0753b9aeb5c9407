"""The points outside the hull so far. Each is in the list of one simplex that it is above."""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.higher.mesh import FIRST, NONE, size_of
from exacthull.fast.higher.planes import BLOCK, UNSURE, Cloud, filtered_side, highest_planes, side
from exacthull.fast.jit import cold, helper, routine

OWNER, NEXT = 0, 1  # The columns of `links`, which has a row for each point.
_SHELLS = 256
_PRIME = 2654435761  # It exceeds any number of points, so its multiples meet them all.


@routine
def outermost_first(scaled: Array) -> Array:
    """The order in which points pick the next simplex: by shells about their mean, from outside in.

    That makes two fifths fewer simplices than a random order. Within a shell the points are
    scrambled, so that sorted input on a sphere is met in no order.
    """
    count, size = scaled.shape
    mean, squares, largest = np.zeros(size), np.zeros(count), 0.0
    for row in range(count):
        for j in range(size):
            mean[j] += (scaled[row, j] - scaled[0, j]) / count
    for row in range(count):
        for j in range(size):
            squares[row] += (scaled[row, j] - scaled[0, j] - mean[j]) ** 2
        largest = max(largest, squares[row])
    ends, order = np.zeros(_SHELLS + 2), np.empty(count, np.int32)
    for row in range(count):
        squares[row] = np.floor(_SHELLS * (1 - squares[row] / (largest + 2.0**-20)))
        ends[int(squares[row]) + 1] += 1
    for shell in range(_SHELLS):
        ends[shell + 1] += ends[shell]
    for step in range(count):
        row = step * _PRIME % count
        order[int(ends[int(squares[row])])] = row
        ends[int(squares[row])] += 1
    return order


@helper
def share_out(
    cloud: Cloud,
    mesh: Array,
    planes: Array,
    cone: Array,
    orphans: Array,
    links: Array,
    heights: Array,
    block: Array,
    results: Array,
) -> None:
    """Give each orphan to the new simplex that it seems highest above, or to any, or to none."""
    size, scaled = size_of(mesh), cloud.scaled
    for start in range(0, len(orphans), BLOCK):
        if cloud.stop[0]:
            return
        own = orphans[start : start + BLOCK]
        for lane in range(len(own)):
            for j in range(size):
                block[j * BLOCK + lane] = scaled[np.uint64(own[lane]), j] - scaled[0, j]
        highest_planes(block, (len(own) + 3) & -4, size, planes, cone, results)
        for lane in range(len(own)):
            point, owner = own[lane], NONE
            if not results[0, lane] <= 0:
                owner = int(results[1, lane])
                if filtered_side(scaled, mesh[owner, :size], planes[owner], point) != 1:
                    owner = _any_seen(cloud, mesh, planes, cone, point)
            links[point, OWNER] = owner
            if owner != NONE:
                links[point, NEXT], mesh[owner, FIRST] = mesh[owner, FIRST], point
                heights[point] = results[0, lane]


@helper
def farthest(first: int, links: Array, heights: Array) -> int:
    """The point of a list that seems the highest."""
    best = point = first
    while point != NONE:
        best, point = point if heights[point] > heights[best] else best, links[point, NEXT]
    return best


@helper
def _any_seen(cloud: Cloud, mesh: Array, planes: Array, cone: Array, point: int) -> int:
    """Exact tests are made only if the floats find none."""
    cold()
    size, doubts = size_of(mesh), 0
    for simplex in cone:
        sign = filtered_side(cloud.scaled, mesh[simplex, :size], planes[simplex], point)
        if sign == 1:
            return int(simplex)
        doubts += sign == UNSURE
    for simplex in cone[: len(cone) if doubts else 0]:
        if side(cloud, mesh[simplex, :size], planes[simplex], point) > 0:
            return int(simplex)
    return NONE
