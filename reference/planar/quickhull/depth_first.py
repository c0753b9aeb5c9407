"""Depth-first Quickhull (Magnusson and Amirell Eklöf 2023, §§4.1–4.3), and Introhull."""

from typing import Literal

from exacthull.reference import tally
from exacthull.reference.coordinates import Point
from exacthull.reference.options import Natural
from exacthull.reference.planar.monotone_chain import scan
from exacthull.reference.planar.quickhull.edge import Edge, RememberingEdge
from exacthull.reference.planar.quickhull.partitions import STRATEGIES, presorted, single_scan
from exacthull.reference.planar.quickhull.subproblem import (
    first_split,
    mark_interior,
    sort_along_edge,
    split,
    unmarked,
)


def quickhull(
    points: list[Point],
    *,
    partition: Literal["i", "ii", "iii", "iv"] = "iii",
    sort_depth: Natural | None = None,
    merged_tests: bool = False,
    mark: Literal["hull", "interior"] = "hull",
) -> list[Point]:
    """Replace an edge by two through the point farthest beyond it, until no edge sees a point.

    O(nd) for a depth d < h, and O(n) expected on points spread evenly over a convex region.

    At `sort_depth` a subproblem is sorted, and from there on partitioned by strategy iv; that
    strategy by itself sorts at depth 0. With `merged_tests` the partition also finds the next
    apexes. `mark` chooses between listing the vertices and striking out the other points.
    """
    if partition == "iv":
        sort_depth = 0
    listed = []
    stack = first_split(points, RememberingEdge if merged_tests else Edge)[::-1]
    while stack:
        problem = stack.pop()
        if problem.span:
            if problem.depth == sort_depth:
                sort_along_edge(points, problem)
            is_sorted = sort_depth is not None and problem.depth >= sort_depth
            halves = split(points, problem, presorted if is_sorted else STRATEGIES[partition])
            if mark == "interior":
                mark_interior(points, problem, halves)
            stack += reversed(halves)
        elif mark == "hull":
            listed.append(problem.edge.start)
    return listed if mark == "hull" else unmarked(points)


def introhull(points: list[Point], *, depth_limit: Natural | None = None) -> list[Point]:
    """Quickhull that sorts and scans any subproblem at `depth_limit`, by default ⌈log n⌉.

    A level costs O(n), and so the worst case is O(n log n), as in Introsort.
    """
    if depth_limit is None:
        depth_limit = (len(points) - 1).bit_length()
    hull = []
    stack = first_split(points)[::-1]
    while stack:
        edge, span, depth = problem = stack.pop()
        if not span:
            hull.append(edge.start)
        elif depth < depth_limit:
            stack += reversed(split(points, problem, single_scan))
        else:
            tally.reached(depth, len(span))
            hull += scan([edge.start, *sort_along_edge(points, problem), edge.end])[:-1]
    return hull
