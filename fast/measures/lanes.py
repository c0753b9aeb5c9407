"""A scratch table with a column for each edge, triangle or point of a block.

Ball arithmetic has no branches, so a loop over the columns runs on vectors. The table is flat,
and its rows are at fixed places, so that LLVM can see that they do not overlap.
"""

from typing import TypeAlias

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import inlined

# A size and a boundary; how many planes hold a NaN; and the least of a normal's parts but for 0.
Estimates: TypeAlias = tuple[float, float, int, float]

LANES = 64
ROWS = 20
_VECTOR = 8


@inlined
def at(row: int, lane: int) -> np.uint64:
    """Where a cell is."""
    return np.uint64(row * LANES + lane)


@inlined
def whole_vectors(count: int) -> int:
    """So many columns, rounded up. What the spare ones hold is computed with, and never read."""
    return min((count + _VECTOR - 1) & -_VECTOR, LANES)


@inlined
def triple_at(table: Array, row: int, lane: int) -> tuple[float, float, float]:
    """Three rows: a ball, or a point in space."""
    return table[at(row, lane)], table[at(row + 1, lane)], table[at(row + 2, lane)]


@inlined
def put(table: Array, row: int, lane: int, values: tuple[float, float, float]) -> None:
    """Write three rows."""
    table[at(row, lane)], table[at(row + 1, lane)], table[at(row + 2, lane)] = values


@inlined
def least_but_zero(least: float, part: float) -> float:
    """The running minimum of the magnitudes that are not 0."""
    return abs(part) if (abs(part) < least) & (part != 0) else least
