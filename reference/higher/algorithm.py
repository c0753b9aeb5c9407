"""What surrounds Quickhull in any dimension: input handling, flat input and the final order."""

import sys
from collections import defaultdict
from collections.abc import Generator, Iterable, Sequence
from typing import NamedTuple

from exacthull.reference.coordinates import Rows, as_rows
from exacthull.reference.higher.faces import Corners, not_extreme, require_within, triangulated
from exacthull.reference.higher.linear import Vector, homogeneous, projected
from exacthull.reference.higher.quickhull import Quickhull, Simplex, spanning


class Polytope(NamedTuple):
    """A hull in rows of the input. Everything ascends, or is sorted.

    A flat hull is described in its own dimension, as it is seen on its `axes`: a polygon's facets
    are its edges, wherever it lies. `simplices` has a list for each facet.
    """

    axes: list[int]
    vertices: list[int]
    facets: list[list[int]]
    simplices: list[list[Corners]]


def polytope(points: Rows) -> Polytope:
    """The hull of points with any number of coordinates.

    >>> polytope([(0, 0, 0, 0), (2, 0, 2, 0), (1, 0, 1, 0), (0, 0, 0, 2)])[:3]
    ([0, 3], [0, 1, 3], [[0, 1], [0, 3], [1, 3]])
    """
    growth = growing(points, sys.maxsize)
    try:
        while True:
            next(growth)
    except StopIteration as end:
        found: Polytope = end.value
        return found


def growing(points: Rows, limit: int) -> Generator[tuple[int, int], None, Polytope]:
    """The same in steps, as `Quickhull.insertions`, and refused beyond so many simplices."""
    lowest: dict[Vector, int] = {}
    for row, point in enumerate(homogeneous(as_rows(points))):
        lowest.setdefault(point, row)
    distinct, rows = list(lowest), list(lowest.values())
    corners, axes = spanning(distinct)
    if not axes:
        return Polytope([], rows, [], [])
    hull = Quickhull(projected(distinct, axes), corners)
    for step in hull.insertions():
        require_within(limit, len(hull.simplices))
        yield step
    return _canonical(hull.simplices, rows, axes, limit)


def _canonical(
    simplices: Iterable[Simplex], rows: Sequence[int], axes: list[int], limit: int
) -> Polytope:
    """Simplices in one plane make a facet."""
    members: dict[Vector, set[int]] = defaultdict(set)
    neighbours: dict[Vector, list[Vector]] = defaultdict(list)
    for simplex in simplices:
        members[simplex.plane].update(rows[corner] for corner in simplex.across)
        neighbours[simplex.plane] += [other.plane for other in simplex.across.values()]
    inner = not_extreme(map(frozenset, members.values()))
    facets = {plane: frozenset(own - inner) for plane, own in members.items()}
    found = triangulated(facets, neighbours, len(axes), limit)
    vertices = sorted({row for facet in facets.values() for row in facet})
    return Polytope(axes, vertices, [facet for facet, _ in found], [own for _, own in found])
