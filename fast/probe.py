"""A trial of numba, and of the private parts of it that `jit` and `cache` lean on."""

import numpy as np

from exacthull.fast.arrays import Array
from exacthull.fast.jit import inlined, kernel


def probe() -> None:
    """Raises, in whatever way numba does, unless a small kernel compiles or loads, and runs."""
    if _boxed_double(21).tolist() != [42]:
        raise RuntimeError("a compiled kernel gave a wrong result")


@kernel
def _boxed_double(number: int) -> Array:
    box = np.empty(1, np.int64)
    box[0] = _double(number)
    return box


@inlined
def _double(number: int) -> int:
    return 2 * number
