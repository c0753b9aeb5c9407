"""The first step of most algorithms: part the points by the edges between a few vertices.

A *side* is an array of records: an edge's start, the points beyond the edge, and its end. A side
of the upper hull is given a half turn, which is exact and changes no orientation. So every side
runs rightwards with its points below, and no kernel has a second direction to think of.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.dealing import deal
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.parallel.shares import Crew
from exacthull.fast.planar.records import Records, point_at
from exacthull.fast.planar.steps import rows_in, sees
from exacthull.fast.predicates import orientation


def by_sides(points: Array, crew: Crew, chain: Callable[[Records], Indices]) -> Indices:
    """The hull's rows. `chain` gives those of the lower or the upper side, without its end."""
    ends = extremes(points, 2, crew)
    if len(ends) == 1:
        return rows_in(ends)
    return np.concatenate([chain(side) for side in sides_of(points, ends, crew)])


def sides_of(points: Array, corners: Records, crew: Crew) -> list[Records]:
    """The sides of a polygon of two or more `extremes`. The points that it covers are dropped."""
    ring = [tuple(corner) for corner in corners.tolist()]
    edges = list(pairwise([*ring, ring[0]]))
    signs = [1.0 if start < end else -1.0 for start, end in edges]
    assign, shares = partial(_assign, points, corners), crew.shares(len(points))
    records, borders = deal(points, assign, np.array(signs), 2, shares, crew.threads)
    sides = [records[start:stop] for start, stop in pairwise(borders.tolist())]
    for side, edge, sign in zip(sides, edges, signs, strict=True):
        side[0], side[-1] = ((sign * x, sign * y, row) for x, y, row in edge)
    return sides


@kernel
def _assign(points: Array, corners: Records, homes: Array, start: int, stop: int) -> Indices:
    edges = len(corners)
    counts = np.zeros(edges + 1, np.int64)
    first, last = point_at(corners, 0), point_at(corners, edges - 1)
    for index in range(start, stop):
        point = point_at(points, index)
        # At most one edge sees the point. Sums spare the branches that no one can predict.
        turn = orientation(last, first, point)
        home = edges - (turn < 0)
        if edges == 2:
            home -= 2 * (turn > 0)
        else:
            for edge in range(edges - 1):
                seen = sees(point_at(corners, edge), point_at(corners, edge + 1), point)
                home -= (edges - edge) * seen
        homes[np.uint64(index)] = home
        counts[np.uint64(home)] += 1
    return counts
