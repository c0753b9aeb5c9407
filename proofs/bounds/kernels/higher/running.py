"""What the claims here need to run the kernels uncompiled."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np

from exacthull.fast.measures import balls
from exacthull.proofs.bounds.kernels.plain import plain

SIZES = range(1, 13)  # The corners of a simplex. The search for the first one starts from 1.


def on_floats(kernel: Any, /, **stand_ins: Any) -> Callable[..., Any]:
    """As `plain`, for kernels that reach fine balls through the name of their module."""
    names = "between", "inverse", "minus", "plus", "sign", "times"
    fine = SimpleNamespace(**{name: plain(getattr(balls, name)) for name in names})
    return plain(kernel, balls=fine, **stand_ins)


def numpy_but(**changed: Any) -> SimpleNamespace:
    """A stand-in for numpy, with some of its names changed."""
    return SimpleNamespace(**vars(np) | changed)
