"""Layouts: functions that copy an array to the same values, laid out otherwise in memory."""

from collections.abc import Callable, Mapping
from types import MappingProxyType

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.proofs.strategies.numbers import limits


def plain(points: Array) -> Array:
    """Row after row."""
    return np.array(points, order="C")


def fortran(points: Array) -> Array:
    """Column after column."""
    return np.array(points, order="F")


def strided(points: Array) -> Array:
    """A view into a larger array, whose other entries would spoil any hull that read them."""
    rows, columns = points.shape
    around = np.full((2 * rows + 1, 2 * columns + 1), limits(points.dtype)[1], points.dtype)
    around[1::2, 1::2] = points
    return around[1::2, 1::2]


def backwards(points: Array) -> Array:
    """With negative strides."""
    return plain(points[::-1, ::-1])[::-1, ::-1]


def read_only(points: Array) -> Array:
    """Locked against writing, as a memory map may be."""
    locked = plain(points)
    locked.setflags(write=False)
    return locked


def byte_swapped(points: Array) -> Array:
    """In the other byte order."""
    return points.astype(points.dtype.newbyteorder(), order="C")


def unaligned(points: Array) -> Array:
    """At an odd address, as in a packed record."""
    odd = np.empty(points.nbytes + 1, np.uint8)[1:].view(points.dtype).reshape(points.shape)
    odd[:] = points
    return odd


LAYOUTS: Mapping[str, Callable[[Array], Array]] = MappingProxyType(
    {
        layout.__name__: layout
        for layout in (plain, fortran, strided, backwards, read_only, byte_swapped, unaligned)
    }
)
