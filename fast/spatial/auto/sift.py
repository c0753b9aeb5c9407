"""The one pass over the input. It takes a page of rows at a time, in three loops on vectors.

The first maps the rows into the frame, the second finds their cells, and the third tests them
against the table. So the time does not depend on the shape of the data.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import difference, multiply_add, widened
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.memory import lowest_bit, prefetch, without_lowest_bit
from exacthull.fast.spatial.auto.sieve import Sieve
from exacthull.fast.spatial.cube_map import onto_cube
from exacthull.fast.spatial.intrinsics import LOOKUP_LANES, assume, under_planes
from exacthull.fast.spatial.predicates import Point, point_at

_WORD = 64
_PAGE = 4 * _WORD
_AHEAD = 2 * _PAGE


def sift(points: Array, start: int, stop: int, sieve: Sieve) -> tuple[Array, Indices]:
    """Those points of a range of a user's array that may be on or outside the solid, and their
    rows, ascending.
    """
    kept, rows = np.empty((stop - start, 3), points.dtype), np.empty(stop - start, np.int64)
    cells, places = np.zeros(_PAGE, np.uint32), np.zeros((3, _PAGE), np.float32)
    count = _sift(
        points,
        start,
        stop,
        sieve.origin,
        sieve.frame,
        sieve.table,
        sieve.ruling,
        cells,
        places,
        kept,
        rows,
    )
    return kept[:count].copy(), rows[:count].copy()


@kernel
def _sift(
    points: Array,
    start: int,
    stop: int,
    origin: Array,
    frame: Array,
    table: Array,
    ruling: int,
    cells: Array,
    places: Array,
    kept: Array,
    rows: Indices,
) -> int:
    assume((points.shape[1] == 3) & (kept.shape[1] == 3) & (places.shape[1] == _PAGE))
    zero = point_at(origin, 0)
    mapping = point_at(frame, 0), point_at(frame, 1), point_at(frame, 2), point_at(frame, 3)
    count = 0
    for page in range(start, stop, _PAGE):
        size = min(_PAGE, stop - page)
        for i in range(size):
            u = _mapped(mapping, zero, point_at(points, page + i))
            places[0, i], places[1, i], places[2, i] = u
        for i in range(_PAGE):  # In place: what were x, y and z become s, t and the scale.
            x, y, z = places[0, i], places[1, i], places[2, i]
            cells[i], places[0, i], places[1, i], places[2, i] = onto_cube(x, y, z, ruling)
        for block in range(0, size, _WORD):
            inside = 0
            for lane in range(0, _WORD, LOOKUP_LANES):
                inside |= under_planes(table, cells, places, block + lane) << lane
                for item in range(0, 3 * LOOKUP_LANES, 8):  # Each cache line, in C or F order.
                    prefetch(points, page + block + lane + _AHEAD + item // 3, item % 3)
            doubtful = ~inside if size - block >= _WORD else ~(inside | -1 << size - block)
            while doubtful:
                row, at = page + block + lowest_bit(doubtful), np.uint64(count)
                kept[at, 0], kept[at, 1], kept[at, 2] = point_at(points, row)
                rows[at] = row
                count += 1
                doubtful = without_lowest_bit(doubtful)
    return count


@inlined
def _mapped(mapping: tuple[Point, ...], origin: Point, point: Point) -> Point:
    offset = (
        difference(widened(point[0]), origin[0]),
        difference(widened(point[1]), origin[1]),
        difference(widened(point[2]), origin[2]),
    )
    x, y, z, shift = mapping
    return _affine(x, offset, shift[0]), _affine(y, offset, shift[1]), _affine(z, offset, shift[2])


@inlined
def _affine(row: Point, offset: Point, shift: float) -> float:
    total = multiply_add(row[0], offset[0], -shift)
    total = multiply_add(row[1], offset[1], total)
    return float(multiply_add(row[2], offset[2], total))
