"""The one pass over the input. It takes a page of rows at a time, in three loops.

The first tests every row against the core, on vectors. The second lists the rows left in
doubt. The third looks those up in the table. Apart, none has a branch that is hard to predict.
"""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.floats import empty_coordinates
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.memory import bit_count, lowest_bit, packed_bits, prefetch
from exacthull.fast.planar.auto.frame import mapped
from exacthull.fast.planar.auto.sieve import Sieve, in_disc, in_square, in_table
from exacthull.fast.planar.records import Records, point_at, store

_WORD = 64
_PAGE = 16 * _WORD
_BURST = 4  # Bits are listed this many at a time, whether they are there or not.
_AHEAD = 512


@kernel
def sift(points: Array, start: int, stop: int, sieve: Sieve) -> Records:
    """The records of those rows of a user's array that may be on or outside the polygon."""
    centre, matrix, _, slabs, table = sieve
    flags = np.empty(_PAGE + _WORD, np.bool_)
    doubtful = np.empty(_PAGE + _BURST, np.uint32)
    kept, count = np.empty(stop - start, np.uint32), 0
    for page in range(start, stop, _PAGE):
        size = min(_PAGE, stop - page)
        _flag_outside_core(points, page, size, sieve, flags)
        for index in range(_list_flagged(flags, size, doubtful)):
            row = page + doubtful[index]
            u, v = mapped(matrix, centre, point_at(points, row))
            if not in_table(table, slabs, u, v):
                kept[np.uint64(count)] = row - start
                count += 1

    records: Records = empty_coordinates(points, (count, 3))
    for index in range(count):
        x, y = point_at(points, start + kept[index])
        store(records, index, (x, y, start + kept[index]))
    return records


@inlined
def _flag_outside_core(points: Array, page: int, size: int, sieve: Sieve, flags: Array) -> None:
    centre, matrix, core, _, _ = sieve
    is_round = np.pi * core[0] > 4 * core[1] ** 2
    if points.shape[1] == 2:  # Always so, but it tells LLVM the stride.
        for block in range(0, size - _WORD + 1, _WORD):
            for line in range(0, _WORD, 4):
                prefetch(points, page + block + _AHEAD + line, 0)
            for index in range(block, block + _WORD):
                u, v = mapped(matrix, centre, point_at(points, page + index))
                inside = in_disc(core, u, v) if is_round else in_square(core, u, v)
                flags[np.uint64(index)] = not inside
    for index in range(size - size % _WORD, size + -size % _WORD):
        flags[index] = index < size


@inlined
def _list_flagged(flags: Array, size: int, listed: Array) -> int:
    count = 0
    for block in range(0, size, _WORD):
        word = packed_bits(flags, block)
        place, count = count, count + bit_count(word)
        while True:
            for _ in range(_BURST):
                listed[np.uint64(place)] = block + lowest_bit(word)
                word &= word - 1
                place += 1
            if word == 0:
                break
    return count
