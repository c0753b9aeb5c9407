"""The Python face of a compiled algorithm."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from pkgutil import resolve_name
from typing import Any

import numpy as np

from exacthull.fast.arrays import Array, Indices, as_array, as_float64, require_finite
from exacthull.fast.threads import checked_threads
from exacthull.reference.options import checked_options
from exacthull.reference.planar.algorithm import PlanarAlgorithm


@cache
def compiled(name: str) -> Callable[..., Any]:
    """The function "module:function", imported only now, as it loads numba."""
    function: Callable[..., Any] = resolve_name(name)
    return function


def read_only(array: Array) -> Array:
    """A view that numba refuses to compile a store into."""
    view = array.view()
    view.flags.writeable = False
    return view


@dataclass(frozen=True)
class Twin:
    """A function from points to rows that always returns what its `oracle` does.

    `driver` names a function as "module:function", which is imported on first use. It is given
    two or more finite points as a read-only, C-ordered float64 array, then `threads`, then the
    settings as keywords. Input that float64 does not hold exactly goes to the oracle.
    """

    driver: str
    oracle: PlanarAlgorithm

    def __call__(self, points: Any, *, threads: int | None = None, **options: Any) -> list[int]:
        """The rows of the hull, as a list, so that `==` compares them with the reference's."""
        rows: list[int] = self.rows(as_array(points, 2), threads, **options).tolist()
        return rows

    def rows(self, points: Array, threads: int | None, **options: Any) -> Indices:
        """The rows of the hull of an array."""
        threads, settings = checked_threads(threads), self.settings(**options)
        floats = as_float64(points)
        if floats is None:
            return np.array(self.oracle(points, **options), dtype=np.int64)
        require_finite(floats)
        if len(floats) < 2:
            return np.arange(len(floats), dtype=np.int64)
        floats = read_only(np.require(floats, requirements=("C", "A")))
        rows: Indices = compiled(self.driver)(floats, threads, **settings)
        return rows

    def settings(self, **options: Any) -> dict[str, Any]:
        """Every option with its value, as in the reference, but `parts` is None unless given."""
        return self._defaults | checked_options(self.oracle.body, options)

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        defaults = self.oracle.settings()
        return defaults | {"parts": None} if "parts" in defaults else defaults
