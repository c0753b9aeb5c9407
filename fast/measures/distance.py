"""Distances from a boundary, through its tree of boxes.

Each simplex that the boxes cannot rule out gives its own distance, rounded once. Rounding is
monotone, so the least of those is the true distance, rounded once.

From an edge or a face that is square to an axis, the distance is a difference of two floats. That
is often midway between two others, where only the processor's own subtraction can round it.
"""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import cold, helper, inlined, kernel
from exacthull.fast.measures.balls import (
    Ball,
    between,
    inverse,
    minus,
    plus,
    root,
    rounded,
    sign,
    times,
)
from exacthull.fast.measures.vectors import cross, dot, vector
from exacthull.fast.screen.boxes import Boxes
from exacthull.fast.screen.frame import SLACK
from exacthull.fast.spatial.predicates import Point

_DEEPEST = 64


@kernel
def boundary_distances(
    boxes: Boxes,
    corners: Array,
    origin: Array,
    shrink: float,
    points: Array,
    places: Array,
    distances: Array,
) -> None:
    """Where `distances` has NaN, write the point's distance without a sign, if that is sure.

    `corners` has the edges in the plane, or the triangles in space, of which the boxes are in a
    frame: moved by `origin`, and multiplied by `shrink`, a power of two. `places` are the points'.
    A simplex with too few corners repeats its first.
    """
    sides, simplices = boxes
    nodes, bounds = np.empty(_DEEPEST, np.int64), np.empty(_DEEPEST)
    is_planar, start = points.shape[1] == 2, _at(origin, 0)
    for row in range(len(points)):
        if not np.isnan(distances[row]):
            continue
        point, best, limit = _at(points, row), np.inf, np.inf
        spot = (
            (point[0] - start[0]) * shrink,
            (point[1] - start[1]) * shrink,
            (point[2] - start[2]) * shrink,
        )
        slack = SLACK * (1 + abs(spot[0]) + abs(spot[1]) + abs(spot[2]))
        nodes[0], bounds[0], waiting = 1, 0.0, int(places[row] != 0)
        while waiting:
            waiting -= 1
            node, bound = nodes[waiting], bounds[waiting]
            while node < len(simplices) and not bound > limit:
                left, right = _square(sides, 2 * node, spot), _square(sides, 2 * node + 1, spot)
                nearer = right < left
                nodes[waiting], bounds[waiting] = 2 * node + 1 - nearer, left if nearer else right
                node, bound, waiting = 2 * node + nearer, right if nearer else left, waiting + 1
            if bound > limit or simplices[node - len(simplices)] < 0:
                continue
            first, is_inside = points.shape[1] * simplices[node - len(simplices)], places[row] > 0
            a, b = _at(corners, first), _at(corners, first + 1)
            if is_planar:
                own = _from_edge(a, b, point, is_inside)
            else:
                own = _from_triangle(a, b, _at(corners, first + 2), point, is_inside)
            if np.isnan(own):
                best = own
                break
            best = min(best, own)
            limit = (best * shrink + slack) ** 2
        distances[row] = best if places[row] else 0.0


@inlined
def _at(points: Array, row: int) -> Point:
    at = np.uint64(row)
    return points[at, 0], points[at, 1], points[at, 2] if points.shape[1] == 3 else 0.0


@inlined
def _square(sides: Array, node: int, spot: Point) -> float:
    """The square of the distance from a box. Overflow gives infinity, or else 0."""
    at, square = np.uint64(node), 0.0
    if sides.shape[1] == 2:
        for axis in range(2):
            along = sides[at, axis, 0] * spot[0] + sides[at, axis, 1] * spot[1]
            beyond = abs(along - sides[at, axis, 2]) - sides[at, axis, 3]
            square += beyond * beyond if beyond > 0 else 0.0
        return square
    for axis in range(3):
        along = (
            sides[at, axis, 0] * spot[0]
            + sides[at, axis, 1] * spot[1]
            + sides[at, axis, 2] * spot[2]
        )
        beyond = abs(along - sides[at, axis, 3]) - sides[at, axis, 4]
        square += beyond * beyond if beyond > 0 else 0.0
    return square


@inlined
def _from_edge(a: Point, b: Point, point: Point, is_inside: bool) -> float:
    """From inside, the edge's line will do: the nearest line is met within its edge."""
    run, rise = between(a[0], b[0]), between(a[1], b[1])
    for end, outward in (a, -1.0), (b, 1.0):
        x, y = between(end[0], point[0]), between(end[1], point[1])
        if is_inside:
            break
        beyond = outward * sign(plus(times(run, x), times(rise, y)))
        if not beyond < 0:
            return rounded(root(plus(times(x, x), times(y, y)))) if beyond >= 0 else np.nan
    if a[0] == b[0] or a[1] == b[1]:
        return abs(point[0] - a[0] if a[0] == b[0] else point[1] - a[1])
    return _over_root(
        minus(times(run, y), times(rise, x)), plus(times(run, run), times(rise, rise))
    )


@helper
def _from_triangle(a: Point, b: Point, c: Point, point: Point, is_inside: bool) -> float:
    """The plane's, unless the foot of the perpendicular is on or beyond some edges."""
    cold()
    normal, best = cross(vector(a, b), vector(a, c)), np.inf
    for start, end in (a, b), (b, c), (c, a):
        if is_inside:
            break
        beyond = sign(dot(cross(vector(start, end), normal), vector(start, point)))
        if not beyond < 0:
            own = _from_segment(start, end, point) if beyond >= 0 else np.nan
            if np.isnan(own):
                return own
            best = min(best, own)
    if best < np.inf:
        return best
    for axis in range(3):
        if a[axis] == b[axis] == c[axis]:
            return abs(point[axis] - a[axis])
    return _over_root(dot(normal, vector(a, point)), dot(normal, normal))


@helper
def _from_segment(a: Point, b: Point, point: Point) -> float:
    along = vector(a, b)
    for end, outward in (a, -1.0), (b, 1.0):
        offset = vector(end, point)
        beyond = outward * sign(dot(along, offset))
        if not beyond < 0:
            return rounded(root(dot(offset, offset))) if beyond >= 0 else np.nan
    area = cross(along, offset)
    return _over_root(root(dot(area, area)), dot(along, along))


@inlined
def _over_root(value: Ball, square: Ball) -> float:
    """|value| / √square, rounded once; or NaN."""
    return abs(rounded(times(value, inverse(root(square)))))
