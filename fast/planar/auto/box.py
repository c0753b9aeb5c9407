"""The bounding box of a range of rows, in a loop that LLVM vectorises.

LLVM will not reorder a minimum of floats, for fear of NaN. So floats are compared as integers.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import empty_coordinates
from exacthull.fast.jit import inlined, kernel, primitive
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point

_INT64 = ir.IntType(64)


@inlined
def bounding_box(points: Array, start: int, stop: int) -> tuple[Point, Point]:
    """The least and the greatest corner. If a point is not finite, then one of them is not."""
    first = point_at(points, start)
    left = right = _rank(first[0])
    bottom = top = _rank(first[1])
    if points.shape[1] == 2:  # Always so, but it tells LLVM the stride.
        for row in range(start, stop):
            x, y = point_at(points, row)
            left, right = min(left, _rank(x)), max(right, _rank(x))
            bottom, top = min(bottom, _rank(y)), max(top, _rank(y))
    like = first[0]
    return (_value(left, like), _value(bottom, like)), (_value(right, like), _value(top, like))


@kernel
def outermost_pages(points: Array, start: int, stop: int, page_rows: int) -> Indices:
    """The rows of the four pages of a range that reach farthest left, down, right and up."""
    reach, pages = empty_coordinates(points, (4,)), np.empty(4, np.int64)
    for page in range(start, stop, page_rows):
        low, high = bounding_box(points, page, min(page + page_rows, stop))
        for axis in range(2):
            if page == start or low[axis] < reach[axis]:
                reach[axis], pages[axis] = low[axis], page
            if page == start or high[axis] > reach[2 + axis]:
                reach[2 + axis], pages[2 + axis] = high[axis], page
    rows = np.empty(4 * page_rows, np.int64)
    for index in range(len(rows)):
        rows[index] = min(pages[index // page_rows] + index % page_rows, stop - 1)
    return rows


def _flip_negative(builder: Any, bits: Any) -> Any:
    """Between sign-and-magnitude and two's complement, in either direction."""
    return builder.xor(bits, builder.lshr(builder.ashr(bits, _INT64(63)), _INT64(1)))


@primitive
def _rank(typing_context: Any, value: Any) -> Any:
    """An int64 that orders as the coordinate does. A NaN lies beyond one of the infinities."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        if value == types.int64:
            return arguments[0]
        return _flip_negative(builder, builder.bitcast(arguments[0], _INT64))

    return types.int64(value), generate


@primitive
def _value(typing_context: Any, rank: Any, like: Any) -> Any:
    """The coordinate that has this rank, in the type of `like`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        if like == types.int64:
            return arguments[0]
        return builder.bitcast(_flip_negative(builder, arguments[0]), ir.DoubleType())

    return like(types.int64, like), generate
