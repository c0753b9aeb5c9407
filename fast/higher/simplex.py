"""The first simplex, and with it the dimension of the points."""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.higher.mesh import FIRST, MARK, NEW, NONE
from exacthull.fast.higher.planes import NORMAL, Cloud, fill_planes, height_over, padded, side
from exacthull.fast.jit import helper, routine


@routine
def spanning(cloud: Cloud, table: Array, scratch: Indices) -> tuple[Array, Indices]:
    """As in the reference, with the last corner below the others. Each is its lowest copy.

    The cloud's axes are moved, so that those that were found come first.
    """
    count, width = cloud.points.shape
    corners, axes = np.zeros(width + 1, np.int32), np.empty(width, np.int64)
    planes, only = np.empty((1, NORMAL + padded(width) + width)), np.zeros(1, np.int32)
    plane, rank, sign = planes[0], 0, -1
    for axis in range(width):
        cloud.scales[rank], cloud.quanta[rank] = cloud.scales[axis], cloud.quanta[axis]
        for row in range(count if rank < axis else 0):
            cloud.points[row, rank] = cloud.points[row, axis]
            cloud.scaled[row, rank] = cloud.scaled[row, axis]
        base = corners[: rank + 1]
        fill_planes(cloud, base.reshape(1, len(base)), only, len(base), table, scratch, planes)
        best, farthest = 0, 0.0
        for row in range(count):
            height = abs(height_over(cloud.scaled, base, plane, row)[0])
            best, farthest = (row, height) if height > farthest else (best, farthest)
        for attempt in range(-1, count):  # If the floats' choice is on the plane, any that is not.
            row = best if attempt < 0 else attempt
            found = side(cloud, base, plane, row)
            if found != 0:
                corners[rank + 1], axes[rank], sign = row, axis, found
                rank += 1
                break
    if sign > 0:
        corners[0], corners[1] = corners[1], corners[0]
    return corners[: rank + 1], axes[:rank]


@helper
def lay_simplex(corners: Array, mesh: Array) -> None:
    """Its sides, as the first rows of a mesh, for two or more dimensions. Side i lacks corner i."""
    size = len(corners) - 1
    for lacking in range(size + 1):
        for place in range(size):
            # The last corner takes the place of the one that is lacking, and that turns the side.
            source = 1 - place if place < 2 and lacking < size else place
            source = size if source == lacking else source
            mesh[lacking, place], mesh[lacking, size + place] = corners[source], source
        mesh[lacking, FIRST], mesh[lacking, MARK] = NONE, NEW
