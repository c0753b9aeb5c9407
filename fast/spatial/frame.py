"""A frame in which a convex solid looks round.

This is guesswork in plain floats. The sieve is right in any frame, and tight in a good one.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices


def fit_frame(corners: Array, triangles: Indices) -> tuple[Array, Array] | None:
    """(M, c) such that p ↦ M(p − c) gives the solid its centroid at 0 and equal second moments.

    The origin must be one of the corners. None where the solid is too thin for floats.
    """
    extents = np.abs(corners).max(axis=0)
    tetrahedra = (corners / extents)[triangles]  # Each with the origin.
    a, b, c = tetrahedra[:, 0], tetrahedra[:, 1], tetrahedra[:, 2]
    weights = (a * np.cross(b, c)).sum(axis=1)
    weights /= weights.sum()
    sums = a + b + c
    centroid = weights @ sums / 4
    moments = sum((weights * part.T) @ part for part in (a, b, c, sums)) / 20
    try:
        whitening = np.linalg.inv(np.linalg.cholesky(moments - np.outer(centroid, centroid)))
    except np.linalg.LinAlgError:
        return None
    return _upright(tetrahedra @ whitening.T) @ whitening / extents, centroid * extents


def _upright(triangles: Array) -> Array:
    """A rotation that sets large facets square to the axes, so that a box becomes a cube."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    axes = []
    for _ in range(3):
        lengths = np.square(normals).sum(axis=1)
        axes.append(normals[lengths.argmax()] / np.sqrt(lengths.max()))
        normals = normals - np.outer(normals @ axes[-1], axes[-1])
    return np.array(axes)
