"""A sample that sees all parts of the input, in any number of dimensions."""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.floats import difference, empty_coordinates, widened
from exacthull.fast.jit import inlined, kernel
from exacthull.fast.memory import prefetch

_LOOK_AHEAD = 32
_BULK_REACH = 16


@kernel
def sample_of(points: Array, size: int) -> Array:
    """The widened coordinates of one row from each of `size` equal stretches of the input.

    The stretches serve sorted input. The row within each is scrambled, or a raster whose width
    divides the stretch would show a single column. With size = n, this is every row in order.
    """
    sample: Array = empty_coordinates(points, (size, points.shape[1]))
    stretch = len(points) / max(size, 1)
    for index in range(size):
        row = min(_row(index, stretch), len(points) - 1)
        prefetch(points, _row(index + _LOOK_AHEAD, stretch), 0)
        for axis in range(points.shape[1]):
            sample[index, axis] = widened(points[np.uint64(row), axis])
    return sample


def bulk_of(sample: Array) -> Array:
    """The cluster about a finite sample's median, without far outliers and far clusters."""
    middle = np.argpartition(sample[:, 0], len(sample) // 2)[len(sample) // 2]
    with np.errstate(all="ignore"):
        distances = np.abs(np.subtract(sample.T, sample[[middle]].T, dtype=float, order="C")).max(0)
        quartile = np.partition(distances, len(sample) // 4)[len(sample) // 4]
        return sample.compress(distances <= _BULK_REACH * quartile, axis=0)


def offsets_from_first(points: Array) -> Array:
    """Widened coordinates less those of the first row, each rounded once."""
    offsets = np.empty(points.shape)
    _subtract_first(points, offsets)
    return offsets


@kernel
def _subtract_first(points: Array, offsets: Array) -> None:
    for row in range(len(points)):
        for axis in range(points.shape[1]):
            offsets[row, axis] = difference(points[row, axis], points[0, axis])


@inlined
def _row(index: int, stretch: float) -> int:
    bits = (index + 1) * 0x5851F42D4C957F2D
    bits = (bits ^ (bits >> 29)) * 0x2545F4914F6CDD1D
    return int(index * stretch) + int(((bits >> 32) & 0x7FFFFFFF) * 2.0**-31 * stretch)
