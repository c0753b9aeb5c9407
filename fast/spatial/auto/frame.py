"""A frame in which a convex solid looks round.

This is guesswork in plain floats. The sieve is right in any frame, and tight in a good one.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import kernel
from exacthull.fast.spatial.predicates import cross, dot, point_at


def fit_frame(corners: Array, triangles: Indices) -> tuple[Array, Array] | None:
    """(M, c) such that p ↦ M(p − c) gives the solid its centroid at 0 and equal second moments.

    The origin must be one of the corners. None where the solid is too thin for floats.
    """
    extents = np.abs(corners).max(axis=0)
    first, second = np.zeros(3), np.zeros((3, 3))
    weight = _add_moments(corners / extents, triangles, first, second)
    centroid = first / weight
    try:
        root = np.linalg.cholesky(second / weight - centroid[:, None] * centroid)
        return np.linalg.inv(root) / extents, centroid * extents
    except np.linalg.LinAlgError:
        return None


@kernel
def _add_moments(corners: Array, triangles: Indices, first: Array, second: Array) -> float:
    """Sum over the tetrahedra from the origin to each triangle, and return their weight."""
    total = 0.0
    for row in range(len(triangles)):
        a = point_at(corners, triangles[row, 0])
        b = point_at(corners, triangles[row, 1])
        c = point_at(corners, triangles[row, 2])
        weight, sums = (
            dot(a, cross(b, c)),
            (a[0] + b[0] + c[0], a[1] + b[1] + c[1], a[2] + b[2] + c[2]),
        )
        total += weight
        for i in range(3):
            first[i] += weight / 4 * sums[i]
            for j in range(3):
                products = a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + sums[i] * sums[j]
                second[i, j] += weight / 20 * products
    return total
