"""The edge of the upper hull above a given x, as a linear program (Mortensen 2015)."""

from collections.abc import Sequence
from random import Random
from typing import Any

from exacthull.reference.coordinates import Number, Point, Rows
from exacthull.reference.lp.constraints import Constraint
from exacthull.reference.lp.queries import answer
from exacthull.reference.lp.seidel import minimise_shuffled
from exacthull.reference.predicates import Segment, orientation


def bridge(points: Rows, x: Any, *, seed: int = 0) -> tuple[int, int]:
    """The rows (i, j) of the upper hull's edge with x_i ≤ x < x_j, in expected O(n) time.

    At the greatest x it is the last edge. Both rows are vertices of the hull, and of equal points
    the lowest row stands. `seed` changes the time taken and never the answer. Raises InputError
    if x is outside the points' range, or they lie on one vertical line.

    >>> points = [(0, 0), (2, 2), (1, 1), (3, 0), (5, 1)]
    >>> bridge(points, 1), bridge(points, 2), bridge(points, 5)
    ((0, 1), (1, 4), (1, 4))
    """
    return answer(one_by_one, points, {"x": x}, seed)[0]


def one_by_one(points: list[Point], xs: list[Number], random: Random) -> list[Segment]:
    """The bridges by a separate program for each query: expected O(nk)."""
    return [lp_bridge(points, x, random) for x in xs]


def lp_bridge(points: Sequence[Point], x: Number, random: Random) -> Segment:
    """Of the lines y = a·x + b that no point is above, find the lowest at x.

    Some point must lie right of x, and some point not. In the plane of (a, b), each point's
    constraint is bounded by its dual line. If x is at a vertex, all lines between its two edges
    tie; the solver then takes the least a, which is the edge on the right.
    """
    constraints = [Constraint((px, 1), py, 0, (row,)) for row, (px, py) in enumerate(points)]
    basis = minimise_shuffled([(x.numerator, x.denominator)], constraints, random).rows
    # The basis is any two points on the bridge. Its ends are the outermost ones.
    one, other = (points[row] for row in basis)
    on_bridge = [point for point in points if orientation(one, other, point) == 0]
    return min(on_bridge), max(on_bridge)
