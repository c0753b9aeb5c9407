"""A tree of turned boxes about the simplices of a boundary (Gottschalk, Lin and Manocha 1996).

A box lies along its piece of the boundary, so its thickness falls as the square of its size. A
search then meets about log h of them, unless much of the boundary is equally near.

Any axes would be right, if they are orthonormal to well within SLACK. With the roundings of the
point q, of the corners and of the products, a box's distance then errs by under SLACK·(1 + Σ|q|).
"""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.screen.frame import SLACK


class Boxes(NamedTuple):
    """Node 1 is the root, and node i has the children 2i and 2i + 1. The last half are leaves."""

    sides: Array  # For each node and each of its axes: the direction, the middle, half the extent.
    simplices: Indices  # For each leaf, its simplex; or -1, if it is empty.

    @classmethod
    @np.errstate(under="ignore")
    def around(cls, corners: Array) -> "Boxes":
        """For an array of shape (simplices, corners, d), within ±1."""
        count, _, width = corners.shape
        depth, order = (count - 1).bit_length(), np.arange(count)
        sides = np.zeros((2 << depth, width, width + 2))
        for level in range(depth + 1):
            borders = np.arange((1 << level) + 1) * count >> level
            starts, sizes = borders[:-1], np.diff(borders)
            node, own = np.repeat(np.arange(len(starts)), sizes), corners[order]
            axes = _principal_axes(own, starts, sizes, node)
            turned = own @ axes[node].swapaxes(1, 2)
            low, high = (
                np.minimum.reduceat(turned.min(axis=1), starts),
                np.maximum.reduceat(turned.max(axis=1), starts),
            )
            sides[1 << level : 2 << level] = np.dstack([axes, (low + high) / 2, (high - low) / 2])
            centres = turned.sum(axis=1)
            spreads = np.maximum.reduceat(centres, starts) - np.minimum.reduceat(centres, starts)
            order = order[
                np.lexsort((centres[np.arange(count), spreads.argmax(axis=1)[node]], node))
            ]
        return cls(sides, np.where(sizes > 0, order[starts], -1))

    def least_distances(self, point: Array) -> Array:
        """For each simplex, no more than its distance from a point; or NaN."""
        leaves = self.sides[len(self.simplices) :][self.simplices >= 0]
        least = np.empty(len(leaves))
        with np.errstate(all="ignore"):
            beyond = np.maximum(
                abs(leaves[..., :-2] @ point - leaves[..., -2]) - leaves[..., -1], 0
            )
            least[self.simplices[self.simplices >= 0]] = np.hypot.reduce(beyond, axis=1) - slack(
                abs(point).sum()
            )
        return least


def slack(size: float) -> float:
    """For a point with this sum of magnitudes."""
    return SLACK * (1 + size)


def _principal_axes(corners: Array, starts: Indices, sizes: Indices, node: Indices) -> Array:
    """As rows. Where LAPACK's are not orthonormal enough, the coordinate axes stand in."""
    means = np.add.reduceat(corners.mean(axis=1), starts) / np.maximum(sizes, 1)[:, None]
    offsets = corners - means[node, None]
    axes = np.linalg.eigh(np.add.reduceat(offsets.swapaxes(1, 2) @ offsets, starts))[1].swapaxes(
        1, 2
    )
    identity = np.eye(corners.shape[2])
    is_sound = abs(axes @ axes.swapaxes(1, 2) - identity).max(axis=(1, 2)) <= SLACK / 64
    return np.where(is_sound[:, None, None], axes, identity)
