"""The diameter, and the smallest rectangle."""

import math
from collections.abc import Iterable
from itertools import combinations_with_replacement

import numpy as np

from exacthull._routing import kits, prices
from exacthull._routing.choice import compiles, is_ready, screens
from exacthull._routing.exact import Exact
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, plain_floats
from exacthull.reference import shape
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.rounding import root, rounded


def diameter(hull: Exact, rows: list[int]) -> tuple[float, list[int]]:
    """The greatest distance between two vertices, and the lowest rows that are so far apart."""
    from exacthull.fast.screen.pairs import far_pairs

    if not rows:
        return 0.0, []
    pairs: Iterable[tuple[int, int]]
    if hull.facets and len(hull.vertices[0]) == 2:
        pairs = shape.antipodal_pairs(hull.vertices)
    elif screens(len(rows) ** 2 // 2):
        pairs = far_pairs(hull.vertices)
    else:
        pairs = combinations_with_replacement(range(len(rows)), 2)
    square, pair = shape.farthest_of(hull.vertices, rows, pairs)
    return root(square, hull.scale), pair


def rectangle(ring: Array) -> tuple[Array, float, tuple[int, ...]]:
    """For two or more extreme points: the corners, the area, and the calipers."""
    floats = plain_floats(ring) if len(ring) > 2 else None
    if floats is not None and (
        is_ready(kits.RECTANGLES) or compiles(kits.RECTANGLES, prices.rectangle(len(ring)))
    ):
        corners = np.empty((4, 2))
        found = kernels.smallest_rectangle(floats, corners)
        if not math.isnan(found[0]):
            return corners, found[0], found[1:]
    exact, scale = scaled_points(ring, 2)
    support = shape.smallest_rectangle(exact) if len(ring) > 2 else shape.Support(0, 1, 1, 0)
    points, area = shape.rectangle_on(exact, support)
    return (
        np.array([[rounded(x, scale) for x in point] for point in points]),
        rounded(area, scale**2),
        support,
    )
