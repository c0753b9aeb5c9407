"""Many facets over the same points: `bridges` in space, which Mortensen (2015) left open.

Of the points above a wrong plane, one is among the three that pin the right one (Clarkson 1995).
So each query is solved on a sample, and the violators are added, three times at most. The boxes
of one partition serve all the queries, to find them without looking at most of the points.
"""

from collections.abc import Iterator, Sequence
from math import isqrt
from random import Random
from typing import Any

from exacthull.reference.coordinates import Number, Point, Rows
from exacthull.reference.lp.constraints import Vertex, slack
from exacthull.reference.lp.facet import Solver, facets_by, lowest_plane, passing_over, separately
from exacthull.reference.lp.octants import Box, cut_into_octants
from exacthull.reference.lp.program import named_entries, read_pair

# With fewer, the partition and the rounds cost more tests than they save.
_LEAST_POINTS, _LEAST_QUERIES = 500, 8


def facets_above(points: Rows, queries: Any, *, seed: int = 0) -> list[tuple[int, ...]]:
    """`[facet_above(points, x, y) for x, y in queries]`, with the work shared between them.

    The partition takes expected O(n log n) time. A query then takes O(√n), and a test for each
    point in a box that one of its planes reaches.

    >>> pyramid = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (1, 1, 1)]
    >>> facets_above(pyramid, [(1, 0.5), (1, 1)])
    [(0, 1, 4), (4, 1, 2)]
    """
    entries = named_entries(queries, "queries")
    places = {name: read_pair(query, name) for name, query in entries.items()}
    return facets_by(_cheaper_way, points, places, seed)


def through_boxes(points: list[Point], queries: int, random: Random) -> Solver:
    """Solve on a sample, and correct the plane by the points that the boxes show to be above it."""
    root = cut_into_octants(points, isqrt(len(points)), random)

    def solve(places: Sequence[Point]) -> tuple[Vertex, list[Point]]:
        # With √n points in the sample, about 3√n are above its plane.
        sample = random.sample(points, isqrt(len(points)))
        while True:
            plane = lowest_plane(sample, places, random)
            reached = list(on_or_above(root, plane))
            violators = [point for point, gap in reached if gap < 0]
            if not violators:
                return plane, [point for point, _ in reached]
            sample += violators

    return solve


def on_or_above(box: Box, plane: Vertex) -> Iterator[tuple[Point, Number]]:
    """The points of a box that a plane does not clear, each with its slack.

    One test prunes a box: that of the upper corner towards which the plane falls.
    """
    x, y = (box.low[k] if (plane.far[k] or plane.near[k]) > 0 else box.high[k] for k in (0, 1))
    if slack(plane, passing_over((x, y, box.high[2]))) > 0:
        return
    if not box.octants:
        yield from ((p, gap) for p in box.points if (gap := slack(plane, passing_over(p))) <= 0)
    for octant in box.octants:
        yield from on_or_above(octant, plane)


def _cheaper_way(points: list[Point], queries: int, random: Random) -> Solver:
    pays = len(points) >= _LEAST_POINTS and queries >= _LEAST_QUERIES
    return (through_boxes if pays else separately)(points, queries, random)
