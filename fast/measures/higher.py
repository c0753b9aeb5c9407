"""The measures of a solid on float64 points in any dimension, from the arrays of its `Faces`."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.higher.elimination import (
    AREA,
    FIRST_SUM,
    LANES,
    SECOND_SUM,
    add_product,
    ball_at,
    eliminate_finely,
    fill,
    lanes_for,
    new_table,
    normal,
    put,
    signed,
)
from exacthull.fast.jit import cold, helper, kernel
from exacthull.fast.measures import balls
from exacthull.fast.measures.balls import ZERO, Ball, between, inverse, root, rounded
from exacthull.fast.measures.lanes import Estimates, least_but_zero


@kernel
def measure_solid(
    points: Array, firsts: Indices, simplices: Indices, planes: Array, stop: Indices
) -> Estimates:
    """The volume and the area. Unless `planes` is empty, each facet's plane is written to it.

    The volume is that of the pyramids from the first vertex. The sign of a height does not matter,
    and need not be known: the ball about |high + low| holds the magnitude.
    """
    size, numbers = points.shape[1], np.arange(len(simplices))
    table, axes = new_table(size)
    centre = np.empty((size, 3))
    _find_mean(points[: len(points) if len(planes) else 1], centre)
    volume, area, facet = ZERO, ZERO, 0
    for start in range(0, len(simplices), LANES):
        if stop[0]:
            break
        own = numbers[start : start + LANES]
        lanes = lanes_for(len(own))
        eliminate_finely(points, simplices, own, size, table, axes, 0)
        fill(table, SECOND_SUM, ZERO, lanes)
        for j in range(size):
            add_product(table, SECOND_SUM, normal(size, j), normal(size, j), lanes, True)
        for lane in range(lanes):
            put(table, SECOND_SUM, lane, root(ball_at(table, SECOND_SUM, lane)))
        for lane in range(len(own)):
            base, height = ball_at(table, AREA, lane), ball_at(table, FIRST_SUM, lane)
            volume = _plus_product(volume, base, signed(1.0 if height[0] > 0 else -1.0, height))
            area = _plus_product(area, base, ball_at(table, SECOND_SUM, lane))
            if len(planes) and own[lane] == firsts[facet]:
                corner = points[simplices[own[lane], 0]]
                _fill_plane(points[0], corner, centre, table, axes, lane, planes[facet])
                facet += 1
    unsure, least, factorial = 0, 1.0, 1.0
    for plane in planes:
        for j in range(size + 1):
            unsure += np.isnan(plane[j])
            least = least_but_zero(least, plane[j]) if j < size else least
    for factor in range(1, size):
        factorial *= factor
    volume = _plus_product(ZERO, volume, inverse((factorial * size, 0.0, 0.0)))
    area = _plus_product(ZERO, area, inverse((factorial, 0.0, 0.0)))
    return rounded(volume), rounded(area), unsure, least


@helper
def _find_mean(points: Array, centre: Array) -> None:
    """As a ball for each axis, from the first point."""
    share = inverse((float(len(points)), 0.0, 0.0))
    for axis in range(len(centre)):
        total = ZERO
        for row in range(len(points)):
            total = _plus_product(total, between(points[0, axis], points[row, axis]), share)
        centre[axis, 0], centre[axis, 1], centre[axis, 2] = total


@helper
def _fill_plane(
    first: Array, corner: Array, centre: Array, table: Array, axes: Indices, lane: int, plane: Array
) -> None:
    """The vertices' mean tells inside from out."""
    size, height, offset = len(centre), ZERO, ZERO
    for j in range(size):
        axis = axes[lane, j]
        mean = centre[axis, 0], centre[axis, 1], centre[axis, 2]
        way = balls.minus(between(first[axis], corner[axis]), mean)
        height = _plus_product(height, ball_at(table, normal(size, j), lane), way)
    shrink = signed(balls.sign(height), inverse(ball_at(table, SECOND_SUM, lane)))
    for j in range(size):
        part = _plus_product(ZERO, ball_at(table, normal(size, j), lane), shrink)
        offset = _plus_product(offset, part, (-corner[axes[lane, j]], 0.0, 0.0))
        plane[axes[lane, j]] = rounded(part)
    plane[size] = rounded(offset)


@helper
def _plus_product(a: Ball, b: Ball, c: Ball) -> Ball:
    cold()
    return balls.plus(a, balls.times(b, c))
