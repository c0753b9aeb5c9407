"""From Quickhull's mesh to the canonical faces.

A facet that is one simplex is canonical as it is, and all its corners are extreme. Only the others
go through the reference's sets.
"""

from collections import defaultdict

import numpy as np

from exacthull.fast.arrays import Array, Indices, offsets_of
from exacthull.fast.higher.faces import Faces, flattened
from exacthull.fast.higher.mesh import size_of
from exacthull.fast.jit import kernel
from exacthull.reference.higher.faces import Corners, not_extreme, require_within, triangulated


def canonical(axes: Indices, mesh: Array, facets: Array, limit: int) -> Faces:
    """`facets` names the facet of each row of the mesh, and is negative for an unused one."""
    size = len(axes)
    simplices, merged = _sorted_simplices(mesh, facets)
    if len(merged) == 0:
        return Faces(_renumber(simplices), axes, np.arange(len(simplices) + 1), simplices)
    found = _pulled(mesh, facets, merged, np.unique(simplices), limit)
    firsts, more = flattened([own for _, own in found], size)
    require_within(limit, len(simplices) + len(more))
    # Only facets that are no simplices can begin alike, and those are sorted already.
    keys = np.concatenate([simplices, [facet[:size] for facet, _ in found]])
    starts = np.concatenate([np.arange(len(simplices)), len(simplices) + firsts])
    order = np.lexsort(keys.T[::-1])
    counts = np.diff(starts)[order]
    firsts = offsets_of(counts)
    rows = np.arange(firsts[-1]) + (starts[order] - firsts[:-1]).repeat(counts)
    simplices = np.concatenate([simplices, more]).take(rows, axis=0)
    return Faces(_renumber(simplices), axes, firsts, simplices)


def _pulled(
    mesh: Array, facets: Array, merged: Indices, extreme: Array, limit: int
) -> list[tuple[list[int], list[Corners]]]:
    size = mesh.shape[1] // 2 - 1
    beside = mesh[merged, size : 2 * size]
    near = np.union1d(merged, beside)
    members, neighbours = (
        _sets(facets[near], mesh[near, :size]),
        _sets(facets[merged], facets[beside]),
    )
    inner = not_extreme(frozenset(members[name]) for name in neighbours) - set(extreme.tolist())
    faces = {name: frozenset(own - inner) for name, own in members.items()}
    return triangulated(faces, neighbours, size, limit)


def _sets(names: Array, rows: Array) -> dict[int, set[int]]:
    """For each name, all the numbers in the rows that bear it."""
    sets = defaultdict(set)
    for pair in np.unique(names[:, None].astype(np.int64) << 32 | rows).tolist():
        sets[pair >> 32].add(pair & 0xFFFFFFFF)
    return sets


@kernel
def _renumber(table: Indices) -> Indices:
    """The distinct numbers of a table, which is left with their positions in their place."""
    highest = 0
    for number in table.flat:
        highest = max(highest, int(number))
    positions, distinct, count = np.zeros(highest + 1, np.int64), np.empty(highest + 1, np.int64), 0
    for number in table.flat:
        positions[number] = 1
    for value in range(highest + 1):
        distinct[count] = value
        positions[value], count = count, count + positions[value]
    for row in range(len(table)):
        for column in range(table.shape[1]):
            table[row, column] = positions[table[row, column]]
    return distinct[:count].copy()


@kernel
def _sorted_simplices(mesh: Array, facets: Array) -> tuple[Indices, Indices]:
    """The facets that are one simplex, sorted by radix; and the mesh's rows for all the others."""
    size, members = size_of(mesh), np.zeros(len(mesh) + 1, np.int64)
    for facet in facets:
        members[facet + 1] += 1
    table, merged = np.empty((len(mesh), size), np.int64), np.empty(len(mesh), np.int64)
    count, others, highest = 0, 0, 0
    for row in range(len(mesh)):
        if facets[row] >= 0 and members[facets[row] + 1] > 1:
            merged[others], others = row, others + 1
        elif facets[row] >= 0:
            for corner in mesh[row, :size]:
                rank = 0
                for other in mesh[row, :size]:
                    rank += other < corner
                table[count, rank], highest = corner, max(highest, corner)
            count += 1
    spare = np.empty((count, size), np.int64)
    for column in range(size - 1, -1, -1):
        starts = np.zeros(highest + 2, np.int64)
        for row in range(count):
            starts[table[row, column] + 1] += 1
        for value in range(highest):
            starts[value + 1] += starts[value]
        for row in range(count):
            place = starts[table[row, column]]
            starts[table[row, column]] += 1
            for j in range(size):
                spare[np.uint64(place), j] = table[row, j]
        table, spare = spare, table
    return table[:count].copy(), merged[:others]
