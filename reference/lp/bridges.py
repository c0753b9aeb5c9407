"""Many bridges over the same points: Mortensen's multi-query algorithm (2015), corrected.

The thesis solves each query on one representative a cell, and discards the cells under the
resulting lines. But a point under a sample's bridge can be an end of the true one. What holds is
the converse (Clarkson 1995, Chan 1996): of the points that violate a wrong bridge, one is an end
of the true bridge. So the violators are added, twice at most, and the cells serve to find them
without looking at most of the points.
"""

from collections.abc import Iterator
from random import Random
from typing import Any

from exacthull.reference.coordinates import Number, Point, Rows
from exacthull.reference.lp.bridge import lp_bridge, one_by_one
from exacthull.reference.lp.partition import Cell, partition
from exacthull.reference.lp.program import named_entries
from exacthull.reference.lp.queries import answer
from exacthull.reference.predicates import Segment, between, orientation


def bridges(points: Rows, xs: Any, *, seed: int = 0) -> list[tuple[int, int]]:
    """`[bridge(points, x) for x in xs]`, with the work shared between the queries.

    With r cells, k queries take expected O(n log r + k·(r + n/r^0.2)) time.

    >>> bridges([(0, 0), (2, 2), (1, 1), (3, 0), (5, 1)], [4, 0.5, 2])
    [(1, 4), (0, 1), (1, 4)]
    """
    return answer(multi_query, points, named_entries(xs, "xs"), seed)


def multi_query(points: list[Point], xs: list[Number], random: Random) -> list[Segment]:
    """Solve all queries on the cells' representatives, then correct each on the cells it meets."""
    depth = partition_depth(len(points), len(xs))
    if depth == 0:
        return one_by_one(points, xs, random)
    root = partition(points, depth, random)
    # With the outermost points among them, every query has a bridge over the representatives.
    representatives = sorted({min(points), max(points), *(c.points[0] for c in root.leaves())})
    guesses = multi_query(representatives, xs, random)
    return [
        correct(guess, x, representatives, root, random)
        for guess, x in zip(guesses, xs, strict=True)
    ]


def partition_depth(n: int, k: int) -> int:
    """How often to quarter n points for k queries; 0 where separate programs are cheaper.

    A separate program makes about four tests a point. Each level costs a dozen, and typically
    halves those of every query, so it pays while r ≤ (k/4)². Each query also pays several tests
    for every cell, hence 3r ≤ n^(2/3). One level alone gains too little.
    """
    depth = 0
    while 16 * (cells := 4 ** (depth + 1)) <= k * k and (3 * cells) ** 3 <= n * n:
        depth += 1
    return depth if depth > 1 else 0


def correct(edge: Segment, x: Number, sample: list[Point], root: Cell, random: Random) -> Segment:
    """From the bridge of a sample to that of all the points. The loop runs twice at most."""
    while found := list(violators(root, edge)):
        sample = sample + found
        edge = lp_bridge(sample, x, random)
    return edge


def violators(cell: Cell, edge: Segment) -> Iterator[Point]:
    """The points of a cell that overrule an edge.

    The points that do not are a convex set, so a cell with all its corners there is pruned whole.
    """
    if not any(overrules(corner, edge) for corner in cell.corners):
        return
    if not cell.quarters:
        yield from (point for point in cell.points if overrules(point, edge))
    for quarter in cell.quarters:
        yield from violators(quarter, edge)


def overrules(point: Point, edge: Segment) -> bool:
    """Whether the point is above the edge's line, or on it beyond an end."""
    left, right = edge
    side = orientation(left, right, point)
    return side > 0 or (side == 0 and not between(left, point, right))
