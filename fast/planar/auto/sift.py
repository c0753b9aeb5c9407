"""The one pass over the input. It takes a page of rows at a time.

Ordered data stays in one place for a while, so first the page's bounding box is tried. If the
sieve holds its four corners, they are strictly inside the polygon, and so is all between them.

Other pages take three loops. The first tests four rows at a time against the core, and lists those
left in doubt. The second looks these up in the table, and the third keeps what fails. Apart, none
has a branch that is hard to predict.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import cold, helper, inlined, kernel
from exacthull.fast.memory import bit_count, lowest_bit, without_lowest_bit
from exacthull.fast.planar.auto.box import bounding_box
from exacthull.fast.planar.auto.frame import mapped
from exacthull.fast.planar.auto.sieve import Sieve, in_disc, in_square, in_table
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point
from exacthull.fast.quads import QUAD, quad_bits, streamed_quads
from exacthull.fast.spatial.intrinsics import assume

_WORD = 64
_BURST = 4  # Bits are listed this many at a time, whether they are there or not.
_LONGEST_PAUSE = 64  # In pages. Each box that fails doubles the pause before the next is tried.


@kernel
def sift(points: Array, start: int, stop: int, sieve: Sieve, page_rows: int) -> Indices:
    """Those rows of a user's array that may be on or outside the polygon, ascending."""
    assume(points.shape[1] == 2)
    flags = np.empty(page_rows, np.bool_)
    doubtful = np.empty(page_rows + _BURST, np.uint32)
    kept, count = np.empty(stop - start, np.uint32), 0
    pause = wait = 0
    for page in range(start, stop, page_rows):
        size = min(page_rows, stop - page)
        if wait > 0:
            wait -= 1
        elif _holds_box(sieve, points, page, size):
            pause = 0
            continue
        else:
            wait, pause = pause, min(2 * pause + 1, _LONGEST_PAUSE)
        doubts = _list_outside_core(points, page, size, sieve, doubtful)
        for index in range(doubts):
            row = page + doubtful[np.uint64(index)]
            flags[np.uint64(index)] = not _holds(sieve, point_at(points, row))
        for index in range(doubts):
            kept[np.uint64(count)] = page - start + doubtful[np.uint64(index)]
            count += flags[np.uint64(index)]
    rows = np.empty(count, np.int64)
    for index in range(count):
        rows[index] = start + kept[index]
    return rows


@inlined
def _holds(sieve: Sieve, point: Point) -> bool:
    centre, matrix, _, slabs, table = sieve
    u, v = mapped(matrix, centre, point)
    return in_table(table, slabs, u, v)


@helper
def _holds_box(sieve: Sieve, points: Array, page: int, size: int) -> bool:
    cold()  # In line, its loop would run short of registers.
    ends, inside = bounding_box(points, page, page + size)
    for corner in range(4):
        inside &= _holds(sieve, (ends[corner & 1][0], ends[corner >> 1][1]))
    return inside


@inlined
def _list_outside_core(points: Array, page: int, size: int, sieve: Sieve, listed: Array) -> int:
    core, count = sieve[2], 0
    side = min(core[1], core[2])
    is_round = np.pi * core[0] > 4 * side**2 - 2 * (2 * side - core[2]) ** 2  # By their areas.
    for block in range(0, size, _WORD):
        rows = min(size - block, _WORD)
        inside = _in_core(points, page + block, rows, sieve, is_round)
        word = ~inside & (-1 if rows == _WORD else ~(-1 << rows))
        place, count = count, count + bit_count(word)
        while True:
            for _ in range(_BURST):
                listed[np.uint64(place)] = block + lowest_bit(word)
                word = without_lowest_bit(word)
                place += 1
            if word == 0:
                break
    return count


@inlined
def _in_core(points: Array, first: int, rows: int, sieve: Sieve, is_round: bool) -> int:
    """A bit for each of up to a word of rows. The last ones get none if they fill no quad."""
    centre, matrix, core, _, _ = sieve
    word = 0
    for quad in range(rows // QUAD):
        row = first + QUAD * quad
        u, v = mapped(matrix, centre, streamed_quads(points, row))
        word |= quad_bits(in_disc(core, u, v) if is_round else in_square(core, u, v)) << QUAD * quad
    return word
