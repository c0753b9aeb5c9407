"""Conflict lists: for each face, points that are above it. A point is in one list at most.

A list is a chain of blocks, and holds the points themselves, so that reading it streams through
memory. It is known by its end, the index after its last cell; 0 is the empty list. Only the last
block may be part full. The block freed last is used first, while it is still in the cache.
"""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import inlined
from exacthull.fast.spatial.mesh import LIST, ROW, entry, signed
from exacthull.fast.spatial.predicates import Point

BLOCK = 16


class Lists(NamedTuple):
    """The blocks that all lists share."""

    cells: Array  # x, y, z and row
    earlier: Array  # for each block, the end of the list before it
    spare: Array  # a stack of unused blocks, with its height in front

    @classmethod
    def empty(cls, blocks: int) -> "Lists":
        """Room for so many blocks."""
        spare = np.arange(blocks, -1, -1, dtype=np.uint32)
        return cls(np.empty((blocks * BLOCK, 4)), np.empty(blocks, np.uint32), spare)

    def doubled(self) -> "Lists":
        """The same lists, with twice the room."""
        blocks, unused = len(self.earlier), int(self.spare[0])
        larger = Lists.empty(2 * blocks)
        larger.cells[: blocks * BLOCK], larger.earlier[:blocks] = self.cells, self.earlier
        larger.spare[0] = blocks + unused
        larger.spare[blocks + 1 : blocks + 1 + unused] = self.spare[1 : 1 + unused]
        return larger


@inlined
def append(lists: Lists, faces: Array, face: int, point: Point, row: float) -> None:
    """Add a point to a face's list. A block must be spare."""
    cells, earlier, spare = lists
    end = entry(faces, face, LIST)
    if end % BLOCK == 0:
        block = signed(spare[spare[0]])
        spare[0] -= 1
        earlier[block] = end
        end = block * BLOCK
    cell = np.uint32(end)
    cells[cell, 0], cells[cell, 1], cells[cell, 2] = point
    cells[cell, ROW] = row
    faces[np.uint32(face), LIST] = end + 1


@inlined
def last_block(lists: Lists, end: int) -> tuple[int, int]:
    """The first cell of a list's last block, and the end of the rest of the list."""
    block = (end - 1) // BLOCK
    return block * BLOCK, signed(lists.earlier[np.uint32(block)])


@inlined
def release(lists: Lists, first_cell: int) -> None:
    """Make a block spare."""
    spare = lists.spare
    spare[0] += 1
    spare[spare[0]] = first_cell // BLOCK
