"""Quickhull (Barber, Dobkin and Huhdanpaa 1996), on flat arrays with conflict lists.

Every decision on the shape of the hull is exact. Only the choice of the farthest point is made
in floats: any point of the list would do, as `facets` removes what is not extreme.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import cold, driver, helper, inlined, kernel
from exacthull.fast.memory import prefetch
from exacthull.fast.spatial.conflicts import BLOCK, Lists, append, doubled, empty_lists, last_block
from exacthull.fast.spatial.facets import surface_of_mesh
from exacthull.fast.spatial.insertion import (
    BATCH,
    NO_FACE,
    Scratch,
    empty_scratch,
    find_horizon,
    raise_cone,
    rehouse,
)
from exacthull.fast.spatial.intrinsics import assume
from exacthull.fast.spatial.mesh import (
    CORNERS,
    FREE,
    LIST,
    MARK,
    ROW,
    Mesh,
    entry,
    join,
    signed,
    triangle,
)
from exacthull.fast.spatial.predicates import (
    ORIENTATION_RELATIVE_ERROR,
    dot,
    minus,
    normal_estimate,
    orientation,
    orientation_estimate,
    point_at,
    refined_estimate,
)
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import SpatialTuning

Sizes: TypeAlias = tuple[int, int, int, int]

DONE, PAUSED, _OUT_OF_BLOCKS, _OVER_BUDGET = range(4)
# The entries of `_State.counts`.
_VERTICES, _FACES, _RECYCLED, _URGENT, _CURSOR, _SWEEP_END, _LAST_MARK, _WORK = range(8)
_URGENT_CAPACITY = 1 << 12
_NARROW_CONE = 8


class _State(NamedTuple):
    """All that must outlast a return to Python."""

    counts: Array
    recycled: Array  # a stack of deleted faces
    urgent: Array  # a stack of faces to take before the sweep goes on
    order: Array  # the rows in the order of their insertion; empty for "farthest first"


def quickhull(points: Array, simplex: Indices) -> Surface:
    """The hull of points that span space."""
    return _hull(points, simplex, math.inf)


def guarded_quickhull(points: Array, simplex: Indices) -> Surface:
    """Quickhull, but where it falls far behind n log n, start again and insert in random order.

    That takes O(n log n) expected time on any input (Clarkson and Shor 1989).
    """
    return _hull(points, simplex, SpatialTuning.patience * len(points) * math.log2(len(points)))


def _hull(points: Array, simplex: Indices, budget: float) -> Surface:
    mesh = _grow(points, simplex, np.empty(0, np.int64), budget)
    if mesh is None:
        mesh = _grow(points, simplex, np.random.default_rng().permutation(len(points)), math.inf)
    assert mesh is not None
    return surface_of_mesh(mesh, len(points), SpatialTuning.task_rows)


def _grow(points: Array, simplex: Indices, order: Indices, budget: float) -> Mesh | None:
    count = len(points)
    mesh, scratch, state = workspace(count, order)
    lists = empty_lists(3 * count // (2 * BLOCK) + min(count // 2, SpatialTuning.spare_blocks) + 3)
    while (
        status := run(points, simplex, mesh, lists, scratch, state, tuned_sizes(), budget)
    ) != DONE:
        if status == _OVER_BUDGET:
            return None
        if status == _OUT_OF_BLOCKS:
            lists = doubled(lists)
    return grown(mesh, state)


def tuned_sizes() -> Sizes:
    """What `run` needs of the tuning."""
    return (
        SpatialTuning.widest_scan,
        SpatialTuning.cached_faces,
        SpatialTuning.few_orphans,
        SpatialTuning.task_work,
    )


@driver
def workspace(count: int, order: Indices) -> tuple[Mesh, Scratch, _State]:
    """For the hull of so many points."""
    mesh = Mesh(np.empty((count, 4)), np.empty((3 * count, 8), np.uint32))
    recycled, urgent = (
        np.empty(3 * count, np.uint32),
        np.empty(min(count, _URGENT_CAPACITY), np.uint32),
    )
    return (
        mesh,
        empty_scratch(count, len(order)),
        _State(np.zeros(8, np.int64), recycled, urgent, order),
    )


@driver
def grown(mesh: Mesh, state: _State) -> Mesh:
    """The part of the mesh that has been used."""
    return Mesh(mesh.vertices[: state.counts[_VERTICES]], mesh.faces[: state.counts[_FACES]])


@kernel
def run(
    points: Array,
    simplex: Indices,
    mesh: Mesh,
    lists: Lists,
    scratch: Scratch,
    state: _State,
    sizes: Sizes,
    budget: float,
) -> int:
    """Insert points until none is outside, or it is time for a pause, or something runs short."""
    widest_scan, cached_faces, few_orphans, work = sizes
    vertices, faces = mesh
    counts, recycled, urgent, order = state
    assume((vertices.shape[1] == 4) & (faces.shape[1] == 8) & (lists.cells.shape[1] == 4))
    assume(scratch.moving.shape[1] == 4)
    if counts[_VERTICES] == 0:
        _begin(points, simplex, mesh, lists, scratch)
        counts[_VERTICES], counts[_FACES] = 3, 2
    stop = counts[_WORK] + work
    while counts[_WORK] < stop:
        apex = counts[_VERTICES]
        if apex == 3:
            face, row = 1, simplex[3]
        elif len(order):
            face, row = _next_in_order(state, scratch.homes)
        else:
            face = _next_face(faces, state)
            row = NO_FACE
        if face == NO_FACE:
            return DONE
        if row == NO_FACE:
            cell = _farthest(mesh, lists, face)
            top, row = point_at(lists.cells, cell), int(lists.cells[cell, ROW])
        else:
            top = point_at(points, row)

        counts[_LAST_MARK] += 1
        deleted, edges = find_horizon(mesh, scratch, face, top, counts[_LAST_MARK])
        if lists.spare[0] <= edges:
            return _OUT_OF_BLOCKS
        vertices[apex, 0], vertices[apex, 1], vertices[apex, 2] = top
        vertices[apex, ROW] = row
        counts[_VERTICES] += 1
        for i in range(edges):
            scratch.cone[i] = _unused_face(state)
        raise_cone(mesh, scratch, edges, apex)

        wide, allowance = edges > widest_scan, budget - counts[_WORK]
        orphans, tried = rehouse(mesh, lists, scratch, deleted, edges, apex, wide, allowance)
        counts[_WORK] += deleted + edges + tried
        if tried > allowance:
            return _OVER_BUDGET
        for i in range(deleted):
            faces[scratch.visible[i], MARK] = FREE
            recycled[counts[_RECYCLED] + i] = scratch.visible[i]
        counts[_RECYCLED] += deleted
        # Going depth first keeps a large mesh in the cache, but makes a cylinder's cones wide.
        if counts[_FACES] > cached_faces and orphans <= few_orphans and edges <= _NARROW_CONE:
            for i in range(min(edges, len(urgent) - counts[_URGENT])):
                urgent[counts[_URGENT]] = scratch.cone[i]
                counts[_URGENT] += faces[scratch.cone[i], LIST] != 0
    return PAUSED


@helper
def _begin(points: Array, simplex: Indices, mesh: Mesh, lists: Lists, scratch: Scratch) -> None:
    """A triangle with two faces. The back takes all points that are not above the front.

    The simplex's last point is inserted next. It deletes the back, and so sorts those out.
    """
    vertices, faces = mesh
    for i in range(3):
        vertices[i, 0], vertices[i, 1], vertices[i, 2] = point_at(points, simplex[i])
        vertices[i, ROW] = simplex[i]
        faces[0, CORNERS + i], faces[1, CORNERS + i] = i, 2 - i
        join(faces, i, 4 + (4 - i) % 3)
    faces[0, LIST] = faces[0, MARK] = faces[1, LIST] = faces[1, MARK] = 0
    a, b, c = triangle(vertices, faces, 0)
    moving, targets = scratch.moving, scratch.targets
    for first in range(0, len(points), BATCH):
        size = min(BATCH, len(points) - first)
        for i in range(size):
            point = point_at(points, first + i)
            moving[i, 0], moving[i, 1], moving[i, 2] = point
            moving[i, ROW], targets[i] = first + i, orientation(a, b, c, point) <= 0
        append(lists, faces, moving, targets, size)


@inlined
def _next_face(faces: Array, state: _State) -> int:
    """A face whose list is not empty: an urgent one, or the next of a sweep over them all."""
    counts, _, urgent, _ = state
    while counts[_URGENT]:
        counts[_URGENT] -= 1
        face = signed(urgent[counts[_URGENT]])
        if faces[face, LIST]:
            return face
    for _ in range(2):  # The rest of this sweep, then a whole one.
        for face in range(counts[_CURSOR], counts[_SWEEP_END]):
            if faces[face, LIST]:
                counts[_CURSOR] = face + 1
                return face
        counts[_CURSOR], counts[_SWEEP_END] = 0, counts[_FACES]
        counts[_WORK] += counts[_FACES]
    return NO_FACE


@inlined
def _next_in_order(state: _State, homes: Array) -> tuple[int, int]:
    """The next row that is still outside, after the face whose list it is in."""
    counts, _, _, order = state
    for position in range(counts[_CURSOR], len(order)):
        if homes[order[position]] != NO_FACE:
            counts[_CURSOR] = position
            return homes[order[position]], order[position]
    return NO_FACE, NO_FACE


@inlined
def _farthest(mesh: Mesh, lists: Lists, face: int) -> int:
    """The cell of the highest point in a face's list, as floats judge it.

    Heights that are mere rounding would make the order of insertion a random one, and slower.
    """
    a, b, c = triangle(mesh.vertices, mesh.faces, face)
    best = _highest(mesh, lists, face, False)
    height, permanent = orientation_estimate(a, b, c, point_at(lists.cells, best))
    is_noise = height < ORIENTATION_RELATIVE_ERROR * permanent
    return _highest_finely(mesh, lists, face) if is_noise else best


@helper
def _highest_finely(mesh: Mesh, lists: Lists, face: int) -> int:
    cold()
    return _highest(mesh, lists, face, True)


@inlined
def _highest(mesh: Mesh, lists: Lists, face: int, finely: bool) -> int:
    a, b, c = triangle(mesh.vertices, mesh.faces, face)
    normal, _ = normal_estimate(a, b, c)
    end = entry(mesh.faces, face, LIST)
    highest, best = -np.inf, end - 1
    while end:
        start, rest = last_block(lists, end)
        for cell in range(max(rest - BLOCK, 0), rest, 2):
            prefetch(lists.cells, cell, 0)
        for cell in range(start, end):
            point = point_at(lists.cells, cell)
            height = refined_estimate(a, b, c, point)[0] if finely else dot(normal, minus(point, a))
            best = cell if height > highest else best
            highest = max(highest, height)
        end = rest
    return best


@inlined
def _unused_face(state: _State) -> int:
    counts, recycled, _, _ = state
    if counts[_RECYCLED]:
        counts[_RECYCLED] -= 1
        return signed(recycled[counts[_RECYCLED]])
    counts[_FACES] += 1
    return int(counts[_FACES] - 1)
