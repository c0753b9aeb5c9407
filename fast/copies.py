"""Dropping later copies of points, in any number of dimensions.

No sieve can drop a copy of a vertex, and gridded or rounded data is full of them. Here a hash
table remembers one earlier row for each slot. A row is dropped only if it compares equal to that
one, so the lowest row of every point stays, and a collision costs only time.
"""

import numpy as np

from exacthull.fast.arrays import Array, Indices, plain
from exacthull.fast.floats import bits_of
from exacthull.fast.jit import kernel

_MOST_SLOT_BITS = 17
_SPREAD = np.uint64(0x5851F42D4C957F2D)


def without_copies(points: Array, start: int, stop: int) -> Indices:
    """The rows of a range of a user's array, ascending, but for most of the later copies."""
    slot_bits = min((stop - start).bit_length() + 2, _MOST_SLOT_BITS)
    earlier, rows = np.zeros(1 << slot_bits, np.uint32), np.empty(stop - start, np.uint32)
    count = _keep_new(plain(points[start:stop]), (0,) * points.shape[1], earlier, rows)
    return np.add(rows[:count], start, dtype=np.int64)


def share_of_copies(sample: Array) -> float:
    """About how many of the rows repeat an earlier one."""
    return 1 - len(without_copies(sample, 0, len(sample))) / len(sample)


@kernel
def _keep_new(points: Array, axes: tuple[int, ...], earlier: Array, rows: Array) -> int:
    """`axes` has an item for each column, so that the compiler knows how many there are."""
    count, last_slot = 0, np.uint64(len(earlier) - 1)
    for row in range(len(points)):
        mixed = np.uint64(0)
        for axis in range(len(axes)):
            bits = bits_of(points[np.uint64(row), axis])
            mixed = (mixed + (bits ^ bits >> np.uint64(32))) * _SPREAD
        slot = mixed >> np.uint64(64 - _MOST_SLOT_BITS) & last_slot
        is_new = row == 0  # The table starts out with this row in every slot.
        for axis in range(len(axes)):
            is_new |= points[np.uint64(row), axis] != points[earlier[slot], axis]
        if is_new:
            earlier[slot] = rows[np.uint64(count)] = row
            count += 1
    return count
