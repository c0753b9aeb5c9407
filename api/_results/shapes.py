"""The smaller results: a rectangle and a ball."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from exacthull._results.caching import cached_property
from exacthull._routing import sizes
from exacthull._routing.exact import Exact
from exacthull.fast.arrays import Array, Indices
from exacthull.reference import shape
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.rounding import root, rounded


class Rectangle:
    """`corners` run counter-clockwise, and they and `area` are the exact values rounded once."""

    corners: NDArray[np.float64]
    area: float

    def __init__(self, ring: Array) -> None:
        self._ring = ring
        if len(ring) > 1:
            self.corners, self.area, self._support = sizes.rectangle(ring)
        else:
            points, scale = scaled_points(ring, 2)
            self.corners = np.array(
                [rounded(x, scale) for point in points * 4 for x in point]
            ).reshape(-1, 2)
            self.area = 0.0

    @cached_property
    def exact_area(self) -> Fraction:
        """The area, without any rounding."""
        if len(self._ring) < 3:
            return Fraction(0)
        ring, scale = scaled_points(self._ring, 2)
        return shape.rectangle_on(ring, shape.Support(*self._support))[1] / scale**2

    def __repr__(self) -> str:
        return f"<Rectangle: area {self.area!r}>"


class Ball(NamedTuple):
    """The centre and the radius, each rounded once; and the rows of all the vertices on it."""

    center: NDArray[np.float64]
    radius: float
    rows: Indices


def smallest_ball(hull: Exact, rows: Indices, width: int) -> Ball:
    """For no points, the centre is NaN."""
    if not hull.vertices:
        return Ball(np.full(width, np.nan), 0.0, rows.copy())
    sphere = point, offset, denominator = shape.smallest_ball(hull.vertices)
    unit = denominator * hull.scale
    centre = [
        rounded(at * denominator + part, unit) for at, part in zip(point, offset, strict=True)
    ]
    is_on = [sphere.power(vertex) == 0 for vertex in hull.vertices]
    return Ball(
        np.array(centre), root(sum(part * part for part in offset), unit), np.sort(rows[is_on])
    )
