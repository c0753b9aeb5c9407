"""Gift wrapping (Jarvis 1973)."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.parallel.shares import SOLO
from exacthull.fast.planar.records import point_at
from exacthull.fast.planar.steps import better_hull_point


def jarvis(points: Array, threads: int | None) -> Indices:
    """From the smallest point, step to the point that has all others on its left, until back."""
    hull = [int(extremes(points, 2, SOLO)[0, 2])]
    while (vertex := _next_vertex(points, hull[-1])) != hull[0]:
        hull.append(vertex)
    return np.array(hull, np.int64)


@kernel
def _next_vertex(points: Array, vertex: int) -> int:
    """Of equal points the first that is met stays best, and that is the lowest row."""
    origin = best = point_at(points, vertex)
    for row in range(len(points)):
        rival = point_at(points, row)
        if better_hull_point(origin, best, rival):
            best, vertex = rival, row
    return vertex
