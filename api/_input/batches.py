"""Several sets of points that come without labels."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from exacthull._input import bare_point, read_points
from exacthull._input.arrays import concatenated
from exacthull._input.tables import as_numpy, is_masked
from exacthull.fast.arrays import Array, Indices, require_finite
from exacthull.reference.coordinates import checked_width
from exacthull.reference.errors import InputError

_EXPECTED = "expected a label for each point, got NoneType; only a batch, (k, n, d), needs none"


def read_batch(batch: Any, width: int | None) -> tuple[Array, Indices]:
    """The finite points of a (k, n, d) array or a sequence of sets, and the size of each set."""
    if hasattr(batch, "__array__"):
        batch = as_numpy(batch)
        if batch.ndim == 3 and batch.dtype.kind in "fiu" and not is_masked(batch):
            count, size, columns = batch.shape
            points = np.asarray(batch).reshape(count * size, columns)
            with suppress(InputError):  # The loop below names the set.
                width = checked_width(size, columns, width)
                require_finite(points)
                return points, np.full(count, size)
    is_flat = (
        isinstance(batch, np.ndarray)
        and batch.ndim < 3
        and (batch.dtype != object or batch.ndim != 1)
    )
    if is_flat or isinstance(batch, str | Mapping) or not isinstance(batch, Iterable):
        raise InputError(_EXPECTED)
    sets: list[Array] = []
    for number, given in enumerate(batch):
        if bare_point(given) is not None:
            raise InputError(_EXPECTED)
        try:
            sets.append(read_points(given, width))
            require_finite(sets[-1])
        except InputError as error:
            raise InputError(f"set {number}, {error}") from None
        width = sets[-1].shape[1] if len(sets[-1]) else width
    return concatenated(sets or [np.empty((0, width or 2))]), np.array(
        list(map(len, sets)), np.int64
    )
