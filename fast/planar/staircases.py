"""The floor and the roof that vertical slabs give each other (Gamby and Katajainen 2019, §2).

If slabs on both sides of a point reach at least as high as it does, and on both sides at least as
low, it is no vertex. A point's slab may be computed in floats, so long as it never falls as x
grows: a point of an earlier slab is then strictly to the left, and all else is a comparison.

A table has a row for each slab: its own least and greatest y, then its floor and its roof.
"""

from typing import Any

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import inlined


@inlined
def clear(table: Array, lowest: Any, highest: Any) -> None:
    """Empty the slabs. No y may be beyond `lowest` and `highest`."""
    for slab in range(len(table)):
        table[slab, 0], table[slab, 1] = highest, lowest


@inlined
def include(table: Array, slab: np.uint64, y: Any) -> None:
    """Put a point in a slab."""
    bottom, top = table[slab, 0], table[slab, 1]
    table[slab, 0], table[slab, 1] = (y if y < bottom else bottom), (y if y > top else top)


@inlined
def raise_staircases(table: Array, lowest: Any, highest: Any) -> None:
    """Fill in the floors and roofs. The outermost slabs get a floor above their roof."""
    floor, roof = highest, lowest
    for slab in range(len(table)):
        table[slab, 2], table[slab, 3] = floor, roof
        floor, roof = min(floor, table[slab, 0]), max(roof, table[slab, 1])
    floor, roof = highest, lowest
    for slab in range(len(table) - 1, -1, -1):
        table[slab, 2], table[slab, 3] = max(table[slab, 2], floor), min(table[slab, 3], roof)
        floor, roof = min(floor, table[slab, 0]), max(roof, table[slab, 1])


@inlined
def is_outside(table: Array, slab: np.uint64, y: Any) -> bool:
    """Whether a point is under its slab's floor or over its roof, and so may be a vertex."""
    return (y < table[slab, 2]) | (y > table[slab, 3])  # type: ignore[no-any-return]
