"""The bounding box of a range of rows, four rows at a time."""

from typing import Any, TypeAlias

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import empty_coordinates
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point
from exacthull.fast.quads import (
    ALL_TRUE,
    QUAD,
    are_numbers,
    numbers_of,
    ordered_pair,
    quad_bits,
    streamed_quads,
)
from exacthull.fast.spatial.intrinsics import assume

Box: TypeAlias = tuple[Point, Point]  # The least and the greatest corner.


@inlined
def bounding_box(points: Array, start: int, stop: int) -> tuple[Box, bool]:
    """The box of a range that is not empty, and whether it is valid: a NaN makes it void."""
    assume(points.shape[1] == 2)
    first, rest = point_at(points, start), stop - (stop - start) % QUAD
    box, is_valid = (first, first), True
    if rest > start:
        quads = streamed_quads(points, start)
        boxes, valid = (quads, quads), are_numbers(quads[0], quads[1])
        for quad in range(1, (rest - start) // QUAD):
            quads = streamed_quads(points, start + QUAD * quad)
            boxes, valid = _joined(boxes, (quads, quads)), valid & are_numbers(quads[0], quads[1])
        is_valid = quad_bits(valid) == ALL_TRUE
        for lane in range(QUAD):
            box = _joined(box, (_in_lane(boxes[0], lane), _in_lane(boxes[1], lane)))
    for row in range(rest, stop):
        point = point_at(points, row)
        box, is_valid = _joined(box, (point, point)), is_valid & are_numbers(point[0], point[1])
    return box, is_valid


@kernel
def outermost_pages(points: Array, start: int, stop: int, page_rows: int) -> Indices:
    """The rows of the four pages of a range that reach farthest left, down, right and up."""
    reach, pages = empty_coordinates(points, (4,)), np.empty(4, np.int64)
    for page in range(start, stop, page_rows):
        (low, high), _ = bounding_box(points, page, min(page + page_rows, stop))
        for axis in range(2):
            if page == start or low[axis] < reach[axis]:
                reach[axis], pages[axis] = low[axis], page
            if page == start or high[axis] > reach[2 + axis]:
                reach[2 + axis], pages[2 + axis] = high[axis], page
    rows = np.empty(4 * page_rows, np.int64)
    for index in range(len(rows)):
        rows[index] = min(pages[index // page_rows] + index % page_rows, stop - 1)
    return rows


@inlined
def _joined(a: Box, b: Box) -> Box:
    (a_low, a_high), (b_low, b_high) = a, b
    return (
        (ordered_pair(a_low[0], b_low[0])[0], ordered_pair(a_low[1], b_low[1])[0]),
        (ordered_pair(a_high[0], b_high[0])[1], ordered_pair(a_high[1], b_high[1])[1]),
    )


@inlined
def _in_lane(quads: tuple[Any, ...], lane: int) -> Point:
    return numbers_of(quads[0])[lane], numbers_of(quads[1])[lane]
