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

_CHUNK = 1 << 12
_MOST_PAIRS = 16 * _CHUNK  # Of a spot and a box.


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

    def lines(self, inner: Array) -> Array:
        """For each edge in the plane, (a, b, c): it is at least c − ax − by from a spot (x, y).

        That is the long side of its box that faces `inner`, though any side would be right.
        """
        leaves = np.flatnonzero(self.simplices >= 0)
        across = self.sides[leaves[self.simplices[leaves].argsort()] + len(self.simplices), 0]
        outwards = np.where(across[:, :2] @ inner < across[:, 2], 1, -1)
        lines: Array = across[:, :3] * outwards[:, None]
        lines[:, 2] -= across[:, 3]
        return lines

    def least_distances(self, spot: Array) -> Array:
        """For each simplex, no more than its distance from a spot."""
        leaves = np.flatnonzero(self.simplices >= 0)
        least = np.empty(len(leaves))
        least[self.simplices[leaves]] = self._least(leaves + len(self.simplices), spot[None])
        return least

    def may_be_near(self, spots: Array, reach: float) -> Array:
        """For each spot, False only if every simplex is more than `reach` away.

        Many spots go down the tree together, until they are near too many boxes to be worth it.
        """
        is_near = np.zeros(len(spots), np.bool_)
        for start in range(0, len(spots), _CHUNK):
            rows = np.arange(start, min(start + _CHUNK, len(spots)))
            nodes = np.ones_like(rows)
            while True:
                kept = self._least(nodes, spots.take(rows, axis=0)) <= reach
                rows, nodes = rows[kept], nodes[kept]
                if not 0 < len(rows) <= _MOST_PAIRS or nodes[0] >= len(self.simplices):
                    break
                rows, nodes = np.tile(rows, 2), np.concatenate([2 * nodes, 2 * nodes + 1])
            is_near[rows] = True
        return is_near

    @np.errstate(all="ignore")
    def _least(self, nodes: Array, spots: Array) -> Array:
        """No more than the distance of each spot from what its node holds. Overflow gives −∞."""
        sides = self.sides.take(nodes, axis=0)
        along = np.einsum("...ij,...j", sides[..., :-2], spots)
        beyond = np.maximum(abs(along - sides[..., -2]) - sides[..., -1], 0)
        lengths = np.sqrt(np.einsum("ij,ij->i", beyond, beyond))
        slack = SLACK * (1 + np.einsum("ij->i", abs(spots)))
        return np.where(lengths < np.inf, lengths - slack, -np.inf)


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
