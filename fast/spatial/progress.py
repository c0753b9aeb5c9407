"""How far Quickhull has come: all that must outlast a return to Python."""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.jit import driver

# Why it returned.
DONE, PAUSED, OUT_OF_BLOCKS, OUT_OF_FACES, OVER_BUDGET = range(5)
# The entries of `State.counts`. It owns the faces from FIRST to LIMIT, and has used those to FACES.
VERTICES, FIRST, FACES, LIMIT, RECYCLED, URGENT, CURSOR, SWEEP_END, LAST_MARK, WORK = range(10)

_ENTRIES = 32  # Those of two threads then share no cache line.
_URGENT_CAPACITY = 1 << 12


class State(NamedTuple):
    """One for each thread."""

    counts: Array
    recycled: Array  # a stack of deleted faces
    urgent: Array  # a stack of faces to take before the sweep goes on
    order: Array  # the rows in the order of their insertion; empty for "farthest first"


@driver
def empty_state(faces: int, order: Indices) -> State:
    """With room for so many faces."""
    counts = np.zeros(_ENTRIES, np.int64)
    counts[LIMIT] = faces
    urgent = np.empty(min(faces, _URGENT_CAPACITY), np.uint32)
    return State(counts, np.empty(faces, np.uint32), urgent, order)
