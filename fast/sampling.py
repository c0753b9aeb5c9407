"""A sample that sees all parts of the input, in any number of dimensions."""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.floats import empty_coordinates, widened
from exacthull.fast.jit import inlined, kernel


@kernel
def sample_of(points: Array, size: int) -> Array:
    """The widened coordinates of one row from each of `size` equal stretches of the input.

    The stretches serve sorted input. The row within each is scrambled, or a raster whose width
    divides the stretch would show a single column. With size = n, this is every row in order.
    """
    sample: Array = empty_coordinates(points, (size, points.shape[1]))
    stretch = len(points) / max(size, 1)
    for index in range(size):
        row = min(int(index * stretch) + int(_scrambled(index) * stretch), len(points) - 1)
        for axis in range(points.shape[1]):
            sample[index, axis] = widened(points[np.uint64(row), axis])
    return sample


@inlined
def _scrambled(index: int) -> float:
    """A number in [0, 1) that looks unrelated to its neighbours'."""
    bits = (index + 1) * 0x5851F42D4C957F2D
    bits = (bits ^ (bits >> 29)) * 0x2545F4914F6CDD1D
    return ((bits >> 32) & 0x7FFFFFFF) * 2.0**-31
