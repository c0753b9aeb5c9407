"""From a triangle mesh to the canonical answer: maximal facets, in order. Linear time."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, inlined, kernel
from exacthull.fast.spatial.intrinsics import assume
from exacthull.fast.spatial.mesh import (
    FREE,
    MARK,
    ROW,
    Mesh,
    following,
    signed,
    tail,
    triangle,
    twin,
)
from exacthull.fast.spatial.predicates import orientation, point_at
from exacthull.fast.spatial.surface import Surface

_FLAT, _CREASE, _TRACED = range(3)


def surface_of_mesh(mesh: Mesh, row_count: int) -> Surface:
    """Merge the coplanar faces of a convex mesh, and leave out vertices that are not extreme."""
    vertices, faces = mesh
    kinds, creases = np.zeros(4 * len(faces), np.uint8), np.zeros(len(vertices), np.uint32)
    starts, rings = np.empty(len(faces) + 1, np.uint32), np.empty(3 * len(faces), np.uint32)
    count = _trace(vertices, faces, kinds, creases, starts, rings)
    extreme = vertices[:, ROW][creases > 2].astype(np.int64)
    return _in_order(starts[: count + 1], rings[: starts[count]], extreme, row_count)


def surface_of_rings(starts: Indices, rows: Indices, row_count: int) -> Surface:
    """The surface whose facets are `rows[starts[i]:starts[i + 1]]`, in any order."""
    return _in_order(starts.astype(np.uint32), rows.astype(np.uint32), rows, row_count)


def _in_order(starts: Array, rings: Array, extreme: Indices, row_count: int) -> Surface:
    is_vertex = np.zeros(row_count, np.bool_)
    is_vertex[extreme] = True
    vertices = np.flatnonzero(is_vertex)
    position = np.empty(row_count, np.uint32)
    position[vertices] = np.arange(len(vertices))
    surface = Surface(vertices, np.empty(len(starts), np.int64), np.empty(len(rings), np.int64))
    keys = np.empty((2, len(starts) - 1, 4), np.uint32)
    tallies = np.zeros((2, len(vertices) + 1), np.uint32)
    _sort_rings(starts, rings, position, keys[0], keys[1], tallies, *surface[1:])
    return surface


@kernel
def _trace(
    vertices: Array, faces: Array, kinds: Array, creases: Array, starts: Array, rings: Array
) -> int:
    """Write each facet as a ring of rows, and return their number.

    A crease is an edge whose two faces are not coplanar, and creases bound the facets. A vertex
    with no crease lies inside a facet, and one with two inside an edge.
    """
    assume((vertices.shape[1] == 4) & (faces.shape[1] == 8))
    for face in range(len(faces)):
        if faces[face, MARK] == FREE:
            continue
        a, b, c = triangle(vertices, faces, face)
        for edge in range(4 * face, 4 * face + 3):
            other = twin(faces, edge)
            if edge < other:
                opposite = tail(faces, following(following(other)))
                if orientation(a, b, c, point_at(vertices, opposite)) != 0:
                    kinds[edge] = kinds[other] = _CREASE
                    creases[tail(faces, edge)] += 1
                    creases[tail(faces, other)] += 1

    count = length = starts[0] = 0
    for edge in range(len(kinds)):
        if kinds[edge] != _CREASE:
            continue
        while kinds[edge] == _CREASE:
            kinds[edge] = _TRACED
            if creases[tail(faces, edge)] > 2:
                rings[length] = vertices[tail(faces, edge), ROW]
                length += 1
            edge = following(edge)
            while kinds[edge] == _FLAT:
                edge = following(twin(faces, edge))
        count += 1
        starts[count] = length
    return count


@kernel
def _sort_rings(
    starts: Array,
    rings: Array,
    position: Array,
    keys: Array,
    spare: Array,
    tallies: Array,
    sorted_starts: Indices,
    corners: Indices,
) -> None:
    """No two facets share a directed edge, so their first two corners settle the order.

    A ring's key is those two, its size, and its third corner if that is the last, or else its
    place. So a triangle needs no second visit to `rings`, which would miss the cache.
    """
    assume(keys.shape[1] == 4)
    for ring in range(len(keys)):
        start, stop = signed(starts[ring]), signed(starts[ring + 1])
        if stop - start == 3:
            a, b, c = position[rings[start]], position[rings[start + 1]], position[rings[start + 2]]
            for _ in range(2):
                a, b, c = (b, c, a) if min(b, c) < a else (a, b, c)
        else:
            lowest = start
            for i in range(start, stop):
                lowest = i if rings[i] < rings[lowest] else lowest
            for first, last in (start, lowest - 1), (lowest, stop - 1), (start, stop - 1):
                _reverse(rings, first, last)
            a, b, c = position[rings[start]], position[rings[start + 1]], starts[ring]
        keys[ring, 0], keys[ring, 1], keys[ring, 2], keys[ring, 3] = a, b, c, stop - start
    _counting_sort(keys, spare, tallies, 1)
    _counting_sort(spare, keys, tallies, 0)

    length = sorted_starts[0] = 0
    for ring in range(len(keys)):
        size = signed(keys[ring, 3])
        for i in range(size):
            corner = keys[ring, i] if size == 3 else position[rings[signed(keys[ring, 2]) + i]]
            corners[length + i] = corner
        length += size
        sorted_starts[ring + 1] = length


@inlined
def _reverse(values: Array, first: int, last: int) -> None:
    for i in range((last - first + 1) // 2):
        values[first + i], values[last - i] = values[last - i], values[first + i]


@helper
def _counting_sort(source: Array, target: Array, tallies: Array, column: int) -> None:
    assume((source.shape[1] == 4) & (target.shape[1] == 4))
    for i in range(len(source)):
        tallies[column, source[i, column] + 1] += 1
    for key in range(1, tallies.shape[1]):
        tallies[column, key] += tallies[column, key - 1]
    for i in range(len(source)):
        place = tallies[column, source[i, column]]
        tallies[column, source[i, column]] += 1
        for field in range(4):
            target[place, field] = source[i, field]
