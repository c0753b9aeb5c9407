"""Conflict lists: for each face, points that are above it. A point is in one list at most.

A list is a chain of blocks, and holds the points themselves, so that reading it streams through
memory. It is known by its end, the index after its last cell; 0 is the empty list. Only the last
block may be part full. The block freed last is used first, while it is still in the cache.
"""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import driver, inlined, kernel
from exacthull.fast.memory import prefetch
from exacthull.fast.spatial.mesh import LIST, ROW, signed
from exacthull.fast.spatial.predicates import point_at

BLOCK = 16


class Lists(NamedTuple):
    """The blocks that all lists share."""

    cells: Array  # x, y, z and row
    earlier: Array  # for each block, the end of the list before it
    spare: Array  # a stack of unused blocks, with its height in front


@driver
def empty_lists(blocks: int) -> Lists:
    """Room for so many blocks."""
    lists = Lists(
        np.empty((blocks * BLOCK, 4)), np.empty(blocks, np.uint32), np.empty(blocks + 1, np.uint32)
    )
    _stack_all(lists.spare)
    return lists


def doubled(lists: Lists) -> Lists:
    """The same lists, with twice the room."""
    blocks, unused = len(lists.earlier), int(lists.spare[0])
    if 2 * blocks * BLOCK >= 2**32:
        raise MemoryError("too many points remain for Quickhull's 32-bit lists")
    larger = empty_lists(2 * blocks)
    larger.cells[: blocks * BLOCK], larger.earlier[:blocks] = lists.cells, lists.earlier
    larger.spare[0] = blocks + unused
    larger.spare[blocks + 1 : blocks + 1 + unused] = lists.spare[1 : 1 + unused]
    return larger


def list_lengths(lists: Lists, faces: Array) -> Array:
    """The number of points in each face's list."""
    lengths = np.zeros(len(faces), np.int64)
    _count_cells(lists, faces, lengths)
    return lengths


@kernel
def _count_cells(lists: Lists, faces: Array, lengths: Array) -> None:
    for face in range(len(faces)):
        end = signed(faces[face, LIST])
        while end:
            start, rest = last_block(lists, end)
            lengths[face] += end - start
            end = rest


@kernel
def _stack_all(spare: Array) -> None:
    """The height, and then every block, with block 0 on top."""
    for place in range(len(spare)):
        spare[place] = len(spare) - 1 - place


@inlined
def append(lists: Lists, faces: Array, source: Array, targets: Array, count: int) -> None:
    """Add each of the first cells of a table to its target's list. A block must remain spare."""
    cells, earlier, spare = lists
    height = signed(spare[0])
    for i in range(count):
        end, block = signed(faces[targets[i], LIST]), spare[np.uint64(height)]
        earlier[block] = end  # Harmless if the block stays spare, and it saves a branch.
        is_full = end & (BLOCK - 1) == 0
        end = signed(block) * BLOCK if is_full else end
        height -= is_full
        copy_cell(source, i, cells, end)
        faces[targets[i], LIST] = end + 1
    spare[0] = height


@inlined
def copy_cell(source: Array, row: int, target: Array, place: int) -> None:
    """Copy a point and its row between tables."""
    (x, y, z), number = point_at(source, row), source[np.uint64(row), ROW]
    at = np.uint64(place)
    target[at, 0], target[at, 1], target[at, 2], target[at, ROW] = x, y, z, number


@inlined
def last_block(lists: Lists, end: int) -> tuple[int, int]:
    """The first cell of a list's last block, and the end of the rest of the list."""
    block = (end - 1) // BLOCK
    return block * BLOCK, signed(lists.earlier[np.uint32(block)])


@inlined
def take_last_block(lists: Lists, end: int, batch: Array, size: int) -> tuple[int, int]:
    """Write a list's last cells after `batch[:size]`, which has room for a whole block, and make
    their block spare. Returns their number, and the end of the rest of the list.
    """
    start, rest = last_block(lists, end)
    for i in range(BLOCK):
        batch[np.uint64(size + i)] = start + i
    for i in range(0, BLOCK, 2):  # Two cells share a cache line.
        prefetch(lists.cells, min(start + i, end - 1), 0)
    spare = lists.spare
    spare[0] += 1
    spare[spare[0]] = start // BLOCK
    return end - start, rest
