"""Divide and conquer by halving, without recursion.

The results of the calls that have returned lie one after another in a work array, up to `top`.
A *plan* tells a kernel what to do next: solve a small range of the input onto the top, or join
the last two results. It is an array, so a kernel can return for Ctrl-C and be called again.
Its row 0 holds the height of a stack, and the other rows are its entries:

    (low, high, first)          a second half, whose first half's result starts at `first`
    (first, second, _JOIN)      two results to join, by where they start
"""

from collections.abc import Callable

import numpy as np

from exacthull.fast.arrays import Indices
from exacthull.fast.jit import inlined
from exacthull.fast.planar.records import load, store
from exacthull.fast.tuning import PlanarTuning

_WHOLE, _JOIN = -1, -2


def by_halving(size: int, advance: Callable[[Indices, int, int], int]) -> int:
    """The size of the final result. `advance(plan, top, steps)` returns the new top."""
    plan = np.zeros((size.bit_length() + 2, 3), np.int64)  # One entry for each level at most.
    plan[0, 0], plan[1] = 1, (0, size, _WHOLE)
    top = 0
    while plan[0, 0]:
        top = advance(plan, top, PlanarTuning.task_rows)
    return top


@inlined
def is_done(plan: Indices) -> bool:
    """Whether no step is left."""
    return plan[0, 0] == 0  # type: ignore[no-any-return]


@inlined
def next_step(plan: Indices, top: int, small: int) -> tuple[bool, int, int]:
    """(True, first, second) to join two results, or (False, low, high) to solve a small range."""
    height = plan[0, 0]
    low, high, first = load(plan, height)
    if first < 0:
        height -= 1
    else:
        store(plan, height, (first, top, _JOIN))
    while first != _JOIN and high - low > small:
        middle = (low + high + 1) // 2
        height += 1
        store(plan, height, (middle, high, top))
        high = middle
    plan[0, 0] = height
    return first == _JOIN, low, high
