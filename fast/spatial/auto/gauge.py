"""Upper bounds on the gauge of a polytope: the factor by which it must grow to reach a point.

If u = αa + βb + γc for three of its corners, and no weight is negative, then the gauge of u is
at most α + β + γ. That holds for any three corners, so the triangles need not be a true hull.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import helper, inlined, kernel
from exacthull.fast.spatial.predicates import Point, cross, dot

_SLACK = 1e-6  # Widens a range of nodes that is only a guess.


def gauge_at_nodes(corners: Array, triangles: Indices, ruling: int) -> Array:
    """By side of the ruled unit cube, s and t. Infinite where a ray meets no triangle.

    The corners are whole numbers, so small that every determinant here is exact in floats.
    Each bound is then rounded twice.
    """
    nodes = np.full((6, ruling + 1, ruling + 1), np.inf)
    _draw_triangles(corners, triangles, nodes)
    return nodes


@kernel
def fit_cells(nodes: Array, factor: float, allowance: float, table: Array) -> None:
    """For each cell, (g₀, gₛ, gₜ) with g₀ + gₛs + gₜt ≥ factor·node at its four corners.

    g₀ is then raised by allowance·(|g₀| + |gₛ| + |gₜ|).
    """
    ruling, cell = nodes.shape[1] - 1, 0
    step = 2 / ruling
    for side in range(6):
        for i in range(ruling):
            for j in range(ruling):
                g00, g01 = nodes[side, i, j], nodes[side, i, j + 1]
                g10, g11 = nodes[side, i + 1, j], nodes[side, i + 1, j + 1]
                # The best-fitting plane misses each corner by a quarter of the twist.
                centre = (g00 + g01 + g10 + g11 + abs(g00 - g01 - g10 + g11)) / 4
                by_s = (g10 - g00 + g11 - g01) * (ruling / 4)
                by_t = (g01 - g00 + g11 - g10) * (ruling / 4)
                base = centre - by_s * ((i + 0.5) * step - 1) - by_t * ((j + 0.5) * step - 1)
                table[cell, 0] = factor * (base + allowance * (abs(base) + abs(by_s) + abs(by_t)))
                table[cell, 1], table[cell, 2] = factor * by_s, factor * by_t
                cell += 1


@kernel
def _draw_triangles(corners: Array, triangles: Indices, nodes: Array) -> None:
    for side in range(6):
        for row in range(len(triangles)):
            a = _facing(corners, triangles[row, 0], side)
            b = _facing(corners, triangles[row, 1], side)
            c = _facing(corners, triangles[row, 2], side)
            if not (_is_beside(a, b, c, 1) | _is_beside(a, b, c, 2)):
                _draw(a, b, c, nodes, side)


@inlined
def _facing(corners: Array, row: int, side: int) -> Point:
    """A corner as (w, s, t), where w grows towards the side."""
    axis = side // 2
    w = corners[row, axis]
    return -w if side % 2 else w, corners[row, (axis + 1) % 3], corners[row, (axis + 2) % 3]


@inlined
def _is_beside(a: Point, b: Point, c: Point, k: int) -> bool:
    beyond = (a[k] > a[0]) & (b[k] > b[0]) & (c[k] > c[0])
    return beyond | ((-a[k] > a[0]) & (-b[k] > b[0]) & (-c[k] > c[0]))


@helper
def _draw(a: Point, b: Point, c: Point, nodes: Array, side: int) -> None:
    """Bound the nodes whose rays meet a triangle, a line at a time, as a renderer would."""
    if side % 2:  # The view is a mirror image.
        a, b = b, a
    ruling = nodes.shape[1] - 1
    half, edges = ruling / 2, (cross(b, c), cross(c, a), cross(a, b))
    volume = dot(a, edges[0])
    if volume <= 0:
        return
    low, high = -1.0, 1.0
    if min(a[0], b[0], c[0]) > 0:
        s = a[1] / a[0], b[1] / b[0], c[1] / c[0]
        low, high = max(low, min(s[0], s[1], s[2])), min(high, max(s[0], s[1], s[2]))
    for i in range(int(low * half + half + (1 - _SLACK)), int(high * half + half + _SLACK) + 1):
        first, last = 0.0, float(ruling)
        for edge in edges:
            crossing = half - (edge[0] * half + edge[1] * (i - half)) / edge[2]
            first = crossing if (edge[2] > 0) & (crossing > first) else first
            last = crossing if (edge[2] < 0) & (crossing < last) else last
        for j in range(int(min(first, ruling) + (1 - _SLACK)), int(max(last, 0.0) + _SLACK) + 1):
            ray = float(ruling), 2.0 * i - ruling, 2.0 * j - ruling
            alpha, beta, gamma = dot(edges[0], ray), dot(edges[1], ray), dot(edges[2], ray)
            if (alpha >= 0) & (beta >= 0) & (gamma >= 0):
                nodes[side, i, j] = (alpha + beta + gamma) / volume / ruling
