"""A closed surface of simplices with k corners each, as one table with a row for each.

A row holds the corners, in an order that makes the simplex face outwards; then for each corner the
neighbour opposite it; and then the fields below, which count from the row's end.
"""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import helper, inlined, routine

# The first of the points outside it, or for an unused row the next such; and how it was last met.
FIRST, MARK = -2, -1
NONE = -1
# Marks. One that is not negative is the last apex that did not see the simplex.
UNUSED, VISIBLE, NEW = -1, -2, -3


@inlined
def size_of(mesh: Array) -> int:
    """The number of corners of a simplex."""
    size: int = (mesh.shape[1] >> 1) - 1
    return size


@inlined
def place_of(mesh: Array, simplex: int, start: int, value: int) -> int:
    """Where a corner is among a simplex's, from `start` = 0; or a neighbour, from `start` = k."""
    place = 0
    for other in range(size_of(mesh)):
        place = other if mesh[np.uint64(simplex), np.uint64(start + other)] == value else place
    return place


@routine
def enlarged(table: Array, rows: int) -> Array:
    """A table with more rows, which hold nothing yet."""
    larger = np.empty((rows, table.shape[1]), table.dtype)
    for row in range(len(table)):
        for column in range(table.shape[1]):
            larger[row, column] = table[row, column]
    return larger


@helper
def join_cone(mesh: Array, visible: Array) -> None:
    """Make neighbours of the new simplices, to which the visible ones point across the horizon.

    Each is a copy of a visible one with one corner changed. Its neighbour is found by turning about
    the part of the horizon that the two share, through visible simplices, to the other side.
    """
    size = size_of(mesh)
    for start in visible:
        for changed in range(size):
            new = mesh[np.uint64(start), size + changed]
            for place in range(size if mesh[np.uint64(new), MARK] == NEW else 0):
                if mesh[np.uint64(new), size + place] != NONE:
                    continue
                at, behind = start, changed
                ahead = mesh[np.uint64(at), size + place]
                while mesh[np.uint64(ahead), MARK] != NEW:
                    leaving = place_of(mesh, ahead, 0, mesh[np.uint64(at), np.uint64(behind)])
                    at, behind = ahead, place_of(mesh, ahead, size, at)
                    ahead = mesh[np.uint64(at), np.uint64(size + leaving)]
                mesh[np.uint64(new), size + place] = ahead
                mesh[np.uint64(ahead), np.uint64(size + behind)] = new
