"""Directions, told apart by where they leave a cube whose sides are ruled into cells.

On side 2i of the cube, axis i is 1 and the next two are s and t. On side 2i + 1 it is -1.
Sides and cells are numbered in floats, so that a loop over many directions vectorises.
"""

import numpy as np

from exacthull.fast.floats import SMALLEST_NORMAL
from exacthull.fast.jit import inlined
from exacthull.fast.spatial.predicates import Point


@inlined
def onto_cube(u: Point) -> tuple[float, float, float, float]:
    """Where the ray to u leaves the unit cube: the side, s and t; and 1/w, where w = |u|."""
    side, w, s, t = 0.0, u[0], u[1], u[2]
    if abs(u[1]) > abs(w):
        side, w, s, t = 2.0, u[1], u[2], u[0]
    if abs(u[2]) > abs(w):
        side, w, s, t = 4.0, u[2], u[0], u[1]
    scale = 1 / (abs(w) + SMALLEST_NORMAL)
    return side + (w < 0), s * scale, t * scale, scale


@inlined
def cell_of(side: float, s: float, t: float, ruling: int) -> float:
    """The number of a cell of the ruled cube. It is in range whatever s and t are, even NaN."""
    i, j = np.floor((s + 1) * (ruling / 2)), np.floor((t + 1) * (ruling / 2))
    i, j = min(i if i > 0 else 0.0, ruling - 1.0), min(j if j > 0 else 0.0, ruling - 1.0)
    return float((side * ruling + i) * ruling + j)
