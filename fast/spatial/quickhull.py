"""Quickhull (Barber, Dobkin and Huhdanpaa 1996), on flat arrays with conflict lists.

Every decision on the shape of the hull is exact. Only the choice of the farthest point is made
in floats: any point of the list would do, as `facets` removes what is not extreme.
"""

import math
from typing import TypeAlias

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
from exacthull.fast.spatial.patches import grow_in_patches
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
from exacthull.fast.spatial.progress import (
    CURSOR,
    DONE,
    FACES,
    FIRST,
    LAST_MARK,
    LIMIT,
    OUT_OF_BLOCKS,
    OUT_OF_FACES,
    OVER_BUDGET,
    PAUSED,
    RECYCLED,
    SWEEP_END,
    URGENT,
    VERTICES,
    WORK,
    State,
    empty_state,
)
from exacthull.fast.spatial.surface import Surface
from exacthull.fast.tuning import SpatialTuning

Sizes: TypeAlias = tuple[int, int, int, int]

_NARROW_CONE = 8
_PUT_OFF = FREE - 1  # The mark of a face that its patch leaves alone.


def quickhull(points: Array, simplex: Indices) -> Surface:
    """The hull of points that span space."""
    return _hull(points, simplex, math.inf, 1)


def guarded_quickhull(points: Array, simplex: Indices, threads: int = 1) -> Surface:
    """Quickhull, but where it falls far behind n log n, start again and insert in random order.

    That takes O(n log n) expected time on any input (Clarkson and Shor 1989).
    """
    budget = SpatialTuning.patience * len(points) * math.log2(len(points))
    return _hull(points, simplex, budget, min(threads, len(points) // SpatialTuning.patch_rows))


def _hull(points: Array, simplex: Indices, budget: float, threads: int) -> Surface:
    mesh = _grow(points, simplex, np.empty(0, np.int64), budget, threads)
    if mesh is None:
        order = np.random.default_rng().permutation(len(points))
        mesh = _grow(points, simplex, order, math.inf, 1)
    assert mesh is not None
    return surface_of_mesh(mesh, len(points), SpatialTuning.task_rows)


def _grow(
    points: Array, simplex: Indices, order: Indices, budget: float, threads: int
) -> Mesh | None:
    def step(mesh: Mesh, lists: Lists, scratch: Scratch, state: State, budget: float) -> int:
        return run(points, simplex, mesh, lists, scratch, state, tuned_sizes(), budget)

    count = len(points)
    mesh, scratch, state = workspace(count, order)
    lists = empty_lists(3 * count // (2 * BLOCK) + min(count // 2, SpatialTuning.spare_blocks) + 3)
    if threads > 1:
        state.counts[LIMIT] = min(SpatialTuning.patch_faces * threads, len(mesh.faces))
    while (status := step(mesh, lists, scratch, state, budget)) != DONE:
        if status == OVER_BUDGET:
            return None
        if status == OUT_OF_BLOCKS:
            lists = doubled(lists)
        if status == OUT_OF_FACES:
            if (rest := grow_in_patches(step, mesh, lists, state, threads, budget)) is None:
                return None
            (mesh, lists), state.counts[LIMIT] = rest, len(mesh.faces)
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
def workspace(count: int, order: Indices) -> tuple[Mesh, Scratch, State]:
    """For the hull of so many points."""
    mesh = Mesh(np.empty((count, 4)), np.empty((3 * count, 8), np.uint32))
    return mesh, empty_scratch(count, len(order)), empty_state(3 * count, order)


@driver
def grown(mesh: Mesh, state: State) -> Mesh:
    """The part of the mesh that has been used."""
    return Mesh(mesh.vertices[: state.counts[VERTICES]], mesh.faces[: state.counts[FACES]])


@kernel
def run(
    points: Array,
    simplex: Indices,
    mesh: Mesh,
    lists: Lists,
    scratch: Scratch,
    state: State,
    sizes: Sizes,
    budget: float,
) -> int:
    """Insert points until none is outside, or it is time for a pause, or something runs short."""
    widest_scan, cached_faces, few_orphans, work = sizes
    vertices, faces = mesh
    counts, recycled, urgent, order = state
    assume((vertices.shape[1] == 4) & (faces.shape[1] == 8) & (lists.cells.shape[1] == 4))
    assume(scratch.moving.shape[1] == 4)
    if counts[VERTICES] == 0:
        _begin(points, simplex, mesh, lists, scratch)
        counts[VERTICES], counts[FACES] = 3, 2
    stop = counts[WORK] + work
    while counts[WORK] < stop:
        apex = counts[VERTICES]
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

        counts[LAST_MARK] += 1
        deleted, edges = find_horizon(mesh, scratch, face, top, counts[LAST_MARK], counts[FIRST])
        if edges == 0:
            for i in range(deleted):
                faces[scratch.visible[i], MARK] = _PUT_OFF
            counts[WORK] += deleted
            continue
        if counts[RECYCLED] + counts[LIMIT] - counts[FACES] < edges:
            return OUT_OF_FACES
        if lists.spare[0] <= edges:
            return OUT_OF_BLOCKS
        vertices[apex, 0], vertices[apex, 1], vertices[apex, 2] = top
        vertices[apex, ROW] = row
        counts[VERTICES] += 1
        for i in range(edges):
            scratch.cone[i] = _unused_face(state)
        raise_cone(mesh, scratch, edges, apex)

        wide, allowance = edges > widest_scan, budget - counts[WORK]
        orphans, tried = rehouse(mesh, lists, scratch, deleted, edges, apex, wide, allowance)
        counts[WORK] += deleted + edges + tried
        if tried > allowance:
            return OVER_BUDGET
        for i in range(deleted):
            faces[scratch.visible[i], MARK] = FREE
            recycled[counts[RECYCLED] + i] = scratch.visible[i]
        counts[RECYCLED] += deleted
        # Going depth first keeps a large mesh in the cache, but makes a cylinder's cones wide.
        is_large = counts[FACES] - counts[FIRST] > cached_faces
        if is_large and orphans <= few_orphans and edges <= _NARROW_CONE:
            for i in range(min(edges, len(urgent) - counts[URGENT])):
                urgent[counts[URGENT]] = scratch.cone[i]
                counts[URGENT] += faces[scratch.cone[i], LIST] != 0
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
def _next_face(faces: Array, state: State) -> int:
    """A face whose list is not empty: an urgent one, or the next of a sweep over them all."""
    counts, _, urgent, _ = state
    while counts[URGENT]:
        counts[URGENT] -= 1
        face = signed(urgent[counts[URGENT]])
        if _is_due(faces, face, counts):
            return face
    for _ in range(2):  # The rest of this sweep, then a whole one.
        for face in range(counts[CURSOR], counts[SWEEP_END]):
            if _is_due(faces, face, counts):
                counts[CURSOR] = face + 1
                return face
        counts[CURSOR], counts[SWEEP_END] = counts[FIRST], counts[FACES]
        counts[WORK] += counts[FACES] - counts[FIRST]
    return NO_FACE


@inlined
def _is_due(faces: Array, face: int, counts: Array) -> bool:
    return bool(faces[face, LIST]) and (counts[FIRST] == 0 or faces[face, MARK] != _PUT_OFF)


@inlined
def _next_in_order(state: State, homes: Array) -> tuple[int, int]:
    """The next row that is still outside, after the face whose list it is in."""
    counts, _, _, order = state
    for position in range(counts[CURSOR], len(order)):
        if homes[order[position]] != NO_FACE:
            counts[CURSOR] = position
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
def _unused_face(state: State) -> int:
    counts, recycled, _, _ = state
    if counts[RECYCLED]:
        counts[RECYCLED] -= 1
        return signed(recycled[counts[RECYCLED]])
    counts[FACES] += 1
    return int(counts[FACES] - 1)
