"""Directions, told apart by where they leave a cube whose sides are ruled into cells.

On side 2i of the cube, axis i is 1 and the next two are s and t. On side 2i + 1 it is -1.
All is in single precision, even the numbers of the cells, so that a loop vectorises widely.
"""

import numpy as np
from numpy import float32

from exacthull.fast.jit import inlined

FINEST_RULING = 1024  # float32 holds the number of every cell.

_ZERO, _HALF, _ONE = float32(0), float32(0.5), float32(1)


@inlined
def onto_cube(
    x: float32, y: float32, z: float32, ruling: int
) -> tuple[np.int32, float32, float32, float32]:
    """Where a vector's ray leaves the unit cube: the cell, s and t; and 1 over its maximum norm.

    The cell is in range whatever the vector is, even NaN.
    """
    side, w, s, t = _ZERO, x, y, z
    if abs(y) > abs(w):
        side, w, s, t = float32(2), y, z, x
    if abs(z) > abs(w):
        side, w, s, t = float32(4), z, x, y
    side += _ONE if w < _ZERO else _ZERO
    scale, strips = _ONE / abs(w), float32(ruling)
    s, t = s * scale, t * scale
    cell = (side * strips + _strip_of(s, strips)) * strips + _strip_of(t, strips)
    return np.int32(cell), s, t, scale


@inlined
def _strip_of(s: float32, strips: float32) -> float32:
    half, last = strips * _HALF, strips - _ONE
    strip: float32 = np.floor(s * half + half)
    strip = strip if strip > _ZERO else _ZERO
    return strip if strip < last else last
