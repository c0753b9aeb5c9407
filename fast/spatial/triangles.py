"""A surface's triangles, and their neighbours, in linear time."""

import numpy as np

from exacthull.fast.arrays import Indices
from exacthull.fast.jit import kernel


@kernel
def fans(starts: Indices, corners: Indices) -> Indices:
    """Each facet as a fan from its first corner."""
    triangles = np.empty((len(corners) - 2 * (len(starts) - 1), 3), np.int64)
    for facet in range(len(starts) - 1):
        for second in range(starts[facet] + 1, starts[facet + 1] - 1):
            row = second - 2 * facet - 1
            triangles[row, 0] = corners[starts[facet]]
            triangles[row, 1], triangles[row, 2] = corners[second], corners[second + 1]
    return triangles


@kernel
def neighbours(triangles: Indices, vertex_count: int) -> Indices:
    """For each corner of each triangle of a closed mesh, the triangle opposite it.

    At a vertex, each triangle has an edge that leaves and one that arrives. The edge that leaves
    for some other vertex and the one that arrives from it are the two sides of one.
    """
    latest, leaving = np.empty(vertex_count, np.int64), np.empty(vertex_count, np.int64)
    earlier, opposite = (
        np.empty(3 * len(triangles), np.int64),
        np.empty((len(triangles), 3), np.int64),
    )
    for vertex in range(vertex_count):
        latest[vertex] = -1
    for corner in range(len(earlier)):  # The corners at each vertex, as a linked list.
        vertex = triangles[corner // 3, corner % 3]
        earlier[corner], latest[vertex] = latest[vertex], corner
    for vertex in range(vertex_count):
        for is_second_lap in False, True:
            corner = latest[vertex]
            while corner >= 0:
                triangle, after, before = corner // 3, (corner + 1) % 3, (corner + 2) % 3
                if is_second_lap:
                    opposite[triangle, after] = leaving[triangles[triangle, before]]
                else:
                    leaving[triangles[triangle, after]] = triangle
                corner = earlier[corner]
    return opposite
