"""Exact polygons and polytopes, against which a built sieve is certified."""

from fractions import Fraction
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.screen.enclosure import enclosure
from exacthull.proofs.claims import require
from exacthull.reference.coordinates import scaled_points


class Solid:
    """The hull of rational points, as the planes n·x ≤ h of its faces, with Σ|n| = 1.

    So h − n·x is the half-width of the largest cube about x that is below the plane.
    """

    def __init__(self, corners: Array) -> None:
        points, scale = scaled_points(corners.tolist(), corners.shape[1])
        _, planes = enclosure(sorted(set(points)))
        require(planes, "a sieve is built on a flat solid")
        rows = [(*normal, Fraction(-offset, scale)) for normal, offset in planes]
        table = np.array([*{_over_length(row) for row in rows}], object)
        self.normals, self.heights = table[:, :-1], table[:, -1]
        require((corners @ self.normals.T <= self.heights).all(), "the hull misses a corner")

    def clearance(self, points: Any) -> Fraction:
        """The half-width of the largest cube that is inside about each of some points."""
        least: Fraction = (self.heights - np.array(points, object) @ self.normals.T).min()
        return least

    def gauge(self, point: Any) -> Fraction:
        """The factor by which it must grow about the origin, which it holds, to reach a point."""
        factor: Fraction = (self.normals @ point / self.heights).max()
        return factor


def _over_length(row: tuple[Any, ...]) -> tuple[Fraction, ...]:
    length = sum(map(abs, row[:-1]))
    return tuple(Fraction(part, length) for part in row)
