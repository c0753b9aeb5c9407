"""From a triangle mesh to the canonical answer: maximal facets, in order. Linear time."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import driver, inlined, kernel
from exacthull.fast.memory import prefetch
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
from exacthull.fast.tuning import SpatialTuning

_FLAT, _CREASE, _TRACED = range(3)
_LOOK_AHEAD = 24


@driver
def surface_of_mesh(mesh: Mesh, row_count: int, step: int) -> Surface:
    """Merge the coplanar faces of a convex mesh, and leave out vertices that are not extreme.

    A crease is an edge whose two faces are not coplanar, and creases bound the facets. A vertex
    with no crease lies inside a facet, and one with two inside an edge. A kernel is given `step`
    items at a time.
    """
    vertices, faces = mesh
    kinds, creases = np.zeros(4 * len(faces), np.uint8), np.zeros(len(vertices), np.uint32)
    for start in range(0, len(faces), step):
        _mark_creases(start, min(start + step, len(faces)), vertices, faces, kinds, creases)
    starts, rings = np.empty(len(faces) + 1, np.uint32), np.empty(3 * len(faces), np.uint32)
    starts[0] = count = 0
    for start in range(0, len(kinds), step):
        stop = min(start + step, len(kinds))
        count = _trace_rings(start, stop, vertices, faces, kinds, creases, starts, rings, count)
    return _in_order(starts[: count + 1], rings[: signed(starts[count])], row_count, step)


def surface_of_rings(starts: Indices, rows: Indices, row_count: int) -> Surface:
    """The surface whose facets are `rows[starts[i]:starts[i + 1]]`, in any order."""
    return _in_order(
        starts.astype(np.uint32), rows.astype(np.uint32), row_count, SpatialTuning.task_rows
    )


@driver
def _in_order(starts: Array, rings: Array, row_count: int, step: int) -> Surface:
    """No two facets share a directed edge, so a radix sort on two corners settles the order."""
    count, position = len(starts) - 1, np.zeros(row_count, np.uint32)
    vertices = _number_vertices(rings, position)
    keys, tallies = np.empty((2, count, 4), np.uint32), np.zeros((2, len(vertices) + 1), np.uint32)
    for start in range(0, count, step):
        _make_keys(start, min(start + step, count), starts, rings, position, keys[0], tallies)
    for column in 1, 0:
        source, target = keys[1 - column], keys[column]
        for start in range(0, count, step):
            _distribute(start, min(start + step, count), source, target, tallies[column], column)
    borders, corners = np.zeros(count + 1, np.int64), np.empty(len(rings), np.int64)
    for start in range(0, count, step):
        _write_rings(start, min(start + step, count), keys[0], rings, position, borders, corners)
    return Surface(vertices, borders, corners)


@kernel
def _number_vertices(rings: Array, position: Array) -> Indices:
    """The rows that are corners, ascending. Each one's place among them goes to `position`."""
    count = 0
    for index in range(len(rings)):
        count += position[rings[index]] == 0
        position[rings[index]] = 1
    vertices, count = np.empty(count + 1, np.int64), 0
    for row in range(len(position)):
        is_vertex = position[row] != 0
        vertices[np.uint64(count)], position[row] = row, count
        count += is_vertex
    return vertices[:count]


@kernel
def _mark_creases(
    start: int, stop: int, vertices: Array, faces: Array, kinds: Array, creases: Array
) -> None:
    assume((vertices.shape[1] == 4) & (faces.shape[1] == 8))
    for face in range(start, stop):
        later = 4 * min(face + _LOOK_AHEAD, stop - 1)
        for edge in range(later, later + 3):
            prefetch(faces, twin(faces, edge) >> 2, 0)
            prefetch(vertices, tail(faces, edge), 0)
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


@kernel
def _trace_rings(
    start: int,
    stop: int,
    vertices: Array,
    faces: Array,
    kinds: Array,
    creases: Array,
    starts: Array,
    rings: Array,
    count: int,
) -> int:
    """Add the rows of each facet that has an edge in the range, and return the new count."""
    assume((vertices.shape[1] == 4) & (faces.shape[1] == 8))
    length = signed(starts[count])
    for edge in range(start, stop):
        prefetch(vertices, tail(faces, min(edge + 4 * _LOOK_AHEAD, stop - 1)), ROW)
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
def _make_keys(
    start: int, stop: int, starts: Array, rings: Array, position: Array, keys: Array, tallies: Array
) -> None:
    """Turn each ring to begin at its lowest row, and tally its first two corners.

    Its key is those two, then its third corner if that is the last or else its place, then its
    size. So a triangle needs no second visit to `rings`, which would miss the cache.
    """
    assume(keys.shape[1] == 4)
    for ring in range(start, stop):
        first, end = signed(starts[ring]), signed(starts[ring + 1])
        if end - first == 3:
            a, b, c = position[rings[first]], position[rings[first + 1]], position[rings[first + 2]]
            for _ in range(2):
                a, b, c = (b, c, a) if min(b, c) < a else (a, b, c)
        else:
            lowest = first
            for i in range(first, end):
                lowest = i if rings[i] < rings[lowest] else lowest
            for left, right in (first, lowest - 1), (lowest, end - 1), (first, end - 1):
                _reverse(rings, left, right)
            a, b, c = position[rings[first]], position[rings[first + 1]], starts[ring]
        keys[ring, 0], keys[ring, 1], keys[ring, 2], keys[ring, 3] = a, b, c, end - first
        tallies[0, a + 1] += 1
        tallies[1, b + 1] += 1


@inlined
def _reverse(values: Array, first: int, last: int) -> None:
    for i in range((last - first + 1) // 2):
        values[first + i], values[last - i] = values[last - i], values[first + i]


@kernel
def _distribute(
    start: int, stop: int, source: Array, target: Array, places: Array, column: int
) -> None:
    """`places` holds tallies at first, which the first call adds up."""
    assume((source.shape[1] == 4) & (target.shape[1] == 4))
    for i in range(1, len(places) if start == 0 else 0):
        places[i] += places[i - 1]
    for i in range(start, stop):
        prefetch(target, signed(places[source[min(i + _LOOK_AHEAD, stop - 1), column]]), 0)
        place = places[source[i, column]]
        places[source[i, column]] += 1
        for field in range(4):
            target[place, field] = source[i, field]


@kernel
def _write_rings(
    start: int,
    stop: int,
    keys: Array,
    rings: Array,
    position: Array,
    starts: Indices,
    corners: Indices,
) -> None:
    length = starts[start]
    for ring in range(start, stop):
        size = signed(keys[ring, 3])
        for i in range(size):
            corner = keys[ring, i] if size == 3 else position[rings[signed(keys[ring, 2]) + i]]
            corners[length + i] = corner
        length += size
        starts[ring + 1] = length
