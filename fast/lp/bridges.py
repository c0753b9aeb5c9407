"""Many bridges, by Kirkpatrick and Seidel's recursion with the queries as its dividers.

This is not the reference's algorithm, which partitions the points without regard to the queries.
The bridge at the median query divides both the queries and the points, and the points under the
two new chords are dropped. Each level is linear, so k queries take expected O(n log k) time.

              start ______ end
              .-‾‾         ‾‾-.
       left .‾    dropped      ‾. right
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, kernel
from exacthull.fast.lp.bridge import lp_bridge
from exacthull.fast.planar.records import point_at
from exacthull.fast.predicates import orientation


@kernel
def sorted_bridges(points: Array, left: int, right: int, xs: Array, random: Array) -> Indices:
    """The bridges' rows for ascending queries, from the x of `left` to just before `right`'s."""
    edges = np.empty((len(xs), 2), np.int64)
    rows = np.arange(len(points))
    tasks = [(left, right, 0, len(rows), 0, len(xs))]
    while tasks:
        left, right, low, high, first, stop = tasks.pop()
        middle = (first + stop) // 2
        start, end = lp_bridge(points, rows[low:high], left, right, xs[middle], random)

        answered_from = answered_to = middle
        while answered_from > first and xs[answered_from - 1] >= points[start, 0]:
            answered_from -= 1
        while answered_to < stop and xs[answered_to] < points[end, 0]:
            answered_to += 1
        for query in range(answered_from, answered_to):
            edges[query, 0], edges[query, 1] = start, end

        if first < answered_from:
            kept = low + _move_up_those_above(points, rows[low:high], left, start)
            tasks.append((left, start, low, kept, first, answered_from))
            low = kept
        if answered_to < stop:
            kept = low + _move_up_those_above(points, rows[low:high], end, right)
            tasks.append((end, right, low, kept, answered_to, stop))
    return edges


@helper
def _move_up_those_above(points: Array, rows: Indices, start: int, end: int) -> int:
    """Move the rows that are above a chord of the hull to the front, and count them.

    By convexity, nothing is above a chord's line beyond the chord's ends.
    """
    a, b = point_at(points, start), point_at(points, end)
    kept = 0
    for index in range(len(rows)):
        # Always swapping spares a branch that no one can predict.
        here, front = np.uint64(index), np.uint64(kept)
        row = rows[here]
        rows[here], rows[front] = rows[front], row
        kept += orientation(a, b, point_at(points, row)) > 0
    return kept
