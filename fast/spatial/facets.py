"""From a triangle mesh to the canonical answer: maximal facets, in order. Linear time."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, kernel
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
    starts, rows = np.empty(len(faces) + 1, np.int64), np.empty(3 * len(faces), np.int64)
    count = _trace(vertices, faces, kinds, creases, starts, rows)
    return in_order(starts[: count + 1], rows[: starts[count]], row_count)


def in_order(starts: Indices, rows: Indices, row_count: int) -> Surface:
    """Rings of rows as a surface: each turned to start at its lowest row, and all sorted."""
    is_vertex = np.zeros(row_count, np.bool_)
    is_vertex[rows] = True
    vertices = np.flatnonzero(is_vertex)
    position = np.empty(row_count, np.uint32)
    position[vertices] = np.arange(len(vertices))
    surface = Surface(vertices, np.empty_like(starts), np.empty_like(rows))
    keys = np.empty((2, len(starts) - 1, 4), np.uint32)
    tallies = np.zeros((2, len(vertices) + 1), np.uint32)
    _sort_rings(starts, rows, position, keys[0], keys[1], tallies, *surface[1:])
    return surface


@kernel
def _trace(
    vertices: Array, faces: Array, kinds: Array, creases: Array, starts: Indices, rows: Indices
) -> int:
    """Write each facet as a ring of rows, and return their number.

    A crease is an edge whose two faces are not coplanar, and creases bound the facets. A vertex
    with no crease lies inside a facet, and one with two inside an edge.
    """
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
                rows[length] = vertices[tail(faces, edge), ROW]
                length += 1
            edge = following(edge)
            while kinds[edge] == _FLAT:
                edge = following(twin(faces, edge))
        count += 1
        starts[count] = length
    return count


@kernel
def _sort_rings(
    starts: Indices,
    rows: Indices,
    position: Array,
    keys: Array,
    spare: Array,
    tallies: Array,
    sorted_starts: Indices,
    corners: Indices,
) -> None:
    """No two facets share a directed edge, so their first two corners settle the order."""
    for ring in range(len(keys)):
        start, stop = starts[ring], starts[ring + 1]
        lowest = start
        for i in range(start + 1, stop):
            lowest = i if rows[i] < rows[lowest] else lowest
        second = lowest + 1 if lowest + 1 < stop else start
        keys[ring, 0], keys[ring, 1] = position[rows[lowest]], position[rows[second]]
        keys[ring, 2], keys[ring, 3] = ring, lowest
    _counting_sort(keys, spare, tallies, 1)
    _counting_sort(spare, keys, tallies, 0)

    length = sorted_starts[0] = 0
    for place in range(len(keys)):
        ring, i = signed(keys[place, 2]), signed(keys[place, 3])
        start, stop = starts[ring], starts[ring + 1]
        for _ in range(stop - start):
            corners[length] = position[rows[i]]
            length += 1
            i = i + 1 if i + 1 < stop else start
        sorted_starts[place + 1] = length


@helper
def _counting_sort(source: Array, target: Array, tallies: Array, column: int) -> None:
    for i in range(len(source)):
        tallies[column, source[i, column] + 1] += 1
    for key in range(1, tallies.shape[1]):
        tallies[column, key] += tallies[column, key - 1]
    for i in range(len(source)):
        place = tallies[column, source[i, column]]
        tallies[column, source[i, column]] += 1
        for field in range(4):
            target[place, field] = source[i, field]
