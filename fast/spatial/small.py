"""The hulls of small sets of points in space, any number of them in one compiled call.

The steps are those of any hull. Between them is no Python, which would take longer than they do.
A set that needs more is declined: one that is flat, not finite, badly scaled, or hard.
"""

import math

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import driver, helper, kernel
from exacthull.fast.spatial.conflicts import BLOCK, empty_lists
from exacthull.fast.spatial.facets import surface_of_mesh
from exacthull.fast.spatial.predicates import point_at
from exacthull.fast.spatial.progress import DONE
from exacthull.fast.spatial.quickhull import Sizes, grown, run, workspace
from exacthull.fast.spatial.simplex import find_simplex

_WHOLE = 1 << 40  # A step that takes everything at once.
_UNEVEN, _EXTREME = 2.0**30, 2.0**100


@kernel
def small_surfaces(
    points: Array, ends: Indices, sizes: Sizes
) -> tuple[Indices, Indices, Indices, Indices]:
    """The vertices, starts and corners of `Surfaces`, and each set's first vertex and facet.

    Set i is points[ends[i]:ends[i + 1]]; without `ends`, all are one set. Vertices are rows of
    `points`. A declined set has none.
    """
    sets = max(len(ends) - 1, 1)
    firsts = np.empty((2, sets + 1), np.int64)
    firsts[0, 0] = firsts[1, 0] = 0
    vertices, starts = np.empty(len(points), np.int64), np.empty(2 * len(points) + 1, np.int64)
    corners = np.empty(6 * len(points), np.int64)
    starts[0] = 0
    for index in range(sets):
        start, stop = (ends[index], ends[index + 1]) if len(ends) else (0, len(points))
        vertex, facet = firsts[0, index], firsts[1, index]
        own, count = points[start:stop], stop - start
        simplex = find_simplex(own, _WHOLE) if _is_tame(own) else ends[:0]
        if len(simplex) == 4:
            mesh, scratch, state = workspace(count, ends[:0])
            lists = empty_lists(count // BLOCK + min(2 * count, 64 + count // 2) + 4)
            if run(own, simplex, mesh, lists, scratch, state, sizes, math.inf) == DONE:
                surface = surface_of_mesh(grown(mesh, state), count, _WHOLE)
                _put(surface.corners, 0, corners, starts[facet])
                vertex = _put(surface.vertices, start, vertices, vertex)
                facet = _put(surface.starts, starts[facet], starts, facet) - 1
        firsts[0, index + 1], firsts[1, index + 1] = vertex, facet
    facets = firsts[1, sets]
    return (
        _first(vertices, firsts[0, sets]),
        _first(starts, facets + 1),
        _first(corners, starts[facets]),
        firsts,
    )


@helper
def _is_tame(points: Array) -> bool:
    """Whether the points are finite, and their extents suit the filters as they are."""
    if len(points) < 4:
        return False
    (x, y, z), doubt = point_at(points, 0), 0.0
    width = depth = height = 0.0
    for row in range(len(points)):
        a, b, c = point_at(points, row)
        a, b, c = abs(a - x), abs(b - y), abs(c - z)
        width, depth, height = (
            (a if a > width else width),
            (b if b > depth else depth),
            (c if c > height else height),
        )
        doubt += a + b + c
    least, greatest = min(width, depth, height), max(width, depth, height)
    return doubt < _EXTREME and least > 1 / _EXTREME and greatest < _UNEVEN * least


@helper
def _put(values: Indices, shift: int, target: Indices, start: int) -> int:
    for index in range(len(values)):
        target[np.uint64(start + index)] = values[index] + shift
    return start + len(values)


@driver
def _first(values: Indices, count: int) -> Indices:
    """A copy, as a view would keep the whole buffer alive."""
    copy = np.empty(count, np.int64)
    _put(values[:count], 0, copy, 0)
    return copy
