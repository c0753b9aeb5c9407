"""The Python face of the compiled bridge finders. numba is imported when one first runs."""

import math
from collections.abc import Mapping
from random import Random
from typing import Any

import numpy as np

from exacthull import reference
from exacthull._input import read_points
from exacthull._routing.choice import compiles
from exacthull._routing.kits import BY_NAME
from exacthull.fast import kernels
from exacthull.fast.arrays import Array, as_float64, plain, require_finite
from exacthull.reference.float_mode import in_standard_mode
from exacthull.reference.lp.program import named_entries, read_number
from exacthull.reference.lp.queries import require_width, require_within


@in_standard_mode
def bridge(points: Any, x: Any, *, seed: int = 0) -> tuple[int, int]:
    """What `exacthull.reference.bridge` returns, in expected O(n) time.

    Points that float64 does not hold exactly go to the reference. x may be any number.

    >>> bridge([(0, 0), (2, 2), (1, 1), (3, 0), (5, 1)], 2)
    (1, 4)
    """
    array = read_points(points, 2)
    floats = as_float64(array)
    if floats is None or not compiles(BY_NAME, math.inf):
        return reference.bridge(array, x, seed=seed)
    span = _Span(floats)
    return span.bridges(span.rounded_down({"x": x}), seed)[0]


@in_standard_mode
def bridges(points: Any, xs: Any, *, seed: int = 0) -> list[tuple[int, int]]:
    """What `exacthull.reference.bridges` returns, in expected O((n + k) log k) time.

    >>> bridges([(0, 0), (2, 2), (1, 1), (3, 0), (5, 1)], [4, 0.5, 2])
    [(1, 4), (0, 1), (1, 4)]
    """
    array = read_points(points, 2)
    floats = as_float64(array)
    if floats is None or not compiles(BY_NAME, math.inf):
        return reference.bridges(array, xs, seed=seed)
    span = _Span(floats)
    queries = span.as_they_are(xs)
    if queries is None:
        queries = span.rounded_down(named_entries(xs, "xs"))
    return span.bridges(queries, seed)


class _Span:
    """Checked float64 points, and their range of x."""

    def __init__(self, floats: Array) -> None:
        self.points = plain(floats)
        if len(floats) == 0:
            require_width(0, 0)
        self.ends = kernels.two_ends(self.points, 0, len(floats))
        if min(self.ends) < 0:
            require_finite(floats)
        self.low, self.high = (float(floats[row, 0]) for row in self.ends)
        require_width(self.low, self.high)

    def as_they_are(self, xs: Any) -> Array | None:
        """The queries, if they are an array of float64 values that are all in range."""
        if type(xs) is not np.ndarray or xs.ndim != 1 or xs.dtype.kind not in "fiu":
            return None
        floats = as_float64(xs)
        in_range = floats is not None and np.all((self.low <= floats) & (floats <= self.high))
        return floats if in_range else None

    def rounded_down(self, queries: Mapping[str, Any]) -> Array:
        """The queries as floats. No point's x lies in what is rounded off, so no bridge changes."""
        xs = [read_number(x, name) for name, x in queries.items()]
        for name, x in zip(queries, xs, strict=True):
            require_within(x, self.low, self.high, name)
        return np.array([f if (f := float(x)) <= x else math.nextafter(f, -math.inf) for x in xs])

    @in_standard_mode
    def bridges(self, xs: Array, seed: int) -> list[tuple[int, int]]:
        """The bridges for queries that are in range."""
        if len(xs) == 0:
            return []
        order = np.argsort(xs)
        # The last edge is also the bridge at the last float before the end.
        ascending = np.minimum(xs[order], math.nextafter(self.high, -math.inf))
        random = np.array([Random(seed).getrandbits(64)], np.uint64)
        edges = np.empty((len(xs), 2), np.int64)
        edges[order] = kernels.sorted_bridges(self.points, *self.ends, ascending, random)
        return list(zip(*edges.T.tolist(), strict=True))
