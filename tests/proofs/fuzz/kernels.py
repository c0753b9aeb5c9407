"""Hull functions for the fuzzer to judge: right ones, and the same with one thing wrong."""

import math
import os
import signal
import time
from fractions import Fraction
from functools import partial

import numpy as np

from exacthull import reference


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def distinct(points, number=Fraction):
    return {tuple(map(number, point)): row for row, point in enumerate(points.tolist())}


def chain(points, number=Fraction):
    rows = distinct(points, number)
    ring = []
    for ordered in sorted(rows), sorted(rows, reverse=True):
        half = []
        for point in ordered:
            while len(half) > 1 and turn(half[-2], half[-1], point) <= 0:
                half.pop()
            half.append(point)
        ring += half[:-1]
    return [rows[point] for point in ring or rows]


def quickhull(points, tie_break=lambda point: point):
    def beyond(a, b, candidates):
        outside = [point for point in candidates if turn(a, b, point) < 0]
        if not outside:
            return [a]
        apex = min(outside, key=lambda point: (turn(a, b, point), tie_break(point)))
        return beyond(a, apex, outside) + beyond(apex, b, outside)

    rows = distinct(points)
    if len(rows) < 2:
        return list(rows.values())
    return [
        rows[p] for p in beyond(min(rows), max(rows), rows) + beyond(max(rows), min(rows), rows)
    ]


def bucketing(points, slip=0):
    """Drop a point if slabs on both sides of it reach higher, and on both sides lower."""
    rows = distinct(points)
    if len({x for x, _ in rows}) < 2:
        return chain(points)
    slabs, left, right = math.isqrt(len(rows)) + 2, min(rows)[0], max(rows)[0]
    slab = {(x, y): int((x - left) / (right - left) * (slabs - 1)) for x, y in rows}
    heights = [[y for x, y in rows if slab[x, y] == index] for index in range(slabs)]

    def is_covered(point):
        sides = heights[: slab[point] + slip], heights[slab[point] + 1 :]
        ys = [[y for column in side for y in column] for side in sides]
        return all(side and min(side) < point[1] < max(side) for side in ys)

    kept = np.array([row for point, row in rows.items() if not is_covered(point)])
    return kept[chain(points[kept])]


float_chain = partial(chain, number=float)
quickhull_taking_any_tie = partial(quickhull, tie_break=lambda point: 0)
bucketing_off_by_one = partial(bucketing, slip=1)


def right(points):
    return (reference.PLANAR if points.shape[1] == 2 else reference.SPATIAL)["quickhull"](points)


def chatty(points):
    print("progress")
    return right(points)


def sorts_in_place(points):
    answer = points[right(points)]
    points[:] = points[np.lexsort(points.T)]
    return answer


def raises(points):
    raise RuntimeError("not today\nand a long story")


def returns_nothing(points):
    pass


def needs_two(points, others):
    return right(points)


_delays = [1.5]


def slow_to_start(points):
    time.sleep(_delays.pop() if _delays else 0)
    return right(points)


def hangs(points):
    while len(points) > 3:
        pass
    return right(points)


def dies(points):
    if len(points) > 3:
        os.kill(os.getpid(), signal.SIGTERM)
    return right(points)
