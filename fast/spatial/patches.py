"""Quickhull on several threads, once the mesh is fine enough to be cut into patches.

    +-------+#+-------+     The faces along the seams are frozen. An insertion that would
    | patch |#| patch |     delete one is put off, and is made later, on one thread.
    +-------+#+-------+

What a point sees is connected, so any other insertion deletes faces of one patch only, and reads
only those and the seam's. In a seam's face, it writes only the twin of an edge on its own side.
Each patch has its own ranges of faces and of vertices, and its own spare blocks. So no lock is
needed, and the outcome is as if the patches had grown one after another.
"""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices, offsets_of
from exacthull.fast.spatial.conflicts import Lists, doubled, list_lengths
from exacthull.fast.spatial.insertion import Scratch, empty_scratch
from exacthull.fast.spatial.mesh import CORNERS, FREE, LIST, MARK, TWINS, Mesh
from exacthull.fast.spatial.progress import (
    CURSOR,
    FACES,
    FIRST,
    LAST_MARK,
    LIMIT,
    OUT_OF_BLOCKS,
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
from exacthull.fast.threads import run_tasks

# Quickhull's kernel, for a budget of work. It says why it returned.
Run: TypeAlias = Callable[[Mesh, Lists, Scratch, State, float], int]

_SEAM = -1


def grow_in_patches(
    run: Run, mesh: Mesh, lists: Lists, state: State, threads: int, budget: float
) -> tuple[Mesh, Lists] | None:
    """Make most of the insertions, and leave the state ready for the rest. None if over budget."""
    rows = len(mesh.vertices)
    mesh, states = _cut(mesh, lists, state, threads)
    busy = [(empty_scratch(rows, 0), each) for each in states]
    allowance = (budget - state.counts[WORK]) / threads
    while busy:
        shares = _shares_of(lists, len(busy))
        tasks = [
            partial(run, mesh, s, *each, allowance) for s, each in zip(shares, busy, strict=True)
        ]
        statuses = run_tasks(lambda task: task(), tasks, threads)
        if OVER_BUDGET in statuses:
            return None
        spare = np.concatenate([_stacked(share.spare) for share in shares])
        lists.spare[0], lists.spare[1 : len(spare) + 1] = len(spare), spare
        lists = doubled(lists) if OUT_OF_BLOCKS in statuses else lists
        busy = [
            each for each, why in zip(busy, statuses, strict=True) if why in (PAUSED, OUT_OF_BLOCKS)
        ]
    _join(mesh.faces, states, state)
    return mesh, lists


def _cut(mesh: Mesh, lists: Lists, state: State, count: int) -> tuple[Mesh, list[State]]:
    """The mesh with its seams first and then each patch with room to grow, and their states."""
    rows, used = len(mesh.vertices), state.counts[VERTICES]
    live = np.flatnonzero(mesh.faces[: state.counts[FACES], MARK] != FREE)
    faces, patch_of = mesh.faces[live], np.zeros(state.counts[FACES], np.int64)
    loads, twins = list_lengths(lists, faces), faces[:, TWINS : TWINS + 3].astype(np.int64)
    places = mesh.vertices[faces[:, CORNERS], :3]
    for patch, members in enumerate(_bisected(np.arange(len(live)), places, loads, count)):
        patch_of[live[members]] = patch
    patches = patch_of[live]
    patches[patch_of[twins >> 2].max(axis=1) > patches] = _SEAM

    numbers, states = np.empty_like(patch_of), []
    vertex, face = used, np.count_nonzero(patches == _SEAM)
    numbers[live[patches == _SEAM]] = np.arange(face)
    for patch in range(count):
        members, load = live[patches == patch], loads[patches == patch].sum()
        numbers[members] = face + np.arange(len(members))
        states.append(empty_state(len(members) + 2 * load, state.order))  # A vertex adds two faces.
        states[-1].counts[[VERTICES, FIRST, FACES, LIMIT]] += (
            vertex,
            face,
            face + len(members),
            face,
        )
        vertex, face = vertex + load, states[-1].counts[LIMIT]

    faces[:, TWINS : TWINS + 3], faces[:, MARK] = 4 * numbers[twins >> 2] + (twins & 3), 0
    mesh.faces[numbers[live]] = faces
    vertices = np.empty((2 * rows, 4))  # What is put off gets its vertices after all the ranges.
    vertices[:used] = mesh.vertices[:used]
    return Mesh(vertices, mesh.faces), states


def _bisected(members: Indices, places: Array, loads: Indices, count: int) -> list[Indices]:
    """So many sets of faces, of like loads. Any would do, and compact ones have short seams."""
    if count == 1 or len(members) == 0:
        return [members] * count
    axis = np.ptp(places[members] / 2, axis=0).argmax()
    members, half = members[places[members, axis].argsort()], count // 2
    totals = offsets_of(loads[members])
    left, right = np.split(members, [totals.searchsorted(totals[-1] * half / count)])
    return _bisected(left, places, loads, half) + _bisected(right, places, loads, count - half)


def _shares_of(lists: Lists, count: int) -> list[Lists]:
    """The same lists, each with a stack of its own for a share of the spare blocks."""
    shares = []
    for blocks in np.array_split(_stacked(lists.spare), count):
        spare = np.empty_like(lists.spare)
        spare[0], spare[1 : len(blocks) + 1] = len(blocks), blocks
        shares.append(lists._replace(spare=spare))
    return shares


def _stacked(spare: Array) -> Array:
    return spare[1 : spare[0] + 1]


def _join(faces: Array, patches: list[State], whole: State) -> None:
    """Give one state all the faces. The room that a patch has not used counts as deleted."""
    unused = [each.recycled[: each.counts[RECYCLED]] for each in patches]
    for each in patches[:-1]:
        gap = slice(each.counts[FACES], each.counts[LIMIT])
        faces[gap, LIST], faces[gap, MARK] = 0, FREE
        unused.append(np.arange(gap.start, gap.stop))
    recycled, counts = np.concatenate(unused), np.array([each.counts for each in patches])
    whole.recycled[: len(recycled)], whole.counts[RECYCLED] = recycled, len(recycled)
    whole.counts[[VERTICES, FACES, LAST_MARK]] = counts[:, [VERTICES, FACES, LAST_MARK]].max(axis=0)
    whole.counts[[URGENT, CURSOR, SWEEP_END]] = 0
    whole.counts[WORK] += counts[:, WORK].sum()
