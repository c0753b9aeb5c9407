"""Distances from a polygon of few edges, in loops that run on vectors.

Floats guess each point's nearest edge: the one whose line it is highest above. Outside, sure signs
then show that the guess is right, since only one point of a convex polygon is locally the nearest.
Inside, every other line must be lower by the boxes' allowance. The rest is left as NaN.
"""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import helper, inlined, kernel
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
from exacthull.fast.measures.lanes import LANES, ROWS, at, put, triple_at, whole_vectors
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import Point, cross_estimate
from exacthull.fast.screen.frame import SLACK

# Rows. The ranks are the greatest height, the next, and the edge of the greatest. Three vertices
# follow one another along the ring, whose way round is the turn.
_SPOT, _POINT, _RANKS, _BEHIND, _NEAR, _FAR, _TURN, _FOUND = 0, 2, 4, 7, 9, 11, 13, 14


@kernel
def polygon_distances(
    lines: Array, ring: Array, shrink: float, points: Array, places: Array, distances: Array
) -> None:
    """Write each point's distance, without a sign; or NaN.

    `lines` are the `Boxes.lines` of the edges, in the frame of `boundary_distances`.
    """
    table = np.zeros(ROWS * LANES)
    for start in range(0, len(points), LANES):
        count = min(LANES, len(points) - start)
        for lane in range(count):
            x, y = point_at(points, start + lane)
            _put_pair(table, _POINT, lane, (x, y))
            _put_pair(table, _SPOT, lane, ((x - ring[0, 0]) * shrink, (y - ring[0, 1]) * shrink))
            put(table, _RANKS, lane, (-np.inf, -np.inf, 0.0))
        _rank_lines(table, count, lines)
        _gather_vertices(table, count, ring)
        _certify(table, count, shrink)
        for lane in range(count):
            place = places[start + lane]
            found = table[at(_FOUND + (place > 0), lane)]
            distances[start + lane] = found if place else 0.0


@helper
def _rank_lines(table: Array, count: int, lines: Array) -> None:
    for edge in range(len(lines)):
        a, b, offset = lines[edge, 0], lines[edge, 1], lines[edge, 2]
        for lane in range(whole_vectors(count)):
            x, y = _pair_at(table, _SPOT, lane)
            first, second, best = triple_at(table, _RANKS, lane)
            height = a * x + b * y - offset
            lower = height if height < first else first
            first, best = (height, float(edge)) if height > first else (first, best)
            second = lower if lower > second else second
            # Without the zeros, LLVM stores under a mask, which takes four times as long.
            put(table, _RANKS, lane, (first + 0.0, second + 0.0, best + 0.0))


@helper
def _gather_vertices(table: Array, count: int, ring: Array) -> None:
    """The end of the edge that seems the nearer, between its other end and its other neighbour."""
    for lane in range(count):
        (x, y), edge = _pair_at(table, _POINT, lane), int(table[at(_RANKS + 2, lane)])
        (ax, ay), (bx, by) = point_at(ring, edge), _vertex(ring, edge + 1)
        is_last = int((bx - ax) * (2 * x - ax - bx) + (by - ay) * (2 * y - ay - by) > 0)
        near, turn = edge + is_last, 1 - 2 * is_last
        _put_pair(table, _BEHIND, lane, _vertex(ring, near - turn))
        _put_pair(table, _NEAR, lane, _vertex(ring, near))
        _put_pair(table, _FAR, lane, _vertex(ring, near + turn))
        table[at(_TURN, lane)] = turn


@helper
def _certify(table: Array, count: int, shrink: float) -> None:
    """The distance if the point is outside, and that if it is inside, where its spot is in ±1."""
    for lane in range(whole_vectors(count)):
        point, near = _pair_at(table, _POINT, lane), _pair_at(table, _NEAR, lane)
        far, behind = _pair_at(table, _FAR, lane), _pair_at(table, _BEHIND, lane)
        ahead, short = _dot_sign(near, far, near, point), _dot_sign(near, far, point, far)
        faces_vertex = (ahead <= 0) & (_dot_sign(near, behind, near, point) <= 0)
        # One root serves both cases. No point inside faces a vertex.
        offset, way = _vector(near, point), _vector(near, point if faces_vertex else far)
        length = root(plus(times(way[0], way[0]), times(way[1], way[1])))
        area = minus(times(way[0], offset[1]), times(way[1], offset[0]))
        from_line = abs(rounded(times(area, inverse(length))))
        from_line = abs(offset[0][0]) if near[0] == far[0] else from_line
        from_line = abs(offset[1][0]) if near[1] == far[1] else from_line

        faces_edge = (ahead >= 0) & (short >= 0) & (table[at(_TURN, lane)] * sign(area) < 0)
        is_nearest = from_line * shrink + 3 * SLACK < -table[at(_RANKS + 1, lane)]
        outer = rounded(length) if faces_vertex else from_line if faces_edge else np.nan
        _put_pair(table, _FOUND, lane, (outer, from_line if is_nearest else np.nan))


@inlined
def _pair_at(table: Array, row: int, lane: int) -> Point:
    return table[at(row, lane)], table[at(row + 1, lane)]


@inlined
def _put_pair(table: Array, row: int, lane: int, pair: Point) -> None:
    table[at(row, lane)], table[at(row + 1, lane)] = pair


@inlined
def _vertex(ring: Array, place: int) -> Point:
    """For a place that is less than a round off."""
    return point_at(ring, place + len(ring) * (int(place < 0) - int(place >= len(ring))))


@inlined
def _vector(start: Point, end: Point) -> tuple[Ball, Ball]:
    return between(start[0], end[0]), between(start[1], end[1])


@inlined
def _dot_sign(a: Point, b: Point, c: Point, d: Point) -> float:
    """The sign of (b − a)·(d − c), or NaN: the planar filter, after a quarter turn of c and d."""
    estimate, bound = cross_estimate(a, b, (-c[1], c[0]), (-d[1], d[0]))
    # A product with a factor of 0 is exact, which decides the ties beside an upright or level edge.
    is_exact = ((a[0] == b[0]) | (c[0] == d[0])) & ((a[1] == b[1]) | (c[1] == d[1]))
    return sign((estimate, 0.0, 0.0 if is_exact else bound))
